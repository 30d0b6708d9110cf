/** Reads a line of a summary as a person would, from its words, and says what in it the two solids contradict. */
import { sum } from '../../../kernel/base/collections';
import { type Pair, SIDES, type Side } from '../../../kernel/base/pair';
import {
  across,
  addScaled,
  angleBetween,
  cross,
  distance,
  dot,
  norm,
  scale,
  subtract,
  type Vec3,
  weightedMean,
} from '../../../kernel/base/vector';
import { materialInBox, type PlacedFace, type Solid } from './solid';

export interface Line {
  text: string;
  detail?: string;
  /** The face matches that it speaks of, and all that it holds. */
  own: Pair<PlacedFace[]>[];
  all: Pair<PlacedFace[]>[];
  /** No other line of the summary tells of a change of shape. */
  isAlone: boolean;
}

type Solids = Pair<Solid>;
/** Gives the faults that it finds. */
type Rule = (line: Line, solids: Solids, words: string[]) => string[];

/** mm. Sizes are printed to a hundredth. */
const PRINTED = 0.012;
/** A volume that is "about" so much is within this share. */
const ABOUT = 0.2;
/** mm: how far display triangles may lie from the faces of the parts in the pairs. */
const CHORD = 0.15;
const N = String.raw`(\d+(?:\.\d+)?)`;

const facesOf = (matches: Pair<PlacedFace[]>[], side: Side): PlacedFace[] => matches.flatMap((match) => match[side]);
const near = (a: number, b: number): boolean => Math.abs(a - b) <= PRINTED;
const unless = (holds: boolean, fault: string): string[] => (holds ? [] : [fault]);
const all = (text: string, pattern: string): string[][] =>
  [...text.matchAll(new RegExp(pattern, 'g'))].map((found) => found.slice(1));

function hasRadius(faces: PlacedFace[], radius: number): boolean {
  return faces.some(({ surface, circles }) => {
    const own =
      'radius' in surface
        ? [surface.radius]
        : 'minorRadius' in surface
          ? [surface.minorRadius, Math.abs(surface.majorRadius)]
          : [];
    return [...own, ...circles.map((circle) => circle.radius)].some((value) => near(value, radius));
  });
}

/** Whether two corners or extremes of the faces are so far apart, along one of the faces' own directions. */
function hasLength(faces: PlacedFace[], length: number): boolean {
  const directions = faces.flatMap(({ surface, directions, circles }) => [
    ...(surface.type === 'plane' ? [surface.normal] : 'axis' in surface ? [surface.axis] : []),
    ...directions,
    ...circles.map(({ axis }) => axis),
    ...(surface.type === 'plane' ? directions.map((direction) => cross(direction, surface.normal)) : []),
  ]);
  const distinct = directions.filter((a, at) => directions.findIndex((b) => norm(cross(a, b)) < 1e-6) === at);
  return distinct.some((direction) => {
    const levels = faces.flatMap(({ points, circles, surface }) => {
      const ends = points.map((point) => dot(point, direction));
      const round = circles.flatMap(({ center, axis, radius }) =>
        [1, -1].map((sense) => dot(center, direction) + sense * radius * norm(across(direction, axis))),
      );
      const tips =
        surface.type === 'sphere'
          ? [1, -1].map((sense) => dot(surface.center, direction) + sense * surface.radius)
          : surface.type === 'cone'
            ? [dot(surface.apex, direction)]
            : [];
      return [Math.min(...ends), Math.max(...ends), ...round, ...tips];
    });
    return levels.some((a) => levels.some((b) => near(a - b, length)));
  });
}

/** A depth runs from the face around a feature, which need not have changed. */
const withNeighbours = (faces: PlacedFace[]): PlacedFace[] => [
  ...new Set([...faces, ...faces.flatMap((face) => face.neighbours())]),
];

/** Every diameter, radius and length in some words must be found on the faces. */
function sizesOn(faces: PlacedFace[], words: string): string[] {
  const plain = words.replace(/\d+(\.\d+)?°/g, '');
  return all(plain, `(Ø|R|)${N}`).flatMap(([sign, number]) => {
    const value = Number(number);
    const isThere = sign
      ? hasRadius(faces, sign === 'Ø' ? value / 2 : value)
      : hasLength(faces, value) || hasLength(withNeighbours(faces), value);
    return unless(isThere, `no ${sign}${number} on its faces`);
  });
}

/** Whether the axis of each of the narrowest bores among the faces is free along the whole of its hole. */
function boresAreOpen(faces: PlacedFace[], solid: Solid, diameter: number): boolean[] {
  return faces.flatMap(({ surface }) => {
    if (surface.type !== 'cylinder' || !near(2 * surface.radius, diameter)) return [];
    const { origin, axis } = surface;
    const own = faces.find((face) => face.surface === surface) as PlacedFace;
    const levels = own.points.map((point) => dot(subtract(point, origin), axis));
    const [from, to] = [Math.min(...levels) - PRINTED, Math.max(...levels) + PRINTED];
    return solid.isClear(addScaled(origin, axis, from), addScaled(origin, axis, to));
  });
}

function featureOn(line: Line, solids: Solids, side: Side, sizes: string): string[] {
  const faces = facesOf(line.own, side);
  const [[diameter] = []] = all(sizes, `^Ø${N} through`);
  return [
    ...unless(faces.length > 0, `no face in the ${side} model`),
    ...sizesOn(facesOf(line.all, side), sizes),
    ...unless(!diameter || boresAreOpen(faces, solids[side], Number(diameter)).every(Boolean), 'the hole is not open'),
  ];
}

/** How far each face of the after side lies from the before side's surface; null where that is not told simply. */
function offsetsOf({
  before,
  after,
}: Pair<PlacedFace[]>): { offset: Vec3; shown(move: Vec3): Vec3; outward?: number }[] {
  return before.flatMap(({ surface: was }) =>
    after.flatMap(({ surface: is, centroid }) => {
      if (was.type === 'plane' && is.type === 'plane' && angleBetween(was.normal, is.normal) < 1e-3) {
        const outward = dot(subtract(centroid, was.origin), was.normal);
        return {
          offset: scale(was.normal, outward),
          shown: (move: Vec3) => scale(was.normal, dot(move, was.normal)),
          outward,
        };
      }
      if (was.type !== 'cylinder' || is.type !== 'cylinder') return [];
      return {
        offset: across(subtract(is.origin, was.origin), was.axis),
        shown: (move: Vec3) => across(move, was.axis),
      };
    }),
  );
}

const moved: Rule = ({ own, text }, _, [least, most = least, sign, axis]) => {
  // Of the pieces of a face that split or merged, some may have stayed.
  const offsets = own.flatMap((match) =>
    offsetsOf(match).filter(({ offset }) => match.before.length + match.after.length === 2 || norm(offset) > PRINTED),
  );
  const lengths = offsets.map(({ offset }) => norm(offset));
  if (!axis) {
    const shifts = own.flatMap((match) =>
      match.before.length > 0 && match.after.length > 0 ? distance(middleOf(match.before), middleOf(match.after)) : [],
    );
    const isShown = (length: string): boolean => [...lengths, ...shifts].some((value) => near(value, Number(length)));
    return unless(
      Math.max(...lengths) <= Number(most) + PRINTED && isShown(least) && isShown(most),
      'no face moved that far',
    );
  }
  const move: Vec3 = [0, 0, 0];
  move['XYZ'.indexOf(axis)] = (sign === '+' ? 1 : -1) * Number(least);
  const strays = offsets.filter(({ offset, shown }) => distance(offset, shown(move)) > PRINTED);
  // The flat of a counterbore stays with the face that it is sunk into, wherever its hole goes.
  const areFlats =
    /hole/.test(text) &&
    strays.every(({ outward }) => outward !== undefined) &&
    lengths.some((length) => near(length, norm(move)));
  return unless(strays.length === 0 || areFlats, 'a face moved otherwise');
};

const middleOf = (faces: PlacedFace[]): Vec3 =>
  weightedMean(
    faces,
    (face) => face.centroid,
    (face) => face.area,
  );

const resized: Rule = (line, solids) => {
  const { text, all: matches } = line;
  const changes = text.replace(/, (\d+ )?(axis )?moved .*/, '').split(/, |: /);
  return changes
    .flatMap((change) => {
      if (/count|pitch|sides|blind|tilted|^(row|grid|circle) of/.test(change)) return [];
      const [was, is] = change.replace(/^\d+ (?=[a-z])/, '').split(' → ');
      if (is === undefined)
        return sizesOn(
          facesOf(matches, was.endsWith('added') ? 'after' : 'before'),
          was.replace(/^.*?(?=[ØR]?\d)/, ''),
        );
      return [...sizesOn(facesOf(matches, 'before'), was), ...sizesOn(facesOf(matches, 'after'), is)];
    })
    .concat(
      all(text, `Ø${N}: (blind|through) → `).flatMap(([diameter, was]) => {
        const [open, shut]: Side[] = was === 'blind' ? ['after', 'before'] : ['before', 'after'];
        const ends = (solid: Solid): boolean[] => boresAreOpen(facesOf(matches, open), solid, Number(diameter));
        return unless(
          ends(solids[open]).every(Boolean) && ends(solids[shut]).includes(false),
          'its ends are otherwise',
        );
      }),
    );
};

const material: Rule = ({ text, detail = '', isAlone, own }, solids) => {
  const places = Number(/in (\d+) places/.exec(text)?.[1] ?? 1);
  const volumes = all(text, `${N} (mm|cm)³`).map(([value, unit]) => Number(value) * (unit === 'cm' ? 1000 : 1));
  const [added, removed] = text.startsWith('reshaped')
    ? volumes
    : text.startsWith('material added')
      ? [volumes[0], 0]
      : [0, volumes[0]];
  const gain = solids.after.volume - solids.before.volume;
  if (isAlone)
    return unless(
      Math.abs(places * (added - removed) - gain) <= ABOUT * places * (added + removed),
      `the volume changed by ${gain}`,
    );
  // Other changes may reach into the same box, so there it is enough that so much did come and go.
  const [centre] = all(detail, String.raw`\((.*?), (.*?), (.*?)\)`).map((point) => point.map(Number) as Vec3);
  const extents = all(text.split('over ')[1], N).map(Number);
  const points = SIDES.flatMap((side) => facesOf(own, side)).flatMap((face) => face.points);
  const flat = [0, 1, 2].sort(
    (a, b) =>
      sum(points, (point) => Math.abs(point[a] - centre[a])) - sum(points, (point) => Math.abs(point[b] - centre[b])),
  );
  const size = extents.length === 3 ? extents : [0, 1, 2].map((axis) => (axis === flat[0] ? 0 : Math.max(...extents)));
  const margin = 0.1 * Math.hypot(...size) + 0.1;
  const found = materialInBox(solids.before, solids.after, centre, size.map((value) => 1.25 * value + margin) as Vec3);
  return unless(
    (1 - ABOUT) * added <= found.added && (1 - ABOUT) * removed <= found.removed,
    `there ${found.added} came and ${found.removed} went`,
  );
};

const unchanged: Rule = ({ own }, solids) =>
  SIDES.flatMap((side) => {
    const other = solids[side === 'before' ? 'after' : 'before'];
    const furthest = Math.max(
      0,
      ...facesOf(own, side).flatMap(({ points }) => points.map((point) => other.distanceTo(point))),
    );
    return unless(furthest <= CHORD, `a face lies ${furthest} off`);
  });

const counted: Rule = ({ own, text }) => {
  const count = (test: (match: Pair<PlacedFace[]>) => boolean): number =>
    sum(own.filter(test), ({ before, after }) => before.length + after.length);
  const times = text.includes(' each') ? Number(/in (\d+) places/.exec(text)?.[1]) : 1;
  const said = (word: string): number =>
    times * Number(new RegExp(String.raw`(\d+)( faces?)? ${word}`).exec(text)?.[1] ?? 0);
  return unless(
    said('new') === count(({ before }) => before.length === 0) &&
      said('gone') === count(({ after }) => after.length === 0),
    'it miscounts its faces',
  );
};

const tilted: Rule = ({ own }, _, [angle]) =>
  unless(
    own.some(({ before: [was], after: [is] }) => {
      const [a, b] = [was, is].map(({ surface }) =>
        surface.type === 'plane' ? surface.normal : 'axis' in surface ? surface.axis : null,
      );
      const turn = a && b ? (angleBetween(a, b) * 180) / Math.PI : NaN;
      return [turn, 180 - turn].some((value) => Math.abs(value - Number(angle)) < 0.06);
    }),
    'no face turned so far',
  );

/** The first rule whose pattern fits a line judges it. */
const RULES: [kind: string, pattern: string, rule: Rule][] = [
  ['no change of shape', 'no (?:measurable )?change of shape', unchanged],
  ['plain', '^(?:material added|material removed|reshaped)', material],
  ['plain', '^(?:shape changed|small changes)', counted],
  [
    'came or went',
    '^(.*?) ([ØR\\d].*) replaced by (.*?) ([ØR\\d].*?)(?:, in \\d+ places)?$',
    (line, solids, [, old, , fresh]) => [
      ...featureOn(line, solids, 'before', old),
      ...featureOn(line, solids, 'after', fresh),
    ],
  ],
  [
    'came or went',
    '^([^:]*) (added|removed): (.*)',
    (line, solids, [, how, sizes]) => featureOn(line, solids, how === 'added' ? 'after' : 'before', sizes),
  ],
  [
    'resized',
    '→|: .*(?:added|removed)',
    (line, solids, words) => resized({ ...line, text: line.text.replace(/, in \d+ places$/, '') }, solids, words),
  ],
  ['moved', ` moved ${N}(?: to ${N})? mm(?: in ([+−])([XYZ]))?`, moved],
  [
    'moved',
    ` offset ${N} mm, (adding|removing)`,
    ({ own }, _, [length, how]) =>
      unless(
        own
          .flatMap(offsetsOf)
          .every(({ outward }) => near(outward ?? NaN, (how === 'adding' ? 1 : -1) * Number(length))),
        'a face went otherwise',
      ),
  ],
  ['turned', ` (?:tilted|turned) ${N}°`, tilted],
];

/** A line that no rule can read is a fault, so that new wording cannot slip past unchecked. */
export function judge(line: Line, solids: Solids): { kind: string; faults: string[] } {
  for (const [kind, pattern, rule] of RULES) {
    const words = new RegExp(pattern).exec(line.text);
    if (words) return { kind, faults: rule(line, solids, words.slice(1)) };
  }
  return { kind: 'unread', faults: ['no rule reads it'] };
}
