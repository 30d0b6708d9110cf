/** Pairs the features of two revisions through the matches of their faces, and says how each pair differs. */

import { mapPair, type Pair, SIDES } from '../../base/pair';
import { scaleOf, transformDirection, transformPoint } from '../../base/transform';
import { across, dot, norm, subtract, type Vec3 } from '../../base/vector';
import { decimal, degrees, fromTo, moveText } from '../../base/wording';
import type { Brep } from '../../model/brep/types';
import type { BrepPair, Match, Matching } from '../matching/types';
import { nounOf, typeNoun, valueText } from '../recognition/describe';
import { featureOfFace, recognitionOf } from '../recognition/recognise';
import { type Size, sizesOf } from '../recognition/sizes';
import type { Feature } from '../recognition/types';
import { axisTurn, NOTICEABLE, NOTICEABLE_TURN } from './face-change';
import { frameOf } from './frames';

export interface FeatureChange extends Pair<Feature | null> {
  /** The faces of a `regrouped` feature are in both revisions, but make this feature in only one. */
  status: 'same' | 'changed' | 'added' | 'removed' | 'regrouped';
  /** "Ø5 → Ø6", "depth 3 → 4". */
  resized: string[];
  /** In the before model's frame; null when it stayed. */
  shift: Vec3 | null;
  /** Of the faces on both sides. */
  matches: Match[];
}

/** The face match that holds each face. */
export function faceMatchesOf(models: BrepPair, matching: Matching): Pair<Match[]> {
  const holders = mapPair((side) => new Array<Match>(models[side].faces.length));
  for (const match of matching.matches) {
    if (match.kind !== 'face') continue;
    for (const side of SIDES) for (const face of match[side]) holders[side][face] = match;
  }
  return holders;
}

/** Every feature of both revisions stands in exactly one. */
export function featureChanges(
  models: BrepPair,
  matching: Matching,
  holders = faceMatchesOf(models, matching),
): FeatureChange[] {
  const pairs = pairFeatures(models, holders);
  const paired = new Set(pairs.flatMap(({ before, after }) => [before, after]));
  const matchesOf = (features: Pair<Feature | null>): Match[] => [
    ...new Set(SIDES.flatMap((side) => features[side]?.faces.map((face) => holders[side][face]) ?? [])),
  ];
  const alone = SIDES.flatMap((side) =>
    recognitionOf(models[side])
      .features.filter((feature) => !paired.has(feature))
      .map((feature): FeatureChange => {
        const features = { before: null, after: null, [side]: feature };
        const matches = matchesOf(features);
        const lone = matches.filter((match) => match.before.length === 0 || match.after.length === 0);
        const status = 2 * lone.length <= matches.length ? 'regrouped' : side === 'before' ? 'removed' : 'added';
        return { ...features, status, resized: [], shift: null, matches };
      }),
  );
  const compared = pairs.map((pair): FeatureChange => {
    const matches = matchesOf(pair);
    if (matches.every((match) => match.relation === 'same' || match.unchanged))
      return { ...pair, status: 'same', resized: [], shift: null, matches };
    const { resized, shift } = compare(models, matching, pair);
    const isRemade = matches.some((match) => match.relation === 'added' || match.relation === 'deleted');
    return { ...pair, status: resized.length > 0 || shift || isRemade ? 'changed' : 'same', resized, shift, matches };
  });
  return [...compared, ...alone];
}

/** What changed in a pair: "Ø5 → Ø6", "moved 2 mm in +X". */
export function featureDifferences({ status, resized, shift }: FeatureChange): string[] {
  const texts = [...resized, ...(shift ? [`moved ${moveText(shift)}`] : [])];
  return status === 'changed' && texts.length === 0 ? ['reshaped'] : texts;
}

const kindOf = ({ type, blend, sweep }: Feature): string =>
  blend ? 'blend' : type === 'island' || !sweep ? type : 'cavity';

function pairFeatures(models: BrepPair, holders: Pair<Match[]>): Pair<Feature>[] {
  const owners = featureOfFace(models.after);
  const offers = recognitionOf(models.before).features.flatMap((before) => {
    const votes = new Map<Feature, number>();
    for (const match of new Set(before.faces.map((face) => holders.before[face]))) {
      for (const face of match.after) {
        const after = owners[face];
        if (after && kindOf(after) === kindOf(before)) votes.set(after, (votes.get(after) ?? 0) + 1);
      }
    }
    return [...votes].map(([after, shared]) => ({
      before,
      after,
      share: shared / Math.max(before.faces.length, after.faces.length),
    }));
  });
  const taken = new Set<Feature>();
  return offers
    .sort((a, b) => b.share - a.share)
    .flatMap(({ before, after }) => {
      if (taken.has(before) || taken.has(after)) return [];
      taken.add(before).add(after);
      return [{ before, after }];
    });
}

/** Leaves out the sizes that the stock dictates: the depth of a passage, the length of a slot that runs through. */
function ownSizes(brep: Brep, feature: Feature): Size[] {
  const { type, faces, sweep } = feature;
  const runsThrough =
    (type === 'slot' || type === 'step') &&
    faces.every((face) => sweep && Math.abs(dot(brep.faces[face].meanNormal, sweep.profile.axis)) < NOTICEABLE_TURN);
  const dictated = type === 'through-pocket' ? 'depth' : runsThrough ? 'length' : null;
  return sizesOf(feature).filter(({ name }) => name !== dictated);
}

/** "Ø5 → Ø6", "depth 3 → 4", "counterbore Ø10 added". */
export function sizeDifferences(before: Size[], after: Size[], factor: number): string[] {
  const scaled = after.map((size) =>
    size.unit === 'angle' || size.unit === 'count' ? size : { ...size, value: factor * size.value },
  );
  const named = ({ name }: Size, text: string): string =>
    name === 'diameter' || name === 'radius' ? text : `${name} ${text}`;
  // "counterbore depth" says nothing more once "counterbore" is gone.
  const missingFrom = (sizes: Size[], others: Size[]): Size[] => {
    const missing = sizes.filter((size) => !others.some(({ name }) => name === size.name));
    return missing.filter((size) => !missing.some(({ name }) => size.name.startsWith(`${name} `)));
  };
  return [
    ...before.flatMap((was) => {
      const is = scaled.find(({ name }) => name === was.name);
      const differs = is && Math.abs(is.value - was.value) > (was.unit === 'angle' ? NOTICEABLE_TURN : NOTICEABLE);
      return differs && valueText(was) !== valueText(is) ? [named(was, fromTo(valueText(was), valueText(is)))] : [];
    }),
    ...missingFrom(scaled, before).map((size) => named(size, `${valueText(size)} added`)),
    ...missingFrom(before, scaled).map((size) => named(size, `${valueText(size)} removed`)),
  ];
}

/** Whether their sizes and middles mean the same. Those of a slot and of the step that it became do not. */
const isOneForm = ({ before, after }: Pair<Feature>): boolean =>
  Boolean(before.hole && after.hole) ||
  (before.type === after.type && before.sweep?.profile.shape === after.sweep?.profile.shape);

function compare(models: BrepPair, matching: Matching, pair: Pair<Feature>): Pick<FeatureChange, 'resized' | 'shift'> {
  const { before, after } = pair;
  const frame = frameOf(matching, models.after.faces[after.faces[0]].body);
  const factor = scaleOf(frame);
  const resized = differences(models, pair, factor);
  if (!isOneForm(pair)) return { resized, shift: null };
  let shift = subtract(transformPoint(frame, after.origin), before.origin);
  if (before.sweep && after.sweep) {
    const [was, is] = [before.sweep, after.sweep];
    const turn = axisTurn(was.direction, transformDirection(frame, is.direction));
    if (before.type === after.type && turn > NOTICEABLE_TURN && before.type !== 'step' && before.type !== 'slot')
      resized.push(`tilted ${degrees(turn)}`);
    // A size that grows on one side shifts the middle, and that is no move.
    const grown = (of: 'length' | 'width'): number => Math.abs(factor * is.profile[of] - was.profile[of]);
    const sideways = across(shift, was.direction);
    const isOneSided =
      was.profile.shape !== 'circle' && 2 * norm(sideways) <= Math.hypot(grown('length'), grown('width')) + NOTICEABLE;
    const keptDepth = before.type !== 'through-pocket' && Math.abs(factor * is.extent - was.extent) <= NOTICEABLE;
    const lengthways = subtract(shift, sideways);
    shift = keptDepth ? (isOneSided ? lengthways : shift) : isOneSided ? [0, 0, 0] : sideways;
  } else if (resized.length > 0) {
    return { resized, shift: null };
  }
  return { resized, shift: norm(shift) > NOTICEABLE ? shift : null };
}

function differences(models: BrepPair, pair: Pair<Feature>, factor: number): string[] {
  const [before, after] = SIDES.map((side) => ownSizes(models[side], pair[side]));
  const shapes = mapPair((side) => pair[side].sweep?.profile.shape ?? '');
  const isRetyped = pair.before.type !== pair.after.type;
  if (!isRetyped && shapes.before === shapes.after) {
    // Both sides of an outline, or of a chamfer, read best as one pair of sizes.
    const isMain = ({ name }: Size): boolean => /^(length|width|(second )?setback)$/.test(name);
    const [was, is] = [before, after].map((sizes) => sizes.filter(isMain));
    if (sizeDifferences(was, is, factor).length < 1 || (!pair.before.blend && was.length < 2))
      return sizeDifferences(before, after, factor);
    const main = (sizes: Size[], k: number): string => sizes.map(({ value }) => decimal(k * value, 2)).join(' × ');
    const rest = sizeDifferences(
      before.filter((size) => !isMain(size)),
      after.filter((size) => !isMain(size)),
      factor,
    );
    return [fromTo(main(was, 1), main(is, factor)) + (pair.before.blend ? ' mm' : ''), ...rest];
  }
  const common = (sizes: Size[], others: Size[]): Size[] =>
    sizes.filter((size) => others.some(({ name }) => name === size.name));
  const nouns = mapPair((side) =>
    pair[side].hole
      ? `${pair[side].type === 'pocket' ? 'blind' : 'through'} ${nounOf(pair[side])}`
      : typeNoun(pair[side].type),
  );
  const recast = isRetyped ? `now a ${nouns.after}` : `profile ${fromTo(shapes.before, shapes.after)}`;
  if (!isOneForm(pair)) return [recast];
  return [recast, ...sizeDifferences(common(before, after), common(after, before), factor)];
}
