/** Checks a solid against the one that it should be. */
import { diagonal } from '../../base/box';
import { distance, type Vec3 } from '../../base/vector';
import { vec3Of } from '../../occt/convert';
import {
  type Deviation,
  describeDeviation,
  deviationOf,
  isWithinLimit,
  type Measures,
} from '../geometry-command/verification';
import { measure } from './measure';
import type { NamedFace, NamedSolid, Workspace } from './shapes';

/** As a part of the solid's size. It only has to tell one face from another, so a quick, rough centroid will do. */
const SAME_PLACE = 2e-3;

const measured = new WeakMap<NamedSolid, Measures>();

export function measureSolid(space: Workspace, solid: NamedSolid | null): Measures {
  const measures = (solid && measured.get(solid)) ?? measure(space, solid?.shape ?? null);
  if (solid) measured.set(solid, measures);
  return measures;
}

function centroidOf({ oc, own }: Workspace, { face }: NamedFace): Vec3 {
  const properties = own(new oc.GProp_GProps_1());
  oc.BRepGProp.SurfaceProperties_1(face, properties, false, false);
  return vec3Of(own(properties.CentreOfMass()));
}

function hasNamesOf(space: Workspace, found: NamedSolid, expected: NamedSolid): boolean {
  const reach = SAME_PLACE * diagonal(measureSolid(space, expected).bounds);
  const byName = new Map(found.faces.map((face) => [face.name, face]));
  const isInPlace = (face: NamedFace, namesake = byName.get(face.name)): boolean =>
    !!namesake && distance(centroidOf(space, face), centroidOf(space, namesake)) <= reach;
  return found.faces.length === expected.faces.length && expected.faces.every((face) => isInPlace(face));
}

interface Verdict {
  deviation: Deviation;
  /** A clause; null when the solid passes. */
  problem: string | null;
}

export function inspect(space: Workspace, found: NamedSolid | null, expected: NamedSolid | null): Verdict {
  const deviation = deviationOf(measureSolid(space, found), measureSolid(space, expected));
  if (!isWithinLimit(deviation)) return { deviation, problem: describeDeviation(deviation) };
  const isNamed = !found || !expected || found === expected || hasNamesOf(space, found, expected);
  return { deviation, problem: isNamed ? null : 'the faces do not have their names' };
}
