import { beforeAll, expect, test } from 'vitest';
import { compose, rotation, transformPoint, translation } from '../../../base/transform';
import { attachmentMatchesOf } from '../../../compare/attachments/of-comparison';
import { choosing, compared, deciding, doubting } from '../../../compare/attachments/testing/comparisons';
import { stampedAfter } from '../../../compare/ids/next';
import type { Model } from '../../../model/brep/model';
import { shapeBuilders } from '../../../occt/testing/shapes';
import { attachmentsOf, drawingsOf } from '../../../step/attachments/read';
import { Annotator } from '../../../step/attachments/testing/annotator';
import {
  facing,
  LEFT_END,
  ofDiameter,
  plate,
  REVISED,
  RIGHT_END,
  TOP,
  UNDERSIDE,
  withDesignPmi,
  withSupplierPmi,
} from '../../../step/attachments/testing/plate';
import { load } from '../../../step/testing/files';
import { renderExports } from '../render';
import { carriedOnward } from './onward';

let bare: Model;
let revised: Model;
beforeAll(async () => {
  [bare, revised] = [await plate(), await plate(REVISED)];
});

const exported = (comparison, options) => {
  const [{ data, warnings }] = renderExports(comparison, [{ kind: 'step', path: 'out.step' }], undefined, options);
  return { text: Buffer.from(data).toString('latin1'), warnings };
};
const carried = async (comparison) => {
  const { text, warnings } = exported(comparison, { carry: true });
  const model = await load(text);
  const byLabel = Object.fromEntries(attachmentsOf(model).items.map((item) => [item.label, item]));
  return { text, warnings, model, byLabel };
};
const facesAt = ({ brep }, where) => [...brep.faces.keys()].filter((face) => where(brep.faces[face]));

test('everything arrives, the records of the after model stay, and a second carry adds nothing', async () => {
  const comparison = await compared(withDesignPmi(bare), await plate({ halves: true }));
  const { text, model, warnings } = await carried(comparison);
  expect(warnings).toEqual([]);
  const plain = exported(comparison, {}).text;
  expect(text).toContain(plain.slice(plain.indexOf('DATA;'), plain.lastIndexOf('ENDSEC;')));
  expect(text).toMatch(/FILE_SCHEMA\(\(\s*'AP242_/);
  const defined = new Set([...text.matchAll(/^(#\d+) ?=/gm)].map(([, id]) => id));
  expect(
    text
      .replace(/'[^']*'/g, '')
      .match(/#\d+/g)
      .filter((id) => !defined.has(id)),
  ).toEqual([]);
  const again = await compared(comparison.models.before, model);
  expect(attachmentMatchesOf(again).map(({ status }) => status)).toEqual(Array(14).fill('same'));
  expect(exported(again, { carry: true }).text).toBe(exported(again, {}).text);
});

test('a split datum feature becomes a composite, with one usage for each aspect', async () => {
  const { text, byLabel } = await carried(await compared(withDesignPmi(bare), revised));
  expect(byLabel['flatness 0.05'].on.face).toEqual(facesAt(revised, UNDERSIDE));
  expect(text).toContain('(COMPOSITE_SHAPE_ASPECT()DATUM_FEATURE()SHAPE_ASPECT(');
  const users = [...text.matchAll(/SPECIFIC_USAGE\('','',(#\d+)/g)].map(([, aspect]) => aspect);
  expect(new Set(users).size).toBe(users.length);
});

test("a tolerance cites the after model's own datum, and what is stale or lost stays behind and is said", async () => {
  const { byLabel, warnings, model } = await carried(await compared(withDesignPmi(bare), withSupplierPmi(revised)));
  expect(
    attachmentsOf(model)
      .items.filter(({ kind }) => kind === 'datum')
      .map(({ type }) => type),
  ).toEqual(['A', 'B']);
  expect(byLabel['position Ø0.2 Ⓜ | A | B'].cites).toEqual([byLabel['datum A'].key, byLabel['datum B'].key]);
  expect(Object.keys(byLabel).filter((label) => /flatness|diameter/.test(label))).toEqual([
    'flatness 0.02',
    'diameter Ø6.6 ±0.1',
  ]);
  expect(byLabel['datum B'].callouts).toEqual([]);
  expect(warnings).toEqual(
    expect.arrayContaining([
      'Not carried: diameter Ø4 ±0.01: Its face was deleted.',
      'Not carried: diameter Ø20 ±0.02: Its nominal no longer fits: the after model measures Ø22.',
      'Carried: datum B: Its drawing stays behind, as its faces changed.',
    ]),
  );
});

test("the user's decisions and face sets are written", async () => {
  const onto = (where) => ({ action: 'repoint' as const, faces: facesAt(revised, where), edges: [] });
  let comparison = await compared(withDesignPmi(bare), revised);
  comparison = deciding(comparison, 'diameter Ø20', onto(ofDiameter(22)));
  comparison = deciding(comparison, 'flatness', onto(TOP));
  comparison = deciding(
    comparison,
    'distance',
    onto((face) => LEFT_END(face) || RIGHT_END(face)),
  );
  comparison = deciding(comparison, 'Grind', { action: 'drop' });
  comparison = choosing(comparison, {
    faceSets: [{ name: "Löwe's ');#1=X('", before: facesAt(bare, TOP), after: [] }],
  });
  const { byLabel } = await carried(comparison);
  expect(byLabel['diameter Ø22 ±0.02'].on.face).toEqual(facesAt(revised, ofDiameter(22)));
  expect(byLabel['flatness 0.05'].on.face).toEqual(facesAt(revised, TOP));
  expect(byLabel['datum A'].on.face).toEqual(facesAt(revised, UNDERSIDE));
  expect(byLabel['distance 80 ±0.1'].ends.map(({ face }) => face.length)).toEqual([1, 1]);
  expect(byLabel["set Löwe's ');#1=X('"].on.face).toEqual(facesAt(revised, TOP));
  expect(byLabel['Grind after hardening']).toBeUndefined();
});

test('drawings and datum targets follow a model that stands elsewhere', async () => {
  const pose = compose(translation([100, 20, 5]), rotation([1, 0, 0], Math.PI / 2));
  const pmi = withDesignPmi(bare);
  const target = pmi.add(`PLACED_DATUM_TARGET_FEATURE('','point',${pmi.shape},.T.,'1')`);
  pmi.add(`SHAPE_ASPECT_RELATIONSHIP('','',${target},${pmi.add(`DATUM('','',${pmi.shape},.F.,'C')`)})`);
  const parameters = pmi.add(
    `SHAPE_REPRESENTATION_WITH_PARAMETERS('',(${pmi.axes([5, 5, 12], 'orientation')}),${pmi.context})`,
  );
  pmi.add(`SHAPE_DEFINITION_REPRESENTATION(${pmi.add(`PROPERTY_DEFINITION('','',${target})`)},${parameters})`);
  const { model, byLabel } = await carried(await compared(pmi, await plate({ pose })));
  const near = (point) => transformPoint(pose, point).map((value) => expect.closeTo(value, 3));
  expect([...drawingsOf(model).get(byLabel['flatness 0.05'].key).segments.slice(0, 3)]).toEqual(near([50, 0, 0]));
  expect(byLabel['datum C (targets C1 point)'].aidPoints).toEqual([near([5, 5, 12])]);
});

test('a UUID stays with its face, and the pieces of a split are related to it', async () => {
  const pmi = new Annotator(bare);
  const [kept, split, doubted] = ['1', '2', '3'].map((digit) => `${digit.repeat(8)}-0000-5000-8000-000000000000`);
  for (const [uuid, where] of [
    [kept, TOP],
    [split, UNDERSIDE],
    [doubted, LEFT_END],
  ] as const)
    pmi.add(`V5_UUID_ATTRIBUTE('${uuid}',((${pmi.faces(where)})))`);
  const { model, text } = await carried(doubting(await compared(pmi, revised), facesAt(bare, LEFT_END)));
  const uuidsAt = (where) => model.brep.faces.filter(where).flatMap(({ uuids }) => uuids ?? []);
  expect([uuidsAt(TOP), uuidsAt(LEFT_END)]).toEqual([[kept], []]);
  const related = [
    ...text.replaceAll('\n', '').matchAll(/UUID_RELATIONSHIP\('[^']*','([^']*)','([^']*)',\.SPLIT\.\)/g),
  ];
  expect(related.map(([, from, to]) => [from, to])).toEqual(uuidsAt(UNDERSIDE).map((piece) => [split, piece]));
  expect(related).toHaveLength(2);
});

test('plain IDs have no blanks, stay distinct, and wait for the questions', async () => {
  const named = {
    ...bare,
    brep: {
      ...bare.brep,
      faces: bare.brep.faces.map((face) => ({
        ...face,
        name: TOP(face) ? 'hot side' : LEFT_END(face) ? 'hot_side' : '',
      })),
    },
  };
  const comparison = await compared(named, revised);
  const { brep } = await load(exported(comparison, { plainIds: true }).text);
  const names = [...brep.faces, ...brep.edges, ...brep.vertices].map(({ name }) => name);
  expect(names.filter((name) => !/^[\w-]+$/.test(name))).toEqual([]);
  expect(new Set(names).size).toBe(names.length);
  expect(brep.faces.find(TOP).name).toBe('hot_side_2');
  expect(() => exported(doubting(comparison, [0]), { plainIds: true })).toThrow('1 question is still open');
});

test('what was taken along to the next review is compared with the revision after', async () => {
  const first = await compared(withDesignPmi(bare), revised);
  const { bytes } = carriedOnward(first);
  const before = { ...stampedAfter(first.models, first.matching), source: { ...revised.source, bytes } };
  const { byLabel, model } = await carried(await compared(before, await plate({ ...REVISED, halves: true })));
  expect(byLabel['position Ø0.2 Ⓜ | A | B'].on.face).toEqual(facesAt(model, ofDiameter(6.6)));
  expect(carriedOnward(await compared(bare, revised))).toBeNull();
});

test('an after model that came as IGES gets the attachments in its STEP export', async () => {
  const make = await shapeBuilders();
  const box = make.box([0, 0, 0], [80, 50, 12]);
  const pmi = new Annotator(await load(make.stepBytes(box)));
  pmi.tolerance('FLATNESS', 0.05, pmi.aspect(TOP));
  const { byLabel, model } = await carried(await compared(pmi, await load(make.igesBytes(box), 'box.igs')));
  expect(byLabel['flatness 0.05'].on.face.map((face) => model.brep.faces[face].centroid[2])).toEqual([
    expect.closeTo(12),
  ]);
});

test('the loose face that marks a datum target is copied as construction geometry, and is no face of the part', async () => {
  const make = await shapeBuilders();
  const box = make.box([0, 0, 0], [80, 50, 12]);
  const area = make.polygon([
    [5, 5, 12],
    [15, 5, 12],
    [15, 15, 12],
    [5, 15, 12],
  ]);
  const pmi = new Annotator(await load(make.stepBytes(make.compound(box, area))));
  const datum = pmi.add(`DATUM('','',${pmi.shape},.F.,'C')`);
  const target = pmi.use(
    pmi.add(`DATUM_TARGET('','area',${pmi.shape},.T.,'1')`),
    pmi.faces((face) => face.area < 101)[0],
  );
  pmi.add(`SHAPE_ASPECT_RELATIONSHIP('','',${target},${datum})`);
  pmi.add(`FEATURE_FOR_DATUM_TARGET_RELATIONSHIP('','',${pmi.aspect(facing([0, 0, 1], 101))},${target})`);
  pmi.tolerance('PERPENDICULARITY', 0.1, pmi.aspect(LEFT_END), { datums: [datum] });
  const { byLabel, model } = await carried(await compared(pmi, await load(make.stepBytes(box))));
  expect([model.brep.faces.length, model.warnings]).toEqual([6, []]);
  expect(byLabel['datum C (targets C1 area)']).toMatchObject({
    on: { face: facesAt(model, TOP) },
    aids: 1,
    unresolved: 0,
  });
  expect(byLabel['perpendicularity 0.1 | C'].on.face).toEqual(facesAt(model, LEFT_END));
});

test('a dimension that is a datum feature too arrives as both, from a simple or a complex record', async () => {
  const pmi = new Annotator(bare);
  const aspect = `'','',${pmi.shape},.T.`;
  const forms = [
    ['A', 20, `DIMENSIONAL_SIZE_WITH_DATUM_FEATURE(${aspect},#self,'diameter')`],
    [
      'B',
      4,
      `(DATUM_FEATURE()DIMENSIONAL_SIZE(#self,'diameter')DIMENSIONAL_SIZE_WITH_DATUM_FEATURE()SHAPE_ASPECT(${aspect}))`,
    ],
  ] as const;
  for (const [letter, size, record] of forms) {
    const both = pmi.valued(pmi.use(pmi.add(record), pmi.faces(ofDiameter(size))[0]), [
      pmi.item('nominal value', size),
    ]);
    pmi.add(`SHAPE_ASPECT_RELATIONSHIP('','',${both},${pmi.add(`DATUM('','',${pmi.shape},.F.,'${letter}')`)})`);
    pmi.tolerance('CYLINDRICITY', size / 100, both);
  }
  const comparison = await compared(pmi, await plate({ halves: true }));
  const again = await compared(comparison.models.before, (await carried(comparison)).model);
  expect(attachmentMatchesOf(again).map(({ status, after }) => [status, after.on.face.length])).toEqual(
    Array(6).fill(['same', 2]),
  );
});
