import { across, cross, dot, norm, perpendicular, subtract, unit, type Vec3 } from '../../base/vector';
import type { Axes } from './curves';
import type { SurfaceFunction } from './nurbs';
import { ANGLE, type Parameter, UNBOUNDED } from './parameter';
import { steps } from './quadrature';
import type { Uv } from './region';

/** Its normal is `du` × `dv`. */
export interface ParametricSurface {
  at: SurfaceFunction;
  parameters: [u: Parameter, v: Parameter];
  /** For each parameter, the values at which the other one moves nothing, as at the tip of a cone. */
  poles: [u: number[], v: number[]];
  /** Has no border, so any loop bounds a face on either side. */
  closed: boolean;
  /** Set where the record covers the same place twice, facing opposite ways, so that a face's sense says nothing. */
  twoFaced?: boolean;
  /** Of the nearest point. `near` is where the last point of the same edge was found. */
  locate(point: Vec3, near?: Uv): Uv;
}

export function axesAround(origin: Vec3, z: Vec3): Axes {
  const x = perpendicular(z);
  return { origin, x, y: cross(z, x), z };
}

/** A point of the curve that turns about the axis, with its derivatives. */
interface MeridianPoint {
  radius: number;
  height: number;
  dRadius: number;
  dHeight: number;
}

interface Meridian {
  parameter: Parameter;
  poles: number[];
  at(v: number): MeridianPoint;
  locate(radius: number, height: number): number;
}

/** Most of a load is spent here, so the vectors are written out. */
function revolved({ origin, x, y, z }: Axes, meridian: Meridian, closed: boolean): ParametricSurface {
  return {
    parameters: [ANGLE, meridian.parameter],
    poles: [[], meridian.poles],
    closed,
    at: (u, v) => {
      const { radius, height, dRadius, dHeight } = meridian.at(v);
      const cos = Math.cos(u);
      const sin = Math.sin(u);
      const outX = cos * x[0] + sin * y[0];
      const outY = cos * x[1] + sin * y[1];
      const outZ = cos * x[2] + sin * y[2];
      return {
        point: [
          origin[0] + outX * radius + z[0] * height,
          origin[1] + outY * radius + z[1] * height,
          origin[2] + outZ * radius + z[2] * height,
        ],
        du: [
          radius * (cos * y[0] - sin * x[0]),
          radius * (cos * y[1] - sin * x[1]),
          radius * (cos * y[2] - sin * x[2]),
        ],
        dv: [outX * dRadius + z[0] * dHeight, outY * dRadius + z[1] * dHeight, outZ * dRadius + z[2] * dHeight],
      };
    },
    locate: (point) => {
      const offset = subtract(point, origin);
      const alongX = dot(offset, x);
      const alongY = dot(offset, y);
      const radius = Math.sqrt(alongX * alongX + alongY * alongY);
      return [Math.atan2(alongY, alongX), meridian.locate(radius, dot(offset, z))];
    },
  };
}

export function cylinder(axes: Axes, radius: number): ParametricSurface {
  const at = (height: number): MeridianPoint => ({ radius, height, dRadius: 0, dHeight: 1 });
  return revolved(axes, { parameter: UNBOUNDED, poles: [], at, locate: (_, height) => height }, false);
}

/** The half of a cone that opens along `axis`. */
export function cone(apex: Vec3, axis: Vec3, halfAngle: number): ParametricSurface {
  const [sin, cos] = [Math.sin(halfAngle), Math.cos(halfAngle)];
  const meridian: Meridian = {
    parameter: UNBOUNDED,
    poles: [0],
    at: (v) => ({ radius: v * sin, height: v * cos, dRadius: sin, dHeight: cos }),
    locate: (radius, height) => Math.max(0, radius * sin + height * cos),
  };
  return revolved(axesAround(apex, axis), meridian, false);
}

/** Where `major` is under `minor` the tube meets the axis, and only the arc on one side of the axis is turned. */
export function torus(axes: Axes, major: number, minor: number): ParametricSurface {
  const isRing = major > minor * (1 + 1e-9);
  const reach = Math.acos(Math.max(-1, -major / minor));
  const meridian: Meridian = {
    parameter: isRing ? ANGLE : { breaks: steps(-reach, reach, 8), period: 0 },
    poles: isRing ? [] : [-reach, reach],
    at: (v) => {
      const cos = minor * Math.cos(v);
      const sin = minor * Math.sin(v);
      return { radius: major + cos, height: sin, dRadius: -sin, dHeight: cos };
    },
    locate: (radius, height) => Math.atan2(height, radius - major),
  };
  return revolved(axes, meridian, isRing || major === 0);
}

/** Directions spread over a hemisphere by the golden angle. */
const POLE_CHOICES: Vec3[] = Array.from({ length: 40 }, (_, i) => {
  const [height, angle] = [(i + 0.5) / 40, i * 2.399963];
  return [Math.sqrt(1 - height ** 2) * Math.cos(angle), Math.sqrt(1 - height ** 2) * Math.sin(angle), height];
});

/** A sphere whose poles keep clear of the points of `border`, since no parameters hold at a pole. */
export function sphere(center: Vec3, radius: number, border: readonly Vec3[]): ParametricSurface {
  const directions = border.map((point) => unit(subtract(point, center)));
  const clearances = POLE_CHOICES.map((axis) =>
    directions.reduce((least, direction) => Math.min(least, norm(across(direction, axis))), 1),
  );
  return torus(axesAround(center, POLE_CHOICES[clearances.indexOf(Math.max(...clearances))]), 0, radius);
}
