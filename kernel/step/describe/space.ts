import { LIMITS } from '../../base/limits';
import {
  compose,
  fromColumns,
  type Mat4,
  scaleOf,
  scaling,
  transformDirection,
  transformPoint,
} from '../../base/transform';
import { across, cross, dot, negate, norm, unit, type Vec3 } from '../../base/vector';
import { unmirrored } from '../../model/brep/mirror';
import type { Axes } from '../../model/geometry/curves';
import type { Attributes, StepRecord } from '../record';

/** A valid form of geometry that is too rare to read from the text; the kernel reads such a file. */
export class Unsupported extends Error {}

/** How many mm and radians the file's units are. */
export interface Units {
  length: number;
  angle: number;
}

const PREFIXES: Record<string, number> = {
  KILO: 1e3,
  HECTO: 1e2,
  DECA: 10,
  DECI: 0.1,
  CENTI: 1e-2,
  MILLI: 1e-3,
  MICRO: 1e-6,
  NANO: 1e-9,
};

/** In mm or radians. */
export function unitSize(unit: StepRecord, depth = 0): number {
  const conversion = unit.part('CONVERSION_BASED_UNIT');
  if (conversion && depth < LIMITS.nesting) {
    const record = conversion.follow(conversion.values.length - 1);
    const measure = record.part('MEASURE_WITH_UNIT') ?? record;
    return measure.number(0) * unitSize(measure.follow(1), depth + 1);
  }
  const [prefix, name] = unit.part('SI_UNIT')?.values.slice(-2) ?? [];
  if (typeof name !== 'string') throw unit.fault('is not a unit of known size');
  return (PREFIXES[String(prefix)] ?? 1) * (name === 'METRE' ? 1000 : 1);
}

/** Undefined for a unit that a representation's context does not state. */
export function unitsOf(context: StepRecord): Partial<Units> {
  const assigned = context.part('GLOBAL_UNIT_ASSIGNED_CONTEXT');
  const units = assigned?.followAll(assigned.values.length - 1) ?? [];
  const sizeOfKind = (kind: string): number | undefined => {
    const found = units.find((candidate) => candidate.part(kind));
    if (found && !(unitSize(found) > 0)) throw found.fault('is not a unit of known size');
    return found && unitSize(found);
  };
  return { length: sizeOfKind('LENGTH_UNIT'), angle: sizeOfKind('PLANE_ANGLE_UNIT') };
}

/** mm. A thousand kilometres: beyond it, sums of squares lose all meaning. */
const FARTHEST = 1e9;
/** Radians. */
const PARALLEL = 1e-9;
const MAX_SCALE = 1e6;
export const OPERATOR = 'CARTESIAN_TRANSFORMATION_OPERATOR_3D';

function coordinatesOf(record: StepRecord): Vec3 {
  const list = record.list(1);
  return [list.number(0), list.number(1), list.values.length > 2 ? list.number(2) : 0];
}

/** Reads the points, directions and lengths of one part into the model's coordinates, in mm. */
export class Space {
  /** With any scale of the placement. */
  readonly units: Units;
  private readonly matrix: Mat4;

  constructor(units: Units, placement: Mat4) {
    const scale = scaleOf(placement);
    // The rounding of a rigid placement would show in every radius.
    this.units = Math.abs(scale - 1) < 1e-9 ? units : { ...units, length: units.length * scale };
    this.matrix = compose(unmirrored(placement), scaling(units.length));
  }

  /** For a radius or other size, which must be positive. */
  size(record: Attributes, index: number): number {
    const size = record.number(index) * this.units.length;
    if (!(size > 0 && size < FARTHEST)) throw record.fault('has a size that is zero, negative or vast');
    return size;
  }

  point(record: StepRecord): Vec3 {
    if (record.type.startsWith('POINT_') || record.type === 'DEGENERATE_PCURVE') throw new Unsupported(record.type);
    const point = transformPoint(this.matrix, coordinatesOf(record));
    if (!(norm(point) < FARTHEST)) throw record.fault('lies impossibly far away');
    return point;
  }

  /** Of a `DIRECTION` or a `VECTOR`. */
  direction(record: StepRecord): Vec3 {
    const direction = transformDirection(
      this.matrix,
      coordinatesOf(record.type === 'VECTOR' ? record.follow(1) : record),
    );
    if (!(norm(direction) > 0)) throw record.fault('is a direction of no length');
    return direction;
  }

  /** Of an `AXIS2_PLACEMENT_3D` or an `AXIS1_PLACEMENT`. */
  axes(record: StepRecord): Axes {
    return this.axesAt(record, 1, 2, 3);
  }

  private axesAt(record: StepRecord, originAt: number, zAt: number, xAt: number): Axes {
    const z = record.isSet(zAt) ? this.direction(record.follow(zAt)) : transformDirection(this.matrix, [0, 0, 1]);
    const leaning = (direction: Vec3): Vec3 => across(transformDirection(this.matrix, direction), z);
    // The standard's defaults, which also stand in for a direction that is of no use.
    let x = leaning(record.isSet(xAt) ? coordinatesOf(record.follow(xAt)) : [1, 0, 0]);
    if (!(norm(x) > PARALLEL)) x = leaning([1, 0, 0]);
    x = unit(norm(x) > PARALLEL ? x : leaning([0, 1, 0]));
    return { origin: this.point(record.follow(originAt)), x, y: cross(z, x), z };
  }

  placement(record: StepRecord): Mat4 {
    if (record.type === OPERATOR) return this.operator(record);
    if (record.type !== 'AXIS2_PLACEMENT_3D') throw new Unsupported(record.type);
    const { origin, x, y, z } = this.axes(record);
    return fromColumns(x, y, z, origin);
  }

  /** Exporters disagree on how many names come first, so the attributes are counted from the end. */
  private operator(record: StepRecord): Mat4 {
    const [xAt, yAt, originAt, scaleAt, zAt] = [5, 4, 3, 2, 1].map((fromEnd) => record.values.length - fromEnd);
    const { origin, x, y, z } = this.axesAt(record, originAt, zAt, xAt);
    const scale = record.isSet(scaleAt) ? record.number(scaleAt) : 1;
    const mirrors = record.isSet(yAt) && dot(this.direction(record.follow(yAt)), y) < 0;
    if (!(Math.abs(scale) > 1 / MAX_SCALE && Math.abs(scale) < MAX_SCALE))
      throw record.fault('has a scale that is zero or vast');
    return compose(fromColumns(x, mirrors ? negate(y) : y, z, origin), scaling(scale));
  }
}
