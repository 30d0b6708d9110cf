/**
 * Two checks of assemblies on the shared files.
 *
 * - Every analytic face and edge of every pair with a truth is referenced by a constraint, and the part is replaced. A reference
 *   that is bound to a surface or curve on which no true counterpart lies was silently rebound.
 * - Every real file is opened as an assembly, moved, exported and read back, with `--freecad` also by FreeCAD.
 */
import { ok, strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { datumOf, sameDatum } from '../../kernel/assembly/datum';
import { assemblyOfModel, referenceTo } from '../../kernel/assembly/edits';
import { idsOf, wholePart } from '../../kernel/assembly/parts';
import { replacePart } from '../../kernel/assembly/replace';
import { assemblyStep } from '../../kernel/assembly/step/export';
import { targetDatum } from '../../kernel/assembly/targets';
import type { Assembly, Constraint } from '../../kernel/assembly/types';
import { groupByKeys } from '../../kernel/base/collections';
import { compose, IDENTITY, type Mat4, rotation, transformPoint } from '../../kernel/base/transform';
import { addScaled, distance, scale, type Vec3 } from '../../kernel/base/vector';
import { compareBreps } from '../../kernel/compare/compare';
import type { Model } from '../../kernel/model/brep/model';
import { copyTransforms } from '../../kernel/model/brep/topology';
import type { Brep, EntityKind, EntityRef } from '../../kernel/model/brep/types';
import { loadModel } from '../../kernel/read/load';
import { readSource } from '../../kernel/read/source';
import { runScript } from '../script';

/** Of all references: the share that may be bound to a wrong surface without a question. */
const MAX_SILENT = 0.005;
/** In mm. FreeCAD heals and integrates in its own way, but in the same way for the input and the export. */
const CENTRE_TOLERANCE = 1e-3;
const MOVE = rotation([1, 2, 3], 0.7, [40, -10, 5]);

async function loadSide(folder: string, side: string): Promise<Model> {
  const name = readdirSync(folder).find((file) => file.startsWith(`${side}.`)) ?? side;
  return loadModel(await readSource(join(folder, name)), { mesh: false, rendition: true });
}

/** The true counterparts of each face, and of each edge whose two faces meet in both revisions. */
function heirsIn(folder: string, before: Brep, after: Brep): (EntityRef & { heirs: number[] })[] {
  const truth: [number[], number[]][] = JSON.parse(readFileSync(join(folder, 'truth.json'), 'utf8')).faces;
  const faces = before.faces.map(({ stepId }, index) => {
    const records = truth.find(([old]) => old.includes(stepId ?? -1))?.[1] ?? [];
    const heirs = [...after.faces.keys()].filter((face) => records.includes(after.faces[face].stepId ?? -1));
    return { kind: 'face' as const, index, heirs };
  });
  const edges = before.edges.map((edge, index) => {
    const [left = [], right = []] = edge.faces.map((face) => faces[face].heirs);
    const between = (a: number, b: number): boolean => left.includes(a) && right.includes(b);
    const heirs = after.edges.flatMap(({ faces: [a, b] }, heir) => (between(a, b) || between(b, a) ? heir : []));
    return { kind: 'edge' as const, index, heirs };
  });
  return [...faces, ...edges.filter(({ heirs }) => heirs.length > 0)];
}

async function verdictsOf(folder: string): Promise<{ kind: EntityKind; verdict: string }[]> {
  const [before, after] = [await loadSide(folder, 'before'), await loadSide(folder, 'after')];
  const components = ['part', 'twin'].map((id) => ({ id, part: wholePart(before), fixed: true, matrix: IDENTITY }));
  const bare: Assembly = { name: folder, components, constraints: [] };
  const entities = heirsIn(folder, before.brep, after.brep).filter((entity) => datumOf(before.brep, entity));
  const constraints = entities.map(({ kind, index }): Constraint => {
    const [a, b] = components.map(({ id }) => referenceTo(bare, { component: id, kind, index }));
    return { id: `${kind}${index}`, rule: { type: 'distance', value: 0 }, a, b };
  });
  const { assembly } = await replacePart({ ...bare, constraints }, ['part'], wholePart(after), compareBreps);
  return entities.map(({ kind, heirs }, position) => {
    const { a } = assembly.constraints[position];
    if (a.status !== 'ok')
      return { kind, verdict: a.status === 'lost' && heirs.length > 0 ? 'lost though it exists' : a.status };
    const bound = targetDatum(after.brep, a.target);
    const right = heirs.some((index) => {
      const datum = datumOf(after.brep, { kind, index });
      return datum && bound && sameDatum(bound, datum);
    });
    return { kind, verdict: right ? 'right' : 'silently wrong' };
  });
}

/** The centre of all faces of all copies. */
function centreOf({ bodies, faces }: Brep, matrix: Mat4): Vec3 {
  let [sum, area]: [Vec3, number] = [[0, 0, 0], 0];
  for (const face of faces) {
    for (const copy of copyTransforms(bodies[face.body])) {
      sum = addScaled(sum, transformPoint(compose(matrix, copy), face.centroid), face.area);
      area += face.area;
    }
  }
  return scale(sum, 1 / area);
}

async function checkExport(model: Model, stem: string): Promise<string[]> {
  const opened = assemblyOfModel(model);
  const components = opened.components.map((component) => ({ ...component, matrix: compose(MOVE, component.matrix) }));
  const paths = [`${stem}-input.step`, `${stem}.step`];
  writeFileSync(paths[0], model.rendition?.bytes ?? model.source.bytes);
  writeFileSync(paths[1], assemblyStep({ ...opened, components }));
  const read = await loadModel(await readSource(paths[1]), { mesh: false, rendition: false });
  strictEqual(read.brep.faces.length, model.brep.faces.length, `${stem}: faces`);
  const ids = new Set(components.flatMap((component) => idsOf(component).face));
  ok(
    read.brep.faces.every(({ name }) => ids.has(name)),
    `${stem}: a face has no ID`,
  );
  ok(
    distance(centreOf(read.brep, IDENTITY), centreOf(model.brep, MOVE)) < CENTRE_TOLERANCE,
    `${stem}: it stands elsewhere`,
  );
  return paths;
}

function checkInFreeCad(files: string[][], scratch: string): void {
  const [script, result] = [join(scratch, 'measure.py'), join(scratch, 'measured.json')];
  const python = `import json, Part
def measure(path):
    shape = Part.read(path)
    # The input may hold the curves of annotations, which the export leaves out.
    points = [vertex.Point for face in shape.Faces for vertex in face.Vertexes]
    return [len(shape.Solids), shape.Volume, [sum(point[k] for point in points) / len(points) for k in range(3)]]
with open(${JSON.stringify(result)}, 'w') as out: json.dump([[measure(path) for path in pair] for pair in ${JSON.stringify(files)}], out)
`;
  writeFileSync(script, python);
  execFileSync('freecadcmd', [script], { stdio: 'ignore' });
  const measured: [solids: number, volume: number, centre: Vec3][][] = JSON.parse(readFileSync(result, 'utf8'));
  for (const [at, [was, is]] of measured.entries()) {
    const same =
      was[0] === is[0] &&
      Math.abs(is[1] / was[1] - 1) < 1e-6 &&
      distance(transformPoint(MOVE, was[2]), is[2]) < CENTRE_TOLERANCE;
    ok(same, `${files[at][1]}: ${was} became ${is}`);
  }
  console.log(`FreeCAD finds the same solids and volume, moved as they should be, in all ${files.length} exports.`);
}

runScript(async () => {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { freecad: { type: 'boolean' } } });
  const [shared = '../shared'] = positionals;
  const foldersOf = (...path: string[]): string[] =>
    readdirSync(join(shared, ...path)).map((name) => join(shared, ...path, name));
  for (const set of ['generated', 'edited']) {
    const verdicts: Awaited<ReturnType<typeof verdictsOf>> = [];
    for (const folder of foldersOf('pairs', set)) verdicts.push(...(await verdictsOf(folder)));
    for (const [kind, ofKind] of groupByKeys(verdicts, (one) => [one.kind])) {
      const counts: Record<string, number> = { all: ofKind.length, 'silently wrong': 0 };
      for (const { verdict } of ofKind) counts[verdict] = (counts[verdict] ?? 0) + 1;
      console.log(`References to ${kind}s in ${set}:`, counts);
      ok(counts['silently wrong'] <= MAX_SILENT * counts.all, 'Too many references were silently rebound.');
    }
  }
  const scratch = mkdtempSync(join(tmpdir(), 'namesake-assemblies-'));
  try {
    const files: string[][] = [];
    for (const folder of [...foldersOf('real', 'revisions'), ...foldersOf('real', 'same-part')]) {
      for (const side of ['before', 'after'])
        files.push(await checkExport(await loadSide(folder, side), join(scratch, `${basename(folder)}-${side}`)));
    }
    console.log(`${files.length} real files export as assemblies and read back in place, with their IDs.`);
    if (values.freecad) checkInFreeCad(files, scratch);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
});
