/**
 * The caps of a sketch with several loops share a basic name, and are numbered by where they lie. A feature with
 * `<loop_order>` numbers them by their loops instead, so that a cap keeps its name wherever its loop moves.
 */
import { groupBy } from '../../base/collections';
import { childOf, makeNode, textOf } from '../macro/fields';
import type { MacroNode } from '../macro/types';
import { faceNameOf, formatFaceName, fromField, splitBasic } from '../naming/grammar';
import { byName } from '../naming/order';
import { boundsOf, boxesMeet, distanceTo, pointInside } from '../solids/measure';
import type { FaceShape, NamedSolid, Shape, Workspace } from '../solids/shapes';
import { COINCIDENT } from './geometry';
import type { FeatureContext, FeatureOutcome, Operation, ReplayState } from './state';

export const LOOP_ORDER_TAG = 'loop_order';

/** The faces of one basic name that several loops made. */
export interface LoopCaps {
  basic: string;
  sketch: string;
  /** In the order of their numbers: each face by its index in the solid, with the curves of its loop by name. */
  pieces: { index: number; curves: string[] }[];
}

/** `operations` are those that the feature added to `before`, and `solid` is what it left. */
export function loopCapsOf(
  space: Workspace,
  before: ReplayState,
  { solid, operations = [] }: { solid: NamedSolid; operations?: Operation[] },
): LoopCaps[] {
  const earlier = new Set(before.objects.flatMap((object) => object.operations ?? []));
  const tools = operations.flatMap((each) => ('tools' in each && !earlier.has(each) ? each.tools : []));
  if (tools.length < 2) return [];
  const caps = tools.flatMap(({ faces }) => {
    const fields = faces.map(({ origins }) => splitBasic(origins[0]).fields);
    const walls = fields.filter((each) => each[1] !== '0');
    const curves = [...new Set(walls.map((each) => fromField(each[2] ?? '')))].sort(byName);
    return faces
      .filter((_, index) => fields[index][1] === '0' && walls.length > 0)
      .map(({ face, origins }) => ({ face, basic: origins[0], curves, sketch: fromField(walls[0][1]) }));
  });
  const names = solid.faces.map(({ name }, index) => ({ index, ...faceNameOf(name) }));
  const piecesOf = groupBy(names, ({ basic }) => basic);
  return [...groupBy(caps, ({ basic }) => basic)].flatMap(([basic, made]) => {
    const pieces = (piecesOf.get(basic) ?? []).sort((a, b) => a.place - b.place);
    if (pieces.length < 2 || new Set(made.map(({ curves }) => curves[0])).size < 2) return [];
    const boxed = made.map((cap) => ({ ...cap, box: boundsOf(space, cap.face, 'loose') }));
    const curvesAt = (face: FaceShape): string[] => {
      const box = boundsOf(space, face, 'loose');
      const near = boxed.filter((cap) => boxesMeet(cap.box, box, COINCIDENT));
      const point = near.length > 1 ? pointInside(space, face)?.point : undefined;
      const holds = (cap: { face: Shape }): boolean => !point || distanceTo(space, cap.face, point) <= COINCIDENT;
      return near.find(holds)?.curves ?? [];
    };
    const placed = pieces.map(({ index }) => ({ index, curves: curvesAt(solid.faces[index].face) }));
    return [{ basic, sketch: made[0].sketch, pieces: placed }];
  });
}

/** The child that keeps these caps in the order that they have now. */
export const loopOrderNode = ({ basic, pieces }: LoopCaps): MacroNode =>
  makeNode(LOOP_ORDER_TAG, [
    makeNode('face', basic),
    ...[...new Set(pieces.flatMap(({ curves }) => curves.slice(0, 1)))].map((curve) => makeNode('curve', curve)),
  ]);

/** Loops that the command does not list come after those that it does, in the order of their curves' names. */
export function inLoopOrder(context: FeatureContext, outcome: FeatureOutcome): FeatureOutcome {
  const { command, state } = context;
  if (!outcome.solid || !childOf(command, LOOP_ORDER_TAG)) return outcome;
  const faces = [...outcome.solid.faces];
  const all = loopCapsOf(context, state, { ...outcome, solid: outcome.solid });
  for (const { basic, pieces } of all) {
    const order = command.children.find((child) => child.tag === LOOP_ORDER_TAG && textOf(child, 'face') === basic);
    const listed = order?.children.filter(({ tag }) => tag === 'curve').map(({ text }) => text) ?? [];
    const rankOf = (curves: string[]): number =>
      Math.min(listed.length, ...curves.map((curve) => listed.indexOf(curve)).filter((rank) => rank >= 0));
    const sorted = [...pieces].sort(
      (a, b) => rankOf(a.curves) - rankOf(b.curves) || byName(a.curves[0] ?? '', b.curves[0] ?? ''),
    );
    for (const [place, { index }] of sorted.entries())
      faces[index] = { ...faces[index], name: formatFaceName({ ...faceNameOf(faces[index].name), place: place + 1 }) };
  }
  return { ...outcome, solid: { ...outcome.solid, faces }, loopOrdered: all.map(({ basic }) => basic) };
}
