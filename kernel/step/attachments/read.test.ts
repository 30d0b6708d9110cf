import { beforeAll, expect, test } from 'vitest';
import type { Model } from '../../model/brep/model';
import { edit, load } from '../testing/files';
import { attachmentsOf, drawingsOf } from './read';
import { Annotator } from './testing/annotator';
import { facing, LEFT_END, ofDiameter, plate, TOP, UNDERSIDE, withDesignPmi } from './testing/plate';

let bare: Model;
beforeAll(async () => {
  bare = await plate();
});

const read = async (write) => {
  const pmi = new Annotator(bare);
  write(pmi);
  return attachmentsOf(await load(pmi.finish()));
};
const labels = ({ items }) => items.map(({ label }) => label);
const facesAt = (where) => [...bare.brep.faces.keys()].filter((face) => where(bare.brep.faces[face]));

test('each attachment is read with its value and its faces', async () => {
  const model = await load(withDesignPmi(bare).finish());
  const { items, unread } = attachmentsOf(model);
  expect(Object.fromEntries(items.map(({ label, on }) => [label, on.face]))).toEqual({
    'datum A': facesAt(UNDERSIDE),
    'datum B': facesAt(ofDiameter(20)),
    'flatness 0.05': facesAt(UNDERSIDE),
    'perpendicularity Ø0.02 | A': facesAt(ofDiameter(20)),
    'position Ø0.2 Ⓜ | A | B': facesAt(ofDiameter(6.6)),
    'diameter Ø20 ±0.02': facesAt(ofDiameter(20)),
    'diameter Ø6.6 ±0.1': facesAt(ofDiameter(6.6)),
    'diameter Ø4 ±0.01': facesAt(ofDiameter(4)),
    'distance 12 ±0.1': facesAt((face) => UNDERSIDE(face) || TOP(face)),
    'Grind after hardening': facesAt(TOP),
    'layer FIXED': facesAt(UNDERSIDE),
    'layer BEARING SEAT': facesAt(ofDiameter(20)),
    'body colour #99a8b8': [],
    'colour #ff9900': facesAt(ofDiameter(20)),
  });
  expect(unread).toEqual([]);
  const flatness = items.find(({ type }) => type === 'flatness');
  expect([...drawingsOf(model).get(flatness.key).segments.slice(0, 6)]).toEqual([50, 0, 0, 54, 0, -8]);
});

test('inches become mm, and a range, offsets and a fit are all limits', async () => {
  const found = await read((pmi) => {
    const size = () => pmi.add(`DIMENSIONAL_SIZE(${pmi.aspect(ofDiameter(20))},'diameter')`);
    const inch = pmi.inch();
    pmi.valued(size(), [pmi.item('nominal value', 0.5, inch)], [0, 0.01], inch);
    pmi.valued(size(), [pmi.item('nominal value', 20), pmi.item('lower limit', 19.9), pmi.item('upper limit', 20.2)]);
    pmi.valued(size(), [pmi.item('lower limit', 19.9), pmi.item('upper limit', 20.2)]);
    pmi.add(
      `PLUS_MINUS_TOLERANCE(${pmi.add("LIMITS_AND_FITS('H','hole','7','')")},${pmi.valued(size(), [pmi.item('nominal value', 20)])})`,
    );
  });
  expect(labels(found)).toEqual([
    'diameter Ø12.7 +0.254/0',
    'diameter Ø20 +0.2/−0.1',
    'diameter 19.9 to 20.2',
    'diameter Ø20 H7',
  ]);
});

test('the older and the rarer forms of PMI are read', async () => {
  const found = await read((pmi) => {
    const datum = pmi.add(`DATUM('','',${pmi.shape},.F.,'C')`);
    const target = pmi.add(`PLACED_DATUM_TARGET_FEATURE('','circle',${pmi.shape},.T.,'1')`);
    pmi.add(`SHAPE_ASPECT_RELATIONSHIP('','',${target},${datum})`);
    pmi.add(`FEATURE_FOR_DATUM_TARGET_RELATIONSHIP('','',${pmi.aspect(TOP)},${target})`);
    const parameters = pmi.add(
      `SHAPE_REPRESENTATION_WITH_PARAMETERS('',(${pmi.axes([5, 5, 12])},${pmi.item('target diameter', 3)}),${pmi.context})`,
    );
    pmi.add(`SHAPE_DEFINITION_REPRESENTATION(${pmi.add(`PROPERTY_DEFINITION('','',${target})`)},${parameters})`);
    // AP214 ties an aspect to its face by a representation, and a tolerance to its datums by precedence.
    const old = pmi.add(`SHAPE_ASPECT('','',${pmi.shape},.T.)`);
    pmi.add(
      `SHAPE_DEFINITION_REPRESENTATION(${pmi.add(`PROPERTY_DEFINITION('','',${old})`)},${pmi.add(`SHAPE_REPRESENTATION('',(${pmi.faces(LEFT_END)}),${pmi.context})`)})`,
    );
    pmi.add(
      `PARALLELISM_TOLERANCE('','',${pmi.length(0.1)},${old},(${pmi.add(`REFERENCED_MODIFIED_DATUM(1,${datum},.LEAST_MATERIAL_CONDITION.)`)}))`,
    );
    pmi.add(
      `(GEOMETRIC_TOLERANCE('','',${pmi.length(0.4)},${pmi.shape})SURFACE_PROFILE_TOLERANCE()UNEQUALLY_DISPOSED_GEOMETRIC_TOLERANCE(${pmi.length(0.1)}))`,
    );
    pmi.valued(
      pmi.use(
        pmi.add(`DIMENSIONAL_SIZE_WITH_DATUM_FEATURE('','',${pmi.shape},.T.,#self,'diameter')`),
        pmi.faces(ofDiameter(4))[0],
      ),
      [pmi.item('nominal value', 4)],
    );
    pmi.add(`APPLIED_GROUP_ASSIGNMENT(${pmi.add("GROUP('INLET','')")},(${pmi.faces(facing([0, 1, 0]))}))`);
  });
  expect(found.items.map(({ label, on, bodies }) => [label, on.face, bodies])).toEqual([
    ['datum C (targets C1 circle Ø3)', facesAt(TOP), []],
    ['parallelism 0.1 | C Ⓛ', facesAt(LEFT_END), []],
    ['surface profile 0.4 Ⓤ0.1', [], [0]],
    ['diameter Ø4', facesAt(ofDiameter(4)), []],
    ['set INLET', facesAt(facing([0, 1, 0])), []],
  ]);
});

test('what is not understood or is damaged is counted, and costs nothing else', async () => {
  const pmi = new Annotator(bare);
  pmi.tolerance('FLATNESS', 0.05, pmi.aspect(TOP));
  pmi.add(`WAVINESS_TOLERANCE('','',${pmi.length(1)},${pmi.aspect(TOP)})`);
  pmi.add(`ROUNDNESS_TOLERANCE('','',#99999,${pmi.aspect(TOP)})`);
  pmi.add('DIMENSIONAL_SIZE(here)');
  const { items, unread } = attachmentsOf(await load(edit(pmi.finish(), '(here)', '(#1 #2)')));
  expect(items.map(({ label }) => label)).toEqual(['flatness 0.05']);
  expect(unread.filter(({ matters }) => matters).map(({ what, count }) => `${count} ${what}`)).toEqual([
    '1 waviness tolerance record',
    '1 roundness tolerance record',
    '1 damaged record',
  ]);
});
