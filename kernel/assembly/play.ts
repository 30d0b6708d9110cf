/** An inferred mate holds exactly as its parts stood, because it remembers by how little they missed. */
import { invert, type Mat4, transformVector } from '../base/transform';
import { across, add, addScaled, cross, dot, norm, scale, subtract, unit, type Vec3 } from '../base/vector';
import { type Equation, type Frame, residualsOf, signOf } from './solver/equations';
import type { Play } from './types';

/** In mm or radians: far below what the solver resolves. */
const NONE = 1e-11;

const kept = (vector: Vec3): Vec3 | undefined => (norm(vector) > NONE ? vector : undefined);

/** What moves `b`, which `matrix` places, to where the equations hold. Both frames are in the assembly's coordinates. */
export function playOf(equations: Equation[], a: Frame, b: Frame, matrix: Mat4): Play {
  let { point, direction } = b;
  for (const equation of equations) {
    if (equation.form === 'parallel') direction = scale(a.direction, signOf(dot(a.direction, direction)));
    else if (equation.form === 'angle') direction = unit(across(direction, a.direction));
    else {
      for (const { value, byPoint } of residualsOf(equation, a, { point, direction }, 1))
        point = addScaled(point, byPoint, -value);
    }
  }
  const local = (vector: Vec3): Vec3 => transformVector(invert(matrix), vector);
  const [shift, lean] = [local(subtract(point, b.point)), local(subtract(direction, b.direction))];
  return { shift: kept(shift), tilt: kept(cross(local(b.direction), lean)) };
}

export function withPlay({ point, direction }: Frame, { shift, tilt }: Play = {}): Frame {
  return {
    point: shift ? add(point, shift) : point,
    direction: tilt ? unit(add(direction, cross(tilt, direction))) : direction,
  };
}

/** The same play in the coordinates of a new revision, which `pose` lays onto the old one. */
export function playAfter({ shift, tilt }: Play, pose: Mat4): Play {
  const toNew = invert(pose);
  return { shift: shift && transformVector(toNew, shift), tilt: tilt && transformVector(toNew, tilt) };
}
