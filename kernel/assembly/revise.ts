/** Replacing and re-pointing as the user words them: by a file, a component's ID, a record number or a name. */

import { parse } from 'node:path';
import { groupBy, groupByKeys } from '../base/collections';
import { InputError } from '../base/errors';
import type { Model } from '../model/brep/model';
import { constraintOf } from './edits';
import { spelledAs } from './file/document';
import { partIn } from './file/read';
import { select } from './file/selectors';
import { instancesOf } from './parts';
import { replacePart } from './replace';
import { repoint } from './repoint';
import { componentOf } from './solving';
import { leadOf } from './targets';
import { type Assembly, type Component, type End, type Matcher, type Placing, partKey } from './types';

/** How many IDs an error lists. */
const LISTED = 20;

/** The name of a component's part: in the STEP assembly that it came from, or else that of its product or file. */
export function partNameOf({ origin }: Assembly, { part, instance }: Component): string {
  const first = origin && instance !== undefined ? instancesOf(origin)[instance]?.part : undefined;
  return (first ?? part).choice?.name.trim().replaceAll('=', '-') || parse(part.source.name).name;
}

/**
 * Every instance of the part of that name, or the one component with that ID. An ID that the user chose counts first.
 * In a STEP assembly the first of several instances may have the part's own name for its ID; `NAME-1` means it alone.
 */
export function componentsNamed(assembly: Assembly, given: string): string[] {
  const { components, origin } = assembly;
  const ids = components.map(({ id }) => id);
  const parts = groupBy(components, (component) => partNameOf(assembly, component));
  const instances = parts.get(spelledAs(given, [...parts.keys()]) ?? '')?.map(({ id }) => id);
  const id = spelledAs(given, ids) ?? (origin && given.endsWith('-1') ? spelledAs(given.slice(0, -2), ids) : undefined);
  const found = id === undefined || (origin && instances?.includes(id)) ? instances : [id];
  if (found) return found;
  const known = ids.length > LISTED ? [...parts.keys()] : ids;
  const rest = known.length > LISTED ? ` and ${known.length - LISTED} more` : '';
  throw new InputError(`The assembly has no component "${given}"; it has ${known.slice(0, LISTED).join(', ')}${rest}.`);
}

/** A component that is one part of a STEP assembly takes the new file's only part, or the one of its own name. */
export async function replaceComponents(
  assembly: Assembly,
  ids: readonly string[],
  model: Model,
  matcher: Matcher,
  placing?: Placing,
): Promise<{ assembly: Assembly; remarks: string[] }> {
  const result = { assembly, remarks: [...model.warnings] };
  for (const sharing of groupByKeys(ids, (id) => [partKey(componentOf(assembly, id).part)]).values()) {
    const { choice } = componentOf(assembly, sharing[0]).part;
    const next = partIn(model, { part: choice && { name: choice.name, faces: [] } });
    const replaced = await replacePart(result.assembly, sharing, next, matcher, placing);
    result.assembly = replaced.assembly;
    result.remarks.push(...replaced.remarks);
  }
  return result;
}

/** `entity` is a record number, a name, or "best" for the first candidate. */
export function pointAt(assembly: Assembly, id: string, end: End, entity: string): Assembly {
  const reference = constraintOf(assembly, id)[end];
  const { part } = componentOf(assembly, reference.component);
  const record = /^#?(\d+)$/.exec(entity)?.[1];
  const best = entity === 'best' && reference.status !== 'ok' ? reference.candidates.slice(0, 1) : undefined;
  const targets = best ?? select(part, record ? { stepId: Number(record) } : { name: entity }).targets;
  if (targets.length !== 1) {
    throw new InputError(
      `${part.source.name}: "${entity}" names ${targets.length === 0 ? 'no' : 'more than one'} face or edge for ${id}.${end}.`,
    );
  }
  return repoint(assembly, id, end, { component: reference.component, ...leadOf(targets[0]) });
}
