/** Volumes by the divergence theorem: exact for analytic faces that flat loops close. */

import { sum } from '../../base/collections';
import { add, addScaled, dot, norm, subtract, type Vec3 } from '../../base/vector';
import type { Surface } from '../../model/brep/types';
import { angleAbout, radial } from './axes';
import { centreOf, pathOf, vectorAreaOf } from './loops';
import { loopsAround, type OutlinedPatch } from './outlines';

/** What the patches enclose once every opening has a lid: positive for material, negative for a cavity. */
export function enclosedVolume(patches: ReadonlySet<OutlinedPatch>): number {
  const [{ centroid: pivot }] = patches;
  const lids = sum(loopsAround(patches), (loop) => dot(subtract(centreOf(loop), pivot), vectorAreaOf(loop)));
  return (sum(patches, (patch) => fluxOf(patch, pivot)) - lids) / 3;
}

/** The patch's vector area with its inner loops filled in. */
export function filledArea(patch: OutlinedPatch): Vec3 {
  const inner = patch.rings.filter((ring) => ring.inner);
  return inner.reduce((total, ring) => addScaled(total, vectorAreaOf(ring.borders), -1), patch.vectorArea);
}

export const filledAreaOf = (patches: Iterable<OutlinedPatch>): Vec3 =>
  [...patches].map(filledArea).reduce(add, [0, 0, 0]);

/** The integral of (x − pivot) · n over the patch. */
export function fluxOf(patch: OutlinedPatch, pivot: Vec3): number {
  const { surface, area, centroid, vectorArea } = patch;
  const from = (point: Vec3): number => dot(subtract(point, pivot), vectorArea);
  switch (surface.type) {
    case 'plane':
      return from(centroid);
    case 'cone':
      return from(surface.apex);
    case 'cylinder':
      return from(surface.origin) + (surface.concave ? -1 : 1) * surface.radius * area;
    case 'sphere':
      return from(surface.center) + (surface.concave ? -1 : 1) * surface.radius * area;
    case 'torus':
      return from(surface.center) + torusFlux(patch, surface);
    case 'freeform': {
      const samples = patch.faces.flatMap((face) => face.samples);
      const bulge = sum(samples, ({ point, normal }) => dot(subtract(point, centroid), normal));
      return from(centroid) + (area * bulge) / Math.max(samples.length, 1);
    }
  }
}

/** About the centre. With u round the axis and v round the tube, Green's theorem leaves two boundary integrals. */
function torusFlux(patch: OutlinedPatch, torus: Extract<Surface, { type: 'torus' }>): number {
  const { majorRadius: major, minorRadius: minor } = torus;
  const axis = { point: torus.center, direction: torus.axis };
  let [ofCosV, ofCos2V] = [0, 0];
  for (const border of patch.borders) {
    const points = pathOf(border);
    for (let step = 1; step < points.length; step++) {
      const du = angleAbout(axis, points[step - 1], points[step]);
      for (const point of [points[step - 1], points[step]]) {
        const sin = dot(subtract(point, torus.center), torus.axis) / minor;
        const cos = (norm(radial(axis, point)) - major) / minor;
        ofCosV -= (sin * du) / 2;
        ofCos2V -= (sin * cos * du) / 2;
      }
    }
  }
  const ofArea = (torus.concave ? -1.5 : 1.5) * minor * patch.area;
  return ofArea + minor * (major ** 2 - minor ** 2 / 2) * ofCosV + (major * minor ** 2 * ofCos2V) / 2;
}
