/** Writes samples/assembly: `npx tsx kernel/assembly/testing/make-sample.ts`, after a build. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatJson } from '../../files/json';
import { shapeBuilders } from '../../occt/testing/shapes';
import { loadModel } from '../../read/load';
import { readSource } from '../../read/source';
import { cylinder, DOWN, mate, plane, Z } from './finders';

const FOLDER = join(__dirname, '..', '..', '..', 'samples', 'assembly');
const CORNERS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

async function main(): Promise<void> {
  const s = await shapeBuilders();
  const part = async (name: string, shape) => {
    writeFileSync(join(FOLDER, name), s.stepBytes(shape));
    return (await loadModel(await readSource(join(FOLDER, name)), { mesh: false, rendition: false })).brep;
  };
  const baseOf = ({ pitch, seat, pin }) => {
    const plate = s.fillet(s.box([-45, -32, 0], [105, 64, 8]), 8, ([, , z]) => z === 4);
    const posts = [
      s.cylinder([0, 0, 8], 11, seat - 8),
      s.cylinder([0, 0, seat], 6, 20),
      ...(pin ? [s.cylinder([46, 0, 8], 2.5, 18)] : []),
    ];
    const holes = CORNERS.map(([x, y]) => s.cylinder([(x * pitch) / 2, 23 * y, -1], 2.5, 10));
    return s.chamfer(s.cut(s.fuse(plate, ...posts), ...holes), 0.8, ([, , z]) => Math.abs(z - seat - 20) < 1e-6);
  };
  const hexagon = [0, 1, 2, 3, 4, 5].map((k) => [
    2.3 * Math.cos((k * Math.PI) / 3),
    2.3 * Math.sin((k * Math.PI) / 3),
    2,
  ]);
  const head = s.chamfer(s.cylinder([0, 0, 0], 4.25, 5), 0.5, ([, , z]) => z > 4.9);

  mkdirSync(FOLDER, { recursive: true });
  const base = await part('base.step', baseOf({ pitch: 40, seat: 12, pin: true }));
  await part('base-b.step', s.inHalves(baseOf({ pitch: 60, seat: 18, pin: false })));
  const pulley = await part(
    'pulley.step',
    s.cut(s.cylinder([0, 0, 0], 20, 14), s.torus([0, 0, 7], 21, 5), s.cylinder([0, 0, -1], 6, 16)),
  );
  const screw = await part(
    'screw.step',
    s.cut(s.fuse(head, s.cylinder([0, 0, -14], 2.5, 14)), s.prism(hexagon, [0, 0, 4])),
  );
  const sleeve = await part('sleeve.step', s.cut(s.cylinder([0, 0, 0], 6, 15), s.cylinder([0, 0, -1], 2.5, 17)));

  const seated = (id: string, onBase, onPart, height: number, underside) => [
    mate('concentric', ['base', onBase], [id, onPart]),
    mate('touch', ['base', plane(base, Z, height)], [id, underside]),
  ];
  const document = {
    format: 'namesake-assembly',
    version: 1,
    components: [
      { id: 'base', file: 'base.step', fixed: true },
      { id: 'pulley', file: 'pulley.step' },
      { id: 'sleeve', file: 'sleeve.step' },
      ...CORNERS.map((_, k) => ({ id: `screw-${k + 1}`, file: 'screw.step' })),
    ],
    constraints: [
      ...seated('pulley', cylinder(base, 6), cylinder(pulley, 6), 12, plane(pulley, DOWN, 0)),
      ...seated('sleeve', cylinder(base, 2.5, [46, 0, 0]), cylinder(sleeve, 2.5), 8, plane(sleeve, DOWN, 0)),
      ...CORNERS.flatMap(([x, y], k) =>
        seated(
          `screw-${k + 1}`,
          cylinder(base, 2.5, [20 * x, 23 * y, 0]),
          cylinder(screw, 2.5),
          8,
          plane(screw, DOWN, 0),
        ),
      ),
    ],
  };
  writeFileSync(join(FOLDER, 'idler.json'), `${formatJson(document, 2)}\n`);
}

void main();
