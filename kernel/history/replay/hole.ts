/** A hole is its half section turned about its axis. It enters along the face's normal, at the foot of its centre. */

import type { Vec3 } from '../../base/vector';
import { distance, negate } from '../../base/vector';
import type { SurfacePoint } from '../../model/brep/types';
import { gap, TURN } from '../macro/curves';
import { childOf, numberOf, pointOf, positiveOf, radiansOf } from '../macro/fields';
import { footOn, frameOf, frameOnPlane, type Vec2 } from '../macro/frame';
import { FeatureError, type MacroNode, type Selection } from '../macro/types';
import { basicName } from '../naming/grammar';
import { toolOutcome } from './combine';
import { COINCIDENT, footOnFace, planeOfFace } from './geometry';
import { profileOf, revolutionOf } from './profile';
import { onSelectedSurface, selectedPlane, selectionOf, selectsEntity } from './references';
import type { FeatureBuilder, FeatureContext } from './state';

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

const buildHole =
  (sectionOf: (command: MacroNode) => Section): FeatureBuilder =>
  (context) => {
    const { command, feature } = context;
    const center = pointOf(command, childOf(command, 'center_point') ? 'center_point' : 'center_position');
    const { point, normal, curved } = entryOf(context, selectionOf(context, 'target_face'), center);
    const [[, [radius]], ...walls] = sectionOf(command);
    // A concave face rises around the mouth, and a convex one only touches it, so there the tool starts above the face.
    const top = curved ? -radius : 0;
    const lead: Section = walls[0][1][0] === radius ? [] : [['Clearance', [radius, 0]]];
    const section: Section = [['Mouth', [radius, top]], ...lead, ...walls, ['Axis', [0, top]]];
    const outer = section
      .map(([name, end], index) => ({ name, line: command.line, start: (section.at(index - 1) as Section[0])[1], end }))
      .filter(({ start, end }) => gap(start, end) > 0);
    const frame = frameOf(point, frameOnPlane(point, normal).x, negate(normal));
    const side = (wall: string): string => basicName('Hole', feature.name, '0', wall);
    const profile = profileOf(context, frame, { outer, holes: [] });
    const names = { side, first: side('Axis'), last: side('Axis') };
    const outcome = toolOutcome(context, true, [
      revolutionOf(context, profile, { origin: point, direction: frame.y }, TURN, names),
    ]);
    if (outcome.solid?.faces.some(({ name }) => name.startsWith(side('Mouth'))))
      context.note('material covers its mouth; check that its centre lies on the face');
    return outcome;
  };

export const buildSimpleHole: FeatureBuilder = buildHole(simple);
export const buildCounterboredHole: FeatureBuilder = buildHole(counterbored);
export const buildCountersunkHole: FeatureBuilder = buildHole(countersunk);
