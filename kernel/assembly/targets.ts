/** Describes what a reference points at, and finds it again from the description. */

import { cross, distance, dot, norm, type Vec3 } from '../base/vector';
import { entityLabel } from '../compare/changes/labels';
import { entitiesOf } from '../model/brep/topology';
import type { Brep, EntityKind, EntityRef, PerKind } from '../model/brep/types';
import { type Datum, datumOf, hasDirection, SAME_ANGLE, SAME_PLACE, sameDatum } from './datum';
import type { Snapshot, Target } from './types';

/** Two readers agree on an area or a length to about this share. */
const SAME_SIZE = 1e-4;
const MAX_CANDIDATES = 5;

type Shape = Pick<Snapshot, 'geometry' | 'centroid' | 'size'>;

export const leadOf = ({ kind, indices }: Target): EntityRef => ({ kind, index: indices[0] });
export const targetDatum = (brep: Brep, target: Target): Datum | null => datumOf(brep, leadOf(target));

export function shapeOf(brep: Brep, { kind, index }: EntityRef): Shape {
  if (kind === 'vertex') return { geometry: 'point', centroid: brep.vertices[index].point, size: 0 };
  if (kind === 'face') {
    const { surface, centroid, area } = brep.faces[index];
    return { geometry: surface.type, centroid, size: area };
  }
  const { curve, midpoint, length, vertices } = brep.edges[index];
  // Where a whole circle starts is the exporter's choice, and so is its midpoint.
  const whole = curve.type === 'circle' && vertices[0] === vertices[1];
  return { geometry: curve.type, centroid: whole ? curve.center : midpoint, size: length };
}

/** "Ø10 bore #17", with the record number where the file has one. */
export function targetLabel(brep: Brep, target: Target): string {
  const { stepId } = entitiesOf(brep, target.kind)[target.indices[0]];
  return `${entityLabel(brep, leadOf(target))}${stepId === null ? '' : ` #${stepId}`}`;
}

export function snapshotOf(brep: Brep, ids: PerKind<string[]>, target: Target): Snapshot {
  const { kind, index } = leadOf(target);
  const datum = targetDatum(brep, target);
  return {
    kind,
    label: targetLabel(brep, target),
    ...shapeOf(brep, { kind, index }),
    direction: datum && hasDirection(datum) ? datum.direction : undefined,
    stepId: entitiesOf(brep, kind)[index].stepId ?? undefined,
    id: ids[kind][index],
  };
}

/** Gathers entities into targets, each of which is one datum to a constraint. The largest come first. */
export function asTargets(
  brep: Brep,
  kind: EntityKind,
  indices: readonly number[],
  alike: (a: Datum, b: Datum) => boolean = sameDatum,
): Target[] {
  const sizeOf = (index: number): number => shapeOf(brep, { kind, index }).size;
  const targets: Target[] = [];
  for (const index of [...new Set(indices)].sort((a, b) => sizeOf(b) - sizeOf(a))) {
    const datum = datumOf(brep, { kind, index });
    const home = targets.find((target) => {
      const other = targetDatum(brep, target);
      return datum && other && alike(other, datum);
    });
    if (home) home.indices.push(index);
    else targets.push({ kind, indices: [index] });
  }
  return targets;
}

/** Sorts targets by where their entities first come among `indices`. */
export function inOrderOf(indices: readonly number[], targets: Target[]): Target[] {
  return [...new Set(indices.flatMap((index) => targets.filter((target) => target.indices.includes(index))))];
}

export function distinctTargets(targets: readonly Target[]): Target[] {
  const overlap = (a: Target, b: Target): boolean =>
    a.kind === b.kind && a.indices.some((index) => b.indices.includes(index));
  return targets
    .filter((target, at) => !targets.slice(0, at).some((other) => overlap(other, target)))
    .slice(0, MAX_CANDIDATES);
}

/** The entities whose centroid is within `slack` mm and, when a size is given, whose size agrees. */
export function findAt(brep: Brep, kind: EntityKind, centroid: Vec3, size?: number, slack = SAME_PLACE): number[] {
  return [...entitiesOf(brep, kind).keys()].filter((index) => {
    const shape = shapeOf(brep, { kind, index });
    return (
      distance(shape.centroid, centroid) < slack &&
      Math.abs(shape.size - (size ?? shape.size)) <= SAME_SIZE * shape.size + slack
    );
  });
}

/** Whether an entity has the snapshot's type of surface or curve, and faces the same way. */
export function resembles(brep: Brep, index: number, { kind, geometry, direction }: Snapshot): boolean {
  if (shapeOf(brep, { kind, index }).geometry !== geometry) return false;
  const datum = datumOf(brep, { kind, index });
  if (!datum || !direction) return true;
  return (
    norm(cross(datum.direction, direction)) < SAME_ANGLE &&
    (datum.form !== 'plane' || dot(datum.direction, direction) > 0)
  );
}

export function findUnchanged(brep: Brep, seen: Snapshot): Target | null {
  const indices = findAt(brep, seen.kind, seen.centroid, seen.size).filter((index) => resembles(brep, index, seen));
  return indices.length === 1 ? { kind: seen.kind, indices } : null;
}

/** Suggestions for the user: entities of the snapshot's type, those that face its way first, then the nearest. */
export function likeSnapshot(brep: Brep, seen: Snapshot): Target[] {
  const { kind } = seen;
  const extentOf = (size: number): number => (kind === 'face' ? Math.sqrt(size) : size);
  const nearest = [...entitiesOf(brep, kind).keys()]
    .map((index) => ({ index, ...shapeOf(brep, { kind, index }) }))
    .filter(({ geometry }) => geometry === seen.geometry)
    .map(({ index, centroid, size }) => ({
      index,
      turned: Number(!resembles(brep, index, seen)),
      away: distance(centroid, seen.centroid) + Math.abs(extentOf(size) - extentOf(seen.size)),
    }))
    .sort((a, b) => a.turned - b.turned || a.away - b.away)
    // Enough for each candidate to come in halves.
    .slice(0, 2 * MAX_CANDIDATES)
    .map(({ index }) => index);
  return inOrderOf(nearest, asTargets(brep, kind, nearest));
}
