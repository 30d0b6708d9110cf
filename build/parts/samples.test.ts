import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compared, replayed, spandrel } from '../../kernel/history/macro/testing/replay';
import { SAMPLES } from './samples';

const { PI } = Math;
const fileOf = (id, side) => readFileSync(join(__dirname, '../../samples', id, `${side}.xml`), 'utf8');
const frustum = (a, b, height) => (PI * height * (a * a + a * b + b * b)) / 3;
/** The area of a disc within `half` of a diameter, on one side of the centre. */
const strip = (radius, half) => half * Math.sqrt(radius ** 2 - half ** 2) + radius ** 2 * Math.asin(half / radius);
const segment = (radius, apothem) => (PI * radius ** 2) / 2 - strip(radius, apothem);
const turned = (radius, round) => 2 * PI * radius * spandrel(round).area;
const tapered = (x, y, height, slope) =>
  x * y * height + (x + y) * slope * height ** 2 + (4 / 3) * slope ** 2 * height ** 3;

const angle = (length, notch) =>
  44 * 12 * (length + 38) - PI * (81 * 4 + 25 * 8 + 16 * 7) - notch * 96 - spandrel(4).area * (44 - notch);
const lever = (hub, reach) =>
  10 * (14 * (reach + 12.5 * PI + 25) + PI * hub ** 2 - strip(hub, 7)) -
  PI * (49 * 9 + 9 * 8) -
  frustum(7, 8, 1) -
  frustum(3, 5, 2);
const shaft = (grooves) =>
  PI * (256 * 70 + 100 * 28 - grooves * 4 * 112) +
  frustum(14, 16, 2) +
  turned(10 + spandrel(2).offset, 2) -
  16 * segment(10, 8);
function tray(width, posts) {
  const [slope, wall] = [Math.tan(PI / 36), 3 / Math.cos(PI / 36)];
  const inset = 2 * (13 * slope + wall);
  return (
    tapered(100 - 32 * slope, width - 32 * slope, 16, slope) -
    tapered(100 - inset, width - inset, 13, slope) +
    posts * 80 * 14
  );
}
const cooler = (bore, depth, holes) =>
  14 * (PI * (36 ** 2 - bore ** 2) + 112 * 36 - strip(36, 18) - 33 * depth - holes * PI * 3.5 ** 2);
const coupling = (thickness, pins) =>
  PI * (42 ** 2 * thickness - 36 * (thickness + 20)) +
  frustum(20, 14, 22) -
  frustum(6, 8, 2) +
  pins * (350 * PI - turned(5 - spandrel(1.5).offset, 1.5));

const counting = (count, nameOf) => Array.from({ length: count }, (_, index) => nameOf(index + 1));

test.each([
  [
    'k1-angle',
    angle(70, 0),
    angle(80, 10),
    ['Fillet1,Pad1,Line3,Pad1,Line4,0,FilletFeature:0,0:0;0', 'Hole1,0,Shoulder,0,0,0,HoleFeature:0,0:0;0'],
  ],
  [
    'k2-lever',
    lever(16, 50),
    lever(19, 62),
    [
      'Sweep1,Sketch2,Line3,Sketch1,Arc1,0,SweepFeature:0,0:3;Sweep1,Sketch2,Line3,Sketch1,Line1,0,SweepFeature;Sweep1,Sketch2,Line3,Sketch1,Line2,0,SweepFeature;Revolve1,Sketch3,Line3,0,0,0,RevolveFeature',
    ],
  ],
  [
    'k3-shaft',
    shaft(3),
    shaft(4),
    counting(4, (piece) => `Revolve1,Sketch1,Line2,0,0,0,RevolveFeature:${piece},4:0;0`),
  ],
  ['k4-tray', tray(60, 4), tray(68, 8), counting(3, (copy) => `Pad2,Sketch2,Line1,0,0,${copy},PatternFeature:0,0:0;0`)],
  [
    'k5-cooler',
    cooler(12, 9, 4),
    cooler(15, 6, 6),
    [
      ...counting(12, (piece) => `Extrude1,Sketch2,Line1,0,0,0,ExtrudeFeature:${piece},12:0;0`),
      ...counting(10, (copy) => `Cut1,Sketch3,Line3,0,0,${copy},PatternFeature:0,0:0;0`),
      ...counting(3, (copy) => `Cut2,Sketch4,Circle1,0,0,${copy},PatternFeature:0,0:0;0`),
      'Revolve1,Sketch1,Line3,0,0,0,RevolveFeature:0,0:1;Extrude1,0,-2,0,0,0,ExtrudeFeature',
    ],
  ],
  [
    'k6-coupling',
    coupling(8, 4),
    coupling(13, 6),
    counting(3, (copy) => `Extrude2,Sketch4,Circle2,0,0,${copy},PatternFeature:0,0:0;0`),
  ],
])('%s has its volumes and names, and its revision needs no review', async (id, volumeBefore, volumeAfter, names) => {
  const sample = SAMPLES.find((each) => each.id === id);
  expect([fileOf(id, 'before'), fileOf(id, 'after')]).toEqual([sample.before.xml(), sample.after.xml()]);
  const [before, after] = [await replayed(fileOf(id, 'before')), await replayed(fileOf(id, 'after'))];
  expect(before.volume / volumeBefore).toBeCloseTo(1, 6);
  expect(after.volume / volumeAfter).toBeCloseTo(1, 6);
  expect(before.faces).toEqual(expect.arrayContaining(names));
  expect(compared(before, after).filter(({ status, relation }) => status !== 'auto' || relation === 'deleted')).toEqual(
    [],
  );
});
