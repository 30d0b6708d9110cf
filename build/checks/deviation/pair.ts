/** Measures one pair, and holds the result against a blind search and against Open CASCADE. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { seededRandom } from '../../../kernel/assembly/solver/random';
import { sum } from '../../../kernel/base/collections';
import { mapPair, otherSide, type Pair, SIDES, type Side } from '../../../kernel/base/pair';
import { IDENTITY, invert, type Mat4, scaleOf, transformPoint } from '../../../kernel/base/transform';
import { addScaled, type Vec3 } from '../../../kernel/base/vector';
import { compareBreps } from '../../../kernel/compare/compare';
import { Boundary } from '../../../kernel/compare/deviation/boundary/boundary';
import { splinesOf } from '../../../kernel/compare/deviation/boundary/record-splines';
import { measureDeviation } from '../../../kernel/compare/deviation/measure';
import type { Deviation } from '../../../kernel/compare/deviation/types';
import { brepsOf } from '../../../kernel/compare/review/comparison';
import type { Model } from '../../../kernel/model/brep/model';
import type { Mesh } from '../../../kernel/model/brep/types';
import { loadModel } from '../../../kernel/read/load';
import { readSource } from '../../../kernel/read/source';

/** Random points of the blind search on each model; a face gets at least `least`. */
const BLIND = { all: 6000, least: 6 };
/** Of the points that deviate, Open CASCADE is asked about this many on each model, and about the greatest. */
const ASKED = 12;

export interface PairFigures {
  deviation: Deviation;
  /** Processor time, as a share of that of loading both models with their meshes, and in seconds with the map. */
  time: { alone: number; withMap: number; seconds: number };
  /** Whether the blind search found a point beyond the greatest deviation. */
  isBeaten: boolean;
  faces: { deviating: number; beaten: number };
  /** Null without Open CASCADE, or for a file that is no STEP file. */
  points: { asked: number; off: number; isGreatestOff: boolean } | null;
}

interface Found {
  side: Side;
  face: number;
  /** In the before model's coordinates. */
  point: Vec3;
  distance: number;
}

/** What the docs promise: 1%, or 0.002 mm. */
const allowance = (length: number): number => Math.max(0.002, 0.01 * length);

async function timed<Result>(work: () => Result | Promise<Result>): Promise<[Result, number]> {
  const start = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(start);
  return [result, user + system];
}

/** Random points of the display triangles, moved onto the exact faces. It knows nothing of twins or climbs. */
function blindSearch(models: Pair<Model>, frames: Pair<Mat4>): Found[] {
  const random = seededRandom();
  const share = (): number => (random() + 1) / 2;
  const boundaries = mapPair((side) => new Boundary(models[side].brep, splinesOf(models[side]), frames[side]));
  return SIDES.flatMap((side) => {
    const { faces } = models[side].brep;
    const { positions, triangles, faceStarts } = models[side].mesh as Mesh;
    const total = sum(faces, ({ area }) => Math.sqrt(Math.abs(area)));
    return faces.flatMap(({ area, body }, face) => {
      const [copies, count] = [boundaries[side].copies[body], faceStarts[face + 1] - faceStarts[face]];
      const length = count > 0 ? BLIND.least + (BLIND.all * Math.sqrt(Math.abs(area))) / total : 0;
      return Array.from({ length }, (_, at): Found => {
        const first = 3 * (faceStarts[face] + Math.floor(share() * count));
        const weights = [share(), share(), share()].map((value) => -Math.log(value));
        const near = weights.reduce<Vec3>(
          (point, weight, corner) => {
            const vertex = 3 * triangles[first + corner];
            return addScaled(
              point,
              [...positions.subarray(vertex, vertex + 3)] as Vec3,
              weight / sum(weights, (each) => each),
            );
          },
          [0, 0, 0],
        );
        const point = copies[at % copies.length].toCommon(
          boundaries[side].shapeOf(face).nearest(near, Infinity)?.point ?? near,
        );
        return { side, face, point, distance: boundaries[otherSide(side)].nearest(point)?.distance ?? 0 };
      });
    });
  });
}

function askKernel(python: string, paths: Pair<string>, frames: Pair<Mat4>, asked: Found[]): number[] {
  const toward = mapPair((side) => asked.filter((found) => found.side !== side));
  const tasks = SIDES.map((side) => ({
    file: paths[side],
    points: toward[side].map(({ point }) => transformPoint(invert(frames[side]), point)),
  }));
  const printed = execFileSync(python, [join(__dirname, 'distances.py')], {
    input: JSON.stringify(tasks),
    encoding: 'utf8',
  });
  const answers: number[][] = JSON.parse(printed.split('\nDISTANCES ')[1]);
  return asked.map((found) => {
    const side = otherSide(found.side);
    return scaleOf(frames[side]) * answers[SIDES.indexOf(side)][toward[side].indexOf(found)];
  });
}

export async function checkPair(paths: Pair<string>, python: string | undefined): Promise<PairFigures> {
  const load = async (side: Side): Promise<Model> =>
    loadModel(await readSource(paths[side]), { mesh: true, rendition: true });
  const [models, loading] = await timed(async () => ({ before: await load('before'), after: await load('after') }));
  const { alignment } = compareBreps(brepsOf(models));
  const frames = { before: IDENTITY, after: alignment ?? IDENTITY };
  const [deviation, withMap] = await timed(() => measureDeviation(models, alignment, { map: true }));
  const [, alone] = await timed(() => measureDeviation(models, alignment));

  const found = blindSearch(models, frames);
  const beats = ({ distance }: Found, claimed: number): boolean => distance > claimed + allowance(distance);
  const beating = found.filter((one) => beats(one, Math.abs(deviation.faces[one.side][one.face])));
  const figures: PairFigures = {
    deviation,
    time: { alone: alone / loading, withMap: withMap / loading, seconds: withMap / 1e6 },
    isBeaten: found.some((one) => beats(one, deviation.max)),
    faces: {
      deviating: sum(SIDES, (side) => deviation.faces[side].filter((value) => Math.abs(value) > allowance(0)).length),
      beaten: new Set(beating.map(({ side, face }) => `${side} ${face}`)).size,
    },
    points: null,
  };
  const { greatest, max } = deviation;
  if (!python || !greatest || max < allowance(0) || !SIDES.every((side) => /\.ste?p$/i.test(paths[side])))
    return figures;
  const asked: Found[] = [
    { ...greatest, point: transformPoint(frames[greatest.side], greatest.point), distance: max },
    ...SIDES.flatMap((side) => {
      const deviating = found.filter((one) => one.side === side && one.distance > allowance(0));
      return deviating.filter((_, at) => at % Math.ceil(deviating.length / ASKED) === 0);
    }),
  ];
  const isOff = askKernel(python, paths, frames, asked).map(
    (truth, at) => !(Math.abs(asked[at].distance - truth) <= allowance(truth)),
  );
  return { ...figures, points: { asked: asked.length, off: isOff.filter(Boolean).length, isGreatestOff: isOff[0] } };
}
