/** A hole is its half section turned about its axis. It enters along the face's normal, at the foot of its centre. */

import type { Vec3 } from '../../base/vector';
import { distance, negate } from '../../base/vector';
import type { SurfacePoint } from '../../model/brep/types';
import { gap, TURN } from '../macro/curves';
import { childOf, choiceOf, flagOf, numberOf, pointOf, positiveOf, radiansOf } from '../macro/fields';
import { footOn, frameOf, frameOnPlane, inSpace, type Vec2 } from '../macro/frame';
import { FeatureError, type MacroNode, type Selection } from '../macro/types';
import { basicName } from '../naming/grammar';
import { toolOutcome } from './combine';
import { beyondSolid } from './extrude';
import { COINCIDENT, footOnFace, planeOfFace } from './geometry';
import { profileOf, revolutionOf } from './profile';
import { onSelectedSurface, selectedPlane, selectedSketch, selectionOf, selectsEntity } from './references';
import type { FeatureBuilder, FeatureContext, LabelledSolid } from './state';

/** From the mouth inwards: each wall's name, and the radius and depth at which it ends. */
type Section = [wall: string, end: Vec2][];

/** How deep a cone with the included angle under `tag` runs over `width` of radius. 0 and 180 both mean flat. */
function coneDepth(command: MacroNode, tag: string, width: number): number {
  const angle = numberOf(command, tag, 0);
  if (angle < 0 || angle > 180) throw new FeatureError(`<${tag}> must be from 0 to 180, not ${angle}`);
  return angle === 0 || angle === 180 ? 0 : width / Math.tan(radiansOf(angle) / 2);
}

const bore = (command: MacroNode, radius: number, depth: number): Section => [
  ['Side', [radius, depth]],
  ['Bottom', [0, depth + coneDepth(command, 'bottom_angle', radius)]],
];

function simple(command: MacroNode): Section {
  const radius = positiveOf(command, 'radius');
  return [['Mouth', [radius, 0]], ...bore(command, radius, positiveOf(command, 'depth'))];
}

function counterbored(command: MacroNode): Section {
  const [wide, narrow] = [positiveOf(command, 'upper_hole_radius'), positiveOf(command, 'lower_hole_radius')];
  const shoulder = positiveOf(command, 'upper_hole_depth');
  return [
    ['Mouth', [wide, 0]],
    ['Counterbore', [wide, shoulder]],
    ['Shoulder', [narrow, shoulder]],
    ...bore(command, narrow, shoulder + positiveOf(command, 'lower_hole_depth')),
  ];
}

function countersunk(command: MacroNode): Section {
  const [wide, narrow, depth] = ['sink_radius', 'radius', 'depth'].map((tag) => positiveOf(command, tag));
  const sink = coneDepth(command, 'sink_angle', wide - narrow);
  if (wide <= narrow) throw new FeatureError('<sink_radius> must be more than <radius>');
  if (sink === 0) throw new FeatureError('<sink_angle> must be between 0 and 180');
  if (sink > depth + COINCIDENT) throw new FeatureError('the countersink is deeper than the hole');
  return [['Mouth', [wide, 0]], ['Countersink', [narrow, sink]], ...bore(command, narrow, depth)];
}

interface Entry extends SurfacePoint {
  curved: boolean;
}

function entryOf(context: FeatureContext, selection: Selection, center: Vec3): Entry {
  if (!selectsEntity(selection)) {
    const plane = selectedPlane(context, selection);
    return { point: footOn(plane, center), normal: plane.normal, curved: false };
  }
  return onSelectedSurface(
    context,
    selection,
    (face) => ({ ...footOnFace(context, face, center), curved: !planeOfFace(context, face) }),
    (a, b) => distance(a.point, b.point) < COINCIDENT && distance(a.normal, b.normal) < COINCIDENT,
  );
}

/** `side` gives the basic name of each wall. */
function drillAt(
  context: FeatureContext,
  { point, normal, curved }: Entry,
  [[, [radius]], ...walls]: Section,
  side: (wall: string) => string,
): LabelledSolid {
  // A concave face rises around the mouth, and a convex one only touches it, so there the tool starts above the face.
  const top = curved ? -radius : 0;
  const lead: Section = !curved || walls[0][1][0] === radius ? [] : [['Clearance', [radius, 0]]];
  const section: Section = [['Mouth', [radius, top]], ...lead, ...walls, ['Axis', [0, top]]];
  const { line } = context.command;
  const outer = section
    .map(([name, end], index) => ({ name, line, start: (section.at(index - 1) as Section[0])[1], end }))
    .filter(({ start, end }) => gap(start, end) > 0);
  const frame = frameOf(point, frameOnPlane(point, normal).x, negate(normal));
  const names = { side, first: side('Axis'), last: side('Axis') };
  const profile = profileOf(context, frame, { outer, holes: [] });
  return revolutionOf(context, profile, { origin: point, direction: frame.y }, TURN, names);
}

const buildHole =
  (sectionOf: (command: MacroNode) => Section): FeatureBuilder =>
  (context) => {
    const { command, feature } = context;
    const center = pointOf(command, childOf(command, 'center_point') ? 'center_point' : 'center_position');
    const entry = entryOf(context, selectionOf(context, 'target_face'), center);
    const side = (wall: string): string => basicName('Hole', feature.name, '0', wall);
    const outcome = toolOutcome(context, true, [drillAt(context, entry, sectionOf(command), side)]);
    if (outcome.solid?.faces.some(({ name }) => name.startsWith(side('Mouth'))))
      context.note('material covers its mouth; check that its centre lies on the face');
    return outcome;
  };

/** A bore that may narrow, under a head that may be a counterbore, a countersink or both. */
function sketchedSection(command: MacroNode, through: number): Section {
  const [radius, condition] = [positiveOf(command, 'radius'), choiceOf(command, 'depth_condition')];
  const narrowing = Math.tan(radiansOf(numberOf(command, 'taper_angle', 0)));
  const radiusAt = (depth: number): number => radius - depth * narrowing;
  const [tipSlope, sinkSlope] = ['bottom_angle', 'sink_angle'].map((tag) => coneDepth(command, tag, 1));
  const given = condition === 'ThroughAll' ? through : positiveOf(command, 'depth');
  const depth = condition === 'ToTip' ? (given - tipSlope * radius) / (1 - tipSlope * narrowing) : given;
  if (depth <= 0 || radiusAt(depth) <= 0) throw new FeatureError('the hole comes to a point before its depth');
  const bottom: Section = [
    ['Side', [radiusAt(depth), depth]],
    // As in FreeCAD, a taper does not shorten the point.
    ['Bottom', [0, condition === 'ToTip' ? given : depth + tipSlope * radius]],
  ];
  if (!childOf(command, 'head_radius')) return [['Mouth', [radius, 0]], ...bottom];
  const [wide, shoulder] = [positiveOf(command, 'head_radius'), numberOf(command, 'head_depth', 0)];
  const neck = (shoulder + sinkSlope * (wide - radius)) / (1 - sinkSlope * narrowing);
  if (wide <= radius) throw new FeatureError('<head_radius> must be more than <radius>');
  if (neck <= 0 || neck > depth) throw new FeatureError('its head must be deeper than 0, and no deeper than the hole');
  return [
    ['Mouth', [wide, 0]],
    ['Counterbore', [wide, shoulder]],
    [sinkSlope > 0 ? 'Countersink' : 'Shoulder', [radiusAt(neck), neck]],
    ...bottom,
  ];
}

/** One hole against the sketch normal at the centre of each circle and arc, and named after that curve. */
export const buildSketchedHoles: FeatureBuilder = (context) => {
  const { command, feature } = context;
  const { name, frame, curves } = selectedSketch(context, selectionOf(context, 'profile_sketch'));
  const normal = flagOf(command, 'flip') ? negate(frame.normal) : frame.normal;
  const section = sketchedSection(command, beyondSolid(context, frame, negate(normal)));
  const centers = curves
    .flatMap(({ name, arc }) => (arc ? [{ name, center: arc.center }] : []))
    .filter(({ center }, index, all) => all.findIndex((other) => gap(other.center, center) < COINCIDENT) === index);
  if (centers.length === 0) throw new FeatureError(`${name} has no circle or arc`);
  const tools = centers.map(({ name: curve, center }) =>
    drillAt(context, { point: inSpace(frame, center), normal, curved: false }, section, (wall) =>
      basicName('Hole', feature.name, curve, wall),
    ),
  );
  return toolOutcome(context, true, tools);
};

export const buildSimpleHole: FeatureBuilder = buildHole(simple);
export const buildCounterboredHole: FeatureBuilder = buildHole(counterbored);
export const buildCountersunkHole: FeatureBuilder = buildHole(countersunk);
