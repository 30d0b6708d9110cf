/** A fixed plate, simple parts to put on it, and the ends of constraints on them. */
import { componentOf } from '../solving';
import { makeBench } from './bench';
import { cylinder, DOWN, ofType, plane, Z } from './finders';

export const QUARTER = Math.PI / 2;
export const matrixOf = (solved, id: string) => componentOf(solved.assembly, id).matrix;

export async function plateBench() {
  const bench = await makeBench();
  const s = bench.shapes;
  const models = {
    // A plate with a Ø10 hole at (30, 20) and a 90° countersink, Ø16 at the top, at (60, 20).
    plate: await bench.part(
      s.cut(s.box([0, 0, 0], [80, 40, 10]), s.cylinder([30, 20, -1], 5, 12), s.cone([60, 20, 4], 2, 8, 6)),
    ),
    block: await bench.part(s.box([0, 0, 0], [10, 20, 30])),
    pin: await bench.part(s.cylinder([0, 0, 0], 3, 25)),
    ball: await bench.part(s.sphere([0, 0, 0], 4)),
    cone: await bench.part(s.cone([0, 0, 0], 3, 7, 4)),
    ring: await bench.part(s.torus([0, 0, 0], 9, 2)),
  };
  const { plate, block, pin, ball, cone, ring } = Object.fromEntries(
    Object.entries(models).map(([id, { brep }]) => [id, brep]),
  );
  const on = (entity) => ['plate', entity];
  const [top, left, front] = [
    on(plane(plate, Z, 10)),
    on(plane(plate, [-1, 0, 0], 0)),
    on(plane(plate, [0, -1, 0], 0)),
  ];
  const [hole, countersink] = [on(cylinder(plate, 5, [30, 20, 0])), on(ofType(plate, 'cone'))];
  const bottom = ['block', plane(block, DOWN, 0)];
  const shank = ['pin', cylinder(pin, 3)];

  const place = (id: string, matrix, ...constraints) =>
    bench.assemble(
      [
        { id: 'plate', file: models.plate.source.name, fixed: true },
        { id, file: models[id].source.name, matrix },
      ],
      constraints,
    );
  return {
    bench,
    s,
    models,
    plate,
    block,
    pin,
    ball,
    cone,
    ring,
    on,
    top,
    left,
    front,
    hole,
    countersink,
    bottom,
    shank,
    place,
  };
}
