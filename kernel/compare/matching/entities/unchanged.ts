/** Whether matched entities are the same geometry, within the tolerance of the comparison. */
import { ratio, sum } from '../../../base/collections';
import { mapPair, otherSide, type Pair, SIDES, type Side } from '../../../base/pair';
import { type Mat4, scaleOf, transformDirection, transformPoint, transformVector } from '../../../base/transform';
import { distance, scale, type Vec3, weightedMean } from '../../../base/vector';
import { edgesOfFace } from '../../../model/brep/topology';
import type { Edge, Face } from '../../../model/brep/types';
import { middleOf } from '../../../model/patches/borders';
import { parallel, radiusOf } from '../../../model/patches/surfaces';
import { ANGLE_TOLERANCE, SIZE_TOLERANCE, SPLINE_SIZE_TOLERANCE } from '../../../model/patches/tolerances';
import type { BrepPair, Correspondence } from '../types';
import { CHORD_ERROR, distanceTo } from './polyline';

export interface Placing {
  models: BrepPair;
  /** By body: into the working frame of its pair. */
  frames: Pair<Mat4[]>;
  /** mm: entities this close to each other are the same. */
  allowance: number;
}

const isExact = ({ curve }: Edge): boolean => curve.type === 'line' || curve.type === 'circle';
const isSpline = ({ fitted, surface }: Face): boolean => fitted === true || surface.type === 'freeform';

function edgesUnchanged({ models, frames, allowance }: Placing, entities: Correspondence): boolean {
  const [a, b] = SIDES.map((side) => {
    const edges = entities[side].map((index) => models[side].edges[index]);
    const frame = frames[side][edges[0].body];
    const middle = transformPoint(
      frame,
      weightedMean(edges, middleOf, ({ length }) => length),
    );
    return { edges, middle, length: scaleOf(frame) * sum(edges, ({ length }) => length) };
  });
  const [one, other] = [a.edges[0], b.edges[0]];
  const exact = one.curve.type === other.curve.type && isExact(one);
  const reach = allowance + (exact ? 0 : SPLINE_SIZE_TOLERANCE * a.length);
  // A circle grows by 2π times as much as it moves outwards.
  const growth = one.curve.type === 'circle' ? Math.max(2, a.length / one.curve.radius) : 2;
  return Math.abs(a.length - b.length) <= growth * reach && distance(a.middle, b.middle) <= reach;
}

/** Whether every edge of one side's faces runs along the other side's. A small new hole hardly shows in an area. */
function outlinesAgree({ models, frames, allowance }: Placing, edges: Pair<Edge[]>): boolean {
  const lines = mapPair((side) =>
    edges[side]
      .filter(
        ({ convexity, faces }) =>
          convexity !== 'seam' &&
          (convexity !== 'smooth' ||
            models[side].faces[faces[0]].surface.type !== models[side].faces[faces[1]].surface.type),
      )
      .map((edge) => {
        const place = (point: Vec3): Vec3 => transformPoint(frames[side][edge.body], point);
        const length = edge.length * scaleOf(frames[side][edge.body]);
        const reach = Math.SQRT2 * allowance + (edge.curve.type === 'line' ? 0 : CHORD_ERROR * length);
        return { middle: place(edge.midpoint), points: edge.points.map(place), length, reach };
      }),
  );
  const liesOnOther = (side: Side, point: Vec3): boolean =>
    lines[otherSide(side)].some(
      ({ middle, length, points, reach }) =>
        distance(middle, point) <= length / 2 + reach && distanceTo(points, point) <= reach,
    );
  return SIDES.every((side) => lines[side].every(({ middle }) => liesOnOther(side, middle)));
}

function facesUnchanged(placing: Placing, entities: Correspondence): boolean {
  const { models, frames, allowance } = placing;
  const [a, b] = SIDES.map((side) => {
    const faces = entities[side].map((index) => models[side].faces[index]);
    const [{ surface, body }] = faces;
    const frame = frames[side][body];
    const k = scaleOf(frame);
    const mean = (of: (face: Face) => Vec3): Vec3 => weightedMean(faces, of, ({ area }) => area);
    return {
      faces,
      area: k * k * sum(faces, ({ area }) => area),
      centroid: transformPoint(
        frame,
        mean(({ centroid }) => centroid),
      ),
      look: scale(
        transformVector(
          frame,
          mean(({ meanNormal }) => meanNormal),
        ),
        1 / k,
      ),
      radius: k * radiusOf(surface),
      axis: 'axis' in surface ? transformDirection(frame, surface.axis) : null,
    };
  });
  const spline = a.faces.some(isSpline) || b.faces.some(isSpline);
  const slack = spline ? SPLINE_SIZE_TOLERANCE : SIZE_TOLERANCE;
  const width = Math.sqrt(a.area);
  const apart = distance(a.centroid, b.centroid);
  if (apart > 2 * allowance + slack * width) return false;
  if (distance(a.look, b.look) > ANGLE_TOLERANCE + slack * (spline ? 4 : 1) + allowance / width) return false;
  if (!spline && Math.abs(a.radius - b.radius) > allowance) return false;
  // A cross hole that turned about its middle keeps its area, its centroid and its mean normal.
  if (!spline && a.axis && b.axis && !parallel(a.axis, b.axis)) return false;
  const gap = Math.abs(a.area - b.area);
  if (
    spline
      ? ratio(a.area, b.area) >= 1 - slack
      : apart <= allowance && gap <= Math.min((allowance * width) / 2, (slack * a.area) / 4)
  )
    return true;
  const edges = mapPair((side) =>
    entities[side].flatMap((face) => edgesOfFace(models[side].faces[face])).map((edge) => models[side].edges[edge]),
  );
  // Each system integrates a face with spline edges in its own way.
  const rough = SIDES.some((side) => !edges[side].every(isExact)) ? slack : 0;
  const perimeter = sum(edges.before, ({ length }) => length);
  const alongNormal = Math.abs(sum(a.look.keys(), (axis) => a.look[axis] * (a.centroid[axis] - b.centroid[axis])));
  if (alongNormal > allowance + (spline ? slack * width : 0) || apart > 2 * allowance + rough * width) return false;
  return (
    gap <= allowance * (perimeter + (a.radius > 0 ? a.area / a.radius : 0)) + rough * a.area &&
    outlinesAgree(placing, edges)
  );
}

/** Both sides hold at least one entity. */
export function isSameGeometry(placing: Placing, entities: Correspondence): boolean {
  if (entities.kind === 'face') return facesUnchanged(placing, entities);
  if (entities.kind === 'edge') return edgesUnchanged(placing, entities);
  const [first, ...rest] = SIDES.flatMap((side) =>
    entities[side].map((index) => {
      const { point, body } = placing.models[side].vertices[index];
      return transformPoint(placing.frames[side][body], point);
    }),
  );
  return rest.every((point) => distance(point, first) <= placing.allowance);
}
