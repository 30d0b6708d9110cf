import earcut from 'earcut';
import { boxAround } from '../../base/box';
import type { Vec3 } from '../../base/vector';
import type { Face, Loop } from '../brep/types';
import { coordinatesIn } from '../geometry/least-squares';
import { axesAround } from '../geometry/surfaces';
import { type Facets, noFacets } from './mesh';

/** A coedge's points in the loop's direction. */
export const pointsAlong = ({ edge, reversed }: Loop['coedges'][number], polylines: readonly Vec3[][]): Vec3[] =>
  reversed ? [...polylines[edge]].reverse() : polylines[edge];

/** mm. A hole may lie this far outside the box of its outer loop, across the plane. */
const SLACK = 1e-2;

function encloses(outer: readonly Vec3[], point: Vec3): boolean {
  const { min, max } = boxAround(outer);
  return point.every((value, axis) => value >= min[axis] - SLACK && value <= max[axis] + SLACK);
}

export function meshPlanarFace({ loops, centroid }: Face, normal: Vec3, polylines: readonly Vec3[][]): Facets {
  const axes = axesAround(centroid, normal);
  const rings = loops.map(({ coedges }) => coedges.flatMap((coedge) => pointsAlong(coedge, polylines).slice(1)));
  const outers = rings.filter((_, i) => loops[i].outer);
  const holes = rings.filter((_, i) => !loops[i].outer);
  const facets = noFacets();
  for (const outer of outers) {
    const first = facets.points.length;
    const flat: number[] = [];
    const starts: number[] = [];
    for (const ring of [outer, ...holes.filter((hole) => outers.length === 1 || encloses(outer, hole[0]))]) {
      starts.push(flat.length / 2);
      for (const point of ring) {
        const place = coordinatesIn(axes, point);
        flat.push(place[0], place[1]);
        facets.points.push(point);
        facets.normals.push(normal);
      }
    }
    for (const corner of earcut(flat, starts.slice(1))) facets.corners.push(first + corner);
  }
  return facets;
}
