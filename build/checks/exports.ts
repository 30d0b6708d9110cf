/**
 * Exports every real pair and reads the files back: each record has an ID, counterparts share it, and no other byte
 * changed. With `--freecad`, FreeCAD also has to find the same volume in each export as in its input.
 */
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { mapPair, SIDES } from '../../kernel/base/pair';
import { compareBreps } from '../../kernel/compare/compare';
import { assignIds } from '../../kernel/compare/ids/assign';
import { parseIdentity } from '../../kernel/compare/ids/format';
import { namesOf } from '../../kernel/compare/ids/lookup';
import { brepsOf } from '../../kernel/compare/review/comparison';
import type { Model } from '../../kernel/model/brep/model';
import { loadModel } from '../../kernel/read/load';
import { readSource } from '../../kernel/read/source';
import { StepFile } from '../../kernel/step/file';
import { stampedStep } from '../../kernel/step/named-records';
import { runScript } from '../script';

const NAMED_RECORDS = ['ADVANCED_FACE', 'FACE_SURFACE', 'EDGE_CURVE', 'VERTEX_POINT'];
const NAME_STRING = new RegExp(`\\b(${NAMED_RECORDS.join('|')})(\\s*\\(\\s*)'(?:[^']|'')*'`, 'g');
/** Of the volume: the same geometry gives the same sum, but for the order of its terms. */
const VOLUME_TOLERANCE = 1e-9;

type FilePair = [input: string, exported: string];

const withoutNames = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1').replace(NAME_STRING, '$1$2');

async function loadSide(folder: string, side: string): Promise<Model> {
  const name = readdirSync(folder).find((file) => file.startsWith(`${side}.`)) ?? side;
  return loadModel(await readSource(join(folder, name)), { mesh: false, rendition: true });
}

async function checkPair(folder: string, stem: string): Promise<FilePair[]> {
  const models = { before: await loadSide(folder, 'before'), after: await loadSide(folder, 'after') };
  const matching = compareBreps(brepsOf(models));
  const identities = assignIds(brepsOf(models), matching);
  const names = mapPair((side) => namesOf(identities[side]));
  for (const { kind, before, after } of matching.matches) {
    if (before.length === 1 && after.length === 1)
      strictEqual(names.after[kind][after[0]], names.before[kind][before[0]]);
  }
  return SIDES.map((side) => {
    const { source, rendition } = models[side];
    const [input, bytes] = [rendition?.bytes ?? source.bytes, stampedStep(models[side], names[side])];
    ok(withoutNames(bytes) === withoutNames(input), `${side}: more than names changed`);
    const written = new StepFile(side, bytes).recordsOf(...NAMED_RECORDS).map((record) => record.name);
    deepStrictEqual([...written].sort(), Object.values(names[side]).flat().sort(), `${side}: a record has no ID`);
    strictEqual(new Set(written.map((name) => parseIdentity(name).id)).size, written.length, `${side}: an ID repeats`);
    const files: FilePair = [`${stem}-${side}.step`, `${stem}-${side}-ids.step`];
    writeFileSync(files[0], input);
    writeFileSync(files[1], bytes);
    return files;
  });
}

function checkInFreeCad(files: FilePair[], scratch: string): void {
  const [script, result] = [join(scratch, 'volumes.py'), join(scratch, 'volumes.json')];
  const volumes = `[[Part.read(path).Volume for path in pair] for pair in ${JSON.stringify(files)}]`;
  writeFileSync(
    script,
    `import json, Part\nwith open(${JSON.stringify(result)}, 'w') as out: json.dump(${volumes}, out)\n`,
  );
  execFileSync(process.env.FREECADCMD ?? 'freecadcmd', [script], { stdio: 'ignore' });
  const measured: number[][] = JSON.parse(readFileSync(result, 'utf8'));
  for (const [at, [was, is]] of measured.entries()) {
    ok(was !== 0 && Math.abs(is - was) <= VOLUME_TOLERANCE * Math.abs(was), `${files[at][1]}: ${was} became ${is}`);
  }
  console.log(`FreeCAD finds the volume of the input in all ${measured.length} exports.`);
}

runScript(async () => {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { freecad: { type: 'boolean' } } });
  const [shared = '../shared'] = positionals;
  const scratch = mkdtempSync(join(tmpdir(), 'namesake-exports-'));
  try {
    const files: FilePair[] = [];
    for (const set of ['revisions', 'same-part']) {
      for (const pair of readdirSync(join(shared, 'real', set))) {
        console.log(`${set}/${pair}`);
        files.push(...(await checkPair(join(shared, 'real', set, pair), join(scratch, pair))));
      }
    }
    console.log(`${files.length} exports hold an ID on every record and are otherwise unchanged.`);
    if (values.freecad) checkInFreeCad(files, scratch);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
});
