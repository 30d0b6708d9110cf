import { best } from '../../base/collections';
import { norm, unit, type Vec3 } from '../../base/vector';
import type { Coedge } from '../../model/brep/types';
import { measureCurvedFace } from '../../model/geometry/curved-face';
import type { Axes } from '../../model/geometry/curves';
import { type Boundary, type MeasuredFace, reverseLoop } from '../../model/geometry/loops';
import { vectorArea } from '../../model/geometry/outline';
import type { Path } from '../../model/geometry/path';
import { measurePlanarFace } from '../../model/geometry/planar-face';
import { axesAround } from '../../model/geometry/surfaces';
import type { StepRecord } from '../record';
import { type Space, Unsupported } from './space';
import { type CurvedSurface, readCurvedSurface, untrimmed } from './surfaces';
import type { TopologyReader } from './topology';

/** A face whose records have all been read. Measuring it waits until its neighbours are known. */
export interface FaceDraft {
  record: StepRecord;
  loops: Coedge[][];
  onClosedSurface: boolean;
  /** `againstSense` turns the face over and leaves its loops as they run. */
  measure(
    insideOut: boolean,
    agreesWithNeighbours: Boundary['agreesWithNeighbours'],
    againstSense?: boolean,
  ): MeasuredFace;
}

export interface OrientedFace {
  record: StepRecord;
  flipped: boolean;
}

/** The faces of a shell, or a loose face, with the orientation that wrappers give them. */
export function facesOf(shell: StepRecord): { ids: number[]; flipped: boolean; closed: boolean } {
  if (shell.type === 'ADVANCED_FACE' || shell.type === 'FACE_SURFACE')
    return { ids: [shell.id], flipped: false, closed: false };
  const isOriented = shell.type.startsWith('ORIENTED_');
  const set = isOriented ? shell.follow(2) : shell;
  const ids = set.list(1).map((faces, i) => faces.reference(i));
  return { ids, flipped: isOriented && !shell.flag(3), closed: set.type === 'CLOSED_SHELL' };
}

export function unwrapFace(record: StepRecord, flipped: boolean): OrientedFace {
  return record.type === 'ORIENTED_FACE'
    ? { record: record.follow(2), flipped: flipped === record.flag(3) }
    : { record, flipped };
}

function borderOf(loops: readonly Coedge[][], paths: readonly Path[]): Vec3[] {
  return loops.flat().flatMap(({ edge }) => [...paths[edge].points, paths[edge].midpoint]);
}

/** A bare `FACE` is a facet, which lies in the plane of its corners. */
function surfaceOf(
  face: StepRecord,
  space: Space,
  loops: Coedge[][],
  paths: readonly Path[],
): { surface: Axes | CurvedSurface; flipped: boolean } {
  if (face.type === 'FACE') {
    if (!loops.flat().every(({ edge }) => paths[edge].straight)) throw face.fault('is a face with no surface');
    const normal = best(
      loops.map((coedges) => vectorArea({ coedges }, paths)),
      norm,
    );
    if (!normal || norm(normal) === 0) throw face.fault('is a facet with no area');
    return { surface: axesAround(paths[loops[0][0].edge].points[0], unit(normal)), flipped: false };
  }
  const { basis, flipped } = untrimmed(face.follow(2));
  const surface =
    basis.type === 'PLANE' ? space.axes(basis.follow(1)) : readCurvedSurface(space, basis, borderOf(loops, paths));
  return { surface, flipped };
}

export function draftFace({ record, flipped }: OrientedFace, space: Space, topology: TopologyReader): FaceDraft {
  if (!['ADVANCED_FACE', 'FACE_SURFACE', 'FACE'].includes(record.type)) throw new Unsupported(record.type);
  const { paths } = topology;
  const given = record
    .followAll(1)
    .map((bound) => topology.bound(bound))
    .filter((loop) => loop.length > 0);
  const loops = flipped ? given.map(reverseLoop) : given;
  const { surface, flipped: trimFlips } = surfaceOf(record, space, given, paths);
  const isCurved = 'parametric' in surface;
  const isBounded = isCurved && surface.parametric.parameters.every(({ breaks }) => Number.isFinite(breaks[0]));
  if (loops.length === 0 && !isBounded) throw record.fault('is a face with no boundary');
  const reversals = [!record.flag(3), flipped, trimFlips, isCurved && surface.flipped].filter(Boolean).length;
  return {
    record,
    loops,
    onClosedSurface: isCurved && surface.parametric.closed,
    measure: (insideOut, agreesWithNeighbours, againstSense = false) => {
      const sense = (reversals + Number(insideOut) + Number(againstSense)) % 2 === 0 ? 1 : -1;
      const boundary: Boundary = { loops: insideOut ? loops.map(reverseLoop) : loops, sense, agreesWithNeighbours };
      return isCurved
        ? measureCurvedFace(surface.given, surface.parametric, boundary, paths)
        : measurePlanarFace(surface.origin, surface.z, boundary, paths);
    },
  };
}
