/** A few words that tell an engineer which entity is meant. */
import type { Brep, Edge, EntityRef, Face } from '../brep/types';
import { axisName, decimal, degrees, diameterText, pointText, radiusText } from './wording';

export function entityLabel(brep: Brep, { kind, index }: EntityRef): string {
  if (kind === 'face') return surfaceLabel(brep.faces[index]);
  return kind === 'edge' ? edgeLabel(brep.edges[index]) : `vertex ${pointText(brep.vertices[index].point)}`;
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
