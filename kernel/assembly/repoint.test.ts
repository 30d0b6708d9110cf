import { describe, expect, test } from 'vitest';
import { translation } from '../base/transform';
import { compareBreps } from '../compare/compare';
import { idsOf } from './parts';
import { acceptCandidates } from './repoint';
import { pointAt, replaceComponents } from './revise';
import { componentOf, solveAssembly } from './solving';
import { expectAt, statuses } from './testing/bench';
import { DOWN, mate, plane, X, Z } from './testing/finders';
import { entry, rotorBench, SEATED } from './testing/rotor';

const { bench, s, bodyShape, plain, bodyAndRotor } = await rotorBench();

describe('a reference that is open', () => {
  /** A matcher that doubts which of two faces the seat became. */
  const doubting = (models) => {
    const matching = compareBreps(models);
    const seat = models.before.faces.indexOf(plane(models.before, Z, 10));
    const rival = {
      before: [seat],
      after: [models.after.faces.indexOf(plane(models.after, Z, 39))],
      confidence: 0.4,
      reasons: [],
    };
    const doubt = (match) =>
      match.kind === 'face' && match.before.includes(seat)
        ? { ...match, status: 'review', alternatives: [rival] }
        : match;
    return { ...matching, matches: matching.matches.map(doubt) };
  };

  test('stays open through saving and further replacements, until it is re-pointed', async () => {
    const { assembly } = await bodyAndRotor(plain.body);
    const doubtful = await solveAssembly(
      (await replaceComponents(assembly, ['body'], plain.changed, doubting)).assembly,
    );
    const reopened = await bench.open(bench.save(doubtful));
    for (const solved of [doubtful, reopened, await bench.replace(reopened, 'body', plain.changed)]) {
      expect(statuses(solved)).toEqual(['review', 'ok']);
      expectAt(solved, 'rot', translation([26, 18, 10]));
      expect(solved.assembly.constraints[0].a.candidates).toHaveLength(2);
    }
    const unconfirmed = (one) => idsOf(componentOf(one, 'body')).face.filter((name) => name.includes('unconfirmed'));
    const mended = await solveAssembly(pointAt(reopened.assembly, 'c1', 'a', 'best'));
    expectAt(mended, 'rot', translation([26, 18, 14]));
    expect([unconfirmed(reopened.assembly).length, unconfirmed(mended.assembly).length]).toEqual([1, 0]);
    expect(statuses(await bench.open(bench.save(mended)))).toEqual(['ok', 'ok']);
  });

  test('offers first what was chosen for another on the same face, and is accepted with the rest', async () => {
    const seat = ['body', plane(plain.body.brep, Z, 10)];
    const { assembly } = await bench.assemble(
      [entry('body', plain.body, { fixed: true }), entry('one', plain.rot), entry('two', plain.rot)],
      ['one', 'two'].map((id) => mate('touch', seat, [id, plane(plain.rot.brep, DOWN, 0)])),
    );
    const doubtful = (await replaceComponents(assembly, ['body'], plain.changed, doubting)).assembly;
    const half = pointAt(doubtful, 'c1', 'a', `#${plane(plain.changed.brep, Z, 39).stepId}`);
    expect(statuses(await solveAssembly(acceptCandidates(half, 'two')))).toEqual(['ok', 'review']);
    expectAt(await solveAssembly(acceptCandidates(half)), 'two', translation([0, 0, 39]));
    expectAt(await solveAssembly(acceptCandidates(doubtful)), 'two', translation([0, 0, 14]));
  });

  test('is offered its old entity when that comes back, and is not bound to it', async () => {
    const lost = await bench.open(
      bench.save(await bench.replace(await bodyAndRotor(plain.body), 'body', plain.pinless)),
    );
    expect(statuses(await solveAssembly(acceptCandidates(lost.assembly)))).toEqual(['ok', 'lost']);
    expect(statuses(await bench.replace(lost, 'body', plain.changed))).toEqual(['ok', 'lost']);
    expect(statuses(await bench.replace(lost, 'body', plain.body))).toEqual(['ok', 'review']);
  });

  test('comes from the pieces of a split face once they part ways', async () => {
    const slotted = await bench.part(s.cut(bodyShape(), s.box([40, -1, 2], [4, 42, 9])));
    const split = await bench.open(bench.save(await bench.replace(await bodyAndRotor(plain.body), 'body', slotted)));
    expect(statuses(split)).toEqual(['ok', 'ok']);
    const stepped = await bench.part(
      s.cut(bodyShape(), s.box([40, -1, 2], [4, 42, 9]), s.box([44, -1, 7], [30, 42, 9])),
    );
    expect(statuses(await bench.replace(split, 'body', stepped))).toEqual(['review', 'ok']);
  });

  test('comes from an ID on a plainly different face', async () => {
    const body = await bench.stamped(plain.body);
    const [seat, side] = [plane(body.brep, Z, 10).name, plane(body.brep, X, 70).name];
    const swapped = Buffer.from(body.source.bytes)
      .toString()
      .replace(new RegExp(`${seat}|${side}`, 'g'), (id) => (id === seat ? side : seat));
    const after = await bench.replace(await bodyAndRotor(body), 'body', await bench.file(Buffer.from(swapped)));
    expect(statuses(after)).toEqual(['review', 'ok']);
    expectAt(after, 'rot', SEATED);
  });
});
