/** Edges as polylines in the working frame. */
import { scaleOf, transformDirection, transformPoint } from '../../../base/transform';
import { across, distance, norm, subtract, type Vec3 } from '../../../base/vector';
import type { Curve, Edge } from '../../../model/brep/types';
import { middleOf } from '../../../model/patches/borders';
import { parallel } from '../../../model/patches/surfaces';
import type { Layout } from './records';
import type { Surrounded } from './surrounded';

export interface PlacedEdge extends Surrounded {
  edge: Edge;
  curve: Curve;
  length: number;
  middle: Vec3;
  points: Vec3[];
}

export function placeEdge(layout: Layout, entity: Surrounded): PlacedEdge {
  const edge = layout.models[entity.side].edges[entity.index];
  const frame = layout.frames[entity.side][edge.body];
  const k = scaleOf(frame);
  let { curve } = edge;
  if (curve.type === 'line') {
    curve = {
      ...curve,
      origin: transformPoint(frame, edge.midpoint),
      direction: transformDirection(frame, curve.direction),
    };
  } else if (curve.type === 'circle') {
    curve = {
      ...curve,
      center: transformPoint(frame, curve.center),
      axis: transformDirection(frame, curve.axis),
      radius: k * curve.radius,
    };
  }
  const points = edge.points.map((point) => transformPoint(frame, point));
  return { ...entity, edge, curve, length: k * edge.length, middle: transformPoint(frame, middleOf(edge)), points };
}

/** Only lines and circles are known to be on one curve. */
export function onOneCurve({ curve: a }: { curve: Curve }, { curve: b }: { curve: Curve }, tolerance: number): boolean {
  if (a.type === 'line' && b.type === 'line') {
    return parallel(a.direction, b.direction) && norm(across(subtract(a.origin, b.origin), a.direction)) <= tolerance;
  }
  if (a.type !== 'circle' || b.type !== 'circle') return false;
  return (
    parallel(a.axis, b.axis) && distance(a.center, b.center) <= tolerance && Math.abs(a.radius - b.radius) <= tolerance
  );
}
