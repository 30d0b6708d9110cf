import fc from 'fast-check';
import { expect, test } from 'vitest';
import { neighboursOfFace } from '../../model/brep/topology';
import { applySettings } from '../macro/settings';
import { circle, edge, endCap, level, outline, rectangle, side } from '../macro/testing/builder';
import { block, replayed, sourceOf, spandrel, TOP } from '../macro/testing/replay';
import { loadMacroModel } from '../replay/load';

async function edited(part, ...settings) {
  const macro = applySettings(part.macro(), settings, 'part.xml');
  const { brep, warnings } = await loadMacroModel(sourceOf(part), { mesh: false, rendition: false }, undefined, macro);
  return { brep, warnings, volume: brep.bodies[0].volume };
}

const offset = (part, face) =>
  part.add('SOLID_Create_Offset', 'Offset1', { target_faces: [face], offset_thickness: 1 });
const piece = (name, place, total) => name.replace(':0,0:', `:${place},${total}:`);
const radiusOf = (loop) => 3 + loop;
const centreOf = (cell) => [15 + 20 * (cell % 3), 15 + 20 * Math.floor(cell / 3)];

test('the cap of a sketch loop keeps its name, and what refers to it, wherever the loop moves', async () => {
  const cells = fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 3, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(
      cells,
      fc.nat(),
      fc.nat(),
      fc.boolean(),
      fc.boolean(),
      async ([free, ...taken], m, r, cut, round) => {
        const [moved, referred] = [m % taken.length, r % taken.length];
        const loops = taken.map((cell, loop) => circle(`C${loop}`, centreOf(cell), radiusOf(loop)));
        const part = block(70, 50).sketch('S', level(TOP, 10), loops)[cut ? 'cut' : 'pad']('Boss', 'S', 4);
        const before = await replayed(part);
        const radii = taken.map((_, loop) => radiusOf(loop));
        const caps = radii.map(
          (radius) => before.brep.faces.find(({ area }) => Math.abs(area - Math.PI * radius ** 2) < 1e-6).name,
        );
        if (round) part.fillet('Fillet1', [edge(caps[referred], side('Boss', 'S', `C${referred}`))], 1);
        else offset(part, caps[referred]);

        const { brep, volume } = await edited(part, `S.C${moved}.center_point=${centreOf(free)}`);
        const [radius, { area, offset: inset }] = [radii[referred], spandrel(1)];
        const effect = round ? (cut ? 1 : -1) * 2 * Math.PI * (radius - inset) * area : Math.PI * radius ** 2;
        expect(volume).toBeCloseTo(before.volume + effect, 4);
        const placeOf = ({ centroid }) => centroid.slice(0, 2).map(Math.round).join();
        const unedited = (await replayed(part)).brep.faces.filter(({ name }) => !name.startsWith('Pad1'));
        const expected = (face) =>
          placeOf(face) === `${centreOf(taken[moved])}` ? `${centreOf(free)}` : placeOf(face);
        expect(Object.fromEntries(brep.faces.map((face) => [face.name, placeOf(face)]))).toMatchObject(
          Object.fromEntries(unedited.map((face) => [face.name, expected(face)])),
        );
      },
    ),
    { seed: 16, numRuns: 8, endOnFailure: true, unbiased: true },
  );
});

test('however a groove turns, a reference to a piece beside it stays on that side or stops the replay', async () => {
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 0, max: 11 }), fc.constantFrom(1, 2), async (twelfths, place) => {
      const frame = { on: TOP, origin: [30, 30, 10], x: [1, 0, 0], y: [0, 1, 0] };
      const part = block(60, 60)
        .sketch('S', frame, rectangle([-2, -60], [2, 60]))
        .cut('Groove', 'S', 3);
      offset(part, piece(TOP, place, 2));
      const [cos, sin] = [Math.cos, Math.sin].map((of) => of((twelfths * Math.PI) / 6 + 0.1));
      const turn = [`S.first_direction=${cos},${sin},0`, `S.second_direction=${-sin},${cos},0`];
      const result = await edited(part, ...turn).catch((error) => error);
      outcomes.add(result instanceof Error);
      if (result instanceof Error) return void expect(result.message).toContain('is ambiguous');
      const { faces } = result.brep;
      const raised = faces.findIndex(({ name }) => name.startsWith('Offset1'));
      const around = neighboursOfFace(result.brep, raised).map((face) => faces[face].name);
      expect(around).toContain(side('Groove', 'S', place === 1 ? 'Line2' : 'Line4'));
    }),
    { seed: 16, numRuns: 8, endOnFailure: true, unbiased: true },
  );
  expect(outcomes).toEqual(new Set([true, false]));
});

const twoBosses = (first) =>
  block(70, 50)
    .sketch('S', level(TOP, 10), [circle('C0', [first, 15], 3), circle('C1', [40, 35], 4)])
    .pad('Boss', 'S', 4);

test('in a macro that no edit has pinned, piece 1 is the highest in x', async () => {
  for (const [first, radius] of [
    [20, 4],
    [60, 3],
  ]) {
    const { volume } = await replayed(offset(twoBosses(first), piece(endCap('Boss'), 1, 2)));
    expect(volume).toBeCloseTo(35000 + Math.PI * (100 + radius ** 2), 4);
  }
});

test("the rim of a cap is found by its wall when the caps' numbers have swapped", async () => {
  const part = twoBosses(60).fillet('Fillet1', [edge(piece(endCap('Boss'), 1, 2), side('Boss', 'S', 'C1'))], 1);
  expect((await replayed(part)).faces).toContain('Fillet1,Boss,-2,Boss,C1,0,FilletFeature:0,0:0;0');
});

test("a reference stops the replay when its cap is gone and only another loop's is left", async () => {
  const part = block(70, 50).sketch('S', level(TOP, 10), [circle('C0', [20, 15], 3), circle('C1', [40, 35], 4)]);
  offset(part.cut('Pit', 'S', 4), piece(endCap('Pit'), 1, 2));
  await expect(edited(part, 'S.C1.center_point.x=100')).rejects.toThrow('is ambiguous');
});

test('a piece that TransCAD numbers otherwise gets a warning, also after an edit', async () => {
  const grooved = (corners) =>
    offset(block().sketch('S', level(TOP, 10), outline(corners)).cut('Groove', 'S', 3), piece(TOP, 1, 2));
  // The piece at the back is first by y, and the one in front reaches further in x.
  const part = grooved([
    [-1, 18],
    [61, 18],
    [61, 41],
    [50, 41],
    [50, 22],
    [-1, 22],
  ]);
  for (const { warnings } of [await replayed(part), await edited(part, 'Groove.start_depth=4')])
    expect(warnings).toEqual([expect.stringContaining('TransCAD numbers those pieces in another order')]);
  expect(
    (
      await replayed(
        grooved([
          [-1, 18],
          [61, 18],
          [61, 22],
          [-1, 22],
        ]),
      )
    ).warnings,
  ).toEqual([]);
});
