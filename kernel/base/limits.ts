import { InputError } from './errors';

const MB = 2 ** 20;

/** Released limits are never lowered, since scripts rely on them. `build/checks/limits` tries them. */
export const LIMITS = {
  /** A file on disk. */
  fileBytes: 500 * MB,
  /** A compressed file once unpacked. */
  unpackedBytes: 500 * MB,
  /** A session holds both inputs and what was read from them. Node reads no larger file at once. */
  sessionBytes: 2000 * MB,
  /** In one model, counting a part that is placed several times once. */
  faces: 200_000,
  /** Placed copies of bodies in one model. */
  placements: 100_000,
  /** Copies made by one pattern feature. */
  patternCount: 10_000,
  /** XML elements in one macro; a feature takes about 20, a sketch curve 10. */
  macroElements: 1_000_000,
  /** Characters in one persistent name. */
  nameLength: 1_000_000,
  /** An assembly file. Nearly all of a large one is the IDs that its parts inherited. */
  assemblyBytes: 100 * MB,
  /** In one assembly. */
  components: 5_000,
  constraints: 20_000,
  /** Levels of lists in a record, of elements in XML, or of assemblies within assemblies. */
  nesting: 64,
} as const;

export const megabytes = (bytes: number): string => `${Math.ceil(bytes / MB)} MB`;

export function checkFaceCount(fileName: string, count: number): void {
  if (count <= LIMITS.faces) return;
  const [found, limit] = [count, LIMITS.faces].map((number) => number.toLocaleString('en'));
  throw new InputError(`${fileName}: the model has ${found} faces; the limit is ${limit}.`);
}
