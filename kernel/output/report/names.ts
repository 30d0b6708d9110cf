import { sum } from '../../base/collections';
import type { Vec3 } from '../../base/vector';
import { counted, decimal } from '../../base/wording';
import { entityLabel } from '../../compare/changes/labels';
import { persistentNames } from '../../compare/ids/lookup';
import { byName } from '../../history/naming/order';
import type { Model } from '../../model/brep/model';
import { entitiesOf } from '../../model/brep/topology';
import { type Brep, ENTITY_KINDS, type EntityKind, type PerKind } from '../../model/brep/types';

export interface NamedEntity {
  kind: EntityKind;
  name: string;
  stepId: number | null;
  /** Zero for an edge or vertex. */
  area: number;
  /** An edge's midpoint, a vertex's point. */
  centroid: Vec3;
  length?: number;
  label: string;
}

interface NamesReport {
  format: 'namesake-names';
  version: 1;
  volume: number;
  entities: NamedEntity[];
  warnings: string[];
}

export const volumeOf = (brep: Brep): number => sum(brep.bodies, (body) => body.volume * body.placements.length);

function measuresOf(brep: Brep, kind: EntityKind, index: number): Pick<NamedEntity, 'area' | 'centroid' | 'length'> {
  if (kind === 'face') return { area: brep.faces[index].area, centroid: brep.faces[index].centroid };
  if (kind === 'vertex') return { area: 0, centroid: brep.vertices[index].point };
  return { area: 0, centroid: brep.edges[index].midpoint, length: brep.edges[index].length };
}

/** Faces, edges, then vertices, each in the order of their names. */
export function namesReport({ brep, warnings }: Model): NamesReport {
  let exported: PerKind<string[]> | undefined;
  // An IGES or BREP entity has no STEP number, so without a name nothing could refer to it.
  const exportId = (kind: EntityKind, index: number): string => {
    exported ??= persistentNames(brep);
    return exported[kind][index];
  };
  const entities = ENTITY_KINDS.flatMap((kind) =>
    entitiesOf(brep, kind)
      .map(({ name, stepId }, index) => ({
        kind,
        name: name || stepId !== null ? name : exportId(kind, index),
        stepId,
        ...measuresOf(brep, kind, index),
        label: entityLabel(brep, { kind, index }),
      }))
      .sort((a, b) => byName(a.name, b.name) || (a.stepId ?? 0) - (b.stepId ?? 0)),
  );
  return { format: 'namesake-names', version: 1, volume: volumeOf(brep), entities, warnings };
}

export function modelSummary({ source, brep }: Model): string {
  const counts = ENTITY_KINDS.map((kind) => counted(entitiesOf(brep, kind).length, kind));
  return `${source.name}: ${counts.join(', ')}, volume ${decimal(volumeOf(brep), 2)} mm³`;
}

export function namesText(model: Model): string {
  const faces = namesReport(model).entities.filter(({ kind }) => kind === 'face');
  const width = faces.reduce((widest, { label }) => Math.max(widest, label.length), 0);
  const lines = faces.map(({ label, name, stepId }) =>
    `  ${label.padEnd(width)}  ${stepId === null ? '' : `#${stepId}  `}${name}`.trimEnd(),
  );
  return [modelSummary(model), ...lines, 'Edges and vertices are listed with --json.'].join('\n');
}
