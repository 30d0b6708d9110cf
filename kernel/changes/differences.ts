/** What changed between the two sides of one match, for the inspector. */
import { scaleOf, transformPoint } from '../brep/transform';
import type { Surface } from '../brep/types';
import { across, distance, dot, norm, scale, subtract, type Vec3 } from '../brep/vector';
import type { BrepPair, Correspondence, Matching } from '../matching/types';
import { frameOf, placeSurface } from './frames';
import { diameterText, fromTo, millimetres, moveText, percentChange } from './wording';

/** mm. Less than this is rounding in the files, and would print as zero. */
const NOTICEABLE = 1e-3;
/** Of an area: kernels differ by less. */
const NOTICEABLE_SHARE = 1e-3;

export function differences(models: BrepPair, matching: Matching, match: Correspondence): string[] {
  if (match.before.length === 0 || match.after.length === 0) return [];
  if (match.kind === 'vertex') {
    const after = models.after.vertices[match.after[0]];
    const point = transformPoint(frameOf(matching, after.body), after.point);
    return moved(subtract(point, models.before.vertices[match.before[0]].point));
  }
  if (match.kind === 'edge') {
    const [before, after] = [models.before.edges[match.before[0]], models.after.edges[match.after[0]]];
    const frame = frameOf(matching, after.body);
    const was = match.before.reduce((sum, edge) => sum + models.before.edges[edge].length, 0);
    const is = scaleOf(frame) * match.after.reduce((sum, edge) => sum + models.after.edges[edge].length, 0);
    if (Math.abs(is - was) > NOTICEABLE) return [`length ${fromTo(millimetres(was), millimetres(is))}`];
    const midpoint = transformPoint(frame, after.midpoint);
    return distance(midpoint, before.midpoint) > NOTICEABLE ? moved(subtract(midpoint, before.midpoint)) : [];
  }
  const after = models.after.faces[match.after[0]];
  const frame = frameOf(matching, after.body);
  const was = match.before.reduce((sum, face) => sum + models.before.faces[face].area, 0);
  const is = scaleOf(frame) ** 2 * match.after.reduce((sum, face) => sum + models.after.faces[face].area, 0);
  return [
    ...surfaceDifferences(models.before.faces[match.before[0]].surface, placeSurface(after.surface, frame)),
    ...(Math.abs(is - was) > NOTICEABLE_SHARE * was ? [`area ${percentChange(was, is)}`] : []),
  ];
}

const moved = (offset: Vec3): string[] => (norm(offset) > NOTICEABLE ? [`moved ${moveText(offset)}`] : []);

function surfaceDifferences(before: Surface, after: Surface): string[] {
  if (before.type === 'plane' && after.type === 'plane') {
    return moved(scale(before.normal, dot(subtract(after.origin, before.origin), before.normal)));
  }
  if (before.type === 'cylinder' && after.type === 'cylinder') {
    const resized = Math.abs(before.radius - after.radius) > NOTICEABLE;
    return [
      ...(resized ? [fromTo(diameterText(2 * before.radius), diameterText(2 * after.radius))] : []),
      ...moved(across(subtract(after.origin, before.origin), before.axis)),
    ];
  }
  return before.type === after.type ? [] : [fromTo(before.type, after.type)];
}
