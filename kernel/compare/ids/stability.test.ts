import { expect, test } from 'vitest';
import { plate } from '../../step/attachments/testing/plate';
import { compareBreps } from '../compare';
import { openQuestions } from '../review/comparison';
import { identityHints } from './hints';

const withUuids = (brep, number = (_kind, index, _count) => index) => {
  const tagged = (kind) =>
    brep[kind].map((entity, index, all) => ({ ...entity, uuids: [`${kind}-${number(kind, index, all.length)}`] }));
  return { ...brep, faces: tagged('faces'), edges: tagged('edges'), vertices: tagged('vertices') };
};

test('UUIDs that an exporter renumbered are set aside, and those of the faces stay', async () => {
  const { brep } = await plate();
  const shifted = withUuids(brep, (kind, index, count) => (kind === 'faces' ? index : (index + 1) % count));
  const models = { before: withUuids(brep), after: shifted };
  expect(identityHints(models).map(({ kind }) => kind)).toEqual(brep.faces.map(() => 'face'));
  expect(openQuestions(compareBreps(models))).toEqual([]);
});

test('stable UUIDs all count', async () => {
  const { brep } = await plate();
  const hints = identityHints({ before: withUuids(brep), after: withUuids(brep) });
  expect(hints).toHaveLength(brep.faces.length + brep.edges.length + brep.vertices.length);
});
