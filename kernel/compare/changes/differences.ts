/** What changed between the two sides of one match, for the inspector. */

import { sum } from '../../base/collections';
import { mapPair } from '../../base/pair';
import { scaleOf, transformDirection, transformPoint } from '../../base/transform';
import { across, norm, subtract, type Vec3 } from '../../base/vector';
import { degrees, diameterText, fromTo, millimetres, moveText, percentChange, radiusText } from '../../base/wording';
import type { Edge } from '../../model/brep/types';
import type { BrepPair, Correspondence, Match, Matching } from '../matching/types';
import { axisTurn, changedLength, faceChangeOf, keptSurface, NOTICEABLE, NOTICEABLE_TURN } from './face-change';
import { frameOf } from './frames';

/** "Ø6 → Ø8", "moved 2.5 mm in +X", "area +12%". */
export function differences(models: BrepPair, matching: Matching, match: Correspondence): string[] {
  if (match.before.length === 0 || match.after.length === 0) return [];
  if (match.kind === 'face') return faceDifferences(models, matching, match);
  if (match.kind === 'edge') return edgeDifferences(models, matching, match);
  const after = models.after.vertices[match.after[0]];
  const point = transformPoint(frameOf(matching, after.body), after.point);
  return moved(subtract(point, models.before.vertices[match.before[0]].point));
}

/** A modified face that stayed on its surface: a neighbour's change moved its boundary. */
export function isRetrimmed(models: BrepPair, matching: Matching, match: Match): boolean {
  return match.kind === 'face' && match.relation === 'modified' && keptSurface(faceChangeOf(models, matching, match));
}

const moved = (offset: Vec3): string[] => (norm(offset) > NOTICEABLE ? [`moved ${moveText(offset)}`] : []);
const tilted = (angle: number): string[] => (angle > NOTICEABLE_TURN ? [`tilted ${degrees(angle)}`] : []);

function faceDifferences(models: BrepPair, matching: Matching, match: Correspondence): string[] {
  const { resized, tilt, offset, shift, areas, reshaped } = faceChangeOf(models, matching, match);
  const loops = mapPair((side) =>
    sum(match[side], (face) => models[side].faces[face].loops.filter((loop) => !loop.outer).length),
  );
  // A hole that moves within a face shifts the face's middle too, though the face stays.
  const move = shift && !reshaped && loops.before + loops.after === 0 ? shift : offset;
  return [
    ...(reshaped && resized.length === 0 ? ['reshaped'] : resized),
    ...(tilt > NOTICEABLE_TURN ? tilted(tilt) : moved(move)),
    ...(shift ? [] : [`area ${percentChange(areas.before, areas.after)}`]),
    ...(loops.before === loops.after ? [] : [`inner loops ${fromTo(`${loops.before}`, `${loops.after}`)}`]),
  ];
}

function edgeDifferences(models: BrepPair, matching: Matching, match: Correspondence): string[] {
  const edges = mapPair((side) => match[side].map((index) => models[side].edges[index]));
  const [[before], [after]] = [edges.before, edges.after];
  const frame = frameOf(matching, after.body);
  const lengthOf = (group: Edge[]): number => sum(group, (edge) => edge.length);
  const lengths = changedLength(lengthOf(edges.before), scaleOf(frame) * lengthOf(edges.after), millimetres);
  const longer = lengths.map((text) => `length ${text}`);
  if (before.curve.type === 'circle' && after.curve.type === 'circle') {
    const [was, is] = [before.curve.radius, scaleOf(frame) * after.curve.radius];
    const isWhole = lengthOf(edges.before) > 2 * Math.PI * was - NOTICEABLE;
    const resized = isWhole ? changedLength(2 * was, 2 * is, diameterText) : changedLength(was, is, radiusText);
    return [
      ...(resized.length > 0 ? resized : longer),
      ...tilted(axisTurn(before.curve.axis, transformDirection(frame, after.curve.axis))),
      ...moved(subtract(transformPoint(frame, after.curve.center), before.curve.center)),
    ];
  }
  const offset = subtract(transformPoint(frame, after.midpoint), before.midpoint);
  const isRigid = longer.length === 0 && edges.before.length === 1 && edges.after.length === 1;
  if (before.curve.type === 'line' && after.curve.type === 'line') {
    const turned = tilted(axisTurn(before.tangent, transformDirection(frame, after.tangent)));
    return [...longer, ...(turned.length > 0 ? turned : moved(isRigid ? offset : across(offset, before.tangent)))];
  }
  const retyped = before.curve.type === after.curve.type ? [] : [fromTo(before.curve.type, after.curve.type)];
  return [...retyped, ...longer, ...(isRigid ? moved(offset) : [])];
}
