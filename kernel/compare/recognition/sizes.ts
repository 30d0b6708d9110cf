/** The dimensions of a feature as a drawing would give them: one list for wording, comparing and grouping. */
import type { Blend, Feature } from './types';

export interface Size {
  /** "depth", "counterbore diameter"; unique in a feature. */
  name: string;
  value: number;
  unit: 'length' | 'diameter' | 'radius' | 'angle' | 'count';
}

const size = (name: string, value: number | undefined, unit: Size['unit'] = 'length'): Size[] =>
  value === undefined ? [] : [{ name, value, unit }];

export function sizesOf(feature: Feature): Size[] {
  const { type, sweep, hole, blend, bend } = feature;
  if (bend)
    return [
      ...size('radius', bend.radius, 'radius'),
      ...size('angle', bend.angle, 'angle'),
      ...size('thickness', bend.thickness),
    ];
  if (!sweep) return blendSizes('', blend);
  if (feature.groove) {
    const { diameter, width, depth } = feature.groove;
    return [...size('diameter', diameter, 'diameter'), ...size('width', width), ...size('depth', depth)];
  }
  const { shape, length, width, sides, cornerRadius } = sweep.profile;
  return [
    ...(shape === 'circle'
      ? size('diameter', length, 'diameter')
      : [...size('length', length), ...size('width', width)]),
    ...size(type === 'island' ? 'height' : 'depth', hole?.depth ?? sweep.extent),
    ...size('sides', sides, 'count'),
    ...size('corner radius', cornerRadius, 'radius'),
    ...size('counterbore', hole?.counterbore?.diameter, 'diameter'),
    ...size('counterbore depth', hole?.counterbore?.depth),
    ...size('countersink', hole?.countersink?.diameter, 'diameter'),
    ...size('countersink angle', hole?.countersink?.angle, 'angle'),
    ...size('drill point', hole?.drillPoint?.angle, 'angle'),
    ...size('draft', feature.draft, 'angle'),
    ...blendSizes('rim', feature.rim),
    ...blendSizes('floor', feature.floor),
  ];
}

function blendSizes(place: string, blend: Blend | undefined): Size[] {
  if (!blend) return [];
  if (blend.type === 'fillet') return size(place ? `${place} fillet` : 'radius', blend.radius, 'radius');
  const [first, second] = blend.setbacks;
  const name = place ? `${place} chamfer` : 'setback';
  return [...size(name, first), ...size(`second ${name}`, rounded(first) === rounded(second) ? undefined : second)];
}

/** To a hundredth. The offset keeps common sizes, such as 3.175, clear of the point where rounding tips. */
const rounded = (value: number): number => Math.round(100 * value + 0.137);

/** Equal for features of one kind and size. */
export function sizeKey(feature: Feature): string {
  const sizes = sizesOf(feature).map(({ name, value }) => `${name} ${rounded(value)}`);
  return [feature.type, feature.sweep?.profile.shape, feature.blend?.convex, ...sizes].join();
}
