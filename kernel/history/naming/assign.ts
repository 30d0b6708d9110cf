/** Turns what the kernel's history says of each face into unique names. Geometry only orders entities that tie. */
import type { Box } from '../../base/box';
import { groupBy } from '../../base/collections';
import { type FaceName, faceNameOf, formatFaceName, type Ordinal, parentsOf, splitBasic } from './grammar';
import { byName, inObjectOrder } from './order';

/** Compares two basic names; the older comes first. */
export type Seniority = (a: string, b: string) => number;

/** `features` are the history's feature names as fields, oldest first. An original comes before its copies. */
export function seniorityIn(features: readonly string[]): Seniority {
  const rank = (basic: string): number => features.indexOf(basic.slice(0, basic.indexOf(',')));
  const copied = (basic: string): number => Number(splitBasic(basic).kind === 'Pattern');
  return (a, b) => rank(a) - rank(b) || copied(a) - copied(b) || byName(a, b);
}

/** Entities with one key are numbered by their rank, and those of one rank by where they lie. */
function ordinalsOf(keys: readonly string[], boxOf: (index: number) => Box, ranks: readonly number[] = []): Ordinal[] {
  const ordinals = keys.map((): Ordinal => ({ place: 0, total: 0 }));
  for (const group of groupBy(keys.keys(), (index) => keys[index]).values()) {
    if (group.length === 1) continue;
    const ranked = [...groupBy(group, (index) => ranks[index] ?? 0)].sort(([a], [b]) => a - b);
    ranked
      .flatMap(([, level]) => inObjectOrder(level.map((index) => ({ index, box: boxOf(index) }))))
      .forEach(({ index }, place) => {
        ordinals[index] = { place: place + 1, total: group.length };
      });
  }
  return ordinals;
}

/**
 * `origins` lists, for each face, the names of the faces that it is made from; a new face has a bare basic name.
 * A merged face goes by the oldest face that the solid already had, and lists every other parent.
 * The pieces of the basic names in `staysInOrder` keep the order that their parents had.
 */
export function nameFaces(
  origins: readonly (readonly string[])[],
  seniority: Seniority,
  boxOf: (face: number) => Box,
  staysInOrder: ReadonlySet<string> = new Set(),
): string[] {
  const lineages = origins.map((names) => {
    const sources = names.map(faceNameOf);
    const established = sources.filter((source, index) => source.basic !== names[index]);
    const [basic] = (established.length > 0 ? established : sources).map((source) => source.basic).sort(seniority);
    const merged = [...new Set(sources.flatMap(parentsOf))].filter((parent) => parent !== basic).sort(seniority);
    const places = sources.filter((source) => source.basic === basic).map(({ place }) => place);
    return { basic, merged, rank: staysInOrder.has(basic) ? Math.min(...places) : 0 };
  });
  const ordinals = ordinalsOf(
    lineages.map(({ basic }) => basic),
    boxOf,
    lineages.map(({ rank }) => rank),
  );
  return lineages.map((lineage, face): FaceName => ({ ...lineage, ...ordinals[face] })).map(formatFaceName);
}

const FACES_IN_NAME = { edge: { least: 2, most: 2 }, vertex: { least: 3, most: Infinity } };

/** `faces` lists, for each edge or vertex, the names of the faces around it. */
export function nameFromFaces(
  kind: 'edge' | 'vertex',
  faces: readonly (readonly string[])[],
  boxOf: (index: number) => Box,
): string[] {
  const { least, most } = FACES_IN_NAME[kind];
  const names = faces.map((around) => {
    const distinct = [...new Set(around)].sort(byName).slice(0, most);
    while (distinct.length < least) distinct.push(distinct[distinct.length - 1]);
    return distinct.join('#');
  });
  return ordinalsOf(names, boxOf).map(({ place, total }, index) => names[index] + (total ? `@${place},${total}` : ''));
}
