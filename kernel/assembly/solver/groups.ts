/** Sub-assemblies move as wholes, and come apart only as far as that lets more mates hold. */
import { boxAround, diagonal } from '../../base/box';
import { best, compareNumbers, components, groupBy, groupByKeys } from '../../base/collections';
import { compose, IDENTITY, invert, type Mat4, transformPoint, transformVector } from '../../base/transform';
import { add, mean, scale, type Vec3 } from '../../base/vector';
import { centreOf } from './motion';
import { holds, type Mate, type Poses, type Problem, type RigidBody } from './problem';

export interface Placement {
  poses: Poses;
  /** For each mate that was left out, by position: the others that rule it out. */
  conflicts: Map<number, number[]>;
}

export type Place = (problem: Problem) => Placement;

/** The outermost group of a body that has not come apart. */
const groupOf = ({ within = [] }: RigidBody, apart: ReadonlySet<string>): string | undefined =>
  within.find((group) => !apart.has(group));

/** One body for several, in the assembly's coordinates. */
function wholeOf(members: RigidBody[]): RigidBody {
  const corner = (body: RigidBody, sign: number): Vec3 =>
    add(centreOf(body, body.matrix), scale([1, 1, 1], (sign * body.size) / (2 * Math.sqrt(3))));
  const box = boxAround(members.flatMap((body) => [corner(body, -1), corner(body, 1)]));
  const fixed = members.some((body) => body.fixed);
  return { matrix: IDENTITY, fixed, centre: mean([box.min, box.max]), size: diagonal(box) };
}

/** Each group that has not come apart moves as one body. Where nothing is fixed, the largest stays. */
function placeWholes({ bodies, mates }: Problem, apart: ReadonlySet<string>, place: Place): Placement {
  const units = [...groupBy(bodies.keys(), (body) => groupOf(bodies[body], apart) ?? body).values()]
    .map((members) => ({ members, whole: wholeOf(members.map((body) => bodies[body])) }))
    .sort((a, b) => b.whole.size - a.whole.size);
  const unitOf = new Map(units.flatMap(({ members }, unit) => members.map((body) => [body, unit])));
  const outer = [...mates.keys()].filter((at) => new Set(mates[at].ends.map(({ body }) => unitOf.get(body))).size > 1);
  const onUnits = (mate: Mate): Mate => ({
    ...mate,
    ends: mate.ends.map(({ body, point, direction }) => ({
      body: unitOf.get(body),
      point: transformPoint(bodies[body].matrix, point),
      direction: transformVector(bodies[body].matrix, direction),
    })) as Mate['ends'],
  });
  const { poses, conflicts } = place({
    bodies: units.map(({ whole }) => whole),
    mates: outer.map((at) => onUnits(mates[at])),
  });
  return {
    poses: bodies.map(({ matrix }, body) => {
      const motion = poses[unitOf.get(body) ?? 0];
      return motion === IDENTITY ? matrix : compose(motion, matrix);
    }),
    conflicts: new Map([...conflicts].map(([mate, others]) => [outer[mate], others.map((other) => outer[other])])),
  };
}

/** In a group that came apart, what no mate ties to its largest member still follows that member. */
function withLooseMembers({ bodies, mates }: Problem, apart: ReadonlySet<string>, poses: Poses): Poses {
  const matesOf = groupByKeys(mates, ({ ends }) => ends.map(({ body }) => body));
  const membersOf = groupByKeys(bodies.keys(), (body) => bodies[body].within ?? []);
  const clusters = components(bodies.keys(), (body) => [
    ...(matesOf.get(body) ?? []).flatMap(({ ends }) => ends.map((end) => end.body)),
    ...(membersOf.get(groupOf(bodies[body], apart) ?? '') ?? []),
  ]).sort((a, b) => Math.max(...b.map((body) => bodies[body].size)) - Math.max(...a.map((body) => bodies[body].size)));
  const result = [...poses];
  for (const cluster of clusters.filter((some) => !some.some((body) => bodies[body].fixed))) {
    const shared = bodies[cluster[0]].within?.filter((group) =>
      cluster.every((b) => bodies[b].within?.includes(group)),
    );
    const leaders = shared?.map((group) => best(membersOf.get(group) ?? [], (body) => bodies[body].size) ?? 0);
    const leader = leaders?.reverse().find((body) => !cluster.includes(body));
    if (leader === undefined || compareNumbers(result[leader], bodies[leader].matrix, 0) === 0) continue;
    const motion: Mat4 = compose(result[leader], invert(bodies[leader].matrix));
    for (const body of cluster) result[body] = compose(motion, result[body]);
  }
  return result;
}

export function placeGroups(problem: Problem, place: Place): Placement {
  const { bodies, mates } = problem;
  const start = bodies.map(({ matrix }) => matrix);
  const apart = new Set<string>();
  for (const mate of mates) {
    const [first = [], second = []] = mate.ends.map(({ body }) => bodies[body].within);
    if (holds({ bodies, moving: [], mates: [mate] }, start)) continue;
    for (const group of first) if (second.includes(group)) apart.add(group);
  }
  let chosen: Placement | undefined;
  for (;;) {
    const { poses, conflicts } = placeWholes(problem, apart, place);
    if (!chosen || conflicts.size < chosen.conflicts.size)
      chosen = { poses: withLooseMembers(problem, apart, poses), conflicts };
    const strained = [...conflicts].flat(2).flatMap((at) => mates[at].ends);
    const groups = strained.flatMap(({ body }) => groupOf(bodies[body], apart) ?? []);
    if (groups.length === 0) return chosen;
    for (const group of groups) apart.add(group);
  }
}
