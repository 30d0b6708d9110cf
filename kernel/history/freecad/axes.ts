import { transformDirection } from '../../base/transform';
import { subtract, unit, type Vec3 } from '../../base/vector';
import { edgeGeometry } from '../../occt/describe/edge';
import { inSpace } from '../macro/frame';
import { FeatureError } from '../macro/types';
import { planeOfFace } from '../replay/geometry';
import { edgesOf, facesOf } from '../solids/shapes';
import { kindOfPart, storedPart } from './locate';
import { type Link, textProperty, vectorIn } from './properties';
import { geometryOf } from './sketch-geometry';
import type { Translation } from './translation';

export interface Axis {
  origin: Vec3;
  direction: Vec3;
  /** False where FreeCAD takes the sense from how the kernel happened to make an edge or a face. */
  directed: boolean;
}

const ORIGIN_AXES: Record<string, Vec3> = { X_Axis: [1, 0, 0], Y_Axis: [0, 1, 0], Z_Axis: [0, 0, 1] };

function axisOfShape(translation: Translation, link: Link): Axis {
  const { space } = translation;
  const shape = storedPart(translation, link);
  const [[face], [edge]] = [facesOf(space, shape), edgesOf(space, shape)];
  const plane = face && planeOfFace(space, face);
  if (plane) return { origin: plane.origin, direction: plane.normal, directed: false };
  const curve = edge && edgeGeometry(space.oc, edge).curve;
  if (curve?.type === 'line') return { origin: curve.origin, direction: curve.direction, directed: false };
  if (curve?.type === 'circle') return { origin: curve.center, direction: curve.axis, directed: false };
  throw new FeatureError(`${link.object.label} gives it no axis`);
}

/** An axis of a sketch or of the origin, a datum line, an edge, or the normal of a plane. */
export function axisOf(translation: Translation, link: Link): Axis {
  const { object, part } = link;
  const isDatum = /(Line|Plane|CoordinateSystem)$/.test(object.type);
  if (!isDatum && (kindOfPart(link) || object.type.includes('Binder'))) return axisOfShape(translation, link);
  const frame = translation.frameOf(object);
  const role = ORIGIN_AXES[textProperty(object, 'Role')];
  if (role) return { origin: frame.origin, direction: transformDirection(translation.toModel, role), directed: true };
  const number = /^Axis(\d+)$/.exec(part)?.[1];
  if (number === undefined) {
    const direction = /^(H_Axis|X)$/.test(part) ? frame.x : /^(V_Axis|Y)$/.test(part) ? frame.y : frame.normal;
    return { origin: frame.origin, direction, directed: true };
  }
  const line = geometryOf(object).filter(({ isConstruction, data }) => isConstruction && data.tag === 'LineSegment')[
    Number(number)
  ];
  if (!line) throw new FeatureError(`${object.label} has no ${part}`);
  const [origin, end] = ['Start', 'End']
    .map((prefix) => vectorIn(line.data, prefix))
    .map(([x, y]) => inSpace(frame, [x, y]));
  return { origin, direction: unit(subtract(end, origin)), directed: true };
}
