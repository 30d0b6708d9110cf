/**
 * The text of persistent names.
 *
 *     face    basic:piece,pieces:mergeCount;basic;basic…
 *     edge    face#face, a seam has its face twice
 *     vertex  face#face#face…, the last face repeated until there are three
 *
 * An edge or vertex that shares its faces with others ends in `@place,total`. Formatting is strict; parsing also takes
 * the paper's spellings, with brackets, spaces and other separators.
 */
import { LIMITS } from '../../base/limits';

export const ORIGIN_KINDS = [
  'Extrude',
  'Revolve',
  'Sweep',
  'Loft',
  'Hole',
  'Fillet',
  'Chamfer',
  'Pattern',
  'Shell',
  'Draft',
  'Offset',
  'Brep',
] as const;
export type OriginKind = (typeof ORIGIN_KINDS)[number];

/** One of several, counting from 1; both are 0 for the only one. */
export interface Ordinal {
  place: number;
  total: number;
}

export interface FaceName extends Ordinal {
  basic: string;
  /** The basic names of the faces that merged into it. */
  merged: string[];
}

export interface EntityName extends Ordinal {
  faces: FaceName[];
}

export const START_CAP = '-1';
export const END_CAP = '-2';
/** Where a basic name of the usual seven fields holds its pattern instance. */
export const INSTANCE_FIELD = 5;
const RESERVED = /[,:;#@{}[\]/%]/g;
const COUNT = /^\d{1,9}$/;

/** A feature's or curve's name as one field. */
export const asField = (name: string): string =>
  name.replace(RESERVED, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);

export const fromField = (field: string): string =>
  field.replace(/%([0-7][0-9A-F])/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));

export const joinBasic = (fields: readonly string[], kind: OriginKind): string => `${fields.join(',')},${kind}Feature`;

/** Fields that are not given are 0. */
export function basicName(kind: OriginKind, ...names: string[]): string {
  const zeros = Array<string>(Math.max(0, INSTANCE_FIELD + 1 - names.length)).fill('0');
  return joinBasic([...names.map(asField), ...zeros], kind);
}

export const derivedName = (kind: OriginKind, feature: string, source: string): string =>
  joinBasic([asField(feature), `{${source}}`], kind);

export function formatFaceName({ basic, place, total, merged }: FaceName): string {
  return `${basic}:${place},${total}:${merged.length};${merged.join(';') || 0}`;
}

export function formatName({ faces, place, total }: EntityName): string {
  return faces.map(formatFaceName).join('#') + (total > 0 ? `@${place},${total}` : '');
}

/** Splits at the separators that stand outside braces. */
function splitOutside(text: string, separators: string): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (let index = 0; index < text.length; index++) {
    if (text[index] === '{') depth++;
    else if (text[index] === '}') depth--;
    else if (depth === 0 && separators.includes(text[index])) {
      parts.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return [...parts, text.slice(start)];
}

function kindOf(token = ''): OriginKind | undefined {
  const word = token.replace(/\s/g, '').toLowerCase();
  if (/^(linear|circular|rectangular)pattern(feature)?$/.test(word)) return 'Pattern';
  return ORIGIN_KINDS.find((kind) => word === `${kind.toLowerCase()}feature`);
}

/** The name that a field holds in braces. */
export const nestedIn = (field = ''): string | undefined =>
  field.startsWith('{') && field.endsWith('}') ? field.slice(1, -1) : undefined;

/** Takes a basic name that a parsed or generated name holds. */
export function splitBasic(basic: string): { fields: string[]; kind: OriginKind } {
  const fields = splitOutside(basic, ',');
  return { kind: kindOf(fields.pop()) as OriginKind, fields };
}

/** Whether a basic name that starts `tokens` can end at `index`: after six fields or more, or after a name in braces. */
function endsBasic(tokens: readonly string[], index: number): boolean {
  const kind = kindOf(tokens[index]);
  if (!kind || index > INSTANCE_FIELD) return kind !== undefined;
  const nestedAt = kind === 'Pattern' ? 3 : ['Shell', 'Draft', 'Offset'].includes(kind) ? 1 : -1;
  return index === nestedAt + 1 && nestedIn(tokens[nestedAt]) !== undefined;
}

/** Takes a basic name off the front of `tokens`. */
function takeBasic(tokens: string[]): string | undefined {
  const last = tokens.findIndex((_, index) => endsBasic(tokens, index));
  if (last < 0) return undefined;
  const fields = tokens.splice(0, last + 1);
  const kind = kindOf(fields.pop()) as OriginKind;
  // The paper prints a cap without its sign.
  const hasCaps = kind !== 'Fillet' && kind !== 'Chamfer' && fields.length > INSTANCE_FIELD;
  if (hasCaps && fields[1] === '0' && /^[12]$/.test(fields[2])) fields[2] = `-${fields[2]}`;
  return joinBasic(fields, kind);
}

function parseFace(text: string): FaceName | undefined {
  const tokens = splitOutside(text.replace(/[[\]]/g, ''), ',:;')
    .map((token) => token.trim())
    .filter(Boolean);
  const takeCounts = (certain: number): number[] => {
    const counts: number[] = [];
    // Beyond the split and merge counts, a number may be the name of the feature that begins the next basic name.
    const beginsName = (): boolean =>
      counts.length >= certain && [2, INSTANCE_FIELD + 1].some((end) => endsBasic(tokens, end));
    while (COUNT.test(tokens[0] ?? '') && !beginsName()) counts.push(Number(tokens.shift()));
    return counts;
  };
  const basic = takeBasic(tokens);
  const [place = 0, total = 0] = takeCounts(3);
  const merged: string[] = [];
  while (tokens.length > 0) {
    const parent = takeBasic(tokens);
    if (!parent) return undefined;
    merged.push(parent);
    takeCounts(0);
  }
  return basic && isOrdinal(place, total) ? { basic, place, total, merged } : undefined;
}

const isOrdinal = (place: number, total: number): boolean => place <= total && place > 0 === total > 0;

function isBalanced(text: string): boolean {
  let depth = 0;
  for (const mark of text.match(/[{}]/g) ?? []) {
    depth += mark === '{' ? 1 : -1;
    if (depth < 0 || depth > LIMITS.nesting) return false;
  }
  return depth === 0;
}

/** The name of a face, edge or vertex; undefined for any other text. */
export function parseName(text: string): EntityName | undefined {
  if (text.length > LIMITS.nameLength || !isBalanced(text)) return undefined;
  const [, place = '0', total = '0'] = /@\s*(\d{1,9})\s*[,;]\s*(\d{1,9})\s*$/.exec(text) ?? [];
  const body = Number(total) > 0 ? text.slice(0, text.lastIndexOf('@')) : text;
  const faces = splitOutside(body, '#').map(parseFace);
  if (faces.includes(undefined) || !isOrdinal(Number(place), Number(total))) return undefined;
  return { faces: faces as FaceName[], place: Number(place), total: Number(total) };
}

/** For names that the replay gave, and basic names, which always parse. */
export function faceNameOf(text: string): FaceName {
  const name = parseName(text)?.faces[0];
  if (!name) throw new Error(`"${text.slice(0, 200)}" is not a persistent name`);
  return name;
}

export const parentsOf = ({ basic, merged }: FaceName): string[] => [basic, ...merged];

/** Whether the name tells its entity from others by a number. */
export const isNumbered = ({ total, faces }: EntityName): boolean => total > 0 || faces.some((face) => face.total > 0);
