import { sum } from '../../base/collections';
import { LIMITS } from '../../base/limits';
import { across, addScaled, dot, mean, negate, norm, subtract, type Vec3 } from '../../base/vector';
import type { Surface } from '../../model/brep/types';
import { extrusion, offsetSurface, revolution } from '../../model/geometry/general-surfaces';
import { EDGE_GAP } from '../../model/geometry/loops';
import { offsetFrom } from '../../model/geometry/orient';
import { cone, cylinder, type ParametricSurface, sphere, torus } from '../../model/geometry/surfaces';
import type { StepRecord } from '../record';
import { basisOf, readCurve } from './curves';
import { type Space, Unsupported } from './space';
import { readSplineSurface } from './splines';

export interface CurvedSurface {
  given: Surface;
  parametric: ParametricSurface;
  /** Whether the normal of `parametric` is against that of the record. */
  flipped?: boolean;
}

const concave = false;

function readCone(space: Space, record: StepRecord, border: readonly Vec3[]): CurvedSurface {
  const { origin, z } = space.axes(record.follow(1));
  const radius = record.number(2) * space.units.length;
  const gapAt = (angle: number): number =>
    sum(border, (point) => {
      const offset = subtract(point, origin);
      return Math.abs(norm(across(offset, z)) - Math.abs(radius + dot(offset, z) * Math.tan(angle)));
    });
  // Some exporters write degrees and declare radians, or the reverse. The face's edges tell.
  const angles = [space.units.angle, Math.PI / 180, 1]
    .map((unit) => record.number(3) * unit)
    .filter((angle) => angle !== 0 && Math.abs(angle) < Math.PI / 2);
  if (angles.length === 0) throw record.fault('is a cone with an impossible angle');
  const angle = angles.reduce((kept, other) =>
    gapAt(kept) > 10 * gapAt(other) + EDGE_GAP * border.length ? other : kept,
  );
  const halfAngle = Math.abs(angle);
  const apex = addScaled(origin, z, -radius / Math.tan(angle));
  const axis = dot(subtract(mean(border), apex), z) < 0 ? negate(z) : z;
  return { given: { type: 'cone', apex, axis, halfAngle, concave }, parametric: cone(apex, axis, halfAngle) };
}

function readTorus(space: Space, record: StepRecord, border: readonly Vec3[]): CurvedSurface {
  const axes = space.axes(record.follow(1));
  const [written, minorRadius] = [record.number(2) * space.units.length, space.size(record, 3)];
  const withMajor = (majorRadius: number): Surface & { type: 'torus' } => ({
    type: 'torus',
    center: axes.origin,
    axis: axes.z,
    majorRadius,
    minorRadius,
    concave,
  });
  const [outer, inner] = [withMajor(Math.abs(written)), withMajor(-Math.abs(written))];
  const gapTo = (surface: typeof outer): number => sum(border, (point) => Math.abs(offsetFrom(surface, point).gap));
  // A tube that crosses its axis encloses a second, spindle-shaped surface. Exporters disagree on how to mark it.
  const given = outer.majorRadius < minorRadius && gapTo(inner) < gapTo(outer) ? inner : outer;
  return { given, parametric: torus(axes, given.majorRadius, minorRadius), flipped: written < 0 && given === outer };
}

function readSwept(space: Space, record: StepRecord, border: readonly Vec3[]): CurvedSurface {
  const { basis, forwards } = basisOf(record.follow(1));
  const curve = readCurve(space, basis, border);
  if (record.type === 'SURFACE_OF_LINEAR_EXTRUSION') {
    const parametric = extrusion(curve, space.direction(record.follow(2)), border);
    return { given: { type: 'freeform', form: 'extrusion' }, parametric, flipped: !forwards };
  }
  const { origin, z } = space.axes(record.follow(2));
  return {
    given: { type: 'freeform', form: 'revolution' },
    parametric: revolution(curve, origin, z, border),
    flipped: !forwards,
  };
}

/** The surface under any rectangular trimming, and whether its normal is against that of `record`. */
export function untrimmed(record: StepRecord): { basis: StepRecord; flipped: boolean } {
  let [basis, flipped] = [record, false];
  for (let depth = 0; basis.type === 'RECTANGULAR_TRIMMED_SURFACE'; depth++) {
    if (depth > LIMITS.nesting) throw record.fault('is a surface that is defined by itself');
    if (basis.flag(6) !== basis.flag(7)) flipped = !flipped;
    basis = basis.follow(1);
  }
  return { basis, flipped };
}

function readOffset(space: Space, record: StepRecord, border: readonly Vec3[]): CurvedSurface {
  const { basis, flipped: trimFlips } = untrimmed(record.follow(1));
  if (['OFFSET_SURFACE', 'PLANE', 'CYLINDRICAL_SURFACE', 'CONICAL_SURFACE'].includes(basis.type))
    throw new Unsupported(record.type);
  const under = readCurvedSurface(space, basis, border);
  const flipped = trimFlips !== Boolean(under.flipped);
  const offset = record.number(2) * space.units.length * (flipped ? -1 : 1);
  return { given: { type: 'freeform', form: 'offset' }, parametric: offsetSurface(under.parametric, offset), flipped };
}

/** `border` holds points of the face's edges, which tell what part of the surface is meant. */
export function readCurvedSurface(space: Space, record: StepRecord, border: readonly Vec3[]): CurvedSurface {
  switch (record.type) {
    case 'CYLINDRICAL_SURFACE': {
      const [axes, radius] = [space.axes(record.follow(1)), space.size(record, 2)];
      const given: Surface = { type: 'cylinder', origin: axes.origin, axis: axes.z, radius, concave };
      return { given, parametric: cylinder(axes, radius) };
    }
    case 'SPHERICAL_SURFACE': {
      const [center, radius] = [space.axes(record.follow(1)).origin, space.size(record, 2)];
      return { given: { type: 'sphere', center, radius, concave }, parametric: sphere(center, radius, border) };
    }
    case 'CONICAL_SURFACE':
      return readCone(space, record, border);
    case 'TOROIDAL_SURFACE':
    case 'DEGENERATE_TOROIDAL_SURFACE':
      return readTorus(space, record, border);
    case 'SURFACE_OF_LINEAR_EXTRUSION':
    case 'SURFACE_OF_REVOLUTION':
      return readSwept(space, record, border);
    case 'OFFSET_SURFACE':
      return readOffset(space, record, border);
  }
  const parametric = readSplineSurface(space, record);
  if (!parametric) throw new Unsupported(record.type);
  return { given: { type: 'freeform', form: 'spline' }, parametric };
}
