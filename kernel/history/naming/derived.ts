/** Basic names that are made from other names: blends and pattern copies. */

import { groupBy } from '../../base/collections';
import type { Seniority } from './assign';
import {
  asField,
  type EntityName,
  type FaceName,
  faceNameOf,
  INSTANCE_FIELD,
  joinBasic,
  nestedIn,
  parseName,
  splitBasic,
} from './grammar';
import { spellingKey } from './lineage';

/** The fields of the face that a shell, draft or offset started from. */
function innermostFields(basic: string): string[] {
  const { fields } = splitBasic(basic);
  const source = nestedIn(fields[1]);
  return source === undefined ? fields : innermostFields(faceNameOf(source).basic);
}

/**
 * A name for the blend at each edge or corner, which is given as the basic names of the faces there.
 * Where fields 1 and 3 do not tell two places apart, the instance field holds the copy numbers or else the faces.
 */
export function blendNames(
  kind: 'Fillet' | 'Chamfer',
  feature: string,
  places: readonly (readonly string[])[],
  seniority: Seniority,
): string[] {
  const sorted = places.map((basics) => [...new Set(basics)].sort(seniority));
  const stems = sorted.map((basics) => {
    const sides = basics.length === 1 ? [basics[0], basics[0]] : basics;
    return [asField(feature), ...sides.flatMap((basic) => [splitBasic(basic).fields[0], innermostFields(basic)[2]])];
  });
  const copyNumbers = (basics: string[]): string => {
    const numbers = basics.map((basic) => innermostFields(basic)[INSTANCE_FIELD]);
    return numbers.some((number) => number.includes('{'))
      ? ''
      : [...new Set(numbers.filter((number) => number !== '0'))].join('+') || '0';
  };
  const names: string[] = [];
  for (const rivals of groupBy(stems.keys(), (index) => stems[index].join()).values()) {
    const distinct = (keyOf: (basics: string[]) => string): number =>
      new Set(rivals.map((index) => keyOf(sorted[index])).filter(Boolean)).size;
    const count = distinct((basics) => basics.join('#'));
    const numbered = distinct(copyNumbers) === count && rivals.every((index) => copyNumbers(sorted[index]) !== '');
    for (const index of rivals) {
      const mark = count === 1 ? '0' : numbered ? copyNumbers(sorted[index]) : `{${sorted[index].join('#')}}`;
      const isCorner = stems[index].length > INSTANCE_FIELD;
      names[index] = joinBasic(isCorner && count === 1 ? stems[index] : [...stems[index], mark], kind);
    }
  }
  return names;
}

/** One place in a pattern; the original is at 0, 0. */
export interface Instance {
  column: number;
  row: number;
  /** What goes into the instance field. */
  label: string;
}

/** A pattern along one direction counts 1, 2, 3; a grid does so in its first row, and has column.row elsewhere. */
export function instancesOf(columns: number, rows: number): Instance[] {
  return Array.from({ length: columns * rows }, (_, index) => {
    const [column, row] = [index % columns, Math.floor(index / columns)];
    return { column, row, label: columns === 1 || row === 0 ? `${index}` : `${column}.${row}` };
  }).slice(1);
}

/** `pattern` is given when an earlier pattern has taken the plain numbers. */
export function copyName(source: string, instance: Instance, pattern?: string): string {
  const { fields } = splitBasic(source);
  if (fields.length !== INSTANCE_FIELD + 1 || fields[INSTANCE_FIELD].includes('{'))
    return joinBasic([fields[0], '0', `{${source}}`, '0', '0', copyLabel('0', instance, pattern)], 'Pattern');
  return joinBasic(
    [...fields.slice(0, INSTANCE_FIELD), copyLabel(fields[INSTANCE_FIELD], instance, pattern)],
    'Pattern',
  );
}

function copyLabel(earlier: string, { label }: Instance, pattern?: string): string {
  return [...(earlier === '0' ? [] : [earlier]), ...(pattern === undefined ? [] : [asField(pattern)]), label].join('/');
}

/** The key under which a copy is found by TransCAD's later form, `Pattern1,i,j,{source},PatternFeature`. */
export function copyAlias(pattern: string, column: number | string, row: number | string, source: string): string {
  return spellingKey(joinBasic([pattern, `${column}`, `${row}`, `{${source}}`], 'Pattern'));
}

/** The key under which a copy is found as column.row, also where its own name has a plain number. */
export const gridAlias = (source: string, instance: Instance, pattern?: string): string =>
  spellingKey(copyName(source, { ...instance, label: `${instance.column}.${instance.row}` }, pattern));

/** Rewrites other spellings of pattern copies into the names that they have. */
export function withoutAliases(name: EntityName, aliases: ReadonlyMap<string, string>): EntityName {
  const rewrite = (basic: string): string => {
    const { fields, kind } = splitBasic(basic);
    const source = parseName(nestedIn(fields[3]) ?? '')?.faces[0];
    if (kind !== 'Pattern') return basic;
    if (!source) return aliases.get(spellingKey(basic)) ?? basic;
    if (fields[1] === '0' && fields[2] === '0') return rewrite(source.basic);
    return aliases.get(copyAlias(fields[0], fields[1], fields[2], rewrite(source.basic))) ?? basic;
  };
  const faces = name.faces.map(
    (face): FaceName => ({ ...face, basic: rewrite(face.basic), merged: face.merged.map(rewrite) }),
  );
  return { ...name, faces };
}
