/** Measures how far two models deviate from each other, on their exact surfaces. */
import { diagonal } from '../../base/box';
import { best, sum } from '../../base/collections';
import { mapPair, otherSide, type Pair, SIDES, type Side } from '../../base/pair';
import type { ReportProgress } from '../../base/progress';
import { IDENTITY, invert, isReflection, type Mat4, scaleOf, transformPoint } from '../../base/transform';
import { scale, subtract, type Vec3 } from '../../base/vector';
import type { Model } from '../../model/brep/model';
import { copyTransforms } from '../../model/brep/topology';
import type { Body } from '../../model/brep/types';
import { Boundary, type Nearest } from './boundary/boundary';
import { splinesOf } from './boundary/record-splines';
import type { FaceSearch } from './face-search';
import { deviationMap } from './map';
import { survey } from './survey';
import { type PlacedFace, RESOLUTION } from './twins';
import type { Deviation, FacePoint, Gap } from './types';

export interface MeasureOptions {
  /** Also colours the faces of models that have a mesh. */
  map?: boolean;
}

/** Of all copies, each of which may have a scale of its own. */
function totalOf(bodies: readonly Body[], power: number, amount: (body: Body) => number): number {
  return sum(bodies, (body) => amount(body) * sum(copyTransforms(body), (copy) => scaleOf(copy) ** power));
}

/** A session from before the count was kept has only the warning. */
export function unreadFacesOf({ brep, warnings }: Model): number {
  return brep.unreadFaces ?? sum(warnings, (text) => Number(/: (\d+) faces? left out/.exec(text)?.[1] ?? 0));
}

/** A model that is no STEP file needs its rendition, or its freeform faces are unknown. */
export function measureDeviation(
  models: Pair<Model>,
  alignment: Mat4 | null,
  options: MeasureOptions = {},
  report?: ReportProgress,
): Deviation {
  const frames = { before: IDENTITY, after: alignment ?? IDENTITY };
  const boundaries = mapPair((side) => new Boundary(models[side].brep, splinesOf(models[side]), frames[side]));
  const isOneFile = !alignment && models.before.source.sha256 === models.after.source.sha256;
  const searches = isOneFile && models.before.source.format === 'step' ? mapPair(() => []) : survey(boundaries, report);

  const signed = (side: Side, point: Vec3, nearest: Nearest): number => {
    if (nearest.distance <= RESOLUTION) return 0;
    const isInside = boundaries[otherSide(side)].encloses(point, nearest);
    return isInside === (side === 'before') ? nearest.distance : -nearest.distance;
  };
  const placeOf = (side: Side, { face, copy }: PlacedFace, point: Vec3): FacePoint => ({
    side,
    face,
    copy: copy.index,
    point: transformPoint(invert(frames[side]), point),
  });
  const gapOf = (search: FaceSearch | undefined): Gap | null => {
    if (!search?.best || search.greatest <= RESOLUTION) return null;
    const { spot, nearest } = search.best;
    return {
      ...placeOf(search.side, search, spot.point),
      signed: signed(search.side, spot.point, nearest),
      nearest: placeOf(otherSide(search.side), nearest, nearest.point),
    };
  };

  const faces = mapPair((side) => {
    const values = models[side].brep.faces.map(() => 0);
    for (const { face, best: probe } of searches[side]) {
      if (probe && probe.distance > Math.abs(values[face]))
        values[face] = signed(side, probe.spot.point, probe.nearest);
    }
    return values;
  });
  // A face with a twin is known to be equal, even if its surface cannot be read.
  const unmeasured = mapPair((side) => {
    const { rough } = boundaries[side];
    return new Set(searches[side].filter(({ face, best: probe }) => !probe || rough.has(face)).map(({ face }) => face));
  });
  for (const side of SIDES) for (const face of unmeasured[side]) faces[side][face] = Number.NaN;
  // Of two places that are as far, that of the after model is the one to show.
  const greatest = gapOf(
    best(
      [...searches.after, ...searches.before],
      (search) => search.greatest + (search.side === 'after' ? RESOLUTION : 0),
    ),
  );
  const deviation: Deviation = {
    max: Math.abs(greatest?.signed ?? 0),
    greatest,
    faces,
    volume: mapPair((side) => {
      const { bodies } = models[side].brep;
      return bodies.every(({ closed }) => closed) ? totalOf(bodies, 3, ({ volume }) => volume) : null;
    }),
    area: mapPair((side) => {
      const { brep } = models[side];
      return totalOf(brep.bodies, 2, (body) => sum(body.faces, (face) => brep.faces[face].area));
    }),
    aligned: alignment !== null,
    scale: 1 / scaleOf(frames.after),
    mirrored: isReflection(frames.after),
    unknownFaces: mapPair((side) => unreadFacesOf(models[side]) + unmeasured[side].size),
  };
  if (options.map) {
    report?.({ stage: 'Colouring the deviation' });
    deviation.map = mapPair((side) => {
      const whole = { frame: frames[side], size: diagonal(boundaries[side].box), greatest: deviation.max };
      return deviationMap(models[side].mesh, searches[side], whole, (point) => {
        const nearest = boundaries[otherSide(side)].nearest(point);
        const value = nearest ? signed(side, point, nearest) : 0;
        return { value, gradient: nearest && value ? scale(subtract(point, nearest.point), 1 / value) : [0, 0, 0] };
      });
    });
  }
  return deviation;
}
