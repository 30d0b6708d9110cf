import { type Box3, Mesh, NotEqualStencilFunc, PlaneGeometry, Vector3 } from 'three';
import { addScaled, type Vec3 } from '../../kernel/base/vector';
import { rgbOf } from '../theme/colours';
import { ORDER } from './drawables';
import type { Materials } from './materials';
import type { Primitives } from './shape';
import type { SectionPlane } from './types';

/** The hatched face of a section. It fills the stencil that the layers leave where the plane is inside a solid. */
export class Cap {
  readonly mesh: Mesh = Object.assign(new Mesh(new PlaneGeometry()), { renderOrder: ORDER.cap, visible: false });

  constructor(private readonly materials: Materials) {}

  place(section: SectionPlane | null, bounds: Box3): void {
    const { mesh, materials } = this;
    materials.setSection(section);
    mesh.visible = section !== null;
    if (!section) return;
    const normal = new Vector3(...section.normal);
    const centre = bounds.getCenter(new Vector3());
    const masked = { stencilWrite: true, stencilFunc: NotEqualStencilFunc };
    mesh.material = materials.get({ shader: 'hatch', colour: rgbOf('cut'), ...masked });
    mesh.position.copy(centre).addScaledVector(normal, section.offset - normal.dot(centre));
    mesh.quaternion.setFromUnitVectors(new Vector3(0, 0, 1), normal);
    mesh.scale.setScalar(bounds.getSize(new Vector3()).length());
  }
}

/** Where a plane cuts triangles, as the two ends of each segment. */
export function cutOutline({ points, indices }: Primitives, { normal: [x, y, z], offset }: SectionPlane): Float32Array {
  const heights = new Float32Array(points.length / 3);
  for (let at = 0; at < heights.length; at++) {
    heights[at] = x * points[3 * at] + y * points[3 * at + 1] + z * points[3 * at + 2] - offset;
  }
  const pointAt = (at: number): Vec3 => [points[3 * at], points[3 * at + 1], points[3 * at + 2]];
  const ends: number[] = [];
  for (let at = 0; at < indices.length; at++) {
    const [from, to] = [indices[at], indices[at % 3 === 2 ? at - 2 : at + 1]];
    if (heights[from] > 0 === heights[to] > 0) continue;
    const share = heights[from] / (heights[from] - heights[to]);
    ends.push(...addScaled(addScaled(pointAt(from), pointAt(from), -share), pointAt(to), share));
  }
  return new Float32Array(ends);
}
