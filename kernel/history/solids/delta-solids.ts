import type { BRepAlgoAPI_BooleanOperation } from 'opencascade.js/dist/opencascade.full.js';
import {
  follow,
  GeometryError,
  imagesOf,
  listOf,
  type NamedFace,
  type NamedSolid,
  partsOf,
  type Shape,
  type TracedSolid,
  traced,
  type Workspace,
} from './shapes';

/** Leaves its arguments untouched. `fuzz` is the gap, in mm, within which it takes geometry to coincide. */
export function booleanOf(
  space: Workspace,
  kind: 'cut' | 'fuse',
  object: Shape,
  tools: readonly Shape[],
  fuzz: number,
): BRepAlgoAPI_BooleanOperation {
  const { oc, own } = space;
  const operation = own(kind === 'cut' ? new oc.BRepAlgoAPI_Cut_1() : new oc.BRepAlgoAPI_Fuse_1());
  operation.SetArguments(listOf(space, [object]));
  operation.SetTools(listOf(space, tools));
  operation.SetNonDestructive(true);
  operation.SetFuzzyValue(fuzz);
  operation.Build(own(new oc.Message_ProgressRange_1()));
  if (operation.HasErrors()) throw new GeometryError('a Boolean operation failed');
  return operation;
}

function combine(space: Workspace, kind: 'cut' | 'fuse', a: TracedSolid, b: TracedSolid, fuzz: number): TracedSolid {
  const operation = booleanOf(space, kind, a.shape, [b.shape], fuzz);
  const result = space.own(operation.Shape());
  return follow(space, [...a.faces, ...b.faces], result, (face) => imagesOf(space, operation, face));
}

const tracedSolid = ({ shape, faces }: NamedSolid): TracedSolid => ({ shape, faces: traced(faces) });

/** Null stands for no material. Only the faces that bound the later state have names. */
export interface DeltaSolids {
  added: NamedSolid | null;
  removed: NamedSolid | null;
}

export function deltaSolids(space: Workspace, before: NamedSolid | null, after: NamedSolid, fuzz: number): DeltaSolids {
  if (!before) return { added: after, removed: null };
  const [unnamed, named] = [{ shape: before.shape, faces: [] }, tracedSolid(after)];
  const difference = (a: TracedSolid, b: TracedSolid): NamedSolid | null => {
    const { shape, faces } = combine(space, 'cut', a, b, fuzz);
    if (partsOf(space, shape, 'SOLID').length === 0) return null;
    return { shape, faces: faces.map(({ face, origins }): NamedFace => ({ face, name: origins[0]?.name ?? '' })) };
  };
  return { added: difference(named, unnamed), removed: difference(unnamed, named) };
}

export function applyDeltaSolids(
  space: Workspace,
  before: NamedSolid | null,
  { added, removed }: DeltaSolids,
  fuzz: number,
): TracedSolid {
  let result = before && tracedSolid(before);
  if (result && removed) result = combine(space, 'cut', result, tracedSolid(removed), fuzz);
  if (added)
    result = result?.faces.length ? combine(space, 'fuse', result, tracedSolid(added), fuzz) : tracedSolid(added);
  if (!result?.faces.length) throw new GeometryError('no material is left');
  return result;
}
