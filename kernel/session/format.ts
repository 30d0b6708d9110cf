/** A whole review as bytes: both inputs, what was read from them, the matches, the decisions and the undo history. */
import type { z } from 'zod';
import type { Model } from '../brep/model';
import { mapPair, SIDES, type Side } from '../matching/types';
import { flawOf } from '../review/integrity';
import { pack, packOnce, unpackAndKeep } from '../review/packing';
import type { Review } from '../review/types';
import { DamagedSessionError, joinSections, splitSections } from './container';
import { brepSchema, type ModelHead, meshSchema, modelHeadSchema } from './model-schema';
import { reviewSchema, type StoredReview } from './review-schema';

function modelSections(
  side: Side,
  { source: { bytes, ...source }, brep, mesh, ...rest }: Model,
): [string, Uint8Array][] {
  if (!mesh) throw new Error('A session needs models that were loaded with their meshes.');
  return [
    [`${side}/model`, pack({ ...rest, source } satisfies ModelHead)],
    [`${side}/source`, bytes],
    [`${side}/brep`, packOnce(brep)],
    [`${side}/mesh`, packOnce(mesh)],
  ];
}

export function encodeSession({ models, matching, align, decisions, undo, redo }: Review): Promise<Uint8Array> {
  const stored: StoredReview = { matching, align, decisions: [...decisions.values()], undo, redo };
  return joinSections(
    new Map([['review', pack(stored)], ...SIDES.flatMap((side) => modelSections(side, models[side]))]),
  );
}

/** `name` is the file's, for messages. Throws an `InputError` unless the review is whole. */
export async function decodeSession(name: string, bytes: Uint8Array): Promise<Review> {
  const sections = await splitSections(name, bytes);

  function raw(section: string): Uint8Array {
    const found = sections.get(section);
    if (!found) throw new DamagedSessionError(name, `it lacks the section ${section}`);
    return found;
  }

  /** Returns what was stored and not the schema's copy, so fields that a later release added survive a save. */
  function checked<Value>(section: string, schema: z.ZodType<Value>): Value {
    const packed = raw(section);
    try {
      const value = unpackAndKeep(packed);
      schema.parse(value);
      return value as Value;
    } catch {
      throw new DamagedSessionError(name, `the section ${section} does not hold what it should`);
    }
  }

  const stored = checked('review', reviewSchema);
  const models = mapPair((side): Model => {
    const head = checked(`${side}/model`, modelHeadSchema);
    return {
      ...head,
      source: { ...head.source, bytes: raw(`${side}/source`) },
      brep: checked(`${side}/brep`, brepSchema),
      mesh: checked(`${side}/mesh`, meshSchema),
    };
  });
  const decisions = new Map(stored.decisions.map((decision) => [decision.matchId, decision]));
  const review: Review = { ...stored, models, decisions };
  const flaw = flawOf(review);
  if (flaw) throw new DamagedSessionError(name, flaw);
  return review;
}
