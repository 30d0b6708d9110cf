/** A few words that tell an engineer which entity is meant. */

import { flood, sum } from '../../base/collections';
import type { Side } from '../../base/pair';
import { IDENTITY, type Mat4, scaleOf, transformDirection, transformPoint } from '../../base/transform';
import { dot, norm, type Vec3, weightedMean } from '../../base/vector';
import { axisName, decimal, degrees, diameterText, pointText, radiusText } from '../../base/wording';
import { edgesOfFace, entitiesOf } from '../../model/brep/topology';
import type { Brep, Edge, EntityRef } from '../../model/brep/types';
import { sameSurface } from '../../model/patches/surfaces';
import type { BrepPair, Matching } from '../matching/types';
import { blendSize, nounOf } from '../recognition/describe';
import { featureOfFace } from '../recognition/recognise';
import { parallel, SAME_ANGLE, SAME_LENGTH, sameLength, upright } from '../recognition/tolerances';
import type { Blend, Feature } from '../recognition/types';
import { frameOf } from './frames';

/** The length of the mean normal of a cylinder that goes 170° round. Less of one is given by its radius. */
const HALF_ROUND = 0.67;

/** "Ø6 hole", "pocket floor", "plane +Z", "R2 arc". Sizes and directions are those in `frame`. */
export function entityLabel(brep: Brep, { kind, index }: EntityRef, frame: Mat4 = IDENTITY): string {
  if (kind === 'face') return faceLabel(brep, index, frame);
  if (kind === 'edge') return edgeLabel(brep.edges[index], scaleOf(frame));
  return `vertex ${pointText(transformPoint(frame, brep.vertices[index].point))}`;
}

/** In the before model's frame and units, so that what did not change reads the same on both sides. */
export function alignedLabel(models: BrepPair, matching: Matching, side: Side, entity: EntityRef): string {
  const { body } = entitiesOf(models[side], entity.kind)[entity.index];
  return entityLabel(models[side], entity, side === 'after' ? frameOf(matching, body) : IDENTITY);
}

/** The fillet or chamfer that a face is, whether it is a feature of its own or lies within one. */
export function blendOfFace(brep: Brep, index: number): Blend | undefined {
  const feature = featureOfFace(brep)[index];
  if (feature?.hole && brep.faces[index].surface.type !== 'torus') return undefined;
  return feature?.blend ?? feature?.strips?.find(({ faces }) => faces.includes(index))?.blend;
}

/** Whether a cylinder goes about halfway round or more, together with the faces that continue it. */
export function isRound(brep: Brep, index: number): boolean {
  const { surface, meanNormal } = brep.faces[index];
  if (norm(meanNormal) <= HALF_ROUND) return true;
  const patch = flood([index], (face) =>
    edgesOfFace(brep.faces[face]).flatMap((edge) => {
      const { faces, midpoint } = brep.edges[edge];
      return faces.filter((other) => sameSurface(surface, brep.faces[other].surface, midpoint, SAME_LENGTH));
    }),
  );
  const faces = [...patch].map((face) => brep.faces[face]);
  const facing = weightedMean(
    faces,
    (face) => face.meanNormal,
    (face) => face.area,
  );
  return sum(faces, (face) => face.area) > 0 && norm(facing) <= HALF_ROUND;
}

/** Without sizes or directions, so that it can be counted: "wall", "pocket floor", "bore". */
export function faceNoun(brep: Brep, index: number): string {
  const [{ surface }, feature] = [brep.faces[index], featureOfFace(brep)[index]];
  const blend = blendOfFace(brep, index);
  if (blend || feature?.bend) return blend?.type ?? 'bend face';
  if (surface.type === 'freeform') return 'freeform face';
  if (surface.type === 'cylinder' && feature?.sweep?.profile.shape === 'obround') return `${nounOf(feature)} end`;
  if (surface.type === 'cylinder') return !isRound(brep, index) ? 'curved face' : surface.concave ? 'bore' : 'cylinder';
  if (surface.type !== 'plane') return surface.type;
  const role = feature && feature.type !== 'step' && planeRole(surface.normal, feature);
  return role ? `${nounOf(feature)} ${role}` : upright(surface.normal, [0, 0, 1]) ? 'wall' : 'face';
}

function planeRole(normal: Vec3, { type, sweep, groove, cutOut }: Feature): string | null {
  if (!sweep) return null;
  if (groove || cutOut || upright(normal, sweep.direction)) return 'wall';
  if (!parallel(normal, sweep.direction)) return null;
  const facesOut = dot(normal, sweep.direction) > 0 === (type === 'island');
  return facesOut ? (type === 'island' ? 'top' : 'floor') : null;
}

function faceLabel(brep: Brep, index: number, frame: Mat4): string {
  const [{ surface }, feature, factor] = [brep.faces[index], featureOfFace(brep)[index], scaleOf(frame)];
  if (!feature) return surfaceLabel(brep, index, frame);
  const noun = nounOf(feature);
  const blend = blendOfFace(brep, index);
  if (blend) {
    const own = `${blendSize(blend, factor)}${blend.type === 'chamfer' ? ' mm' : ''} ${blend.type}`;
    return feature.blend ? own : `${own} of ${noun}`;
  }
  const { hole } = feature;
  if (surface.type === 'plane') {
    const role = planeRole(surface.normal, feature);
    if (hole)
      return role === 'floor' && feature.type === 'pocket' && !hole.counterbore ? 'hole bottom' : 'flat of hole';
    const facing = role === 'wall' && axisName(transformDirection(frame, surface.normal));
    return role ? `${noun} ${role}${facing ? ` ${facing}` : ''}` : `slope of ${noun}`;
  }
  if (surface.type === 'cylinder' && feature.bend)
    return `${radiusText(factor * surface.radius)} ${surface.concave ? 'inside' : 'outside'} of bend`;
  if (surface.type === 'cylinder' && feature.sweep && parallel(surface.axis, feature.sweep.direction)) {
    const diameter = diameterText(2 * factor * surface.radius);
    if (hole)
      return `${diameter} ${sameLength(2 * surface.radius, hole.counterbore?.diameter ?? 0) ? 'counterbore' : 'hole'}`;
    return feature.sweep.profile.shape === 'circle'
      ? `${diameter} ${noun}`
      : `${radiusText(factor * surface.radius)} ${noun} wall`;
  }
  if (surface.type === 'cone' && hole) {
    const angle = 2 * surface.halfAngle;
    const isAt = (end?: { angle: number }): boolean => end !== undefined && Math.abs(end.angle - angle) < SAME_ANGLE;
    if (isAt(hole.countersink) !== isAt(hole.drillPoint))
      return `${degrees(angle)} ${isAt(hole.drillPoint) ? 'drill point' : 'countersink'}`;
  }
  return `${surfaceLabel(brep, index, frame)} of ${noun}`;
}

function surfaceLabel(brep: Brep, index: number, frame: Mat4): string {
  const [{ surface }, factor] = [brep.faces[index], scaleOf(frame)];
  switch (surface.type) {
    case 'plane': {
      const facing = axisName(transformDirection(frame, surface.normal));
      return facing ? `plane ${facing}` : 'inclined plane';
    }
    case 'cylinder':
      return isRound(brep, index)
        ? `${diameterText(2 * factor * surface.radius)} ${surface.concave ? 'bore' : 'cylinder'}`
        : `${radiusText(factor * surface.radius)} ${surface.concave ? 'concave' : 'convex'} face`;
    case 'cone':
      return `${degrees(2 * surface.halfAngle)} cone`;
    case 'sphere':
      return `${radiusText(factor * surface.radius)} sphere`;
    case 'torus':
      return `${radiusText(factor * surface.minorRadius)} torus`;
    case 'freeform':
      return 'freeform face';
  }
}

function edgeLabel({ curve, length, vertices }: Edge, factor: number): string {
  if (curve.type !== 'circle')
    return `${curve.type === 'freeform' ? 'curve' : curve.type} ${decimal(factor * length, 2)} mm`;
  return vertices[0] === vertices[1]
    ? `${diameterText(2 * factor * curve.radius)} circle`
    : `${radiusText(factor * curve.radius)} arc`;
}
