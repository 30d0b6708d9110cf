import { describe, expect, test } from 'vitest';
import { shapeBuilders } from '../../occt/testing/shapes';
import { circle, level, MacroBuilder, rectangle, side } from '../macro/testing/builder';
import { block, TOP } from '../macro/testing/replay';
import { parseProfile } from './profile';
import { exchanged, opened } from './testing/parts';

const profileOf = (json) => parseProfile('target.json', new TextEncoder().encode(JSON.stringify(json)));

/** Cut1 has a plane and a sketch of its own; Pad2 and Cut2 share Sketch3. */
const secretive = () =>
  block()
    .plane('SecretPlane', TOP, 1.8457)
    .sketch('Sketch2', 'SecretPlane', [circle('Circle1', [12.345, 20], 3.2637)])
    .cut('Cut1', 'Sketch2', 4.6692)
    .sketch('Sketch3', level(TOP, 10), rectangle([40, 10], [50, 20]))
    .pad('Pad2', 'Sketch3', 5.4321)
    .cut('Cut2', 'Sketch3', 2);

describe('hiding', () => {
  test('leaves no parameter, comment, plane or sketch that only hidden features use', async () => {
    const xml = secretive().xml().replace('<SKETCH_Open>', '<!-- depth 4.6692 --><SKETCH_Open>');
    const { text, files, forms } = await exchanged(xml, { hide: ['cut1, Pad2'] });
    expect(forms).toEqual(['parametric', 'faces', 'faces', 'parametric']);
    expect(text).not.toMatch(/>(1\.8457|12\.345|3\.2637|4\.6692|5\.4321|Sketch2|Circle1)<|SecretPlane|<!--/);
    expect(text.match(/<SKETCH_Open>/g)).toHaveLength(2);
    expect(text).toContain('<result_object_name>Sketch3<');
    for (const bytes of Object.values(files))
      expect(new TextDecoder().decode(bytes)).not.toMatch(/SecretPlane|4\.6692|1\.8457/);
  });

  test('a pattern of a hidden feature follows as geometry', async () => {
    const part = block()
      .hole('Hole1', TOP, [10, 10, 10], 2, 5)
      .grid('Pattern1', ['Hole1'], [[1, 0, 0], 3, 15])
      .hole(
        'Hole2',
        `Pattern1,2,0,{${side('Hole1', '0', 'Bottom', 'Hole')}},PatternFeature:0,0:0;0`,
        [40, 10, 5],
        1,
        2,
      );
    const result = await exchanged(part, { hide: ['Hole1'] });
    expect(result.forms).toEqual(['parametric', 'faces', 'faces', 'parametric']);
    expect(result.report.features[2]).toMatchObject({
      reason: 'failed',
      attempts: [{ form: 'parametric', problem: 'it repeats Hole1, which travels as geometry' }],
    });
    expect((await opened(result)).volume).toBeCloseTo(24000 - 62 * Math.PI, 4);
  });

  test('a hidden suppressed feature is left out, and one that is not hidden stays', async () => {
    const xml = block()
      .hole('Hole1', TOP, [10, 10, 10], 2.6153, 5)
      .xml()
      .replace('<depth>', '<suppressed>1</suppressed><depth>');
    expect((await exchanged(xml)).forms).toEqual(['parametric', 'suppressed']);
    const result = await exchanged(xml, { hide: ['Hole1'] });
    expect(result.forms).toEqual(['parametric', 'omitted']);
    expect(result.text).not.toContain('2.6153');
  });

  test.each([
    ['Cut9', 'there is no feature "Cut9". The features are Pad1, Cut1, Pad2, Cut2.'],
    ['Sketch2', 'Sketch2 makes no material'],
  ])('the mark %s is refused', async (mark, message) => {
    await expect(exchanged(secretive(), { hide: [mark] })).rejects.toThrow(message);
  });
});

describe('a target profile', () => {
  test('sends what it does not list as geometry', async () => {
    const profile = profileOf({
      commands: ['SOLID_Create_Protrusion_*', 'SOLID_Create_Cut_Extrud'],
      methods: ['solids', 'full'],
    });
    const { forms, text, report } = await exchanged(secretive(), { profile });
    expect(forms).toEqual(['parametric', 'solids', 'parametric', 'solids']);
    expect(text).not.toContain('Cut_Extrude');
    expect(report.features[1].reason).toBe('unsupported');
    expect(report.features[3].verification.volume).toBeCloseTo(report.result.volume, 6);
    expect(report.warnings).toEqual([
      'target.json lists "SOLID_Create_Cut_Extrud", which is not a command of the macro format.',
    ]);
  });

  test('that lacks a sketch curve loses the features made from it', async () => {
    const profile = profileOf(['SOLID_*', 'SKETCH_Open', 'SKETCH_Close', 'SKETCH_Create_2D_Line_2Points']);
    const { forms, text } = await exchanged(secretive(), { profile });
    expect(forms).toEqual(['parametric', 'faces', 'parametric', 'parametric']);
    expect(text).not.toContain('Circle_CenterPoint');
  });

  test('is read as people type it', () => {
    const typed = '// Ours\n{ "Version": "1", "name": null, "Commands": ["SOLID_*",], "Methods": ["Solids"], }';
    expect(parseProfile('target.json', new TextEncoder().encode(typed))).toEqual({
      name: 'target.json',
      commands: ['SOLID_*'],
      methods: ['solids'],
    });
  });

  test('must list commands, and its methods under that name', () => {
    expect(() => profileOf({ commands: [], method: 'full' })).toThrow('write it as "methods"');
    expect(() => profileOf({ supported: [] })).toThrow('target.json: this is not a target profile: commands');
  });
});

test('an imported file travels beside the macro', async () => {
  const s = await shapeBuilders();
  const text = new MacroBuilder().add('SOLID_Import_Brep', 'Import1', { file_path: 'C:\\work\\blank.stp' }).xml();
  const result = await exchanged({ text, files: { 'C:\\work\\blank.stp': s.stepBytes(s.box([0, 0, 0], [2, 3, 4])) } });
  expect(Object.keys(result.files)).toEqual(['out.Import1.stp']);
  expect((await opened(result)).volume).toBeCloseTo(24, 9);
});

test('a geometry file that is missing, or is that of another feature, fails verification', async () => {
  const { text, files } = await exchanged(secretive(), { hide: ['Cut1,Pad2'] });
  await expect(opened({ text, files: {} })).rejects.toThrow('the file out.Cut1.step is not there');
  await expect(opened({ text, files: { 'out.Cut1.step': files['out.Pad2.step'] } })).rejects.toThrow(
    /Cut1.*volume is off/,
  );
});
