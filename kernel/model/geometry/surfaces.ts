import {
  across,
  addScaled,
  cross,
  dot,
  norm,
  perpendicular,
  scale,
  subtract,
  unit,
  type Vec3,
} from '../../base/vector';
import { type Axes, inPlane } from './curves';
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

/** The curve that turns about the axis: its radius, its height and their derivatives. */
interface Meridian {
  parameter: Parameter;
  poles: number[];
  at(v: number): [radius: number, height: number, dRadius: number, dHeight: number];
  locate(radius: number, height: number): number;
}

function revolved(axes: Axes, meridian: Meridian, closed: boolean): ParametricSurface {
  return {
    parameters: [ANGLE, meridian.parameter],
    poles: [[], meridian.poles],
    closed,
    at: (u, v) => {
      const [radius, height, dRadius, dHeight] = meridian.at(v);
      const [cos, sin] = [Math.cos(u), Math.sin(u)];
      const outward = inPlane(axes, cos, sin);
      return {
        point: addScaled(addScaled(axes.origin, outward, radius), axes.z, height),
        du: inPlane(axes, -radius * sin, radius * cos),
        dv: addScaled(scale(outward, dRadius), axes.z, dHeight),
      };
    },
    locate: (point) => {
      const offset = subtract(point, axes.origin);
      const [x, y] = [dot(offset, axes.x), dot(offset, axes.y)];
      return [Math.atan2(y, x), meridian.locate(Math.sqrt(x * x + y * y), dot(offset, axes.z))];
    },
  };
}

export function cylinder(axes: Axes, radius: number): ParametricSurface {
  return revolved(axes, { parameter: UNBOUNDED, poles: [], at: (v) => [radius, v, 0, 1], locate: (_, v) => v }, false);
}

/** The half of a cone that opens along `axis`. */
export function cone(apex: Vec3, axis: Vec3, halfAngle: number): ParametricSurface {
  const [sin, cos] = [Math.sin(halfAngle), Math.cos(halfAngle)];
  const meridian: Meridian = {
    parameter: UNBOUNDED,
    poles: [0],
    at: (v) => [v * sin, v * cos, sin, cos],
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
      const [cos, sin] = [minor * Math.cos(v), minor * Math.sin(v)];
      return [major + cos, sin, -sin, cos];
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
