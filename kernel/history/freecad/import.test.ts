import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, onTestFinished, test } from 'vitest';
import { compareBreps } from '../../compare/compare';
import { lineageHints } from '../../compare/lineage/hints';
import { sourceOfBytes } from '../../files/input';
import { loadKernel } from '../../occt/kernel';
import { loadModel } from '../../read/load';
import { differencesOf } from '../macro/differences';
import { featuresOf } from '../macro/features';
import { applySettings } from '../macro/settings';
import { spandrel } from '../macro/testing/replay';
import { readMacro } from '../macro/xml';
import { loadMacroModel } from '../replay/load';
import { importDocument, macroSourceOf } from './import';

const PLAIN = { mesh: false, rendition: false };
const read = (...path) => sourceOfBytes(path.at(-1), readFileSync(join(__dirname, ...path)));
/** Written by build/freecad/features.py. */
const FEATURES = read('fixtures', 'features.FCStd');
const [BEFORE, AFTER] = ['before', 'after'].map((side) => read('../../../samples/bearing-block', `${side}.FCStd`));

/** The document with its list of objects, or other entries, changed. */
function repacked(source, change, entries = {}) {
  const all = unzipSync(source.bytes);
  const index = strToU8(change(strFromU8(all['Document.xml'])));
  return sourceOfBytes(source.name, zipSync({ ...all, 'Document.xml': index, ...entries }));
}

/** Imports a body, and replays the written macro with the settings. */
async function imported(body, source = FEATURES) {
  const result = await importDocument({ ...source, body }, 'part.xml');
  const macro = macroSourceOf('part.xml', result);
  const names = result.report.features.map(({ name }) => name);
  const volume = async (...settings) => {
    const edited = applySettings(readMacro(macro), settings, 'part.xml');
    return (await loadMacroModel(macro, PLAIN, undefined, edited)).brep.bodies[0].volume;
  };
  return { ...result, names, volume, forms: result.report.features.map(({ as }) => as) };
}

describe('a feature arrives in parametric form', () => {
  test.each([
    'pad_tapered_twice',
    'pad_up_to_slant_offset',
    'freeform_curves',
    'groove_symmetric',
    'chamfer_two',
    'draft_reversed',
    'thickness_round',
    'primitive_cone',
    'placed_body',
  ])('%s', async (body) => {
    const { report } = await importDocument({ ...FEATURES, body }, 'part.xml');
    expect(report.features.length).toBeGreaterThan(1);
    expect(report.features.map(({ reason }) => reason).filter(Boolean)).toEqual([]);
  });
});

describe('an edit carries over', () => {
  test('to holes on the face that it moves', async () => {
    const { names, volume } = await imported('hole_counterdrill');
    const cone = (wide, narrow, height) => (Math.PI * height * (wide ** 2 + wide * narrow + narrow ** 2)) / 3;
    const hole =
      cone(4.5, 4.5, 2) + cone(4.5, 2.5, 2) + cone(2.5, 2.5, 3) + cone(2.5, 0, 2.5 / Math.tan((59 * Math.PI) / 180));
    expect(await volume(`${names[0]}.start_depth=20`)).toBeCloseTo(48000 - 2 * hole, 4);
  });

  test('to a pad of a face, and the fillet on it', async () => {
    const { names, volume } = await imported('pad_of_a_face');
    expect(await volume(`${names[0]}.start_depth=15`)).toBeCloseTo(2400 * 18 - 80 * 7 - 40 * spandrel(2).area, 4);
  });

  test('to every copy of a multiple pattern', async () => {
    const { names, volume } = await imported('multiple_pattern');
    expect(await volume(`${names[1]}.start_depth=6`)).toBeCloseTo(48000 - 12 * 24 * Math.PI, 4);
  });

  test('to a tilted plane on the face that it moves', async () => {
    const { names, volume } = await imported('tilted_plane');
    expect((await volume(`${names[0]}.start_depth=17`)) - (await volume())).toBeCloseTo(7 * 2400, 4);
  });

  test('to a mirror in a datum plane', async () => {
    const { macro, volume } = await imported('mirror_in_a_datum_plane');
    const plane = featuresOf(macro).find(({ command }) => command.tag.endsWith('OffsetPlanes')).name;
    // From the end of the block, the copies fall outside it.
    expect(24000 - (await volume())).toBeCloseTo(2 * (24000 - (await volume(`${plane}.distance=0`))), 4);
  });

  test('and a suppressed feature can be restored', async () => {
    const { names, volume } = await imported('suppressed_feature');
    expect(await volume()).toBeCloseTo(24000 - 80, 4);
    expect(await volume(`${names[1]}.suppressed=0`)).toBeCloseTo(24000 - 80 - 320, 4);
  });
});

test('a feature with no command comes as geometry, and those around it stay editable', async () => {
  const { names, forms, files, report, volume } = await imported('geometry_in_between');
  expect(forms).toEqual(['parametric', 'geometry', 'parametric']);
  expect(report.features[1].reason).toContain('Helix');
  expect(Object.keys(files)).toEqual(['part.SubtractiveHelix.step']);
  expect((await volume()) - (await volume(`${names[2]}.start_depth=5`))).toBeCloseTo(32 * Math.PI, 3);
});

test('a parameter that does not give the stored solid is caught, and the stored solid wins', async () => {
  const tampered = repacked(FEATURES, (xml) => xml.replace(/(name="Size"[^>]*>\s*<Float value=")2\.0*"/, '$12.01"'));
  const { forms, report, volume } = await imported('suppressed_feature', tampered);
  expect(forms.at(-1)).toBe('geometry');
  expect(report.features.at(-1).reason).toContain('its volume would be off');
  expect(await volume()).toBeCloseTo(24000 - 80, 4);
});

describe('two revisions', () => {
  const revisions = Promise.all([BEFORE, AFTER].map((source) => loadModel(source, PLAIN)));
  const matchesOf = (before, after) =>
    compareBreps({ before: before.brep, after: after.brep }).matches.filter(({ kind }) => kind === 'face');

  test('are matched by their names, with no question', async () => {
    const [before, after] = await revisions;
    const matches = matchesOf(before, after);
    expect(matches.filter(({ status }) => status === 'review')).toEqual([]);
    const kept = matches.filter((match) => match.before.length > 0);
    expect(kept.map((match) => after.brep.faces[match.after[0]]?.name)).toEqual(
      kept.map((match) => before.brep.faces[match.before[0]].name),
    );
    expect(after.brep.faces.length - kept.length).toBe(3 * 2 + 1);
  });

  test('differ in the features and parameters that were changed, and in no sketch that only followed', async () => {
    const [before, after] = (await revisions).map(({ translation }) => ({
      ...translation,
      macro: readMacro(translation),
    }));
    const { features, removed } = differencesOf(before, after);
    const marks = featuresOf(after.macro).flatMap(({ name }, index) =>
      features[index]
        ? [[name, features[index].status, ...Object.values(features[index].was).flat(), ...features[index].others]]
        : [],
    );
    expect(marks).toEqual([
      ['Foot', 'changed', '10'],
      ['Bearing seat', 'changed', '10'],
      ['Cover screws', 'changed', '3', '120'],
      ['Lead-in', 'added'],
    ]);
    expect(removed).toEqual([]);
  });

  test('stay matched by their history when features swap their labels', async () => {
    const swap = { 'Shaft bore': 'Bearing seat', 'Bearing seat': 'Shaft bore' };
    const relabelled = repacked(BEFORE, (xml) => xml.replace(/Shaft bore|Bearing seat/g, (label) => swap[label]));
    const [before, after] = [(await revisions)[0], await loadModel(relabelled, PLAIN)];
    const hints = lineageHints({ before: before.brep, after: after.brep });
    expect(hints.map((hint) => after.brep.faces[hint.after[0]].area)).toEqual(
      hints.map((hint) => expect.closeTo(before.brep.faces[hint.before[0]].area)),
    );
    expect(hints).toHaveLength(before.brep.faces.length);
  });
});

describe('a document', () => {
  test('of several bodies asks which, and opens as all of them', async () => {
    await expect(importDocument(FEATURES, 'part.xml')).rejects.toThrow(
      /has 16 bodies. Choose one with --body: pad_tap/,
    );
    await expect(imported('pulley')).rejects.toThrow('features.FCStd: there is no body "pulley"');
    const { brep, warnings } = await loadModel(FEATURES, PLAIN);
    expect(brep.bodies.map(({ name }) => name)).toContain('chamfer_two');
    expect(warnings).toEqual([expect.stringContaining('no history')]);
  });

  test('without a body opens as its final solid, and says that it has no history', async () => {
    const bodiless = repacked(BEFORE, (xml) => xml.replace(/<Object type="PartDesign::Body"[^>]*>/, ''));
    const { report, forms } = await imported(undefined, bodiless);
    expect([report.body, forms]).toEqual([null, ['geometry']]);
    expect(report.warnings[0]).toMatch(/no history .* 1 final solid: Other bolt hole/);
  });

  test('that is damaged is refused with its name and the cause', async () => {
    const cutShort = () => sourceOfBytes('part.FCStd', BEFORE.bytes.subarray(0, 9000));
    expect(cutShort).toThrow('part.FCStd: the compressed file is cut short');
    await expect(
      loadModel(
        repacked(BEFORE, (xml) => xml.slice(0, 5000)),
        PLAIN,
      ),
    ).rejects.toThrow('before.FCStd: the document is damaged (Document.xml');
    const unsaved = repacked(BEFORE, (xml) => xml, {
      'Mirrored.Shape.brp': new Uint8Array(),
      'Body.Shape.brp': new Uint8Array(),
    });
    await expect(loadModel(unsaved, PLAIN)).rejects.toThrow('before.FCStd: the document holds no solid');
  });
});

test('a feature that crashes the kernel comes as geometry, on a fresh kernel', async () => {
  const oc = await loadKernel();
  // Other test files share this kernel.
  const sound = oc.BRepFilletAPI_MakeChamfer;
  onTestFinished(() => {
    oc.BRepFilletAPI_MakeChamfer = sound;
  });
  oc.BRepFilletAPI_MakeChamfer = class {
    constructor() {
      throw new WebAssembly.RuntimeError('memory access out of bounds');
    }
  };
  const { report, volume } = await imported('suppressed_feature');
  expect(report.features.at(-1)).toMatchObject({ as: 'geometry', reason: 'the geometry kernel crashed on it' });
  expect(await volume()).toBeCloseTo(24000 - 80, 4);
});
