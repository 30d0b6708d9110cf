/** Linear, polar and multiple patterns, and mirrors. */
import { cross, negate, perpendicular, type Vec3 } from '../../base/vector';
import { frameOnPlane } from '../macro/frame';
import { FeatureError } from '../macro/types';
import { type Axis, axisOf } from './axes';
import { featureChain } from './contents';
import type { DocumentObject } from './document';
import { kindOfPart } from './locate';
import { linkedPlane, planeAt, selectable } from './planes';
import { flagProperty, type Link, linkedObjects, linksOf, numberProperty } from './properties';
import type { Command, Translation } from './translation';

/** A pattern command without its name and what it repeats. */
type Layout = Pick<Command, 'tag' | 'values'>;

/** The second choice of `Mode`; with the first, the pattern has an overall length or angle. */
const BY_SPACING = 1;
/** The second choice of `TransformMode`. */
const WHOLE_SHAPE = 1;

function requiredLink(pattern: DocumentObject, name: string): Link {
  const [link] = linksOf(pattern, name);
  if (!link) throw new FeatureError(`${pattern.label} has no ${name}`);
  return link;
}

/** The axis under `name`, and then its opposite if FreeCAD may mean that. */
function axesOf(translation: Translation, pattern: DocumentObject, name: string, side = ''): Axis[] {
  const link = requiredLink(pattern, name + side);
  const axis = axisOf(translation, link);
  if (name === 'Axis' && translation.stageOf(link.object))
    translation.notes.push(`its axis stays in place when ${link.part} of ${link.object.label} moves`);
  const ways = [axis, { ...axis, direction: negate(axis.direction) }];
  if (flagProperty(pattern, `Reversed${side}`)) ways.reverse();
  return axis.directed ? ways.slice(0, 1) : ways;
}

function linearLayouts(translation: Translation, pattern: DocumentObject): Layout[] {
  const runsOf = (side: string): { direction?: Vec3; count: number; spacing: number }[] => {
    const count = numberProperty(pattern, `Occurrences${side}`, 1);
    if (count < 2 && side) return [{ count: 1, spacing: 0 }];
    const spacing =
      numberProperty(pattern, `Mode${side}`) === BY_SPACING
        ? numberProperty(pattern, `Offset${side}`)
        : numberProperty(pattern, `Length${side}`) / Math.max(1, count - 1);
    return axesOf(translation, pattern, 'Direction', side).map(({ direction }) => ({ direction, count, spacing }));
  };
  return runsOf('').flatMap((columns) =>
    runsOf('2').map(
      (rows): Layout => ({
        tag: 'SOLID_Operate_Pattern_Rectangular',
        values: {
          column_direction: columns.direction,
          row_direction: rows.direction ?? perpendicular(columns.direction ?? [0, 0, 1]),
          column_number: columns.count,
          column_spacing: columns.spacing,
          row_number: rows.count,
          row_spacing: rows.spacing,
        },
      }),
    ),
  );
}

function polarLayouts(translation: Translation, pattern: DocumentObject): Layout[] {
  const [count, angle] = [numberProperty(pattern, 'Occurrences', 1), numberProperty(pattern, 'Angle', 360)];
  const gaps = Math.abs(angle) >= 360 ? count : Math.max(1, count - 1);
  const step = numberProperty(pattern, 'Mode') === BY_SPACING ? numberProperty(pattern, 'Offset') : angle / gaps;
  return axesOf(translation, pattern, 'Axis').map(({ origin, direction }) => ({
    tag: 'SOLID_Operate_Pattern_Circular',
    values: {
      center_position: origin,
      center_axis: direction,
      angle_number: count,
      angle_increment: step,
      radial_number: 1,
      radial_spacing: 0,
      radial_alignment: true,
    },
  }));
}

function mirrorLayouts(translation: Translation, mirror: DocumentObject): Layout[] {
  const link = requiredLink(mirror, 'MirrorPlane');
  const standingOn = ({ origin, direction }: Axis): ReturnType<typeof planeAt> => {
    const frame = frameOnPlane(origin, cross(direction, translation.frameOf(link.object).normal));
    return planeAt(translation, () => translation.nameOf(mirror, 'plane'), frame);
  };
  const isLine = /^([HV]_Axis|Axis\d+)$/.test(link.part) || kindOfPart(link) === 'edge';
  const plane = isLine ? standingOn(axisOf(translation, link)) : linkedPlane(translation, link, mirror);
  if (!plane) throw new FeatureError('its mirror is not flat');
  return [{ tag: 'SOLID_Operate_Pattern_Mirror', values: { mirror_plane: selectable(translation, plane, mirror) } }];
}

function layoutsOf(translation: Translation, pattern: DocumentObject): Layout[] {
  if (pattern.type === 'PartDesign::LinearPattern') return linearLayouts(translation, pattern);
  if (pattern.type === 'PartDesign::PolarPattern') return polarLayouts(translation, pattern);
  if (pattern.type === 'PartDesign::Mirrored') return mirrorLayouts(translation, pattern);
  throw new FeatureError('a macro cannot scale its copies');
}

/** A fillet or chamfer that "transforms its support" takes along the features back to the one that it dresses up. */
function withSupport(original: DocumentObject): DocumentObject[] {
  if (!flagProperty(original, 'SupportTransform')) return [original];
  const chain = featureChain(original);
  return chain.slice(
    Math.max(
      0,
      chain.findLastIndex(({ properties }) => !properties.has('SupportTransform')),
    ),
  );
}

/** A multiple pattern becomes a run in which each pattern repeats the one before. The last has the feature's label. */
export function* translatePattern(translation: Translation, feature: DocumentObject): Iterable<Command[]> {
  const steps = feature.type === 'PartDesign::MultiTransform' ? linkedObjects(feature, 'Transformations') : [feature];
  if (steps.length === 0) throw new FeatureError('it has no transformation');
  const originals = linkedObjects(feature, 'Originals').flatMap(withSupport);
  const isWhole = numberProperty(feature, 'TransformMode') === WHOLE_SHAPE || originals.length === 0;
  const repeated = isWhole
    ? { whole_solid: true }
    : { selected_objects: originals.map((each) => translation.nameOf(each)) };
  yield* steps.reduce<Command[][]>(
    (runs, step, index) => {
      const name = translation.nameOf(index + 1 === steps.length ? feature : step);
      const layouts = layoutsOf(translation, step);
      return runs.flatMap((run) =>
        layouts.map(({ tag, values }) => {
          const source = index === 0 || isWhole ? repeated : { selected_objects: [run[index - 1].name] };
          return [...run, { tag, name, values: { ...source, ...values } }];
        }),
      );
    },
    [[]],
  );
}
