/** A bearing plate of 80 × 50 × 12 with a bore, two bolt holes, a dowel hole and a blind hole in its back, and its PMI. */
import type { Mat4 } from '../../../base/transform';
import type { Vec3 } from '../../../base/vector';
import type { Model } from '../../../model/brep/model';
import { shapeBuilders } from '../../../occt/testing/shapes';
import { load } from '../../testing/files';
import { Annotator, type Where } from './annotator';

export interface Plate {
  bore?: number;
  height?: number;
  dowel?: boolean;
  /** A channel across the underside, which splits it in two. */
  channel?: boolean;
  halves?: boolean;
  pose?: Mat4;
}

export const facing =
  (normal: Vec3, least = 0): Where =>
  ({ surface, area }) =>
    surface.type === 'plane' &&
    area > least &&
    normal.every((value, axis) => Math.abs(surface.normal[axis] - value) < 1e-6);
export const ofDiameter =
  (diameter: number): Where =>
  ({ surface }) =>
    surface.type === 'cylinder' && Math.abs(2 * surface.radius - diameter) < 1e-6;
export const UNDERSIDE = facing([0, 0, -1], 500);
export const TOP = facing([0, 0, 1]);
export const LEFT_END = facing([-1, 0, 0], 400);
export const RIGHT_END = facing([1, 0, 0], 400);

export async function plate({
  bore = 20,
  height = 12,
  dowel = true,
  channel = false,
  halves = false,
  pose,
}: Plate = {}): Promise<Model> {
  const make = await shapeBuilders();
  const hole = (x: number, y: number, diameter: number) => make.cylinder([x, y, -1], diameter / 2, height + 2);
  const tools = [
    hole(40, 25, bore),
    hole(10, 25, 6.6),
    hole(70, 25, 6.6),
    make.cylinder([56, 42, 8], 2.5, 9, [0, 1, 0]),
    ...(dowel ? [hole(64, 10, 4)] : []),
    ...(channel ? [make.box([18, -1, -1], [6, 52, 4])] : []),
  ];
  const solid = make.cut(make.box([0, 0, 0], [80, 50, height]), ...tools);
  const cut = halves ? make.inHalves(solid) : solid;
  return load(make.stepBytes(pose ? make.transformed(cut, pose) : cut), 'plate.step');
}

/** The plate as it was designed. */
export function withDesignPmi(model: Model): Annotator {
  const pmi = new Annotator(model);
  const [a, b] = [pmi.datum('A', UNDERSIDE), pmi.datum('B', ofDiameter(20))];
  pmi.draw(a.feature, 'A|', [34, 0, 0], 38, -8);
  pmi.draw(b.feature, 'B|', [33, 32.14, 12], 30, 30);
  pmi.draw(pmi.tolerance('FLATNESS', 0.05, a.feature), '▱|0.05', [50, 0, 0], 56, -8);
  pmi.draw(
    pmi.tolerance('PERPENDICULARITY', 0.02, b.feature, { datums: [a.datum], diameter: true }),
    '⊥|Ø0.02|A',
    [50, 25, 12],
    56,
    36,
  );
  const position = pmi.tolerance('POSITION', 0.2, pmi.aspect(ofDiameter(6.6)), {
    datums: [a.datum, b.datum],
    modifier: 'MAXIMUM_MATERIAL_REQUIREMENT',
    diameter: true,
  });
  pmi.draw(position, '⌖|Ø0.2Ⓜ|A|B', [73.3, 25, 12], 84, 22);
  pmi.draw(pmi.diameter(ofDiameter(20), 20, 0.02), 'Ø20±0.02', [50, 25, 12], 56, 42);
  pmi.draw(pmi.diameter(ofDiameter(6.6), 6.6, 0.1), 'Ø6.6±0.1', [73.3, 25, 12], 84, 28);
  pmi.draw(pmi.diameter(ofDiameter(4), 4, 0.01), 'Ø4±0.01', [66, 10, 12], 86, 8);
  pmi.distance(UNDERSIDE, TOP, 12, 0.1);
  pmi.note('Grind after hardening', pmi.aspect(TOP));
  pmi.layer('FIXED', UNDERSIDE);
  pmi.layer('BEARING SEAT', ofDiameter(20));
  pmi.colour([pmi.solid], [0.6, 0.66, 0.72]);
  pmi.colour(pmi.faces(ofDiameter(20)), [1, 0.6, 0]);
  return pmi;
}

/** A revision that comes back with a tighter flatness and no other PMI. */
export function withSupplierPmi(model: Model): Annotator {
  const pmi = new Annotator(model);
  const { feature } = pmi.datum('A', UNDERSIDE);
  pmi.draw(feature, 'A|', [34, 0, 0], 38, -8);
  pmi.draw(pmi.tolerance('FLATNESS', 0.02, feature), '▱|0.02', [50, 0, 0], 56, -8);
  return pmi;
}

export const REVISED: Plate = { bore: 22, dowel: false, channel: true };
