import { describe, expect, test } from 'vitest';
import { translation } from '../../base/transform';
import { pointAt } from '../revise';
import { solveAssembly } from '../solving';
import { expectAt, statuses } from '../testing/bench';
import { rotorBench, SEATED } from '../testing/rotor';

const { bench, s, bodyShape, plain, bodyAndRotor } = await rotorBench();

describe('a component file that changed on disk', () => {
  async function reopenedAfter(body, revision) {
    const copy = await bench.file(body.source.bytes);
    const path = bench.save(await bodyAndRotor(copy));
    bench.overwrite(copy, revision);
    const opened = await bench.open(path);
    expect(opened.warnings).toEqual([`${copy.source.name} has changed since the assembly was saved.`]);
    return opened;
  }

  test('sends its references to review, though their record numbers still exist', async () => {
    const opened = await reopenedAfter(plain.body, plain.changed);
    for (const solved of [opened, await bench.open(bench.save(opened))]) {
      expect(statuses(solved)).toEqual(['review', 'review']);
      expectAt(solved, 'rot', SEATED);
    }
    const accepted = pointAt(pointAt(opened.assembly, 'c1', 'a', 'best'), 'c2', 'a', 'best');
    expectAt(await solveAssembly(accepted), 'rot', translation([26, 18, 14]));
  });

  test('keeps them where it bears their IDs', async () => {
    const opened = await reopenedAfter(plain.body, await bench.stamped(plain.changed, plain.body));
    expect(statuses(opened)).toEqual(['ok', 'ok']);
    expectAt(opened, 'rot', translation([26, 18, 14]));
  });

  test('keeps them where all are as they were, under other record numbers', async () => {
    const opened = await reopenedAfter(
      plain.body,
      await bench.part(s.cut(bodyShape(), s.cylinder([50, 15, -1], 3, 5))),
    );
    expect(statuses(opened)).toEqual(['ok', 'ok']);
    expectAt(opened, 'rot', SEATED);
  });

  test('loses one whose kind of face is gone', async () => {
    expect(statuses(await reopenedAfter(plain.body, plain.pinless))).toEqual(['review', 'lost']);
  });
});
