/** How the features of one history differ from those of the same names in another. */
import { across, cross, norm, subtract, unit, type Vec3 } from '../../base/vector';
import type { ModelSource } from '../../files/types';
import { parseName } from '../naming/grammar';
import { featuresOf, labelOf } from './features';
import { childOf, parseNumber, textOf } from './fields';
import { type Parameter, parametersOf } from './parameters';
import type { Feature, Macro, MacroNode } from './types';

export interface History extends Pick<ModelSource, 'companions'> {
  macro: Macro;
}

export interface FeatureDifference {
  status: 'added' | 'changed';
  /** The earlier values of the parameters that differ, by their index in the feature's view. */
  was: Record<number, string[]>;
  /** What else differs, each as a sentence without its full stop. */
  others: string[];
}

export interface HistoryDifferences {
  /** One for each feature; null where it is the same. */
  features: (FeatureDifference | null)[];
  removed: { name: string; label: string }[];
}

/** mm or degrees. A sketch solver leaves noise below this from one save to the next. */
const NOISE = 1e-6;

function sameValue(a: string, b: string): boolean {
  const [x, y] = [parseNumber(a), parseNumber(b)];
  return x === undefined || y === undefined ? a === b : Math.abs(x - y) <= NOISE;
}

const vectorIn = (node: MacroNode, tag: string): Vec3 =>
  [0, 1, 2].map((axis) => parseNumber(childOf(node, tag)?.children[axis]?.text ?? '') ?? 0) as Vec3;

/** Whether a point has merely followed a face that an earlier feature moved, which is no change of its own feature. */
function hasFollowed(now: MacroNode, earlier: MacroNode, tag: string, feature: Feature): boolean {
  const move = (child: string): Vec3 => subtract(vectorIn(now, child), vectorIn(earlier, child));
  const isAlong = (direction: Vec3): boolean => norm(across(move(tag), unit(direction))) <= NOISE;
  if (tag === 'pulling_origin') return !!feature.selections.neutral_plane;
  if (tag === 'center_position' && childOf(now, 'center_axis')) return isAlong(vectorIn(now, 'center_axis'));
  if (feature.selections.attached_to && (tag === 'origin' || tag === 'attached_at'))
    return norm(subtract(move('origin'), move('attached_at'))) <= NOISE;
  const standsFree = /^(XY|YZ|ZX)Plane$/.test(feature.selections.reference_edit?.[0].entity ?? '');
  const normal = cross(vectorIn(now, 'first_direction'), vectorIn(now, 'second_direction'));
  return tag === 'origin' && now !== feature.command && !standsFree && isAlong(normal);
}

/** What a feature selects, without the piece numbers and merges that other features change. */
const pickedBy = ({ selections }: Feature): string =>
  JSON.stringify(
    Object.entries(selections).map(([tag, list]) => [
      tag,
      list
        .map(
          ({ entity }) =>
            parseName(entity)
              ?.faces.map(({ basic }) => basic)
              .sort()
              .join('#') ?? entity,
        )
        .sort(),
    ]),
  );

/** The volume and the area that a geometric feature adds. */
const effectOf = ({ command }: Feature): number[] =>
  ['volume', 'area'].map((measure) => {
    const [before, after] = ['solid_before', 'solid_after'].map((tag) =>
      Number(textOf(childOf(command, tag) ?? command, measure)),
    );
    return after - before;
  });

function hasOtherGeometry(now: Feature, earlier: Feature, after: History, before: History): boolean {
  if (now.command.tag !== 'SOLID_Import_Brep') {
    const [ours, theirs] = [effectOf(now), effectOf(earlier)];
    return ours.some((value, index) => Math.abs(value - theirs[index]) > NOISE * Math.max(1, Math.abs(value)));
  }
  const [ours, theirs] = [
    after.companions[textOf(now.command, 'file_path')],
    before.companions[textOf(earlier.command, 'file_path')],
  ];
  return !!ours && !!theirs && (ours.length !== theirs.length || ours.some((byte, index) => byte !== theirs[index]));
}

function differenceOf(now: Feature, earlier: Feature, after: History, before: History): FeatureDifference | null {
  const keyOf = ({ member, tag }: Parameter): string => `${member}.${tag}`;
  const [parameters, old] = [parametersOf(after.macro, now), parametersOf(before.macro, earlier)];
  const oldByKey = new Map(old.map((parameter) => [keyOf(parameter), parameter]));
  const was: FeatureDifference['was'] = {};
  for (const [index, parameter] of parameters.entries()) {
    const other = oldByKey.get(keyOf(parameter));
    if (!other || parameter.values.every((value, axis) => sameValue(value, other.values[axis]))) continue;
    const [node, oldNode] = [after.macro.children[parameter.command], before.macro.children[other.command]];
    if (!hasFollowed(node, oldNode, parameter.tag, now)) was[index] = other.values;
  }
  const onlyIn = (ours: Parameter[], theirs: Parameter[]): string => {
    const known = new Set(theirs.map(keyOf));
    const lone = ours.filter((parameter) => !known.has(keyOf(parameter)));
    return [...new Set(lone.map(({ member, tag }) => member || tag.replace(/_/g, ' ')))].join(', ');
  };
  const splinesOf = ({ members }: Feature): string[] =>
    members
      .flatMap(({ children }) => children.filter(({ tag }) => tag === 'inner_pole'))
      .flatMap(({ children }) => children.map(({ text }) => text));
  const [poles, oldPoles] = [splinesOf(now), splinesOf(earlier)];
  const isRetyped = now.command.tag !== earlier.command.tag;
  const [gained, lost] = isRetyped ? [] : [onlyIn(parameters, old), onlyIn(old, parameters)];
  const others = [
    isRetyped && `It was: ${labelOf(earlier).toLowerCase()}`,
    now.suppressed !== earlier.suppressed && (now.suppressed ? 'It was not suppressed' : 'It was suppressed'),
    gained && `New: ${gained}`,
    lost && `Gone: ${lost}`,
    (poles.length !== oldPoles.length || !poles.every((pole, at) => sameValue(pole, oldPoles[at]))) &&
      'A spline has another shape',
    !isRetyped && pickedBy(now) !== pickedBy(earlier) && 'It selects something else',
    !isRetyped && hasOtherGeometry(now, earlier, after, before) && 'Its geometry differs',
  ].filter((text) => typeof text === 'string' && text !== '') as string[];
  return Object.keys(was).length + others.length > 0 ? { status: 'changed', was, others } : null;
}

export function differencesOf(before: History, after: History): HistoryDifferences {
  const unpaired = new Set(featuresOf(before.macro));
  const features = featuresOf(after.macro).map((feature): FeatureDifference | null => {
    const earlier = [...unpaired].find(({ name }) => name === feature.name);
    if (!earlier) return { status: 'added', was: {}, others: [] };
    unpaired.delete(earlier);
    return differenceOf(feature, earlier, after, before);
  });
  return { features, removed: [...unpaired].map((feature) => ({ name: feature.name, label: labelOf(feature) })) };
}
