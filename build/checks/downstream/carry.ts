/**
 * Carries the PMI of NIST's models onto their geometry-only twins, and has Open CASCADE read source and result.
 * An item is right if it comes back with its values, on faces of the same area and centre. Usage: carry.ts SHARED
 */
import { ok } from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sum } from '../../../kernel/base/collections';
import { IDENTITY, type Mat4, transformPoint } from '../../../kernel/base/transform';
import { distance, type Vec3, weightedMean } from '../../../kernel/base/vector';
import type { MatchReport } from '../../../kernel/output/report/json';
import { runScript } from '../../script';
import { inScratchFolder, namesake, programAt, run } from './programs';

const LEAST_SHARE = 0.95;
/** Of an area or length, and of its root or itself for the centre. The twins come from other systems than the sources. */
const ALIKE = 0.05;

interface Target {
  kind: string;
  area?: number;
  length?: number;
  centroid: Vec3;
}

interface Listed {
  type?: string;
  name: string;
  on: Target[];
  to?: Target[];
}

function listAttached(shared: string, path: string): { says: string; targets: Target[] }[] {
  const { status, stdout, output } = run(programAt('OCC_PYTHON'), [join(shared, 'tools', 'list-attached'), path]);
  ok(status === 0, output);
  const { dimensions, tolerances, datums }: Record<string, Listed[]> = JSON.parse(stdout);
  return [...dimensions, ...tolerances, ...datums].map(({ on, to = [], name, ...values }) => ({
    says: values.type ? JSON.stringify(values) : `datum ${name}`,
    targets: [...on, ...to].filter(({ kind }) => kind === 'face' || kind === 'edge'),
  }));
}

function areAlike(source: Target[], result: Target[], alignment: Mat4): boolean {
  const sizeOf = ({ area, length }: Target): number => area ?? length ?? 0;
  const [was, is] = [source, result].map((targets) => sum(targets, sizeOf));
  const [from, to] = [source, result].map((targets) => weightedMean(targets, ({ centroid }) => centroid, sizeOf));
  return (
    Math.abs(is - was) <= ALIKE * was &&
    distance(from, transformPoint(alignment, to)) <= ALIKE * (source[0].area ? Math.sqrt(was) : was)
  );
}

runScript(() =>
  inScratchFolder((at) => {
    const [shared = '../shared', ...only] = process.argv.slice(2);
    const twins = join(shared, 'real', 'pmi', 'twins');
    let [right, all] = [0, 0];
    for (const name of only.length > 0 ? only : readdirSync(twins)) {
      const [before, after] = ['before.step', 'after.step'].map((file) => join(twins, name, file));
      namesake('compare', before, after, '--carry', '--step', at('carried.step'), '--json', at('map.json'));
      const { alignment, attachments }: MatchReport = JSON.parse(readFileSync(at('map.json'), 'utf8'));
      const records = readFileSync(before, 'latin1').match(
        /\b(DATUM|(DIMENSIONAL|ANGULAR)_(SIZE|LOCATION))\(|=\s*\w+_TOLERANCE\('|\bGEOMETRIC_TOLERANCE\('/g,
      );
      const read = attachments.filter(({ kind }) => kind === 'datum' || kind === 'dimension' || kind === 'tolerance');
      ok(read.length === records?.length, `${name}: ${read.length} of ${records?.length} records of PMI are read.`);

      const source = listAttached(shared, before).filter(({ targets }) => targets.length > 0);
      const result = listAttached(shared, at('carried.step'));
      const missed = source.filter(({ says, targets }) => {
        const found = result.findIndex(
          (other) => other.says === says && areAlike(targets, other.targets, alignment ?? IDENTITY),
        );
        return found < 0 || !result.splice(found, 1);
      });
      console.log(
        `${name}: ${read.length} read; Open CASCADE finds ${source.length - missed.length} of its ${source.length} again`,
      );
      for (const { says } of missed) console.log(`  missed: ${says}`);
      right += source.length - missed.length;
      all += source.length;
    }
    console.log(`${right} of ${all} come back on the right faces: ${((100 * right) / all).toFixed(1)}%`);
    ok(right >= LEAST_SHARE * all);
  }),
);
