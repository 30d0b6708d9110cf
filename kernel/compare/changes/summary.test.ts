import { describe, expect, it } from 'vitest';
import { compose, rotation, scaling, translation } from '../../base/transform';
import { compareBreps } from '../compare';
import { block, s } from '../recognition/testing/fixture';
import { transformText } from './alignment';
import { differences, isRetrimmed } from './differences';
import { featureChanges, featureDifferences } from './feature-changes';
import { entityLabel } from './labels';
import { summariseChanges } from './summary';

function compared(before, after) {
  const models = { before: s.brepOf(before), after: s.brepOf(after) };
  return { models, matching: compareBreps(models) };
}

/** Also checks that every face match that is not `same` stands in exactly one change. */
function summary(before, after) {
  const { models, matching } = compared(before, after);
  const changes = summariseChanges(models, matching);
  const changed = matching.matches.filter((match) => match.kind === 'face' && match.relation !== 'same');
  expect(changes.flatMap((change) => change.matchIds).sort()).toEqual(changed.map((match) => match.id).sort());
  return changes.map((change) => change.text);
}

const drilled = (stock, diameter, places) =>
  s.cut(stock, s.compound(...places.map(([x, y]) => s.cylinder([x, y, -1], diameter / 2, 40))));
const CORNERS = [
  [10, 10],
  [90, 10],
  [10, 50],
  [90, 50],
];
const row = (count, pitch) => [...Array(count).keys()].map((i) => [15 + i * pitch, 20]);
const pocketed = (stock, x = 20, floor = 15) => s.cut(stock, s.box([x, 20, floor], [20, 10, 30]));

describe('the summary', () => {
  it('is empty when nothing changed', () => {
    expect(summary(pocketed(block()), pocketed(block()))).toEqual([]);
  });

  it('says the same change of equal holes once', () => {
    expect(summary(drilled(block(), 5, CORNERS), drilled(block(), 6, CORNERS))).toEqual(['4 holes Ø5 → Ø6']);
  });

  it('tells of a wall that moved, and not of the faces that it trimmed', () => {
    const { models, matching } = compared(pocketed(block()), pocketed(s.box([0, 0, 0], [103, 60, 20])));
    const [change, ...others] = summariseChanges(models, matching);
    expect([change.text, change.ownIds.length, change.matchIds.length, others]).toEqual([
      'wall moved 3 mm in +X',
      1,
      5,
      [],
    ]);
    expect(matching.matches.filter((match) => isRetrimmed(models, matching, match))).toHaveLength(4);
  });

  it('names features that came and went', () => {
    const before = drilled(block(), 8, [[80, 45]]);
    expect(summary(before, pocketed(block()))).toEqual(['hole removed: Ø8 through', 'pocket added: 20 × 10, 5 deep']);
  });

  it('tells a deeper pocket from one that moved', () => {
    expect(summary(pocketed(block()), pocketed(block(), 20, 13))).toEqual(['pocket 20 × 10: depth 5 → 7']);
    expect(summary(pocketed(block()), pocketed(block(), 22.5))).toEqual(['pocket 20 × 10 moved 2.5 mm in +X']);
  });

  it('does not blame a pocket or a hole for a thicker plate', () => {
    const part = (height) => drilled(pocketed(s.box([0, 0, 0], [100, 60, height])), 5, [[80, 40]]);
    expect(summary(part(20), part(22))).toEqual(['face moved 2 mm in +Z']);
  });

  it('makes one change of a stretch', () => {
    const part = (length) =>
      drilled(pocketed(s.box([0, 0, 0], [length, 60, 20])), 5, [
        [length - 10, 10],
        [length - 15, 45],
      ]);
    expect(summary(part(100), part(112))).toEqual(['wall and 2 holes moved 12 mm in +X']);
  });

  it('makes one change of a pattern', () => {
    expect(summary(drilled(block(), 5, row(4, 15)), drilled(block(), 5, row(6, 12)))).toEqual([
      'row of holes Ø5: count 4 → 6, pitch 15 → 12',
    ]);
  });

  it('reports another pose and another export as no change of shape', () => {
    const part = drilled(pocketed(block()), 5, [[80, 40]]);
    const exported = s.inHalves(
      s.transformed(part, compose(translation([0, 0, 50]), rotation([0, 0, 1], Math.PI / 2))),
    );
    expect(summary(part, exported)).toEqual([
      'whole model turned 90° about +Z, moved 50 mm in +Z',
      '1 face split into 2, with no change of shape',
    ]);
  });

  it('reports parts that came and moved', () => {
    const pin = (x) => s.cone([x, 30, 20], 5, 3, 20);
    const base = pocketed(block());
    expect(summary(s.compound(base, pin(60)), s.compound(base, pin(70), s.sphere([0, 0, 60], 4)))).toEqual([
      'body 3 added',
      'body 2 moved 10 mm',
    ]);
  });
});

describe('one match', () => {
  const { models, matching } = compared(
    drilled(pocketed(block()), 6, [[70, 30]]),
    drilled(pocketed(block()), 8, [[72.5, 30]]),
  );
  const labelled = (kind, label) =>
    matching.matches.find(
      (match) => match.kind === kind && entityLabel(models.before, { kind, index: match.before[0] }) === label,
    );

  it('is labelled by its feature', () => {
    const labels = models.before.faces.map((_, index) => entityLabel(models.before, { kind: 'face', index }));
    expect(labels).toEqual(expect.arrayContaining(['Ø6 hole', 'pocket floor', 'pocket wall +X', 'plane −Z']));
  });

  it('says what changed', () => {
    expect(differences(models, matching, labelled('face', 'Ø6 hole'))).toEqual([
      'Ø6 → Ø8',
      'moved 2.5 mm in +X',
      'area +33%',
    ]);
    expect(differences(models, matching, labelled('edge', 'Ø6 circle'))).toEqual(['Ø6 → Ø8', 'moved 2.5 mm in +X']);
    expect(differences(models, matching, labelled('face', 'pocket floor'))).toEqual([]);
  });

  it('pairs the features through their faces', () => {
    expect(
      featureChanges(models, matching)
        .map((change) => [change.status, ...featureDifferences(change)])
        .sort(),
    ).toEqual([['changed', 'Ø6 → Ø8', 'moved 2.5 mm in +X'], ['same']]);
  });
});

it.each([
  [scaling(25.4), 'scaled ×25.4'],
  [scaling(0.001), 'scaled ÷1000'],
  [rotation([0, 1, 0], Math.PI), 'turned 180° about +Y'],
  [rotation([-1, 0, 0], 2.5), 'turned 143.2° about −X'],
  [translation([3, 4, 0]), 'moved 5 mm'],
])('words a transform', (transform, text) => {
  expect(transformText(transform)).toBe(text);
});

describe('faces that turned together', () => {
  it('are one change', () => {
    const pocketed = (degrees) =>
      s.cut(
        s.box([0, 0, 0], [100, 60, 10]),
        s.cylinder([8, 8, -1], 2, 12),
        s.transformed(s.box([40, 25, 6], [20, 10, 9]), rotation([0, 0, 1], (degrees * Math.PI) / 180, [50, 30, 0])),
      );
    expect(summary(pocketed(0), pocketed(30))).toEqual(['pocket 20 × 10 turned 30°']);
  });
});
