import { diagonal, unionOf } from '../../base/box';
import { translation } from '../../base/transform';
import { addScaled, cross, dot, norm, scale, subtract, type Vec3 } from '../../base/vector';
import { childOf, choiceOf, directionOf, flagOf, numberOf } from '../macro/fields';
import { type Frame, heightOver, PARALLEL } from '../macro/frame';
import { regionsOf } from '../macro/loops';
import { FeatureError } from '../macro/types';
import { asField, basicName, END_CAP, faceNameOf, joinBasic, START_CAP } from '../naming/grammar';
import { boundsOf } from '../solids/measure';
import { edgesOf, movedShape, numbering } from '../solids/shapes';
import { toolOutcome } from './combine';
import { reachOf, type Side, tapered, upToLimit, upToNext } from './extrude-limits';
import { COINCIDENT, planeOfFace } from './geometry';
import { namedEntities } from './names';
import { type Profile, prismOf, profileOf } from './profile';
import { requireSolid, selectedFaces, selectedSketch, selectedSurface, selectionOf } from './references';
import type { FeatureBuilder, FeatureContext, LabelledSolid } from './state';

/** What is extruded: the regions of a sketch, or flat faces of the solid. */
interface Section {
  frame: Frame;
  /** Each region, moved out of the plane by a vector. */
  regions: ((shift: Vec3) => Profile)[];
  /** The basic name of the wall that a curve makes. */
  side(curve: string): string;
  /** The curves of the holes in its regions. */
  holes: string[];
}

function sketchSection(context: FeatureContext): Section {
  const { name, frame, curves } = selectedSketch(context, selectionOf(context, 'profile_sketch'));
  const regions = regionsOf(curves, name);
  return {
    frame,
    holes: regions.flatMap(({ holes }) => holes.flat().map((curve) => curve.name)),
    regions: regions.map(
      (region) => (shift) => profileOf(context, { ...frame, origin: addScaled(frame.origin, shift, 1) }, region),
    ),
    side: (curve) => basicName('Extrude', context.feature.name, name, curve),
  };
}

/** A wall is named after the face across its edge. */
function faceSection(context: FeatureContext): Section {
  const { oc, own, feature } = context;
  const [solid, faces, numberOf] = [requireSolid(context), selectedFaces(context, 'profile_faces'), numbering(context)];
  const planes = faces.map(({ face }) => planeOfFace(context, face));
  const [frame] = planes;
  if (!frame || !planes.every((plane) => plane && Math.abs(heightOver(frame, plane.origin)) < COINCIDENT))
    throw new FeatureError('its faces must be flat and lie in one plane');
  const around = new Map(namedEntities(context, solid, 'edge').map((edge) => [numberOf(edge.shape), edge.faces]));
  const regions = faces.map((entry) => (shift: Vec3): Profile => {
    const neighbours = edgesOf(context, entry.face).map((edge) =>
      around
        .get(numberOf(edge))
        ?.map((index) => solid.faces[index])
        .find((other) => other !== entry),
    );
    const face = own(oc.TopoDS.Face_1(movedShape(context, entry.face, translation(shift))));
    const curveAt = (index: number): string => faceNameOf((neighbours[index] ?? entry).name).basic;
    return { face, edges: edgesOf(context, face).map((edge, index) => ({ edge, curve: curveAt(index) })) };
  });
  const side = (basic: string): string =>
    joinBasic([asField(feature.name), '0', `{${basic}}`, '0', '0', '0'], 'Extrude');
  return { frame, regions, side, holes: [] };
}

/** Far enough to leave the solid, also for copies that a pattern puts where it is thicker. */
export function beyondSolid(context: FeatureContext, frame: Frame, direction: Vec3): number {
  const box = boundsOf(context, requireSolid(context).shape, 'loose');
  const way = scale(frame.normal, dot(direction, frame.normal));
  return Math.max(0, dot(subtract(box.min, frame.origin), way)) + 2 * diagonal(box);
}

/** Far enough to pass the limit everywhere, unless that runs almost along the prism. */
function beyondLimit(context: FeatureContext, section: Section, limit: NonNullable<Side['limit']>): number {
  const boxes = section.regions.map((region) => boundsOf(context, region([0, 0, 0]).face, 'loose'));
  if (!('normal' in limit)) return 2 * diagonal(unionOf([...boxes, boundsOf(context, limit, 'loose')]));
  const [box, slope] = [unionOf(boxes), Math.abs(dot(limit.normal, section.frame.normal))];
  return (2 * (Math.abs(heightOver(limit, box.min)) + diagonal(box))) / Math.max(slope, 0.01);
}

function endOf(
  context: FeatureContext,
  section: Section,
  { end, condition, direction }: { end: string; condition: string; direction: Vec3 },
  cut: boolean,
): Pick<Side, 'depth' | 'limit'> {
  const { frame } = section;
  if (condition === 'Dimension') return { depth: numberOf(context.command, `${end}_depth`, 0) };
  if (condition === 'ThroughAll' && !cut)
    return { depth: Math.max(0, reachOf(context, requireSolid(context).shape, frame, direction)[1]) };
  if (condition !== 'UpToFace') return { depth: beyondSolid(context, frame, direction) };
  const surface = selectedSurface(context, selectionOf(context, `${end}_face`));
  const offset = numberOf(context.command, `${end}_offset`, 0);
  if (!('normal' in surface)) {
    if (offset !== 0) throw new FeatureError(`<${end}_offset> needs a flat face`);
    return { limit: surface, depth: beyondLimit(context, section, surface) };
  }
  const limit = { ...surface, origin: addScaled(surface.origin, direction, offset) };
  if (norm(cross(limit.normal, frame.normal)) > PARALLEL) return { limit, depth: beyondLimit(context, section, limit) };
  const depth = heightOver(frame, limit.origin) * dot(direction, frame.normal);
  if (depth < COINCIDENT) throw new FeatureError('the face that it runs up to lies behind it');
  return { depth };
}

function sidesOf(context: FeatureContext, section: Section, cut: boolean): [ahead: Side, behind: Side] {
  const { command, feature } = context;
  const { normal } = section.frame;
  const along = childOf(command, 'extrude_direction') ? directionOf(command, 'extrude_direction') : normal;
  if (Math.abs(dot(along, normal)) < PARALLEL) throw new FeatureError('<extrude_direction> lies in the sketch plane');
  const travel = along === normal ? normal : scale(along, 1 / dot(along, normal));
  const sideOf = (end: string, cap: string, sense: number): Side => {
    const [condition, direction] = [choiceOf(command, `${end}_condition`), scale(travel, cut ? -sense : sense)];
    const taper = numberOf(command, `${end}_taper`, 0);
    if (Math.abs(taper) >= 90) throw new FeatureError(`<${end}_taper> must be between -90 and 90, not ${taper}`);
    const reach = endOf(context, section, { end, condition, direction }, cut);
    return { direction, condition, taper, ...reach, cap: basicName('Extrude', feature.name, '0', cap) };
  };
  return flagOf(command, 'flip')
    ? [sideOf('end', START_CAP, 1), sideOf('start', END_CAP, -1)]
    : [sideOf('start', END_CAP, 1), sideOf('end', START_CAP, -1)];
}

export const buildExtrude =
  (cut: boolean): FeatureBuilder =>
  (context) => {
    const section = context.feature.selections.profile_faces ? faceSection(context) : sketchSection(context);
    const { frame, side } = section;
    const sides = sidesOf(context, section, cut);
    if (Math.abs(sides[0].depth + sides[1].depth) < COINCIDENT) throw new FeatureError('it has no depth');
    const isPlain = sides.every(({ condition, limit, taper }) => condition !== 'ThroughNext' && !limit && taper === 0);
    const opposed = flagOf(context.command, 'widen_holes') ? section.holes.map(side) : [];
    const toolsOf = (region: Section['regions'][number]): LabelledSolid[] => {
      const prism = ({ direction, depth, cap }: Side, from: number, first: string): LabelledSolid =>
        prismOf(context, region(scale(direction, from)), direction, depth - from, { side, first, last: cap });
      if (isPlain) return [prism(sides[0], -sides[1].depth, sides[1].cap)];
      return sides.flatMap((each, index) => {
        if (each.depth < COINCIDENT) return [];
        const { depth, cap } = sides[1 - index];
        const whole = tapered(context, prism(each, Math.max(0, -depth), cap), frame, each, cap, opposed);
        return each.condition === 'ThroughNext'
          ? upToNext(context, whole, frame, each, cut)
          : upToLimit(context, whole, each, cap);
      });
    };
    return toolOutcome(context, cut, section.regions.flatMap(toolsOf));
  };
