/** Scores recognition on the MFCAD models and counts the pockets of the scale panels. Usage: recognition.ts SHARED */
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { groupBy } from '../../kernel/base/collections';
import { recognise } from '../../kernel/compare/recognition/recognise';
import type { Brep } from '../../kernel/model/brep/types';
import { loadModel } from '../../kernel/read/load';
import { readSource } from '../../kernel/read/source';

/** MFCAD's classes by their numbers, which a model's file name lists, and the faces that one such feature has. */
const CLASSES: [name: string, faces: number][] = [
  ['chamfer', 1],
  ['triangular_passage', 3],
  ['rectangular_passage', 4],
  ['6sides_passage', 6],
  ['triangular_through_slot', 2],
  ['rectangular_through_slot', 3],
  ['rectangular_through_step', 2],
  ['2sides_through_step', 3],
  ['slanted_through_step', 2],
  ['triangular_pocket', 4],
  ['rectangular_pocket', 5],
  ['6sides_pocket', 7],
  ['rectangular_blind_slot', 4],
  ['triangular_blind_step', 2],
  ['rectangular_blind_step', 3],
];
/** Some label files name the same numbers in this order, which makes a slot of one face and a chamfer of three. */
const MISNUMBERED = [5, 4, 2, 1, 3, 6, 7, 8, 14, 13, 12, 10, 9, 11, 0].map((number) => CLASSES[number][0]);
const BAR = { pockets: 0.97, faces: 0.9 };
const PANEL_POCKETS = { 'panel-1k': 200, 'panel-10k': 2000 };

interface LabelledFace {
  model: string;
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
      faces.push({ model: file, label: labels[String(stepId)], found: found.get(index) ?? 'stock' });
    }
  }
  return faces;
}

/** The share of a model's classes whose face count suits their name. It owes nothing to recognition. */
function plausibility(faces: LabelledFace[]): number {
  const facesOf = new Map(CLASSES);
  const labelled = faces.filter(({ label }) => label !== 'stock');
  const groups = [...groupBy(labelled, ({ model, label }) => `${model} ${label}`).values()];
  return groups.filter((group) => group.length % (facesOf.get(group[0].label) as number) === 0).length / groups.length;
}

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

function score(title: string, faces: LabelledFace[]): boolean {
  const right = faces.filter(({ label, found }) => typeOfClass(label) === found);
  console.log(`${title}: ${percent(plausibility(faces))} of the classes have a face count that suits their name`);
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

async function checkMfcad(folder: string): Promise<boolean> {
  const given = await labelledFaces(folder);
  const renamed = given.map((face) => ({
    ...face,
    label: CLASSES[MISNUMBERED.indexOf(face.label)]?.[0] ?? face.label,
  }));
  const passes = score('MFCAD, class names as given', given);
  if (plausibility(given) >= plausibility(renamed)) return passes;
  return score('MFCAD, classes named by their numbers (the names as given do not fit the solids)', renamed);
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
  const results = [await checkMfcad(join(shared, 'real/mfcad')), await checkPanels(join(shared, 'pairs/scale'))];
  if (results.includes(false)) throw new Error('Recognition is below its bar.');
}

main(process.argv[2]).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
