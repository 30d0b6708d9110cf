/** Makes revision pairs with a known answer: two sizes of one part, matched by their names, which are then removed. */
import fc from 'fast-check';
import { mapPair, type Pair } from '../../kernel/base/pair';
import { compose, type Mat4, rotation, translation } from '../../kernel/base/transform';
import { kinOf, pairedPieces } from '../../kernel/compare/lineage/hints';
import type { BrepPair } from '../../kernel/compare/matching/types';
import { featuresOf } from '../../kernel/history/macro/features';
import { tracedSolid } from '../../kernel/history/replay/combine';
import { movedSolid } from '../../kernel/history/replay/geometry';
import { modelOfSolid, Replayer } from '../../kernel/history/replay/replay';
import { entitiesOf } from '../../kernel/model/brep/topology';
import { type Brep, ENTITY_KINDS } from '../../kernel/model/brep/types';
import type { Kernel } from '../../kernel/occt/kernel';
import { scoped } from '../../kernel/occt/scope';
import type { Family } from '../parts/family';

export interface TruePair {
  name: string;
  family: string;
  /** "bore 11 → 12.5" */
  edits: string[];
  models: BrepPair;
  /** Groups of face indices that correspond; an empty side means added or deleted. */
  faces: Pair<number[]>[];
}

export interface Revision extends Pair<Record<string, number>> {
  /** Where the after model is put; null leaves it in place. */
  pose: Mat4 | null;
}

const MOST_EDITS = 4;
/** One pair in this many comes back in another coordinate system. */
const MOVED_ONE_IN = 4;

/** Any values for the part, up to four of which then change. */
export function revisionsOf({ choices, respacing = [] }: Family): fc.Arbitrary<Revision> {
  const keys = Object.keys(choices);
  const among = (count: number): fc.Arbitrary<number> => fc.nat(count - 1);
  const vector = fc.tuple(
    fc.integer({ min: 1, max: 90 }),
    fc.integer({ min: -90, max: 90 }),
    fc.integer({ min: -90, max: 90 }),
  );
  const picks = fc.tuple(...keys.map((key) => fc.tuple(among(choices[key].length), among(choices[key].length - 1))));
  const edited = fc.subarray(
    keys.filter((key) => !respacing.includes(key)),
    { minLength: 1, maxLength: MOST_EDITS },
  );
  return fc
    .tuple(picks, edited, among(MOVED_ONE_IN), vector, vector, among(360))
    .map(([picked, changed, moved, axis, shift, angle]) => ({
      ...mapPair((side) =>
        Object.fromEntries(
          keys.map((key, index) => {
            const [first, step] = picked[index];
            const onwards = side === 'after' && changed.includes(key) ? 1 + step : 0;
            return [key, choices[key][(first + onwards) % choices[key].length]];
          }),
        ),
      ),
      pose: moved === 0 ? compose(translation(shift), rotation(axis, (angle * Math.PI) / 180)) : null,
    }));
}

function namedBrep(
  oc: Kernel,
  replayer: Replayer,
  part: Family,
  values: Record<string, number>,
  pose: Mat4 | null,
): Brep | null {
  const last = replayer.replay(featuresOf(part.build(values).macro()), {}).steps.at(-1);
  const solid = last?.status === 'built' ? last.state.solid : null;
  if (!solid || !pose) return solid && modelOfSolid(oc, solid).brep;
  return scoped((own) => {
    const { shape, faces } = movedSolid({ oc, own }, tracedSolid(solid), pose);
    return modelOfSolid(oc, { shape, faces: faces.map(({ face, origins }) => ({ face, name: origins[0] })) }).brep;
  });
}

function trueFaces(models: BrepPair): TruePair['faces'] {
  return kinOf(models)
    .flatMap((kin) => {
      const pieces = kin.before.length > 1 ? pairedPieces(models, kin) : [];
      if (pieces.length > 0) return pieces;
      if (kin.before.length > 0 && kin.after.length > 0) return [kin];
      return [
        ...kin.before.map((face) => ({ before: [face], after: [] })),
        ...kin.after.map((face) => ({ before: [], after: [face] })),
      ];
    })
    .map((kin) => mapPair((side) => kin[side].map(({ index }) => index)));
}

function stripNames(brep: Brep): void {
  brep.names = 'file';
  for (const kind of ENTITY_KINDS) for (const entity of entitiesOf(brep, kind)) entity.name = '';
}

/** Null when the kernel cannot build one of the two. */
export function truePair(oc: Kernel, part: Family, revision: Revision, name: string): TruePair | null {
  const [before, after] = scoped((own) => {
    const replayer = own(new Replayer(oc));
    return [
      namedBrep(oc, replayer, part, revision.before, null),
      namedBrep(oc, replayer, part, revision.after, revision.pose),
    ];
  });
  if (!before || !after) return null;
  const faces = trueFaces({ before, after });
  stripNames(before);
  stripNames(after);
  const changed = Object.keys(part.choices).filter((key) => revision.before[key] !== revision.after[key]);
  const edits = changed.map((key) => `${key} ${revision.before[key]} → ${revision.after[key]}`);
  return {
    name,
    family: part.name,
    edits: revision.pose ? [...edits, 'moved'] : edits,
    models: { before, after },
    faces,
  };
}
