/** Fixed geometry as a STEP file. Each face has its persistent name; those of removed material begin with `removed:`. */

import { listEntities } from '../../occt/describe/entities';
import { captureKernelFile } from '../../occt/files';
import { readShape } from '../../occt/read';
import { transferStep } from '../../occt/read-step';
import { renditionOf } from '../../occt/write-step';
import { StepFile } from '../../step/file';
import { stampNames } from '../../step/stamp';
import { scrubStep } from '../geometry-command/scrub';
import type { FixedGeometry } from './rewrite';
import {
  compoundOf,
  facesOf,
  GeometryError,
  type NamedSolid,
  numbering,
  partsOf,
  type Shape,
  type Workspace,
} from './shapes';

const REMOVED = 'removed:';

export function writeGeometry(space: Workspace, { added, removed }: FixedGeometry): Uint8Array {
  const { oc, own } = space;
  const numberOf = numbering(space);
  const names = new Map([
    ...(added?.faces ?? []).map(({ face, name }) => [numberOf(face), name] as const),
    ...(removed?.faces ?? []).map(({ face, name }) => [numberOf(face), REMOVED + name] as const),
  ]);
  const bodies = [added, removed].flatMap((part) => {
    const solids = part ? partsOf(space, part.shape, 'SOLID') : [];
    return part && solids.length === 0 ? partsOf(space, part.shape, 'SHELL') : solids;
  });
  const shape = compoundOf(space, bodies);
  const entities = listEntities(oc, own, shape, false);
  const { bytes, records } = renditionOf(oc, shape, entities);
  const stamps = entities.shapes.face.flatMap((face, index): [number, string][] => {
    const record = records.face[index];
    return record === null ? [] : [[record, names.get(numberOf(face)) ?? '']];
  });
  const scrubbed = new TextEncoder().encode(scrubStep(new TextDecoder().decode(bytes)));
  return stampNames(scrubbed, new Map(stamps));
}

export function readGeometry(space: Workspace, fileName: string, bytes: Uint8Array): FixedGeometry {
  const file = new StepFile(fileName, bytes);
  const { shape, results } = transferStep(space.oc, space.own, file);
  if (shape.IsNull()) return { added: null, removed: null };
  const shapes = results();
  const [number, nowhere] = [numbering(space), space.own(new space.oc.TopLoc_Location_1())];
  // Several bodies come as an assembly, whose faces are placed copies of those that the records became.
  const numberOf = (face: Shape): number => number(space.own(face.Located(nowhere, false)));
  const names = new Map<number, string>();
  for (const { id, name } of file.recordsOf('ADVANCED_FACE')) {
    const result = shapes.get(id);
    for (const face of result ? facesOf(space, result) : []) names.set(numberOf(face), name);
  }
  const nameOf = (face: Shape): string => names.get(numberOf(face)) ?? '';
  const named = (bodies: Shape[], prefix: string): NamedSolid | null => {
    if (bodies.length === 0) return null;
    const whole = bodies.length === 1 ? bodies[0] : compoundOf(space, bodies);
    return {
      shape: whole,
      faces: facesOf(space, whole).map((face) => ({ face, name: nameOf(face).slice(prefix.length) })),
    };
  };
  const solids = partsOf(space, shape, 'SOLID');
  const removed = solids.filter((solid) => facesOf(space, solid).every((face) => nameOf(face).startsWith(REMOVED)));
  const added = solids.length > 0 ? solids.filter((solid) => !removed.includes(solid)) : [shape];
  return { added: named(added, ''), removed: named(removed, REMOVED) };
}

export const writeBrep = ({ oc, own }: Workspace, shape: Shape): Uint8Array =>
  captureKernelFile(oc, (path) => oc.BRepTools.Write_3(shape, path, own(new oc.Message_ProgressRange_1())));

/** The whole solid in the kernel's own format, which keeps even its faults. */
export function writeExactSolid(space: Workspace, solid: NamedSolid): { bytes: Uint8Array; faceNames: string[] } {
  const numberOf = numbering(space);
  const names = new Map(solid.faces.map(({ face, name }) => [numberOf(face), name]));
  const faceNames = facesOf(space, solid.shape).map((face) => names.get(numberOf(face)) ?? '');
  return { bytes: writeBrep(space, solid.shape), faceNames };
}

export function readExactSolid(space: Workspace, name: string, bytes: Uint8Array, faceNames: string[]): FixedGeometry {
  const shape = space.own(readShape(space.oc, { name, format: 'brep', bytes }));
  const faces = facesOf(space, shape).map((face, index) => ({ face, name: faceNames[index] }));
  if (faces.length !== faceNames.length) throw new GeometryError(`${name} does not have one face for each <face_name>`);
  return { added: { shape, faces }, removed: null };
}
