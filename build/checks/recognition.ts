/** Scores recognition on the MFCAD models and counts the pockets of the scale panels. Usage: recognition.ts SHARED */
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { recognise } from '../../kernel/compare/recognition/recognise';
import type { Brep } from '../../kernel/model/brep/types';
import { loadModel } from '../../kernel/read/load';
import { readSource } from '../../kernel/read/source';

const BAR = { pockets: 0.97, faces: 0.9 };
const PANEL_POCKETS = { 'panel-1k': 200, 'panel-10k': 2000 };

interface LabelledFace {
  label: string;
  found: string;
}

async function load(path: string): Promise<Brep> {
  return (await loadModel(await readSource(path), { mesh: false, rendition: false })).brep;
}

function typeOfClass(name: string): string {
  const suffix = name.split('_').at(-1) as string;
  return suffix === 'passage' ? 'through-pocket' : suffix;
}

async function labelledFaces(folder: string): Promise<LabelledFace[]> {
  const faces: LabelledFace[] = [];
  for (const file of (await readdir(folder)).filter((name) => name.endsWith('.step'))) {
    const labels = JSON.parse(await readFile(join(folder, file.replace(/step$/, 'json')), 'utf8'));
    const brep = await load(join(folder, file));
    const found = new Map(recognise(brep).features.flatMap(({ type, faces }) => faces.map((face) => [face, type])));
    for (const [index, { stepId }] of brep.faces.entries()) {
      faces.push({ label: labels[String(stepId)], found: found.get(index) ?? 'stock' });
    }
  }
  return faces;
}

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

function score(faces: LabelledFace[]): boolean {
  const right = faces.filter(({ label, found }) => typeOfClass(label) === found);
  console.log('MFCAD');
  console.log(`  faces right     ${right.length} of ${faces.length}, ${percent(right.length / faces.length)}`);
  let passes = right.length >= BAR.faces * faces.length;
  for (const type of ['pocket', 'through-pocket', 'slot', 'step', 'chamfer']) {
    const hits = right.filter(({ found }) => found === type).length;
    const precision = hits / faces.filter(({ found }) => found === type).length;
    const recall = hits / faces.filter(({ label }) => typeOfClass(label) === type).length;
    console.log(`  ${type.padEnd(15)} precision ${percent(precision)}, recall ${percent(recall)}`);
    if (type.endsWith('pocket')) passes &&= Math.min(precision, recall) >= BAR.pockets;
  }
  return passes;
}

async function checkPanels(folder: string): Promise<boolean> {
  let passes = true;
  for (const [panel, expected] of Object.entries(PANEL_POCKETS)) {
    const { features } = recognise(await load(join(folder, panel, 'before.stpZ')));
    const pockets = features.filter(({ type }) => type === 'pocket').length;
    console.log(`${panel}: ${pockets} of ${expected} pockets, ${features.length - pockets} other features`);
    passes &&= pockets === expected;
  }
  return passes;
}

async function main(shared: string | undefined): Promise<void> {
  if (!shared) throw new Error('Give the folder of the shared material.');
  const results = [
    score(await labelledFaces(join(shared, 'real/mfcad'))),
    await checkPanels(join(shared, 'pairs/scale')),
  ];
  if (results.includes(false)) throw new Error('Recognition is below its bar.');
}

main(process.argv[2]).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
