/** Features and patterns in an engineer's words. */
import { counted, decimal, degrees, diameterText, millimetres, radiusText } from '../../base/wording';
import { type Size, sizesOf } from './sizes';
import { sameLength } from './tolerances';
import type { Blend, Feature, FeatureType, MachiningFeature, Pattern } from './types';

const NOUNS: Record<FeatureType | 'ring', string> = {
  island: 'island',
  pocket: 'pocket',
  'through-pocket': 'through pocket',
  slot: 'slot',
  step: 'step',
  chamfer: 'chamfer',
  fillet: 'fillet',
  bend: 'bend',
  ring: 'ring',
};

const LENGTHS = new Set(['length', 'width', 'extent', 'depth', 'diameter', 'radius', 'thickness']);

export const typeNoun = (type: FeatureType | 'ring'): string => NOUNS[type];

/** The shortest name: "hole", "boss", "pocket". */
export function nounOf({ type, hole, groove, sweep, relief, cutOut }: Feature): string {
  if (cutOut) return 'cut-out';
  if (relief) return 'relief';
  if (groove) return 'groove';
  if (hole) return hole.teardrop ? 'teardrop hole' : 'hole';
  return type === 'island' && sweep?.profile.shape === 'circle' ? 'boss' : NOUNS[type];
}

export function valueText({ value, unit }: Size): string {
  if (unit === 'diameter') return diameterText(value);
  if (unit === 'radius') return radiusText(value);
  return unit === 'angle' ? degrees(value) : decimal(value, 2);
}

/** How far a blend reaches from its corner, at least. */
export const legOf = (blend: Blend): number => (blend.type === 'fillet' ? blend.radius : blend.setbacks[1]);

/** "R2", "1", "2 × 1". */
export function blendSize(blend: Blend, factor = 1): string {
  if (blend.type === 'fillet') return radiusText(factor * blend.radius);
  return [...new Set(blend.setbacks.map((setback) => decimal(factor * setback, 2)))].join(' × ');
}

/** "fillet R2", "chamfer 1 mm". */
export const blendText = (blend: Blend, factor = 1): string =>
  `${blend.type} ${blendSize(blend, factor)}${blend.type === 'chamfer' ? ' mm' : ''}`;

/** What tells it from its like: "Ø6", "20 × 10", "R2". */
export function mainSize({ sweep, blend, groove, bend, cutOut }: Feature): string {
  if (bend) return radiusText(bend.radius);
  if (groove) return diameterText(groove.diameter);
  if (blend) return blendSize(blend);
  if (!sweep) return '';
  const { shape, length, width } = sweep.profile;
  if (cutOut) {
    const sizes = [length, width, sweep.extent];
    sizes.splice(
      sizes.findIndex((size) => sameLength(size, cutOut.thickness)),
      1,
    );
    return sizes.map((size) => decimal(size, 2)).join(' × ');
  }
  return shape === 'circle' ? diameterText(length) : `${decimal(length, 2)} × ${decimal(width, 2)}`;
}

/** "Ø6 through, counterbore Ø11 × 4 deep"; "20 × 10, 5 deep". */
export function sizeText(feature: Feature): string {
  const { type, sweep, hole } = feature;
  if (feature.bend) return `${mainSize(feature)}, ${degrees(feature.bend.angle)}`;
  if (feature.cutOut) return mainSize(feature);
  if (!sweep) return type === 'chamfer' ? `${mainSize(feature)} mm` : mainSize(feature);
  if (feature.groove) return `${mainSize(feature)}, ${decimal(feature.groove.width, 2)} wide`;
  const depth = decimal(hole?.depth ?? sweep.extent, 2);
  const reach =
    type === 'through-pocket' ? (hole ? ' through' : '') : `, ${depth} ${type === 'island' ? 'high' : 'deep'}`;
  const { counterbore, countersink } = hole ?? {};
  return [
    `${mainSize(feature)}${reach}`,
    counterbore && `counterbore ${diameterText(counterbore.diameter)} × ${decimal(counterbore.depth, 2)}`,
    countersink && `countersink ${diameterText(countersink.diameter)} × ${degrees(countersink.angle)}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** The feature with the sizes that its words give multiplied, for a model that is laid over one of another scale. */
export function scaledFeature(feature: Feature, factor: number): Feature {
  if (Math.abs(factor - 1) < 1e-9) return feature;
  const scaled = (key: string, value: unknown): unknown => {
    if (key === 'setbacks') return (value as number[]).map((setback) => factor * setback);
    if (key === 'volume') return factor ** 3 * (value as number);
    return LENGTHS.has(key) ? factor * (value as number) : value;
  };
  return JSON.parse(JSON.stringify(feature, scaled));
}

export const featureText = (feature: Feature): string => `${nounOf(feature)} ${sizeText(feature)}`;
/** mm³; from here on cm³ are easier to read. */
const LARGE_VOLUME = 10_000;
export const volumeText = (volume: number): string =>
  volume < LARGE_VOLUME ? `${decimal(volume, volume < 100 ? 2 : 0)} mm³` : `${decimal(volume / 1000, 2)} cm³`;

/** Every dimension, as name and value. */
export function dimensionsOf(feature: Feature): [name: string, value: string][] {
  const { sweep } = feature;
  const sizes = sizesOf(feature).map((size): [string, string] => [
    size.name,
    size.unit === 'length' ? millimetres(size.value) : valueText(size),
  ]);
  if (feature.bend) return sizes;
  if (!sweep) return [...sizes, ['edge', feature.blend?.convex ? 'convex' : 'concave']];
  return [['profile', sweep.profile.shape], ...sizes, ['volume', volumeText(sweep.volume)]];
}

/** "4 × 2 grid, pitch 10 × 15"; "on Ø60, 60° apart". */
export function layoutText(pattern: Pattern): string {
  if (pattern.type === 'linear') return `in a row, pitch ${decimal(pattern.pitch, 2)}`;
  if (pattern.type === 'circular') return `on ${diameterText(pattern.diameter)}, ${degrees(pattern.angle)} apart`;
  return `in a ${pattern.counts.join(' × ')} grid, pitch ${pattern.pitches.map((pitch) => decimal(pitch, 2)).join(' × ')}`;
}

export function patternText(pattern: Pattern, features: Feature[]): string {
  const first = features[pattern.features[0]];
  return `${counted(pattern.features.length, nounOf(first))} ${mainSize(first)} ${layoutText(pattern)}`;
}

export function machiningText(step: MachiningFeature, features: Feature[]): string {
  const feature = features[step.feature];
  const depth = step.depth === null ? '' : `${decimal(step.depth, 2)} deep`;
  if (step.type === 'ring') return `ring around ${nounOf(feature)} ${mainSize(feature)}, ${depth}`;
  const isWhole = !feature.sweep || step.depth === feature.sweep.extent;
  return isWhole ? featureText(feature) : `${nounOf(feature)} ${mainSize(feature)}, ${depth}`;
}
