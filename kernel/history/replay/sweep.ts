/**
 * A sweep is a prism along each line of its path and a revolution along each arc, so its faces stay analytic.
 * At a sharp corner both neighbours run on and are cut back to the plane that halves the corner.
 */
import { compose, fromColumns, invert, type Mat4 } from '../../base/transform';
import { addScaled, cross, distance, mean, negate, scale, subtract, unit, type Vec3 } from '../../base/vector';
import { gap, headingAlong, pointAlong, polylineOf, type SketchCurve, TURN, wrapped } from '../macro/curves';
import { type Frame, frameOf, heightOver, inSpace, movedFrame, type Vec2 } from '../macro/frame';
import { type Chain, chainsOf, isClosed, polygon, type Region, regionsOf, reversedChain } from '../macro/loops';
import { FeatureError } from '../macro/types';
import { basicName, END_CAP, START_CAP } from '../naming/grammar';
import { combined, toolOutcome } from './combine';
import { type Path, pipeOf } from './pipe';
import { prismOf, profileOf, revolutionOf, type SweptNames } from './profile';
import { selectedSketch, selectionOf } from './references';
import type { FeatureBuilder, FeatureContext, LabelledSolid, Sketch } from './state';

/** Radians. Less of a kink is rounding in a path that was drawn tangent. */
const SMOOTH = 1e-6;
/** Radians. A mitre's length grows without bound as the path doubles back. */
const SHARPEST_CORNER = (170 * Math.PI) / 180;
/** mm. How near to the profile's plane a point of the path must be to lie in it. */
const IN_PLANE = 1e-3;
/** Stretches in which each curve of the path is searched for the profile's plane. */
const SEARCH_STEPS = 16;

/** Axes that ride along the path: ahead, to the left, and the path's normal. */
function poseAt({ frame }: Path, curve: SketchCurve, fraction: number): Mat4 {
  const heading = headingAlong(curve, fraction);
  const ahead = addScaled(scale(frame.x, Math.cos(heading)), frame.y, Math.sin(heading));
  return fromColumns(ahead, cross(frame.normal, ahead), frame.normal, inSpace(frame, pointAlong(curve, fraction)));
}

function pathOf(context: FeatureContext, near: Vec3): Path {
  const selection = selectionOf(context, 'guide_curve');
  const segment = selection.type === 'SKETCHSEGMENT' ? selection.entity.split(',').map((part) => part.trim()) : [];
  const holder = context.state.objects.findLast(({ sketch }) => sketch?.curves.some(({ name }) => name === segment[0]));
  const entity = segment.length > 1 ? segment[0] : (holder?.name ?? selection.entity);
  const { name, frame, curves } = selectedSketch(context, { ...selection, entity });
  const chains = chainsOf(segment.length > 0 ? curves.filter((curve) => curve.name === segment.at(-1)) : curves);
  if (chains.length !== 1) throw new FeatureError(`the path in ${name} must be one connected run of curves`);
  const [chain] = chains;
  const [toStart, toEnd] = [chain[0].start, chain[chain.length - 1].end].map((end) =>
    distance(inSpace(frame, end), near),
  );
  return { sketch: name, frame, chain: toEnd < toStart ? reversedChain(chain) : chain };
}

/** Where the profile sits on the path: the nearest point of the path in its plane, or else the path's start. */
function anchorOf(path: Path, profile: Frame, near: Vec3): Mat4 {
  const crossings = path.chain.flatMap((curve) => {
    const at = (fraction: number): Vec3 => inSpace(path.frame, pointAlong(curve, fraction));
    const height = (fraction: number): number => heightOver(profile, at(fraction));
    const crossing = (from: number, to: number): number => {
      const middle = (from + to) / 2;
      if (middle === from || middle === to) return middle;
      return height(from) * height(middle) <= 0 ? crossing(from, middle) : crossing(middle, to);
    };
    const ends = [0, 1].filter((end) => Math.abs(height(end)) < IN_PLANE);
    const stretches = Array.from({ length: SEARCH_STEPS }, (_, step) => [
      step / SEARCH_STEPS,
      (step + 1) / SEARCH_STEPS,
    ]);
    const within = stretches
      .filter(([from, to]) => height(from) * height(to) <= 0)
      .map(([from, to]) => crossing(from, to));
    return [...ends, ...within].map((fraction) => {
      const pose = poseAt(path, curve, fraction);
      // At a corner the profile belongs to the curve that it stands square to.
      const slant = distance(cross(pose.slice(0, 3) as Vec3, profile.normal), [0, 0, 0]);
      return { pose, away: distance(at(fraction), near) + slant };
    });
  });
  return (
    crossings.reduce((best, next) => (next.away < best.away - IN_PLANE ? next : best), crossings[0])?.pose ??
    poseAt(path, path.chain[0], 0)
  );
}

/** The signed angle by which the path turns after each curve; 0 at its end and where it is smooth. */
function turnsOf(chain: Chain): number[] {
  return chain.map((curve, index) => {
    const next = chain[index + 1] ?? (isClosed(chain) ? chain[0] : undefined);
    const turn = next ? wrapped(headingAlong(next, 0) - headingAlong(curve, 1) + Math.PI) - Math.PI : 0;
    if (Math.abs(turn) > SHARPEST_CORNER) throw new FeatureError(`the path doubles back after ${curve.name}`);
    return Math.abs(turn) < SMOOTH ? 0 : turn;
  });
}

/** A block that holds whatever has run on beyond a corner's halving plane. */
function mitreBlock(
  context: FeatureContext,
  path: Path,
  corner: Vec2,
  heading: number,
  size: number,
  name: string,
): LabelledSolid {
  const { frame } = path;
  const beyond = addScaled(scale(frame.x, Math.cos(heading)), frame.y, Math.sin(heading));
  const plane = frameOf(inSpace(frame, corner), frame.normal, cross(beyond, frame.normal));
  const outer = polygon([
    [-size, -size],
    [size, -size],
    [size, size],
    [-size, size],
  ]);
  const profile = profileOf(context, plane, { outer, holes: [] });
  return prismOf(context, profile, beyond, size, { side: () => name, first: name, last: name });
}

function sweptRegion(
  context: FeatureContext,
  sketch: Sketch,
  region: Region,
  path: Path,
  anchor: Mat4,
): LabelledSolid[] {
  const { name: feature } = context.feature;
  const { chain, frame } = path;
  const turns = turnsOf(chain);
  const seat = anchor.slice(12, 15) as Vec3;
  const bulge = (curve: SketchCurve): number => {
    if (curve.freeform) return Math.max(...polylineOf(curve).map((point) => gap(point, curve.start)));
    return curve.arc ? 2 * gap(curve.start, curve.arc.center) : 0;
  };
  const reach = Math.max(
    ...region.outer.map((curve) => distance(inSpace(sketch.frame, curve.start), seat) + bulge(curve)),
  );
  const overrun = (turn: number): number => (turn === 0 ? 0 : 1.1 * reach * Math.tan(Math.abs(turn) / 2));
  const joint = basicName('Sweep', feature, '0', 'Joint');

  return chain.map((curve, index) => {
    const [into, outOf] = [turns.at(index - 1) as number, turns[index]];
    const length = curve.arc
      ? gap(curve.arc.center, curve.start) * Math.abs(curve.arc.sweep)
      : gap(curve.start, curve.end);
    const [from, to] = [-overrun(into) / length, 1 + overrun(outOf) / length];
    const start = movedFrame(sketch.frame, compose(poseAt(path, curve, from), invert(anchor)));
    const profile = profileOf(context, start, region);
    const cap = (end: string, isEnd: boolean): string =>
      isEnd && !isClosed(chain) ? basicName('Sweep', feature, '0', end) : joint;
    const names: SweptNames = {
      side: (side) => basicName('Sweep', feature, sketch.name, side, path.sketch, curve.name),
      first: cap(START_CAP, index === 0),
      last: cap(END_CAP, index === chain.length - 1),
    };
    const { arc } = curve;
    const run = arc
      ? revolutionOf(
          context,
          profile,
          { origin: inSpace(frame, arc.center), direction: arc.sweep > 0 ? frame.normal : negate(frame.normal) },
          Math.min(TURN, Math.abs(arc.sweep) * (to - from)),
          names,
        )
      : prismOf(
          context,
          profile,
          unit(subtract(inSpace(frame, curve.end), inSpace(frame, curve.start))),
          length * (to - from),
          names,
        );
    const block = (corner: Vec2, heading: number, turn: number): LabelledSolid[] =>
      turn === 0 ? [] : [mitreBlock(context, path, corner, heading, 1.2 * Math.hypot(reach, overrun(turn)), joint)];
    const blocks = [
      ...block(curve.start, headingAlong(curve, 0) - into / 2 + Math.PI, into),
      ...block(curve.end, headingAlong(curve, 1) + outOf / 2, outOf),
    ];
    return combined(context, 'cut', run, blocks);
  });
}

export const buildSweep =
  (cut: boolean): FeatureBuilder =>
  (context) => {
    const sketch = selectedSketch(context, selectionOf(context, 'profile_sketch'));
    const regions = regionsOf(sketch.curves, sketch.name);
    const near = mean(sketch.curves.map(({ start, arc }) => inSpace(sketch.frame, arc?.center ?? start)));
    const path = pathOf(context, near);
    if (path.chain.some(({ freeform }) => freeform))
      return toolOutcome(
        context,
        cut,
        regions.map((region) => pipeOf(context, sketch, region, path)),
      );
    const anchor = anchorOf(path, sketch.frame, near);
    return toolOutcome(
      context,
      cut,
      regions.flatMap((region) => sweptRegion(context, sketch, region, path, anchor)),
    );
  };
