/** Fillets, chamfers, drafts and thicknesses, which work on faces and edges of the solid. */
import { negate } from '../../base/vector';
import type { Values } from '../macro/compose';
import { FeatureError } from '../macro/types';
import { planeOfFace } from '../replay/geometry';
import { namedEntities } from '../replay/names';
import { midpointOf } from '../solids/measure';
import { edgesOf, facesOf, numbering } from '../solids/shapes';
import { axisOf } from './axes';
import type { DocumentObject } from './document';
import { entitiesAt, faceFor, kindOfPart, namesFor, storedPart } from './locate';
import { type Anchor, linkedPlane, selectable } from './planes';
import { flagProperty, type Link, linksOf, numberProperty } from './properties';
import type { Command, Translation } from './translation';

/** The choices of `ChamferType`. */
const [EQUAL_SIDES, TWO_LENGTHS] = [0, 1];
/** The first choice of a thickness's `Join`. */
const ROUND_JOINS = 0;

const pickedBy = (feature: DocumentObject): Link[] => linksOf(feature, 'Base').filter(({ part }) => part !== '');

/** A face stands for its edges, in FreeCAD as in a macro. */
function blendedBy(translation: Translation, feature: DocumentObject): string[] {
  return flagProperty(feature, 'UseAllEdges')
    ? translation.solid.faces.map(({ name }) => name)
    : namesFor(translation, pickedBy(feature));
}

export function* translateFillet(translation: Translation, feature: DocumentObject): Iterable<Command[]> {
  const radius = numberProperty(feature, 'Radius');
  const values = { selected_objects: blendedBy(translation, feature), radius, propagation: 'Tangency' };
  yield [{ tag: 'SOLID_Operate_Filleting_Fillet_Constant', name: translation.nameOf(feature), values }];
}

/** FreeCAD measures a chamfer's first length on the first face at the edge, in the stored order, or on the last. */
function measuredEdges(translation: Translation, feature: DocumentObject, onLast: boolean): Values {
  const { space, solid } = translation;
  const [links, numberOf] = [linksOf(feature, 'Base'), numbering(space)];
  const whole = storedPart(translation, { ...links[0], part: '' });
  const faces = facesOf(space, whole).map((face) => ({ face, edges: edgesOf(space, face).map(numberOf) }));
  const picked = flagProperty(feature, 'UseAllEdges')
    ? [whole]
    : pickedBy(feature).map((link) => storedPart(translation, link));
  const sides = new Map<string, string>();
  for (const edge of picked.flatMap((shape) => edgesOf(space, shape))) {
    const stored = faces.filter(({ edges }) => edges.includes(numberOf(edge))).at(onLast ? -1 : 0);
    const [ours] = entitiesAt(space, solid, 'edge', midpointOf(space, edge));
    const face = stored && faceFor(translation, solid, stored.face);
    if (ours && face && !sides.has(ours.name)) sides.set(ours.name, face.name);
  }
  return { selected_objects: [...sides.keys()], measured_on: [...sides.values()] };
}

export function* translateChamfer(translation: Translation, feature: DocumentObject): Iterable<Command[]> {
  const [type, flipped] = [numberProperty(feature, 'ChamferType'), flagProperty(feature, 'FlipDirection')];
  const chamfer = (edges: Values, more: Values = {}): Command[] => [
    {
      tag: 'SOLID_Operate_Filleting_Chamfer',
      name: translation.nameOf(feature),
      values: { ...edges, length: numberProperty(feature, 'Size'), chamfer_type: 'Length', ...more },
    },
  ];
  if (type === EQUAL_SIDES) {
    yield chamfer({ selected_objects: blendedBy(translation, feature) });
    return;
  }
  const second =
    type === TWO_LENGTHS
      ? { second_length: numberProperty(feature, 'Size2') }
      : { chamfer_angle: numberProperty(feature, 'Angle') };
  for (const onLast of [flipped, !flipped]) yield chamfer(measuredEdges(translation, feature, onLast), second);
}

/** With no neutral plane given, FreeCAD takes one through an edge of the first face, so the flat faces there are tried. */
function neutralPlanes(translation: Translation, feature: DocumentObject, first: string): Anchor[] {
  const { space, solid } = translation;
  const [link] = linksOf(feature, 'NeutralPlane');
  if (link && kindOfPart(link) !== 'edge') return [linkedPlane(translation, link, feature) ?? []].flat();
  return namedEntities(space, solid, 'edge')
    .map(({ faces }) => faces.map((face) => solid.faces[face]))
    .filter((faces) => faces.some(({ name }) => name === first))
    .flatMap((faces) => faces.filter(({ name }) => name !== first))
    .flatMap(({ face, name }) => [planeOfFace(space, face) ?? []].flat().map((frame) => ({ entity: name, frame })));
}

export function* translateDraft(translation: Translation, feature: DocumentObject): Iterable<Command[]> {
  const target_faces = namesFor(translation, pickedBy(feature));
  const [pull] = linksOf(feature, 'PullDirection');
  const planes = neutralPlanes(translation, feature, target_faces[0]);
  if (planes.length === 0) throw new FeatureError('it has no neutral plane');
  for (const plane of planes) {
    const direction = pull ? axisOf(translation, pull).direction : plane.frame.normal;
    const neutral_plane = selectable(translation, plane, feature);
    for (const pulling_direction of [direction, negate(direction)]) {
      const angle = { draft_angle: numberProperty(feature, 'Angle') };
      const values = { target_faces, pulling_origin: plane.frame.origin, pulling_direction, ...angle, neutral_plane };
      yield [{ tag: 'SOLID_Create_Draft', name: translation.nameOf(feature), values }];
    }
  }
}

export function* translateThickness(translation: Translation, feature: DocumentObject): Iterable<Command[]> {
  const [thickness, inwards] = [numberProperty(feature, 'Value'), flagProperty(feature, 'Reversed')];
  const walls = { inner_thickness: inwards ? thickness : 0, outer_thickness: inwards ? 0 : thickness };
  const target_faces = namesFor(translation, pickedBy(feature));
  // Round joins show only at some edges. Where there is none, the form that any receiver knows will do.
  const joins =
    numberProperty(feature, 'Join') !== ROUND_JOINS ? [undefined] : inwards ? [undefined, true] : [true, undefined];
  for (const rounded of joins)
    yield [
      { tag: 'SOLID_Create_Shell', name: translation.nameOf(feature), values: { target_faces, ...walls, rounded } },
    ];
}
