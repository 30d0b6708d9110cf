import { FeatureError } from '../macro/types';
import { booleanOf } from '../solids/delta-solids';
import { follow, GeometryError, imagesOf, isValid, type NamedSolid, type Workspace } from '../solids/shapes';
import { COINCIDENT } from './geometry';
import { nameSolid } from './names';
import { requireSolid } from './references';
import type { FeatureContext, FeatureOutcome, LabelledSolid, ToolOperation } from './state';

/** Radians. Faces that differ by less are in line; directions in a macro are good to about 1e-11. */
const IN_LINE = 1e-8;
/** The validity check is quadratic in a face's holes. Beyond this many faces, a Boolean that reports no error is trusted. */
const MOST_FACES_CHECKED = 200;

export const tracedSolid = ({ shape, faces }: NamedSolid): LabelledSolid => ({
  shape,
  faces: faces.map(({ face, name }) => ({ face, origins: [name] })),
});

export function combined(
  space: Workspace,
  type: ToolOperation['type'],
  base: LabelledSolid,
  tools: readonly LabelledSolid[],
  fuzz: number = COINCIDENT,
): LabelledSolid {
  if (tools.length === 0) return base;
  const shapes = tools.map(({ shape }) => shape);
  const operation = booleanOf(space, type, base.shape, shapes, fuzz);
  const sources = [base, ...tools].flatMap(({ faces }) => faces);
  return follow(space, sources, space.own(operation.Shape()), (face) => imagesOf(space, operation, face));
}

/** Merges neighbouring faces that lie on one surface; the history of that gives a merged face all its parents. */
export function unified(space: Workspace, solid: LabelledSolid): LabelledSolid {
  const { oc, own } = space;
  const unifier = own(new oc.ShapeUpgrade_UnifySameDomain_2(solid.shape, true, true, false));
  unifier.SetLinearTolerance(COINCIDENT);
  unifier.SetAngularTolerance(IN_LINE);
  try {
    unifier.Build();
  } catch (error) {
    // The kernel gives up on some tangent edges; the solid is right without the merging.
    if (typeof error === 'number') return solid;
    throw error;
  }
  const history = own(unifier.History_1()).get();
  return follow(space, solid.faces, own(unifier.Shape()), (face) => imagesOf(space, history, face));
}

/** Unifies, checks and names what an operation made. A broken solid is a failed feature, unless an import brought the fault. */
export function finished(context: FeatureContext, solid: LabelledSolid): NamedSolid {
  if (solid.faces.length === 0) throw new FeatureError('no material is left');
  const tidy = unified(context, solid);
  if (isValid(context, tidy.shape)) return nameSolid(context, tidy);
  const before = context.state.solid;
  if (isValid(context, solid.shape) || (before && !isValid(context, before.shape))) return nameSolid(context, solid);
  throw new FeatureError('the result is not a valid solid');
}

export function applyTools(
  context: FeatureContext,
  solid: NamedSolid | null,
  { type, tools }: ToolOperation,
): NamedSolid {
  const [base, ...others] = solid || type === 'cut' ? [tracedSolid(solid ?? requireSolid(context)), ...tools] : tools;
  const applied = (fuzz: number): NamedSolid => {
    const result = combined(context, type, base, others, fuzz);
    return result.faces.length > MOST_FACES_CHECKED
      ? nameSolid(context, unified(context, result))
      : finished(context, result);
  };
  try {
    return applied(COINCIDENT);
  } catch (error) {
    if (!(error instanceof FeatureError || error instanceof GeometryError)) throw error;
    // Where faces only just touch, the gap that is bridged can be what breaks the result.
    return applied(0);
  }
}

/** Applies the operations in turn, and checks only the last result. Undefined where that needs more care. */
export function applyUnchecked(
  context: FeatureContext,
  solid: NamedSolid,
  operations: readonly ToolOperation[],
): NamedSolid | undefined {
  try {
    const result = operations.reduce(
      (sofar, { type, tools }) =>
        nameSolid(context, unified(context, combined(context, type, tracedSolid(sofar), tools))),
      solid,
    );
    return result.faces.length > MOST_FACES_CHECKED || isValid(context, result.shape) ? result : undefined;
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) throw error;
    return undefined;
  }
}

/** The outcome of a feature that adds or removes its tools. */
export function toolOutcome(context: FeatureContext, cut: boolean, tools: LabelledSolid[]): FeatureOutcome {
  const operation = { type: cut ? 'cut' : 'fuse', tools, feature: context.feature.name } as const;
  const solid = applyTools(context, context.state.solid, operation);
  const before = new Set(context.state.solid?.faces.map(({ name }) => name));
  if (cut && solid.faces.length === before.size && solid.faces.every(({ name }) => before.has(name)))
    context.note('it removes no material');
  return { solid, operations: [operation] };
}
