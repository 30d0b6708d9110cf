/** Writes the STEP assembly of samples/assembly: `npx tsx kernel/assembly/testing/make-roller.ts`, after a build. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { rotation, translation } from '../../base/transform';
import { shapeBuilders } from '../../occt/testing/shapes';
import { load } from '../../step/testing/files';
import { X } from './finders';
import { groupOf, nestedStep, type Product, partOf } from './nested';

const FOLDER = join(__dirname, '..', '..', '..', 'samples', 'assembly');
const SIDES = [-1, 1];

async function main(): Promise<void> {
  const s = await shapeBuilders();
  const part = async (name: string, shape): Promise<Product> => partOf(name, await load(s.stepBytes(shape)));
  const plateOf = (thickness: number, pitch: number, ...more) => {
    const blank = s.fillet(s.box([-72, -32, 0], [144, 64, thickness]), 6, ([, , z]) => z === thickness / 2);
    const holes = SIDES.flatMap((x) => SIDES.map((y) => s.cylinder([x * pitch, 20 * y, -1], 2.5, 20)));
    return s.cut(s.fuse(blank, ...more), ...holes);
  };
  const upright = s.fuse(s.box([-6, -12, 0], [12, 24, 32]), s.cylinder([-6, 0, 32], 12, 12, X));
  const block = await part(
    'block',
    s.cut(
      s.fuse(s.box([-6, -27, 0], [12, 54, 6]), upright),
      s.cylinder([-7, 0, 32], 5, 14, X),
      ...SIDES.map((y) => s.cylinder([0, 20 * y, -1], 2.75, 8)),
    ),
  );
  const screw = await part('screw', s.fuse(s.cylinder([0, 0, 0], 4.25, 5), s.cylinder([0, 0, -13], 2.5, 13)));
  const stand = groupOf(
    'stand',
    [block],
    ...SIDES.map((y): [Product, number[]] => [screw, translation([0, 20 * y, 6])]),
  );
  const plate = await part('plate', plateOf(8, 50, s.box([-10, -10, 0], [20, 20, 8])));
  const shaft = s.cylinder([-66, 0, 0], 5, 148, X);
  const drum = s.cut(s.cylinder([-38, 0, 0], 20, 76, X), shaft);
  const lever = s.fuse(
    s.cylinder([74, 0, 0], 9, 8, X),
    s.box([74, -5, 0], [8, 10, 36]),
    s.cylinder([82, 0, 30], 4, 22, X),
  );
  const crank = await part('crank', s.cut(lever, shaft));
  const machine = (rotor: Product, ...more: [Product, number[]][]): Uint8Array =>
    nestedStep(
      groupOf(
        'roller stand',
        [plate],
        ...SIDES.map((x): [Product, number[]] => [stand, translation([50 * x, 0, 8])]),
        [rotor, translation([0, 0, 40])],
        ...more,
      ),
    );

  const write = (name: string, bytes: Uint8Array): void => writeFileSync(join(FOLDER, name), bytes);
  write('roller.step', machine(groupOf('rotor', [await part('shaft', shaft)], [await part('roller', drum)], [crank])));
  write('plate-b.step', nestedStep(await part('plate', plateOf(12, 56, s.box([-4, -24, 0], [8, 48, 26])))));
  const grooved = await part('roller', s.cut(drum, s.torus([0, 0, 0], 21, 4, X)));
  const foot = await part('foot', s.cone([0, 0, -5], 5, 7, 5));
  write(
    'roller-b.step',
    machine(
      groupOf('rotor', [await part('axle', shaft)], [grooved], [crank, rotation(X, Math.PI / 2)]),
      ...SIDES.flatMap((x) => SIDES.map((y): [Product, number[]] => [foot, translation([63 * x, 23 * y, 0])])),
    ),
  );
}

void main();
