/** What replacing parts did to an assembly: what moved, and which interferences and gaps are new. */
import { compareNumbers, distinct } from '../base/collections';
import { compose, invert, type Mat4, rotationAngle, transformPoint } from '../base/transform';
import { norm, subtract, type Vec3 } from '../base/vector';
import type { Baseline } from './baseline';
import { contactsBetween, neighboursOf, relativeOf } from './contact/contacts';
import { type FitKind, TOUCHING } from './contact/fits';
import { lostContacts } from './contact/gaps';
import { type Depth, interferenceOf } from './contact/interference';
import { SAME_ANGLE, SAME_PLACE } from './datum';
import { extentOf } from './solving';
import type { Component } from './types';

export interface Move {
  component: string;
  /** Of its centre, in mm. */
  shift: Vec3;
  /** In degrees. */
  turn: number;
}

export interface Interference {
  components: [string, string];
  /** In mm: how far a point of one lies inside the other, at least. */
  depth: number;
}

export interface Gap {
  components: [string, string];
  /** The kind of contact that they had. */
  contact: FitKind;
  /** In mm, where the two surfaces still face each other. */
  distance?: number;
}

export interface Effects {
  moves: Move[];
  /** The sub-assemblies whose members did not all move alike. */
  reshaped: string[];
  interferences: Interference[];
  gaps: Gap[];
}

/** A component as it was and as it is. `pose` lays its present part onto the former one. */
interface Course {
  before: Component;
  after: Component;
  pose: Mat4;
}

/** Other triangles probe an old interference at other points, so it only counts again once it is this much deeper. */
const DEEPER = 1.1;

const motionOf = ({ before, after, pose }: Course): Mat4 => compose(after.matrix, invert(compose(before.matrix, pose)));
const isAlike = (a: Mat4, b: Mat4): boolean => compareNumbers(a, b, SAME_PLACE) === 0;

function moveOf(course: Course): Move[] {
  const centre = transformPoint(course.before.matrix, extentOf(course.before.part.brep).centre);
  const motion = motionOf(course);
  const [shift, turn] = [subtract(transformPoint(motion, centre), centre), rotationAngle(motion)];
  if (norm(shift) < SAME_PLACE && turn < SAME_ANGLE) return [];
  return [{ component: course.after.id, shift, turn: turn < SAME_ANGLE ? 0 : (turn * 180) / Math.PI }];
}

function reshapedOf(courses: Course[]): string[] {
  const motions = new Map<string, Mat4>();
  return distinct(
    courses.flatMap((course) =>
      (course.after.within ?? []).filter((group) => {
        if (!motions.has(group)) motions.set(group, motionOf(course));
        return !isAlike(motions.get(group) as Mat4, motionOf(course));
      }),
    ),
  );
}

/** A shaft that is thicker than its hole is measured exactly, which triangles cannot do. */
function depthOf(a: Component, b: Component, measure: keyof Depth): number {
  const pressed = contactsBetween(a, b).map(({ clearance }) => (clearance < -TOUCHING ? -clearance : 0));
  return Math.max(interferenceOf(a, b)[measure], ...pressed);
}

/** Components that only one of the two lists holds are passed over. The parts need their meshes. */
export function effectsOf(baseline: Baseline, present: readonly Component[]): Effects {
  const byId = new Map(baseline.map((entry) => [entry.component.id, entry]));
  const courses = present.flatMap((after): Course[] => {
    const entry = byId.get(after.id);
    return entry ? [{ before: entry.component, after, pose: entry.pose }] : [];
  });
  const effects: Effects = {
    moves: courses.flatMap(moveOf),
    reshaped: reshapedOf(courses),
    interferences: [],
    gaps: [],
  };
  const neighbours = (['before', 'after'] as const).flatMap((time) => neighboursOf(courses.map((one) => one[time])));
  for (const pair of new Map(neighbours.map((both) => [both.join(), both])).values()) {
    const [a, b] = pair.map((index) => courses[index]);
    const isKept = a.before.part === a.after.part && b.before.part === b.after.part;
    if (isKept && isAlike(relativeOf(a.before, b.before), relativeOf(a.after, b.after))) continue;
    const components: Gap['components'] = [a.after.id, b.after.id];
    const depth = depthOf(a.after, b.after, 'certain');
    const interferes = depth > 0 && depth > DEEPER * depthOf(a.before, b.before, 'apparent') + TOUCHING;
    if (interferes) effects.interferences.push({ components, depth });
    for (const { kind, distance } of lostContacts([a.before, b.before], [a.after, b.after], a.pose)) {
      // Faces that have passed each other, or a shaft beside its hole, are that interference and no gap.
      const isOpen = distance !== undefined && distance > 0;
      if (isOpen || !interferes) effects.gaps.push({ components, contact: kind, ...(isOpen && { distance }) });
    }
  }
  return effects;
}
