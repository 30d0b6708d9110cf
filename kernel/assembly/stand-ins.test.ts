import { expect, test } from 'vitest';
import { translation } from '../base/transform';
import { acceptCandidates } from './repoint';
import { solveAssembly } from './solving';
import { expectAt, makeBench, statuses } from './testing/bench';
import { circle, DOWN, mate, plane } from './testing/finders';

test('mates on a circle that a fillet consumed are offered its axis and its plane, where those now are', async () => {
  const bench = await makeBench();
  const s = bench.shapes;
  const post = (x: number, height: number) =>
    s.fuse(s.box([0, 0, 0], [60, 40, 10]), s.cylinder([x, 20, 10], 8, height - 10));
  const [body, cap] = [await bench.part(post(20, 30)), await bench.part(s.cylinder([0, 0, 0], 9, 3))];
  const rim = ['body', circle(body.brep, 8, [20, 20, 30])];
  const before = await bench.assemble(
    [
      { id: 'body', file: body.source.name, fixed: true },
      { id: 'cap', file: cap.source.name },
    ],
    [
      mate('concentric', rim, ['cap', circle(cap.brep, 9, [0, 0, 0])]),
      mate('touch', rim, ['cap', plane(cap.brep, DOWN, 0)], { sense: 'opposed' }),
    ],
  );
  const after = await bench.replace(before, 'body', await bench.part(s.fillet(post(24, 33), 2, ([, , z]) => z > 32)));
  expect(statuses(after)).toEqual(['review', 'review']);
  expect(after.outcomes.map(({ reason }) => /same (\w+)/.exec(reason ?? '')?.[1])).toEqual(['axis', 'plane']);
  const accepted = await solveAssembly(acceptCandidates(after.assembly));
  expect(statuses(accepted)).toEqual(['ok', 'ok']);
  expectAt(accepted, 'cap', translation([24, 20, 33]));
});
