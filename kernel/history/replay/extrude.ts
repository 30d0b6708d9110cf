import { diagonal } from '../../base/box';
import { fromColumns, invert } from '../../base/transform';
import { addScaled, dot, scale, subtract, type Vec3 } from '../../base/vector';
import { choiceOf, flagOf, numberOf } from '../macro/fields';
import { type Frame, frameOf } from '../macro/frame';
import { type Region, regionsOf } from '../macro/loops';
import { FeatureError } from '../macro/types';
import { basicName, END_CAP, START_CAP } from '../naming/grammar';
import { boundsOf } from '../solids/measure';
import { follow, partsOf, type Shape } from '../solids/shapes';
import { combined, toolOutcome } from './combine';
import { COINCIDENT, movedSolid } from './geometry';
import { prismOf, profileOf, type SweptNames } from './profile';
import { requireSolid, selectedSketch, selectionOf } from './references';
import type { FeatureBuilder, FeatureContext, LabelledSolid } from './state';

/** One way out of the sketch plane. */
interface Side {
  direction: Vec3;
  condition: string;
  depth: number;
  /** The basic name of the cap at its far end. */
  cap: string;
}

/** mm. How near to the sketch a stretch of material must begin to count as beginning with the nearest. */
const LEVEL = 1e-3;

/** How far the shape begins and ends from the sketch plane. */
function reachOf(context: FeatureContext, shape: Shape, frame: Frame, direction: Vec3): [near: number, far: number] {
  const { x, y, normal, origin } = frameOf(frame.origin, frame.x, scale(frame.y, dot(direction, frame.normal)));
  const upright = movedSolid(context, { shape, faces: [] }, invert(fromColumns(x, y, normal, origin)));
  const { min, max } = boundsOf(context, upright.shape, 'tight');
  // The kernel pads bounds by its tolerance.
  return [min[2], max[2]].map((height) => Math.round(height / COINCIDENT) * COINCIDENT) as [number, number];
}

/** Far enough to leave the solid, also for copies that a pattern puts where it is thicker. */
function beyondSolid(context: FeatureContext, frame: Frame, direction: Vec3): number {
  const box = boundsOf(context, requireSolid(context).shape, 'loose');
  return Math.max(0, dot(subtract(box.min, frame.origin), direction)) + 2 * diagonal(box);
}

function depthOf(context: FeatureContext, frame: Frame, side: Side, cut: boolean): number {
  if (side.condition === 'Dimension') return side.depth;
  if (cut || side.condition === 'ThroughNext') return beyondSolid(context, frame, side.direction);
  return Math.max(0, reachOf(context, requireSolid(context).shape, frame, side.direction)[1]);
}

/** The first stretch of material that a cut meets, or the space that a protrusion crosses before it meets any. */
function upToNext(
  context: FeatureContext,
  prism: LabelledSolid,
  frame: Frame,
  side: Side,
  cut: boolean,
): LabelledSolid[] {
  const { shape, faces } = requireSolid(context);
  const stop = { shape, faces: faces.map(({ face }) => ({ face, origins: [] })) };
  const outside = combined(context, 'cut', prism, [stop]);
  const pieces = cut ? combined(context, 'cut', prism, outside.faces.length > 0 ? [outside] : []) : outside;
  const lumps = partsOf(context, pieces.shape, 'SOLID').map((lump) => ({
    solid: follow(context, pieces.faces, lump, (face) => [face]),
    near: reachOf(context, lump, frame, side.direction)[0],
  }));
  const nearest = Math.min(...lumps.map(({ near }) => near));
  const first = lumps.filter(({ near }) => near < nearest + LEVEL).map(({ solid }) => solid);
  if (first.length === 0 || first.some((lump) => lump.faces.some(({ origins }) => origins.includes(side.cap))))
    throw new FeatureError('ThroughNext finds no face that ends the whole profile');
  return first.map((lump) => ({
    shape: lump.shape,
    faces: lump.faces.map(({ face, origins }) => ({ face, origins: origins.length > 0 ? origins : [side.cap] })),
  }));
}

function sidesOf({ command, feature }: FeatureContext, frame: Frame, cut: boolean): [ahead: Side, behind: Side] {
  const sideOf = (end: string, cap: string, sense: number): Side => {
    const condition = choiceOf(command, `${end}_condition`);
    const depth = condition === 'Dimension' ? numberOf(command, `${end}_depth`, 0) : 0;
    const direction = scale(frame.normal, cut ? -sense : sense);
    return { direction, condition, depth, cap: basicName('Extrude', feature.name, '0', cap) };
  };
  return flagOf(command, 'flip')
    ? [sideOf('end', START_CAP, 1), sideOf('start', END_CAP, -1)]
    : [sideOf('start', END_CAP, 1), sideOf('end', START_CAP, -1)];
}

export const buildExtrude =
  (cut: boolean): FeatureBuilder =>
  (context) => {
    const { name, frame, curves } = selectedSketch(context, selectionOf(context, 'profile_sketch'));
    const regions = regionsOf(curves, name);
    const side: SweptNames['side'] = (curve) => basicName('Extrude', context.feature.name, name, curve);
    const prism = (region: Region, towards: Side, from: number, to: number, first: string): LabelledSolid => {
      const start = { ...frame, origin: addScaled(frame.origin, towards.direction, from) };
      const names = { side, first, last: towards.cap };
      return prismOf(context, profileOf(context, start, region), towards.direction, to - from, names);
    };
    const sides = sidesOf(context, frame, cut);
    const depths = sides.map((each) => depthOf(context, frame, each, cut));
    if (Math.abs(depths[0] + depths[1]) < COINCIDENT) throw new FeatureError('it has no depth');
    const toolsOf = (region: Region): LabelledSolid[] => {
      if (sides.every(({ condition }) => condition !== 'ThroughNext'))
        return [prism(region, sides[0], -depths[1], depths[0], sides[1].cap)];
      return sides.flatMap((each, index) => {
        if (depths[index] < COINCIDENT) return [];
        const whole = prism(region, each, Math.max(0, -depths[1 - index]), depths[index], sides[1 - index].cap);
        return each.condition === 'ThroughNext' ? upToNext(context, whole, frame, each, cut) : [whole];
      });
    };
    return toolOutcome(context, cut, regions.flatMap(toolsOf));
  };
