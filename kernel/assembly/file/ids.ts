/** The IDs that a part inherited, packed into one string: every entity has one, and nobody edits them by hand. */
import { gunzipSync, gzipSync } from 'node:zlib';
import { z } from 'zod';
import { LIMITS } from '../../base/limits';
import { decimal } from '../../base/wording';
import { entitiesOf, perKind } from '../../model/brep/topology';
import type { Brep, EntityKind, PerKind } from '../../model/brep/types';
import { shapeOf } from '../targets';

const table = z.array(z.tuple([z.string(), z.string()]));

/** The order of entities may differ between releases, so they are known by record, or else by place and size. */
function keysOf(brep: Brep, kind: EntityKind): string[] {
  const counts = new Map<string, number>();
  return entitiesOf(brep, kind).map(({ stepId }, index) => {
    if (stepId !== null) return `#${stepId}`;
    const { centroid, size } = shapeOf(brep, { kind, index });
    const key = [kind, ...[...centroid, size].map((value) => decimal(value))].join(' ');
    const twins = counts.get(key) ?? 0;
    counts.set(key, twins + 1);
    return `${key} ${twins}`;
  });
}

export function packIds(brep: Brep, ids: PerKind<string[]>): string {
  const entries = Object.values(
    perKind((kind) => keysOf(brep, kind).map((key, index) => [key, ids[kind][index]])),
  ).flat();
  return gzipSync(JSON.stringify(entries)).toString('base64');
}

/** Undefined when the table is damaged or does not cover the part. */
export function unpackIds(brep: Brep, packed: string): PerKind<string[]> | undefined {
  try {
    const json = gunzipSync(Buffer.from(packed, 'base64'), { maxOutputLength: LIMITS.assemblyBytes }).toString();
    const known = new Map(table.parse(JSON.parse(json)));
    return perKind((kind) => keysOf(brep, kind).map((key) => z.string().parse(known.get(key))));
  } catch {
    return undefined;
  }
}
