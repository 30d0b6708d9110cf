/** Brings a feature in as fixed geometry, from the solid that FreeCAD stored after it. */
import { InputError } from '../../base/errors';
import type { SurfacePoint } from '../../model/brep/types';
import { type Form, sendGeometry } from '../exchange/send-geometry';
import type { MacroNode } from '../macro/types';
import { nameFaces, seniorityIn } from '../naming/assign';
import { asField, basicName } from '../naming/grammar';
import { unified } from '../replay/combine';
import { liesOnSurfaceOf } from '../solids/delta-boundary';
import { writeBrep } from '../solids/geometry-file';
import { boundsOf, boxesMeet, distanceTo, pointInside } from '../solids/measure';
import {
  type FaceShape,
  facesOf,
  isValid,
  type NamedSolid,
  partsOf,
  type Shape,
  type Workspace,
} from '../solids/shapes';
import { plainCopy } from './stored-shapes';
import type { Translation } from './translation';
import { differenceFrom } from './verify';

/** mm. Surfaces this close are one. */
const SAME_SURFACE = 1e-5;
/** Beyond this many faces, cutting two nearly equal solids by each other takes minutes. */
const MOST_FACES_CUT = 300;

/** FreeCAD leaves a surface in pieces unless it is told to refine, whereas a face that has a name is whole. */
function refined(space: Workspace, stored: Shape): Shape {
  const { shape } = unified(space, { shape: plainCopy(space, stored), faces: [] });
  return isValid(space, shape) && differenceFrom(space, shape, stored) === null ? shape : stored;
}

/** For each face of `shape`, the names of the faces of `before` that it has some area of. */
function originsIn(space: Workspace, before: NamedSolid, shape: Shape): string[][] {
  const probed = (face: FaceShape) => ({
    face,
    box: boundsOf(space, face, 'loose'),
    probe: pointInside(space, face),
  });
  const holds = (face: Shape, probe: SurfacePoint | null): boolean =>
    !!probe && distanceTo(space, face, probe.point) <= SAME_SURFACE;
  const earlier = before.faces.map(({ face, name }) => ({ ...probed(face), name }));
  return facesOf(space, shape)
    .map(probed)
    .map(({ face, box, probe }) => {
      const level = earlier.filter(
        (old) =>
          boxesMeet(old.box, box, SAME_SURFACE) && probe && liesOnSurfaceOf(space, probe, old.face, SAME_SURFACE),
      );
      return level.filter((old) => holds(old.face, probe) || holds(face, old.probe)).map(({ name }) => name);
    });
}

/** A face that was there before keeps its name, as the replay would have given it. The new ones are numbered. */
function named({ space, receiver: { state } }: Translation, feature: string, shape: Shape): NamedSolid {
  const faces = facesOf(space, shape);
  const inherited = state.solid ? originsIn(space, state.solid, shape) : faces.map(() => []);
  let count = 0;
  const names = nameFaces(
    inherited.map((origins) => (origins.length > 0 ? origins : [basicName('Brep', feature, '0', `Face${count++}`)])),
    seniorityIn([...state.objects.map(({ name }) => name), feature].map(asField)),
    (index) => boundsOf(space, faces[index], 'tight'),
    state.loopOrdered,
  );
  return { shape, faces: faces.map((face, index) => ({ face, name: names[index] })) };
}

/** A first solid is imported, so that a pattern can repeat it. */
function asImport(translation: Translation, name: string, stored: Shape): MacroNode[] | undefined {
  const { space, receiver, files } = translation;
  if (receiver.state.solid || partsOf(space, stored, 'SOLID').length > 1) return undefined;
  const file_path = translation.fileFor(name, '.brep');
  files[file_path] = writeBrep(space, plainCopy(space, stored));
  const { commands, steps } = translation.attempt([{ tag: 'SOLID_Import_Brep', name, values: { file_path } }]);
  if (steps[0].status !== 'built') {
    delete files[file_path];
    return undefined;
  }
  receiver.keep(...steps);
  return commands;
}

/** Gives the commands, which the receiver has built and kept. */
export function addAsGeometry(translation: Translation, name: string, stored: Shape, fileName: string): MacroNode[] {
  const { space, receiver, files } = translation;
  const imported = asImport(translation, name, stored);
  if (imported) return imported;
  const before = receiver.state.solid;
  const after = named(translation, name, before ? refined(space, stored) : stored);
  const send = (forms: Form[], extension: string): MacroNode[] | string => {
    const filePath = translation.fileFor(name, extension);
    const shipment = { name, standsFor: [name], aliases: [], filePath, minimal: false };
    const sent = sendGeometry(space.oc, receiver, { ...shipment, change: { before, after, byTools: false } }, forms);
    if (typeof sent === 'string') return sent;
    files[filePath] = sent.bytes;
    return [sent.command];
  };
  const forms: Form[] = after.faces.length > MOST_FACES_CUT ? ['faces'] : ['faces', 'solids'];
  const patched = before && translation.crashes.avoiding(`patch of ${name}`, () => send(forms, '.step'), '');
  if (Array.isArray(patched)) return patched;
  const whole = send(['exact'], '.brep');
  if (typeof whole === 'string') throw new InputError(`${fileName}: the solid of ${name} cannot be read (${whole}).`);
  if (before) translation.notes.push('it holds the whole solid, so the features before it cannot be edited');
  return whole;
}
