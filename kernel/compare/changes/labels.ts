/** A few words that tell an engineer which entity is meant. */

import { dot, type Vec3 } from '../../base/vector';
import { axisName, decimal, degrees, diameterText, pointText, radiusText } from '../../base/wording';
import type { Brep, Edge, EntityRef, Face } from '../../model/brep/types';
import { mainSize, nounOf } from '../recognition/describe';
import { featureOfFace } from '../recognition/recognise';
import { parallel, SAME_ANGLE, sameLength, upright } from '../recognition/tolerances';
import type { Feature } from '../recognition/types';

/** "Ø6 hole", "pocket floor", "plane +Z", "R2 arc". */
export function entityLabel(brep: Brep, { kind, index }: EntityRef): string {
  if (kind === 'face') return faceLabel(brep.faces[index], featureOfFace(brep)[index]);
  return kind === 'edge' ? edgeLabel(brep.edges[index]) : `vertex ${pointText(brep.vertices[index].point)}`;
}

/** Without sizes or directions, so that it can be counted: "wall", "pocket floor", "bore". */
export function faceNoun(brep: Brep, index: number): string {
  const [{ surface }, feature] = [brep.faces[index], featureOfFace(brep)[index]];
  if (surface.type === 'freeform') return 'freeform face';
  if (surface.type !== 'plane') return surface.type === 'cylinder' && surface.concave ? 'bore' : surface.type;
  const role = feature && feature.type !== 'step' && planeRole(surface.normal, feature);
  return role ? `${nounOf(feature)} ${role}` : upright(surface.normal, [0, 0, 1]) ? 'wall' : 'face';
}

function planeRole(normal: Vec3, { type, sweep }: Feature): string | null {
  if (!sweep) return null;
  if (upright(normal, sweep.direction)) return 'wall';
  if (!parallel(normal, sweep.direction)) return null;
  const facesOut = dot(normal, sweep.direction) > 0 === (type === 'island');
  return facesOut ? (type === 'island' ? 'top' : 'floor') : null;
}

function faceLabel(face: Face, feature: Feature | undefined): string {
  const { surface } = face;
  if (!feature) return surfaceLabel(face);
  const noun = nounOf(feature);
  if (feature.blend) return `${mainSize(feature)}${feature.type === 'chamfer' ? ' mm' : ''} ${noun}`;
  const { hole } = feature;
  if (surface.type === 'plane') {
    const role = planeRole(surface.normal, feature);
    if (hole) return role && feature.type === 'pocket' && !hole.counterbore ? 'hole bottom' : 'flat of hole';
    const facing = role === 'wall' && axisName(surface.normal);
    return role ? `${noun} ${role}${facing ? ` ${facing}` : ''}` : `slope of ${noun}`;
  }
  if (surface.type === 'cylinder' && feature.sweep && parallel(surface.axis, feature.sweep.direction)) {
    const diameter = diameterText(2 * surface.radius);
    if (hole)
      return `${diameter} ${sameLength(2 * surface.radius, hole.counterbore?.diameter ?? 0) ? 'counterbore' : 'hole'}`;
    return feature.sweep.profile.shape === 'circle'
      ? `${diameter} ${noun}`
      : `${radiusText(surface.radius)} ${noun} wall`;
  }
  if (surface.type === 'cone' && hole) {
    const angle = 2 * surface.halfAngle;
    const isAt = (end?: { angle: number }): boolean => end !== undefined && Math.abs(end.angle - angle) < SAME_ANGLE;
    if (isAt(hole.countersink) !== isAt(hole.drillPoint))
      return `${degrees(angle)} ${isAt(hole.drillPoint) ? 'drill point' : 'countersink'}`;
  }
  return `${surfaceLabel(face)} of ${noun}`;
}

function surfaceLabel({ surface }: Face): string {
  switch (surface.type) {
    case 'plane':
      return axisName(surface.normal) ? `plane ${axisName(surface.normal)}` : 'inclined plane';
    case 'cylinder':
      return `${diameterText(2 * surface.radius)} ${surface.concave ? 'bore' : 'cylinder'}`;
    case 'cone':
      return `${degrees(2 * surface.halfAngle)} cone`;
    case 'sphere':
      return `${radiusText(surface.radius)} sphere`;
    case 'torus':
      return `${radiusText(surface.minorRadius)} torus`;
    case 'freeform':
      return 'freeform face';
  }
}

function edgeLabel({ curve, length, vertices }: Edge): string {
  switch (curve.type) {
    case 'line':
      return `line ${decimal(length, 2)} mm`;
    case 'circle':
      return vertices[0] === vertices[1]
        ? `${diameterText(2 * curve.radius)} circle`
        : `${radiusText(curve.radius)} arc`;
    case 'ellipse':
      return `ellipse ${decimal(length, 2)} mm`;
    case 'freeform':
      return `curve ${decimal(length, 2)} mm`;
  }
}
