/** Tells what the names in a model are worth: IDs, names that someone gave, or an exporter's filler. */

import { distinct, groupBy } from '../../base/collections';
import { entitiesOf, perKind } from '../../model/brep/topology';
import type { Brep, Entity, EntityKind, PerKind } from '../../model/brep/types';
import { ancestorsOf, type Identity, isMinted, isMintedFor, parseIdentity } from './format';

export interface Reading extends Identity {
  /** One of a numbered series that covers its whole body. It may be a person's, so it is kept, but it proves nothing. */
  serial: boolean;
}

/** Null where a name says nothing. */
export type Readings = PerKind<(Reading | null)[]>;

const PLACEHOLDER = /^[\s$*?_.-]*(none|null|nil|n\/a|unnamed|noname|no name|unknown|undefined|default)?[\s$*?_.-]*$/i;
const TYPE_WORD =
  '(advanced|oriented|topods|brep)?[ _]?(faces?|fac|edges?|edg|vertex|vtx|surface|surf|sur|curve|crv|point|vol|entity|item)' +
  '([ _]?(curve|point|surface))?';
const BARE_TYPE = new RegExp(`^${TYPE_WORD}$`, 'i');
/** "17", "#149", "1870|358414578", "Face.12", "*VOL9", "E3". */
const NUMBERED = new RegExp(`^[\\W_]*(${TYPE_WORD}|id|[fev])?[\\s#.:_<(\\[-]*\\d[\\d\\s#|.,:;/_>)\\]-]*$`, 'i');
const HISTORY_NAME = /Feature:\d+,\d+:\d+;/;

/** Of a body's entities of one kind. An exporter numbers them all; a person numbers the few that matter. */
const RUNNING_SHARE = 0.5;
/** Characters. No exporter's filler is longer, and the patterns would be slow on what is. */
const FILLER_LENGTH = 64;
/** Fewer names than this make no series. */
const SERIES_LENGTH = 4;

export const isHistoryName = (name: string): boolean => HISTORY_NAME.test(name);
const isGivenName = (name: string): boolean => !isMinted(name) && !isHistoryName(name);

/** Every name from a person that an entity bears or has inherited. */
export function givenNames(identity: Identity): string[] {
  return [identity.id, ...identity.names, ...ancestorsOf(identity)].filter(isGivenName);
}

/** The names by which an entity can be told, besides a minted ID. */
export function evidentNames(reading: Reading | null): string[] {
  if (!reading || reading.serial) return [];
  return [...givenNames(reading), ...reading.names.filter(isHistoryName)];
}

/** Reads the entities of one kind in one body: an assembly may hold parts from several exporters. */
function readBody(kind: EntityKind, entities: Entity[]): (Reading | null)[] {
  const fits = (name: string, pattern: RegExp): boolean => name.length <= FILLER_LENGTH && pattern.test(name);
  const names = distinct(entities.map(({ name }) => name));
  const empty = new Set(names.filter((name) => fits(name, PLACEHOLDER) || fits(name, BARE_TYPE)));
  if (empty.size === names.length) return [];
  const numbered = new Set(names.filter((name) => fits(name, NUMBERED) && /^[ -~]*$/.test(name)));
  const running = entities.filter(({ name }) => numbered.has(name)).length >= RUNNING_SHARE * entities.length;
  const stemOf = (name: string): string => name.replace(/\d+/g, '0');
  const series = names.length >= SERIES_LENGTH && names.every((name) => stemOf(name) === stemOf(names[0]));
  return entities.map(({ name, stepId }) => {
    if (empty.has(name) || name === `#${stepId}` || (running && numbered.has(name))) return null;
    const identity = parseIdentity(name);
    // Some systems copy a face's name to its edges.
    if (isMinted(identity.id) && !isMintedFor(kind, identity.id)) return null;
    return { ...identity, serial: series && isGivenName(identity.id) };
  });
}

export function readIdentities(brep: Brep): Readings {
  return perKind((kind) => {
    const entities = entitiesOf(brep, kind);
    const readings = new Array<Reading | null>(entities.length).fill(null);
    if (entities.every(({ name }) => name === '')) return readings;
    for (const indices of groupBy(entities.keys(), (index) => entities[index].body).values()) {
      const members = indices.map((index) => entities[index]);
      for (const [position, reading] of readBody(kind, members).entries()) readings[indices[position]] = reading;
    }
    return readings;
  });
}
