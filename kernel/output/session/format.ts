/** A whole review as bytes: both inputs, what was read from them, the matches, the decisions and the undo history. */
import { z } from 'zod';
import { SIDES, type Side } from '../../base/pair';
import { NO_CHOICES } from '../../compare/review/choices';
import { flawOf } from '../../compare/review/integrity';
import { pack, packOnce, unpackAndKeep } from '../../compare/review/packing';
import type { Review } from '../../compare/review/types';
import type { Model } from '../../model/brep/model';
import { DamagedSessionError, joinSections, openSections } from './container';
import { brepSchema, type ModelHead, meshSchema, modelHeadSchema } from './model-schema';
import { matchingSchema, reviewSchema, type StoredReview } from './review-schema';

export interface SessionOptions {
  /** For the autosave. A session file is passed on, and folders tell of users and projects. */
  keepFolders?: boolean;
}

function withoutFolders(model: Model): Model {
  const { source, translation, warnings } = model;
  // The path may be another system's, from a session that was saved there.
  const folder = source.path?.match(/^.+[/\\]/)?.[0];
  return {
    ...model,
    source: { ...source, path: null },
    ...(translation && { translation: { ...translation, path: null } }),
    warnings: folder ? warnings.map((text) => text.replaceAll(folder, '')) : warnings,
  };
}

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

export function encodeSession(
  { models, matching, align, choices, decisions, undo, redo }: Review,
  { keepFolders }: SessionOptions = {},
): Promise<Uint8Array> {
  const stored: StoredReview = { align, choices, decisions: [...decisions.values()], undo, redo };
  const ofModels = SIDES.flatMap((side) =>
    modelSections(side, keepFolders ? models[side] : withoutFolders(models[side])),
  );
  return joinSections(new Map([['review', pack(stored)], ['matching', packOnce(matching)], ...ofModels]));
}

const compiledSchemas = new Map<z.ZodType, z.ZodType>();

/** Returns what was stored and not a schema's copy of it, so fields that a later release added survive a save. */
export function unpackChecked<Value>(bytes: Uint8Array, schema: z.ZodType<Value>): Value | null {
  const compiled = compiledSchemas.get(schema) ?? z.compile(schema);
  compiledSchemas.set(schema, compiled);
  try {
    const value = unpackAndKeep(bytes);
    return z.validate(compiled, value) ? (value as Value) : null;
  } catch {
    return null;
  }
}

/**
 * `name` is the file's, for messages. Throws an `InputError` unless the review is whole. A caller that has the same
 * bytes checked on another thread gives `unpackUnchecked`, and only the checksums are then verified here.
 */
export async function decodeSession(
  name: string,
  bytes: Uint8Array,
  unpackUnchecked?: (packed: Uint8Array, section: string) => Promise<unknown>,
): Promise<Review> {
  const raw = openSections(name, bytes);

  async function checked<Value>(section: string, schema: z.ZodType<Value>): Promise<Value> {
    if (unpackUnchecked) return (await unpackUnchecked(await raw(section), section)) as Value;
    const value = unpackChecked(await raw(section), schema);
    if (!value) throw new DamagedSessionError(name, `the section ${section} does not hold what it should`);
    return value;
  }

  async function model(side: Side): Promise<Model> {
    const [head, source, brep, mesh] = await Promise.all([
      checked(`${side}/model`, modelHeadSchema),
      raw(`${side}/source`),
      checked(`${side}/brep`, brepSchema),
      checked(`${side}/mesh`, meshSchema),
    ]);
    return { ...head, source: { ...head.source, bytes: source }, brep, mesh };
  }

  const [stored, matching, before, after] = await Promise.all([
    checked('review', reviewSchema),
    checked('matching', matchingSchema),
    model('before'),
    model('after'),
  ]);
  const decisions = new Map(stored.decisions.map((decision) => [decision.matchId, decision]));
  const choices = stored.choices ?? NO_CHOICES;
  const review: Review = { ...stored, matching, choices, decisions, models: { before, after } };
  const flaw = !unpackUnchecked && flawOf(review);
  if (flaw) throw new DamagedSessionError(name, flaw);
  return review;
}
