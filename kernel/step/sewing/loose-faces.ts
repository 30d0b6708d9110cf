/** The faces of a STEP file in mm as sewing sees them: loops of sides, each of which runs along a curve. */

import { IDENTITY } from '../../base/transform';
import type { Vec3 } from '../../base/vector';
import { pathAlong } from '../../model/geometry/curves';
import { type Path, straightPath } from '../../model/geometry/path';
import { basisOf, readCurve } from '../describe/curves';
import { Space } from '../describe/space';
import type { StepFile } from '../file';
import type { StepRecord } from '../record';

export interface Corner {
  /** Of its `VERTEX_POINT`. */
  record: number;
  point: Vec3;
}

/** An edge as one face has it. */
export interface Side {
  face: LooseFace;
  corners: [start: Corner, end: Corner];
  /** The record of its curve, and whether it runs as that does. */
  curve: number;
  forwards: boolean;
  path: Path;
  /** Set on a seam, which its face runs along twice. */
  isSeam: boolean;
}

export interface SideUse {
  side: Side;
  reversed: boolean;
}

export interface LooseBound {
  /** `FACE_BOUND` or `FACE_OUTER_BOUND`. */
  type: string;
  /** With the face on their left. None at a lone vertex, whose loop is then kept as `record`. */
  uses: SideUse[];
  record: number;
}

export interface LooseFace {
  /** The shell that the file has it in. */
  group: number;
  surface: number;
  sameSense: boolean;
  bounds: LooseBound[];
}

const space = new Space({ length: 1, angle: 1 }, IDENTITY);

function readSide(face: LooseFace, edge: StepRecord): Side {
  const [start, end] = [1, 2].map((at): Corner => {
    const vertex = edge.follow(at);
    return { record: vertex.id, point: space.point(vertex.follow(1)) };
  });
  const { basis, forwards: asBasis } = basisOf(edge.follow(3));
  const forwards = asBasis === edge.flag(4);
  const path =
    basis.type === 'LINE'
      ? straightPath(start.point, end.point)
      : pathAlong(readCurve(space, basis, [start.point, end.point]), start.point, end.point, forwards);
  return { face, corners: [start, end], curve: basis.id, forwards, path, isSeam: false };
}

function readFace(record: StepRecord, group: number): LooseFace {
  const face: LooseFace = { group, surface: record.reference(2), sameSense: record.flag(3), bounds: [] };
  const sides = new Map<number, Side>();
  const readUse = (use: StepRecord, asLoop: boolean): SideUse => {
    const known = sides.get(use.reference(3));
    const side = known ?? readSide(face, use.follow(3));
    side.isSeam = known !== undefined;
    sides.set(use.reference(3), side);
    return { side, reversed: use.flag(4) !== asLoop };
  };
  face.bounds = record.followAll(1).map((bound) => {
    const loop = bound.follow(1);
    const uses = loop.type === 'EDGE_LOOP' ? loop.followAll(1).map((use) => readUse(use, bound.flag(2))) : [];
    return { type: bound.type, uses: bound.flag(2) ? uses : uses.reverse(), record: loop.id };
  });
  return face;
}

export function readLooseFaces(file: StepFile): LooseFace[] {
  return file
    .recordsOf('OPEN_SHELL', 'CLOSED_SHELL')
    .flatMap((shell) => shell.followAll(1).map((face) => readFace(face, shell.id)));
}
