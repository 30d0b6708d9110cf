import { beforeAll, expect, test } from 'vitest';
import type { Model } from '../../model/brep/model';
import { Annotator } from '../../step/attachments/testing/annotator';
import {
  LEFT_END,
  ofDiameter,
  plate,
  REVISED,
  TOP,
  UNDERSIDE,
  withDesignPmi,
  withSupplierPmi,
} from '../../step/attachments/testing/plate';
import { attachmentChanges, changedPmiCount } from './changes';
import { attachmentMatchesOf } from './of-comparison';
import { attachment, choosing, compared, deciding, doubting } from './testing/comparisons';

let bare: Model;
let revised: Model;
beforeAll(async () => {
  [bare, revised] = [await plate(), await plate(REVISED)];
});

const annotated = (model, write) => {
  const pmi = new Annotator(model);
  write(pmi);
  return pmi;
};
const lines = (comparison) => attachmentChanges(attachmentMatchesOf(comparison)).map(({ text }) => text);
const facesAt = ({ brep }, where) => [...brep.faces.keys()].filter((face) => where(brep.faces[face]));

test('the same PMI on faces that are cut another way is the same', async () => {
  const comparison = await compared(withDesignPmi(bare), withDesignPmi(await plate({ halves: true })));
  expect(new Set(attachmentMatchesOf(comparison).map(({ status }) => status))).toEqual(new Set(['same']));
});

test('a tighter tolerance and a datum on another face are changes, though no face moved', async () => {
  const version = (flatness, datum) =>
    annotated(bare, (pmi) => {
      pmi.datum('A', datum);
      pmi.tolerance('FLATNESS', flatness, pmi.aspect(TOP));
      pmi.tolerance('FLATNESS', 0.01, pmi.aspect(LEFT_END));
    });
  expect(lines(await compared(version(0.01, UNDERSIDE), version(0.001, TOP)))).toEqual([
    'datum A now applies to other faces',
    'flatness 0.01 → 0.001',
  ]);
});

test('a model that was exported without PMI has not changed by that', async () => {
  const matches = attachmentMatchesOf(await compared(withDesignPmi(bare), bare));
  expect(matches.map(({ status, carry }) => `${status} ${carry}`)).toEqual(Array(14).fill('missing ok'));
  expect(changedPmiCount(matches)).toBe(0);
});

test('a nominal that no longer fits is a change, whether the after model states it or not', async () => {
  const thicker = await plate({ height: 13 });
  const stated = (model, nominal) => annotated(model, (pmi) => pmi.distance(UNDERSIDE, TOP, nominal, 0.1));
  const stale = ['distance 12 ±0.1 no longer fits its faces, which measure 13'];
  expect(lines(await compared(stated(bare, 12), stated(thicker, 12)))).toEqual(stale);
  expect(lines(await compared(stated(bare, 12), thicker))).toEqual(stale);
  expect(lines(await compared(stated(bare, 12), stated(thicker, 13)))).toEqual(['distance 12 ±0.1 → 13 ±0.1']);
});

test('a split takes an attachment onto both pieces, and a deleted or resized face holds it back', async () => {
  const comparison = await compared(withDesignPmi(bare), withSupplierPmi(revised));
  expect(attachment(comparison, 'datum A').status).toBe('same');
  expect(attachment(comparison, 'layer FIXED').landing.on.face).toEqual(facesAt(revised, UNDERSIDE));
  expect(facesAt(revised, UNDERSIDE)).toHaveLength(2);
  expect(attachment(comparison, 'diameter Ø4')).toMatchObject({ carry: 'lost', details: ['Its face was deleted.'] });
  expect(attachment(comparison, 'diameter Ø20')).toMatchObject({ carry: 'review', measured: [22] });
  expect(attachment(comparison, 'datum B')).toMatchObject({ carry: 'ok', landing: { drawn: false } });
});

test('nothing goes through an open question, and a tolerance waits for its datum', async () => {
  const comparison = doubting(await compared(withDesignPmi(bare), bare), facesAt(bare, ofDiameter(20)));
  expect(attachment(comparison, 'datum B')).toMatchObject({ carry: 'review', landing: { on: { face: [] } } });
  expect(attachment(comparison, 'position')).toMatchObject({
    carry: 'review',
    details: ['Datum B, which it cites, awaits review.'],
  });
  const repointed = deciding(comparison, 'datum B', { action: 'repoint', faces: facesAt(bare, LEFT_END), edges: [] });
  expect(attachment(repointed, 'position').carry).toBe('ok');
  expect(attachment(deciding(comparison, 'datum B', { action: 'drop' }), 'position').carry).toBe('review');
});

test("a face's own colour stays, and a user's set follows the matches", async () => {
  const painted = (rgb, ...wheres) =>
    annotated(bare, (pmi) =>
      pmi.colour(
        wheres.flatMap((where) => pmi.faces(where)),
        rgb,
      ),
    );
  const comparison = await compared(painted([1, 0, 0], TOP, LEFT_END), painted([0, 0, 1], TOP));
  expect(attachment(comparison, 'colour #ff0000').landing.on.face).toEqual(facesAt(bare, LEFT_END));
  const withSet = choosing(await compared(bare, revised), {
    faceSets: [{ name: 'FIXED', before: facesAt(bare, UNDERSIDE), after: [] }],
  });
  expect(attachment(withSet, 'set FIXED')).toMatchObject({
    carry: 'ok',
    landing: { on: { face: facesAt(revised, UNDERSIDE) } },
  });
});

test('a datum whose target has moved on its face has changed', async () => {
  const version = (x) =>
    annotated(bare, (pmi) => {
      const target = pmi.use(
        pmi.add(`PLACED_DATUM_TARGET_FEATURE('','point',${pmi.shape},.T.,'1')`),
        pmi.faces(TOP)[0],
      );
      pmi.add(`SHAPE_ASPECT_RELATIONSHIP('','',${target},${pmi.add(`DATUM('','',${pmi.shape},.F.,'C')`)})`);
      const parameters = pmi.add(`SHAPE_REPRESENTATION_WITH_PARAMETERS('',(${pmi.axes([x, 5, 12])}),${pmi.context})`);
      pmi.add(`SHAPE_DEFINITION_REPRESENTATION(${pmi.add(`PROPERTY_DEFINITION('','',${target})`)},${parameters})`);
    });
  expect(lines(await compared(version(5), version(5)))).toEqual([]);
  expect(lines(await compared(version(5), version(8)))).toEqual(['datum C (targets C1 point) has moved targets']);
});

test('a tolerance on one of two faces that merge is carried, and says what it covers now', async () => {
  const pad = (face) => UNDERSIDE(face) && face.centroid[0] < 20;
  const before = annotated(await plate({ channel: true }), (pmi) => pmi.tolerance('FLATNESS', 0.1, pmi.aspect(pad)));
  expect(attachment(await compared(before, bare), 'flatness')).toMatchObject({
    carry: 'ok',
    details: ['A face of it was merged with another, which it now covers too.'],
  });
});
