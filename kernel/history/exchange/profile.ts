/** A target profile: the commands that a receiving system supports. */
import { basename } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../base/errors';
import { readInputFile } from '../../files/input';
import { parseLooseJson } from '../../files/json';
import { decodeText } from '../../files/text';
import { METHODS, type Method } from '../geometry-command/methods';
import { COMMANDS, type CommandSpec } from '../macro/commands';
import { ELLIPSE_TAG, SPLINE_TAG } from '../macro/freeform';

export interface Profile {
  name: string;
  /** Command names, in which `*` stands for any text. */
  commands: string[];
  /** The rewrites that it can apply. */
  methods: Method[];
}

const schema = z.object({
  format: z.literal('namesake-profile').nullish(),
  version: z.literal([1, '1'], 'this release reads version 1').nullish(),
  name: z.string().nullish(),
  commands: z.array(z.string().trim().min(1), 'it must be a list of command names'),
  methods: z
    .array(z.string().trim().toLowerCase().pipe(z.enum(METHODS)))
    .min(1)
    .nullish(),
  // Left unread, this slip would send a patch to a receiver that has none.
  method: z.never('write it as "methods", with a list').optional(),
});

const withLowerCaseKeys = (json: unknown): unknown =>
  json && typeof json === 'object'
    ? Object.fromEntries(Object.entries(json).map(([key, value]) => [key.trim().toLowerCase(), value]))
    : json;

export function parseProfile(fileName: string, bytes: Uint8Array): Profile {
  const json = parseLooseJson(decodeText(bytes), fileName);
  const parsed = schema.safeParse(Array.isArray(json) ? { commands: json } : withLowerCaseKeys(json));
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new InputError(
      `${fileName}: this is not a target profile: ${path.join('.') || 'the top level'}: ${message}.`,
    );
  }
  const { name, commands, methods } = parsed.data;
  return { name: name?.replace(/[\p{Cc}\s]+/gu, ' ').trim() || fileName, commands, methods: methods ?? [...METHODS] };
}

export const readProfile = async (path: string): Promise<Profile> =>
  parseProfile(basename(path), await readInputFile(path));

function fits(pattern: string, tag: string): boolean {
  const [first, ...parts] = pattern.toLowerCase().split('*');
  const [text, last] = [tag.toLowerCase(), parts.pop()];
  if (last === undefined) return text === first;
  let reached = text.startsWith(first) ? first.length : -1;
  for (const part of parts) {
    const found = reached < 0 ? -1 : text.indexOf(part, reached);
    reached = found < 0 ? -1 : found + part.length;
  }
  return reached >= 0 && text.slice(reached).endsWith(last);
}

const familyOf = (tag: string): string => tag.split('_')[0].toUpperCase();

/** A profile that names no `SKETCH_`, `SELECT_` or `CONSTRAINTS_` command takes TransCAD's whole family for granted. */
export function supports({ commands }: Profile, tag: string): boolean {
  const family = familyOf(tag);
  const isAddition = tag.includes('.') || tag === ELLIPSE_TAG || tag === SPLINE_TAG;
  if (family !== 'SOLID' && !isAddition && !commands.some((pattern) => familyOf(pattern) === family)) return true;
  return commands.some((pattern) => fits(pattern, tag));
}

/** A slip of the pen would otherwise send a feature as geometry without a word. */
export function profileWarnings({ name, commands }: Profile): string[] {
  const known = Object.entries<CommandSpec>(COMMANDS).flatMap(([tag, { additions = [] }]) => [
    tag,
    ...additions.map((child) => `${tag}.${child}`),
  ]);
  return commands
    .filter((pattern) => !known.some((tag) => fits(pattern, tag)))
    .map((pattern) => `${name} lists "${pattern}", which is not a command of the macro format.`);
}
