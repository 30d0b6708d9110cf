/** Finds the edges of unsewn faces that are one edge, written twice. */
import { PointIndex } from '../../base/sweep';
import { rotation, transformVector } from '../../base/transform';
import { add, cross, distance, dot, subtract, type Vec3 } from '../../base/vector';
import type { Brep, Edge } from '../brep/types';
import { middleOf } from '../patches/borders';
import { SPLINE_SIZE_TOLERANCE } from '../patches/tolerances';

export interface Twin {
  /** The edge that stands for both. */
  leader: number;
  /** Whether the two run in opposite directions. */
  opposed: boolean;
  /** The normal of the twin's face at the leader's midpoint. */
  normal: Vec3;
}

const isClosed = ({ vertices }: Edge): boolean => vertices[0] === vertices[1];

/** Twice the area that a closed edge goes round, along its axis. */
const windingOf = ({ points }: Edge): Vec3 =>
  points
    .slice(1)
    .reduce<Vec3>(
      (total, point, i) => add(total, cross(subtract(points[i], points[0]), subtract(point, points[0]))),
      [0, 0, 0],
    );

/** A closed edge may start anywhere, so its twin's midpoint may lie elsewhere on it. */
function twinOf(edge: Edge, leader: Edge, index: number): Twin {
  if (!isClosed(edge))
    return { leader: index, opposed: dot(edge.tangent, leader.tangent) < 0, normal: edge.normals[0] };
  const opposed = dot(windingOf(edge), windingOf(leader)) < 0;
  if (edge.curve.type !== 'circle') return { leader: index, opposed, normal: edge.normals[0] };
  const { center, axis } = edge.curve;
  const [from, to] = [subtract(edge.midpoint, center), subtract(leader.midpoint, center)];
  const turn = rotation(axis, Math.atan2(dot(cross(from, to), axis), dot(from, to)));
  return { leader: index, opposed, normal: transformVector(turn, edge.normals[0]) };
}

/** By the later edge of each pair. Three edges in one place are left as they are, since nothing says which two belong together. */
export function twinsAmong({ edges }: Brep, free: number[], tolerance: number): Map<number, Twin> {
  const places = new PointIndex(
    free.map((index) => ({ index, middle: middleOf(edges[index]) })),
    ({ middle }) => middle,
  );
  const twins = new Map<number, Twin>();
  for (const index of free) {
    const edge = edges[index];
    const reach =
      tolerance +
      (edge.curve.type === 'line' || edge.curve.type === 'circle' ? 0 : SPLINE_SIZE_TOLERANCE * edge.length);
    const [start, end] = [edge.points[0], edge.points[edge.points.length - 1]];
    const fits = (other: Edge): boolean =>
      Math.abs(other.length - edge.length) <= 2 * Math.PI * reach &&
      (isClosed(edge)
        ? isClosed(other) &&
          Math.abs(dot(windingOf(edge), windingOf(other))) > dot(windingOf(edge), windingOf(edge)) / 2
        : distance(other.midpoint, edge.midpoint) <= reach &&
          [start, end].some((point) => distance(point, other.points[0]) <= reach));
    const alike = places
      .within(middleOf(edge), reach)
      .filter((other) => other.index !== index && fits(edges[other.index]));
    if (alike.length !== 1 || alike[0].index > index || twins.has(alike[0].index)) continue;
    twins.set(index, twinOf(edge, edges[alike[0].index], alike[0].index));
  }
  return twins;
}
