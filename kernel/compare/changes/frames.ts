/** Brings after-geometry into the before model's frame, so that a part that only stands elsewhere shows no change. */
import { IDENTITY, type Mat4 } from '../../base/transform';
import type { BodyMatch, Matching } from '../matching/types';

const framesByBody = new WeakMap<BodyMatch[], Map<number | null, Mat4 | null>>();

/** Lays a body of the after model onto its counterpart. */
export function frameOf({ bodies, alignment }: Matching, afterBody: number): Mat4 {
  const frames = framesByBody.get(bodies) ?? new Map(bodies.map((body) => [body.after, body.transform]));
  framesByBody.set(bodies, frames);
  return frames.get(afterBody) ?? alignment ?? IDENTITY;
}
