/** Reads folders of revision pairs with their `truth.json`, and makes harder pairs of them. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { components, groupBy } from '../../kernel/base/collections';
import { mapPair, otherSide, type Pair, SIDES, type Side } from '../../kernel/base/pair';
import type { Mat4 } from '../../kernel/base/transform';
import type { Brep, Face } from '../../kernel/model/brep/types';
import { loadModel } from '../../kernel/read/load';
import { readSource } from '../../kernel/read/source';
import type { TruePair } from '../accuracy/pairs';

export interface Truth {
  /** Groups of record numbers, before and after. */
  faces: [number[], number[]][];
  /** In a pair made from a history: whether the edited part is the before model. */
  swapped?: boolean;
}

export interface Sample extends TruePair {
  /** The side that holds the part as it was designed, where that is known. */
  original?: Side;
  /** How much it counts in a fit. */
  weight: number;
  /** Lays the after model onto the before model, once that is found. */
  pose?: Mat4;
}

/** These parts take no part in fitting, and nobody has tuned anything on their errors. */
const HELD_OUT =
  /^(obi_servo_sg90_support|thor_(art23optodisk|art4optodisk|baseboxcover)|(block|flange)_(0[26]|1[048]|2[26]|3[04]))$/;
const familyOf = (name: string): string => name.replace(/-\d\d.*/, '');
export const isHeldOut = (name: string): boolean => HELD_OUT.test(familyOf(name));

/** The parts of `documents.py`. Their features land on each other far more often than a designer's, so they count less. */
const MADE_UP = /^(block|flange)_/;

export function sampleOf(name: string, models: Pair<Brep>, truth: Truth): Sample {
  const indices = mapPair((side) => new Map(models[side].faces.map(({ stepId }, index) => [stepId, index])));
  const faces = truth.faces.map((group) =>
    mapPair((side) => group[SIDES.indexOf(side)].flatMap((id) => indices[side].get(id) ?? [])),
  );
  const original = truth.swapped === undefined ? undefined : truth.swapped ? 'after' : 'before';
  return {
    name,
    family: familyOf(name),
    edits: [],
    models,
    faces,
    original,
    weight: MADE_UP.test(name) ? 0.3 : 1,
  };
}

export async function readSamples(folder: string, takes: (name: string) => boolean = () => true): Promise<Sample[]> {
  const samples: Sample[] = [];
  for (const name of readdirSync(folder).sort()) {
    const truth = join(folder, name, 'truth.json');
    if (!existsSync(truth) || !takes(name)) continue;
    const load = async (side: Side): Promise<Brep> =>
      (await loadModel(await readSource(join(folder, name, `${side}.step`)), { mesh: false, rendition: false })).brep;
    samples.push(
      sampleOf(
        name,
        { before: await load('before'), after: await load('after') },
        JSON.parse(readFileSync(truth, 'utf8')),
      ),
    );
  }
  return samples;
}

const placeOf = ({ surface, area, centroid }: Face): string =>
  [surface.type, ...[area, ...centroid].map((value) => Math.round(value * 100 + 0.123))].join();

/** Two edits of one part as a pair, their truths joined through the part. What either truth leaves open is left out. */
function across(edits: Pair<Sample>): Sample {
  const edited = mapPair((side) => otherSide(edits[side].original ?? 'before'));
  const models = mapPair((side) => edits[side].models[edited[side]]);
  const groups = SIDES.flatMap((side) => {
    const original = otherSide(edited[side]);
    return edits[side].faces.map((group) => ({
      side,
      faces: group[edited[side]],
      origins: group[original].map((face) => placeOf(edits[side].models[original].faces[face])),
    }));
  });
  const byOrigin = groupBy(
    groups.flatMap((group) => group.origins.map((origin) => ({ origin, group }))),
    ({ origin }) => origin,
  );
  const sharing = ({ origins }: (typeof groups)[number]): typeof groups =>
    origins.flatMap((origin) => byOrigin.get(origin)?.map(({ group }) => group) ?? []);
  const faces = components(groups, sharing)
    .filter((joined) =>
      joined.every(
        ({ origins }) => origins.length > 0 && origins.every((origin) => byOrigin.get(origin)?.length === 2),
      ),
    )
    .map((joined) => mapPair((side) => joined.flatMap((group) => (group.side === side ? group.faces : []))))
    // Several faces that one edit merged and the other kept apart say nothing of which is which.
    .filter(({ before, after }) => before.length + after.length > 0 && (before.length < 2 || after.length < 2));
  return {
    name: `${edits.before.name} × ${edits.after.name}`,
    family: edits.before.family,
    edits: [],
    models,
    faces,
    weight: edits.before.weight / 2,
  };
}

/**
 * An edit of a history either adds features or removes them, but a real revision does both. So each edit of a part is
 * also paired with the next edit of the same part.
 */
export function crossed(samples: Sample[]): Sample[] {
  const families = groupBy(
    samples.filter(({ original }) => original),
    ({ family }) => family,
  );
  return [...families.values()].flatMap((edits) =>
    edits.slice(1).map((after, index) => across({ before: edits[index], after })),
  );
}
