import { best } from '../../base/collections';
import { column, invert, isReflection, type Mat4, rotationAngle, scaleOf, scaling } from '../../base/transform';
import { add, dot, negate, norm, scale, unit, type Vec3 } from '../../base/vector';
import { decimal, degrees, directionText, moveText } from '../../base/wording';

/** Radians, mm and a ratio. Less would print as nothing. */
const NOTICEABLE = { turn: 1e-3, move: 1e-3, scale: 1e-5 };

/** What a transform does: "scaled ×25.4, turned 90° about +Z, moved 25 mm in +X". */
export function transformText(transform: Mat4): string {
  if (isReflection(transform)) return mirrorText(transform);
  const [factor, angle, offset] = [scaleOf(transform), rotationAngle(transform), column(transform, 3)];
  const parts = [
    Math.abs(factor - 1) > NOTICEABLE.scale &&
      `scaled ${factor > 1 ? `×${decimal(factor)}` : `÷${decimal(1 / factor)}`}`,
    angle > NOTICEABLE.turn && `turned ${degrees(angle)} about ${directionText(axisOfTurn(transform, angle))}`,
    norm(offset) > NOTICEABLE.move && `moved ${moveText(offset)}`,
  ];
  return parts.filter(Boolean).join(', ') || 'in the same place';
}

/** Names the mirror where one plane of the frame does it all; any other reflection is a mirror and a turn. */
function mirrorText(transform: Mat4): string {
  const factor = scaleOf(transform);
  const diagonal = [0, 5, 10].map((at) => transform[at] / factor);
  const axis = diagonal.findIndex((value) => value < NOTICEABLE.scale - 1);
  const isPlain = diagonal.every((value, at) => at === axis || value > 1 - NOTICEABLE.scale);
  const scaled = Math.abs(factor - 1) > NOTICEABLE.scale ? `, ${transformText(scaling(factor))}` : '';
  return `mirrored${isPlain ? ` in ${'XYZ'[axis]}` : ''}${scaled}`;
}

/** How the after model stands against the before model, given the alignment that undoes it. */
export const alignmentText = (alignment: Mat4): string => transformText(invert(alignment));

/** From the symmetric part of the rotation, which unlike the skew part does not vanish at a half turn. */
function axisOfTurn(m: Mat4, angle: number): Vec3 {
  const skew: Vec3 = [m[6] - m[9], m[8] - m[2], m[1] - m[4]];
  if (angle < Math.PI / 2) return unit(skew);
  const columns = [0, 1, 2].map((index) => {
    const sum = scale(add(column(m, index), [m[index], m[4 + index], m[8 + index]]), 1 / scaleOf(m));
    sum[index] -= 2 * Math.cos(angle);
    return sum;
  });
  const axis = unit(best(columns, norm) as Vec3);
  return dot(axis, skew) < -1e-9 ? negate(axis) : axis;
}
