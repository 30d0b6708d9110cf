/** Points spread over a face, closely enough that its surface is nearly flat between them. */
import { distance, norm } from '../../../base/vector';
import { respaced } from '../../../model/geometry/parameter';
import { steps } from '../../../model/geometry/quadrature';
import type { FaceShape, Spot } from './face-shape';

export interface Sample {
  spot: Spot;
  /** How far around it the face has no other sample. */
  radius: number;
}

/** Cells across the larger extent of a face, at least. */
const CELLS = 5;
/** Radians between the samples of a quadric or a torus. */
const ANGLE_STEP = Math.PI / 6;
/** A face with more edges than this is sampled at their starts and middles only. Each edge has a small face as well. */
const MANY_RIMS = 60;

export function rimSamples(shape: FaceShape): Sample[] {
  const isCrowded = shape.rims.length > MANY_RIMS;
  return shape.rims.flatMap((rim) => {
    const { parameters, stops, straight } = rim.shape;
    const length = stops.reduce((sum, stop, i) => sum + distance(stop.point, stops[Math.max(0, i - 1)].point), 0);
    const fewest = Math.max(straight ? 1 : 2, Math.ceil((CELLS * length) / (shape.size || 1)));
    const spaced = respaced(parameters, fewest, isCrowded ? Math.max(fewest, 4) : Infinity);
    // The next edge of the loop starts where this one ends.
    const taken = rim.isSeam ? spaced : rim.reversed ? spaced.slice(1) : spaced.slice(0, -1);
    return taken.map((t) => ({ spot: shape.spotOnRim(rim, t), radius: length / (spaced.length - 1) }));
  });
}

function analyticLines(shape: FaceShape, axis: number): number[] {
  const { min, max } = shape.trim;
  const range = max[axis] - min[axis];
  const isAngle = Number.isFinite(shape.surface?.parameters[axis].breaks[0]);
  const cells = isAngle ? range / ANGLE_STEP : (CELLS * range) / (shape.size || 1);
  return steps(min[axis], max[axis], Math.max(2, Math.min((2 * Math.PI) / ANGLE_STEP, Math.ceil(cells - 1e-6))));
}

/** At the middles of cells. `isDense` halves the cells both ways. */
export function innerSamples(shape: FaceShape, isDense = false): Sample[] {
  const { surface } = shape;
  if (!surface) return [];
  const [us, vs] = [0, 1].map((axis) => {
    const lines = shape.isFreeform ? shape.net.lines[axis] : analyticLines(shape, axis);
    return isDense ? respaced(lines, 2 * (lines.length - 1), Infinity) : lines;
  });
  const samples: Sample[] = [];
  for (let i = 1; i < us.length; i++) {
    for (let j = 1; j < vs.length; j++) {
      const [u, v] = [(us[i - 1] + us[i]) / 2, (vs[j - 1] + vs[j]) / 2];
      if (!shape.trim.contains([u, v])) continue;
      const frame = surface.at(u, v);
      const radius = Math.hypot(norm(frame.du) * (us[i] - us[i - 1]), norm(frame.dv) * (vs[j] - vs[j - 1])) / 2;
      samples.push({ spot: shape.spotAt(frame), radius });
    }
  }
  // The cells' middles miss a pole, and the tip of a cone may have no edge.
  for (const pole of shape.isFreeform ? [] : surface.poles[1]) {
    if (pole < vs[0] || pole > vs[vs.length - 1] || !shape.trim.contains([us[1], pole])) continue;
    const beside = surface.at(us[1], 0.999 * pole + 0.001 * vs[vs.length >> 1]);
    samples.push({
      spot: shape.spotAt({ ...beside, point: surface.at(us[1], pole).point }),
      radius: shape.size / CELLS,
    });
  }
  return samples;
}
