/** Points spread over a face, closely enough that its surface is nearly flat between them. */
import { angleBetween, distance, norm } from '../../../base/vector';
import { respaced } from '../../../model/geometry/parameter';
import { steps } from '../../../model/geometry/quadrature';
import type { FaceShape, Spot } from './face-shape';

export interface Sample {
  spot: Spot;
  /** How far around it the face has no other sample. */
  radius: number;
}

export interface Spacing {
  /** Across the face's diagonal. */
  cells: number;
  /** Radians round a circle, a quadric or a torus. */
  angle: number;
}

export const SPACINGS = {
  fine: { cells: 10, angle: Math.PI / 12 },
  usual: { cells: 5, angle: Math.PI / 6 },
  coarse: { cells: 3, angle: Math.PI / 3 },
  least: { cells: 1, angle: Math.PI / 2 },
} satisfies Record<string, Spacing>;

/** A face with more edges than this has few samples on each. Every edge has another, smaller face as well. */
const MANY_RIMS = 60;

export function rimSamples(shape: FaceShape, { cells, angle }: Spacing = SPACINGS.usual): Sample[] {
  const step = shape.rims.length > MANY_RIMS ? SPACINGS.least.angle : angle;
  return shape.rims.flatMap((rim) => {
    const { parameters, stops, straight } = rim.shape;
    let [length, turn] = [0, 0];
    for (let i = 1; i < stops.length; i++) {
      length += distance(stops[i - 1].point, stops[i].point);
      if (!straight) turn += angleBetween(stops[i - 1].derivative, stops[i].derivative);
    }
    const fewest = Math.max(straight ? 1 : 2, Math.ceil((cells * length) / (shape.size || 1) - 1e-6));
    // A spline may change within any span, however little it turns.
    const most = shape.isFreeform ? Infinity : Math.max(fewest, Math.ceil(turn / step - 1e-6));
    const spaced = respaced(parameters, Math.min(fewest, most), most);
    // The next edge of the loop starts where this one ends.
    const taken = rim.isSeam ? spaced : rim.reversed ? spaced.slice(1) : spaced.slice(0, -1);
    return taken.map((t) => ({ spot: shape.spotOnRim(rim, t), radius: length / (spaced.length - 1) }));
  });
}

function analyticLines(shape: FaceShape, axis: number, { cells, angle }: Spacing): number[] {
  const { min, max } = shape.trim;
  const range = max[axis] - min[axis];
  const isAngle = Number.isFinite(shape.surface?.parameters[axis].breaks[0]);
  const count = isAngle ? range / angle : Math.min(2 * cells, (cells * range) / (shape.size || 1));
  return steps(min[axis], max[axis], Math.max(1, Math.ceil(count - 1e-6) || 1));
}

/** At the middles of cells. Those of a freeform face are the cells of its net, whatever the spacing. */
export function innerSamples(shape: FaceShape, spacing: Spacing = SPACINGS.usual): Sample[] {
  const { surface } = shape;
  if (!surface) return [];
  const [us, vs] = shape.isFreeform ? shape.net.lines : [0, 1].map((axis) => analyticLines(shape, axis, spacing));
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
    if (pole < vs[0] || pole > vs[vs.length - 1] || !shape.trim.contains([(us[0] + us[1]) / 2, pole])) continue;
    const beside = surface.at(us[1], 0.999 * pole + 0.0005 * (vs[0] + vs[vs.length - 1]));
    samples.push({
      spot: shape.spotAt({ ...beside, point: surface.at(us[1], pole).point }),
      radius: shape.size / spacing.cells,
    });
  }
  return samples;
}
