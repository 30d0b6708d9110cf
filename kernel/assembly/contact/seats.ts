/** The surfaces of a part that another part can sit on or in. */
import { type Box, boxAround } from '../../base/box';
import { cached } from '../../base/collections';
import { dot, norm, subtract, type Vec3 } from '../../base/vector';
import { boxOfAll } from '../../model/brep/bounds';
import { edgesOfFace } from '../../model/brep/topology';
import type { Brep } from '../../model/brep/types';
import { type Patch, patchesOf } from '../../model/patches/graph';
import { type Datum, datumOf } from '../datum';
import { BoxTree } from './box-tree';

export interface Ring {
  box: Box;
  /** The polylines of one loop's edges. */
  lines: Vec3[][];
}

/** A patch on a plane, cylinder, cone or sphere, in its part's coordinates. */
export interface Seat {
  /** The largest first. */
  faces: number[];
  datum: Datum;
  box: Box;
  area: number;
  meanNormal: Vec3;
  /** How far it reaches along the datum's axis, from the datum's point. */
  span: [from: number, to: number];
  /** Whether it goes more than halfway round its axis, as a hole or a shaft does and a fillet does not. */
  isRound: boolean;
  /** The loops of a plane. */
  rings(): BoxTree<Ring>;
}

/** Across its axis, half a cylinder has a mean normal of 2/π. */
const ROUND = 0.6;

function seatOf(brep: Brep, patch: Patch): Seat[] {
  const faces = [...patch.faces].sort((a, b) => brep.faces[b].area - brep.faces[a].area);
  const datum = datumOf(brep, { kind: 'face', index: faces[0] });
  if (!datum || datum.form === 'torus') return [];
  const { area, meanNormal } = patch;
  const span: Seat['span'] = [0, 0];
  for (const edge of datum.form === 'plane' ? [] : faces.flatMap((face) => edgesOfFace(brep.faces[face]))) {
    for (const point of brep.edges[edge].points) {
      const along = dot(subtract(point, datum.point), datum.direction);
      span[0] = Math.min(span[0], along);
      span[1] = Math.max(span[1], along);
    }
  }
  const sideways = Math.sqrt(Math.max(0, norm(meanNormal) ** 2 - dot(meanNormal, datum.direction) ** 2));
  let tree: BoxTree<Ring> | undefined;
  const rings = (): Ring[] =>
    faces.flatMap((face) =>
      brep.faces[face].loops.map(({ coedges }) => {
        const lines = coedges.map(({ edge }) => brep.edges[edge].points);
        return { lines, box: boxAround(lines.flat()) };
      }),
    );
  const box = boxOfAll(faces.map((face) => brep.faces[face]));
  const isRound = sideways < ROUND * Math.cos(datum.halfAngle);
  return [{ faces, datum, box, area, meanNormal, span, isRound, rings: () => (tree ??= new BoxTree(rings())) }];
}

export const seatsOf = cached((brep: Brep) => new BoxTree(patchesOf(brep).flatMap((patch) => seatOf(brep, patch))));
