/**
 * The material that a blend adds or removes along a straight or circular edge, as a tool.
 * The kernel refuses a blend that uses up a face, such as a full round; a Boolean with its wedge does not.
 */
import { angleBetween, cross, dot, negate, scale, subtract, unit, type Vec3 } from '../../base/vector';
import { edgeGeometry } from '../../occt/describe/edge';
import type { SketchCurve } from '../macro/curves';
import { frameOf, type Vec2 } from '../macro/frame';
import type { Chain } from '../macro/loops';
import type { NamedSolid } from '../solids/shapes';
import { footOnFace } from './geometry';
import type { NamedEntity } from './names';
import { prismOf, profileOf, revolutionOf } from './profile';
import type { BlendOperation, FeatureContext, LabelledSolid } from './state';

type Blend = Pick<BlendOperation, 'type' | 'size'>;

/** Parallel wedges all run this way, square to no usual edge: the kernel can hang on merging cylinders that run against each other. */
const ONWARDS: Vec3 = [1, Math.SQRT2, Math.PI];

/** The corner is at the origin, one face runs along x and the other at `angle` to it. The blend is the curve `name`. */
function sectionOf({ type, size }: Blend, angle: number, name: string): Chain {
  const setback = type === 'Fillet' ? size / Math.tan(angle / 2) : size;
  const [first, second]: Vec2[] = [0, angle].map((each) => [setback * Math.cos(each), setback * Math.sin(each)]);
  const arc: SketchCurve['arc'] = type === 'Fillet' ? { center: [setback, size], sweep: angle - Math.PI } : undefined;
  return [
    { name, line: 0, start: [0, 0], end: first },
    { name, line: 0, start: first, end: second, arc },
    { name, line: 0, start: second, end: [0, 0] },
  ];
}

/** Undefined for any other edge. The wedge takes the faces to be straight in section, which the caller must check. */
export function wedgeAlong(
  context: FeatureContext,
  solid: NamedSolid,
  edge: NamedEntity,
  blend: Blend & { name: string; convex: boolean },
): LabelledSolid | undefined {
  const { oc, own } = context;
  const { curve, points, length } = edgeGeometry(oc, own(oc.TopoDS.Edge_1(edge.shape)));
  if (edge.faces.length !== 2 || (curve.type !== 'line' && curve.type !== 'circle')) return undefined;
  const backwards = curve.type === 'line' && dot(curve.direction, ONWARDS) < 0;
  const start = points[backwards ? points.length - 1 : 0];
  const along =
    curve.type === 'line'
      ? scale(curve.direction, backwards ? -1 : 1)
      : unit(cross(curve.axis, subtract(start, curve.center)));
  const normals = edge.faces.map((face) => footOnFace(context, solid.faces[face].face, start).normal);
  const ways = normals.map((normal, index): Vec3 => {
    const way = cross(along, normal);
    return dot(way, scale(normals[1 - index], blend.convex ? -1 : 1)) > 0 ? way : negate(way);
  });
  const [first, second] = dot(cross(ways[0], ways[1]), along) > 0 ? ways : ways.reverse();
  const outer = sectionOf(blend, angleBetween(first, second), blend.name);
  const profile = profileOf(context, frameOf(start, first, second), { outer, holes: [] });
  const names = { side: (): string => blend.name, first: blend.name, last: blend.name };
  return curve.type === 'line'
    ? prismOf(context, profile, along, length, names)
    : revolutionOf(context, profile, { origin: curve.center, direction: curve.axis }, length / curve.radius, names);
}
