/** The assembly file, checked and in its normal spelling. It needs no component file to be read. */
import { z } from 'zod';
import { InputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { compose, IDENTITY, type Mat4, translation } from '../../base/transform';
import type { Vec3 } from '../../base/vector';
import { parseLooseJson } from '../../files/json';
import { ENTITY_KINDS, type EntityKind } from '../../model/brep/types';
import { CONSTRAINT_TYPES, type End, type PartChoice, type Play, type Rule, type Snapshot } from '../types';
import { decimalNumber, fields, flag, oneOf, placement, recordNumber, text, type Warn } from './values';

export const FORMAT = 'namesake-assembly';
export const VERSION = 1;

/** Points at an entity by its record, by its name or, in a file that has neither, by where it is. */
export interface Selector {
  stepId?: number;
  name?: string;
  kind?: EntityKind;
  centroid?: Vec3;
  size?: number;
}

export interface StoredReference extends Selector {
  component: string;
  /** The further pieces of a split entity. */
  pieces?: Selector[];
  seen?: Snapshot;
  was?: Snapshot;
  status?: 'ok' | 'review' | 'lost';
  reason?: string;
  candidates?: Selector[];
}

export interface StoredFile {
  file: string;
  part?: PartChoice;
  sha256?: string;
}

export interface StoredComponent extends StoredFile {
  id: string;
  fixed: boolean;
  matrix: Mat4;
  /** A position in the document's `ids`. */
  ids?: number;
  previous?: StoredFile & { pose: Mat4 };
  /** The part is mirrored in its own YZ plane before `matrix` places it. */
  mirrored?: boolean;
  within?: string[];
  instance?: number;
}

export interface StoredConstraint extends Rule, Record<End, StoredReference> {
  id: string;
  flip?: boolean;
  inferred?: boolean;
  play?: Play;
}

export interface AssemblyDocument {
  name?: string;
  /** The STEP assembly that it was opened from. */
  origin?: StoredFile;
  components: StoredComponent[];
  constraints: StoredConstraint[];
  /** Packed tables of inherited IDs. */
  ids: string[];
}

/** An entry of `constraints` that only fixes a component, and its position there. */
export interface Fixing {
  position: number;
  component: string;
}

interface Entries extends Omit<AssemblyDocument, 'components' | 'constraints'> {
  components: (Omit<StoredComponent, 'matrix'> & { matrix?: Mat4; position?: Vec3 })[];
  constraints: (Partial<Omit<StoredConstraint, 'type'>> & { type: Rule['type'] | 'fixed'; component?: string })[];
}

function schemaOf(warn: Warn): z.ZodType<Entries> {
  const [number, size] = [decimalNumber(warn), decimalNumber(warn, Number.MAX_VALUE)];
  const point = z.tuple([number, number, number], 'must be a list of 3 numbers');
  const kind = oneOf(ENTITY_KINDS);
  const prose = z.string('must be text').trim();
  const list = <Item extends z.ZodType>(item: Item, limit: number): z.ZodType<z.output<Item>[]> =>
    z
      .array(z.unknown(), 'must be a list in brackets')
      .max(limit, `has more than ${limit} entries, which is the limit`)
      .pipe(z.array(item) as never);
  const selector = {
    stepId: recordNumber.optional(),
    name: prose.optional(),
    kind: kind.optional(),
    centroid: point.optional(),
    size: size.optional(),
  };
  const selectors = z.array(fields(warn, selector)).optional();
  const snapshot = fields(warn, {
    kind,
    label: prose,
    geometry: text,
    centroid: point,
    size,
    direction: point.optional(),
    stepId: recordNumber.optional(),
    id: z.string(),
  });
  const reference = fields(
    warn,
    {
      component: text,
      ...selector,
      pieces: selectors,
      seen: snapshot.optional(),
      was: snapshot.optional(),
      status: oneOf(['ok', 'review', 'lost']).optional(),
      reason: prose.optional(),
      candidates: selectors,
    },
    { name: ['id'], size: ['area', 'length'] },
  );
  const choice = fields(warn, { name: prose.default(''), faces: z.array(recordNumber).default([]) });
  const file = {
    file: text,
    part: z.preprocess((value) => (typeof value === 'string' ? { name: value } : value), choice).optional(),
    sha256: text.transform((digest) => digest.toLowerCase()).optional(),
  };
  const component = fields(
    warn,
    {
      id: text,
      ...file,
      fixed: flag.default(false),
      matrix: placement(number).optional(),
      position: point.optional(),
      ids: recordNumber.optional(),
      mirrored: flag.optional(),
      within: z.preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(text)).optional(),
      instance: recordNumber.optional(),
      previous: fields(warn, { ...file, pose: placement(number) }).optional(),
    },
    {
      id: ['name'],
      file: ['path'],
      fixed: ['grounded'],
      matrix: ['placement', 'transform'],
      position: ['translation'],
    },
  );
  const constraint = fields(
    warn,
    {
      id: text.optional(),
      type: oneOf([...CONSTRAINT_TYPES, 'fixed'], {
        touch: ['mate', 'coincident', 'tangent'],
        concentric: ['coaxial'],
        distance: ['offset'],
        fixed: ['fix'],
      }),
      a: reference.optional(),
      b: reference.optional(),
      component: text.optional(),
      value: number.optional(),
      sense: oneOf(['aligned', 'opposed'], { aligned: ['same'], opposed: ['opposite', 'anti-aligned'] }).optional(),
      side: oneOf(['front', 'behind']).optional(),
      flip: flag.optional(),
      inferred: flag.optional(),
      play: fields(warn, { shift: point.optional(), tilt: point.optional() }).optional(),
    },
    { id: ['name'], value: ['distance', 'offset', 'angle', 'degrees'], flip: ['flipped', 'reverse', 'reversed'] },
  );
  return fields(warn, {
    format: z.unknown().optional(),
    version: z.unknown().optional(),
    name: prose.optional(),
    origin: fields(warn, file).optional(),
    components: list(component, LIMITS.components),
    constraints: list(constraint, LIMITS.constraints).default([]),
    ids: z.array(z.string()).default([]),
  });
}

/** Refuses what is not an assembly, or is one from a later release, before its fields can give a misleading error. */
function checkHeading(json: unknown, refuse: (cause: string) => never): void {
  const { format, version } = fields(() => {}, { format: text.optional(), version: text.optional() }).safeParse(json)
    .data ?? { format: '' };
  if (format !== undefined && format.toLowerCase() !== FORMAT)
    refuse(`this is not an assembly; its "format" must be "${FORMAT}"`);
  const number = Number(version?.replace(',', '.') ?? VERSION);
  if (number > VERSION)
    refuse(`the assembly has version ${version}, and this release reads version ${VERSION}. Update Namesake`);
  if (number !== VERSION) refuse(`"version" must be ${VERSION}`);
}

function describe({ path, message, input }: z.core.$ZodIssue): string {
  const [list, position, ...rest] = path.map(String);
  const place =
    position === undefined
      ? `"${list}"`
      : `${list.replace(/s$/, '')} ${Number(position) + 1}${rest.length > 0 ? `: "${rest.join('.')}"` : ''}`;
  return `${place} ${input === undefined ? 'is missing' : message}`;
}

/** A rule whose value is a length that is not negative, or an angle from 0 to 180. */
export function normalRule(rule: Rule): Rule {
  const { type, value = 0, sense, side } = rule;
  if (type === 'angle') return { type, value: Math.abs(value - 360 * Math.round(value / 360)) };
  // A touch with an offset is what other systems call a distance.
  if (type === 'touch' && value !== 0) return normalRule({ ...rule, type: 'distance' });
  if (type !== 'distance') return { type, sense, side };
  return { type, value: Math.abs(value), sense, side: value >= 0 ? side : side === 'behind' ? 'front' : 'behind' };
}

/** The ID among `ids` that `given` spells, in its own or another letter case. */
export function spelledAs(given: string, ids: readonly string[]): string | undefined {
  if (ids.includes(given)) return given;
  const alike = ids.filter((id) => id.toLowerCase() === given.toLowerCase());
  return alike.length === 1 ? alike[0] : undefined;
}

export function freeId(stem: string, from: number, taken: ReadonlySet<string | undefined>): string {
  let number = from;
  while (taken.has(`${stem}${number}`)) number++;
  return `${stem}${number}`;
}

export function parseAssembly(
  json: string,
  fileName: string,
): { document: AssemblyDocument; fixings: Fixing[]; warnings: string[] } {
  const refuse: (cause: string) => never = (cause) => {
    throw new InputError(`${fileName}: ${cause}.`);
  };
  const warnings = new Set<string>();
  const raw = parseLooseJson(json, fileName);
  checkHeading(raw, refuse);
  const parsed = schemaOf((message) => warnings.add(`${fileName}: ${message}.`)).safeParse(raw, { reportInput: true });
  if (!parsed.success) refuse(describe(parsed.error.issues[0]));
  const entries = parsed.data;

  const ids = entries.components.map(({ id }) => id);
  const positions = new Map(ids.map((id, position) => [id, position]));
  const twice = ids.find((id, position) => positions.get(id) !== position);
  if (twice) refuse(`two components have the ID "${twice}"`);
  const [constraints, fixings]: [StoredConstraint[], Fixing[]] = [[], []];
  const [given, taken] = [new Set(entries.constraints.map(({ id }) => id)), new Set<string>()];
  for (const [position, entry] of entries.constraints.entries()) {
    const { type, a, b, flip, inferred, play } = entry;
    const fault: (cause: string) => never = (cause) => refuse(`constraint ${position + 1}: ${cause}`);
    const known = (id = ''): string =>
      (positions.has(id) ? id : spelledAs(id, ids)) ?? fault(`there is no component "${id}"`);
    if (type === 'fixed') {
      fixings.push({ position, component: known(entry.component ?? a?.component) });
      continue;
    }
    if (!a || !b) fault(`"${a ? 'b' : 'a'}" is missing`);
    if (known(a.component) === known(b.component)) fault(`both ends are on the component "${a.component}"`);
    if (entry.value === undefined && (type === 'distance' || type === 'angle')) {
      fault(`"value" is missing: the ${type} in ${type === 'angle' ? 'degrees' : 'mm'}`);
    }
    const id =
      entry.id === undefined
        ? freeId('c', position + 1, given)
        : taken.has(entry.id)
          ? freeId(`${entry.id}-`, 2, given)
          : entry.id;
    for (const set of [given, taken]) set.add(id);
    const ends = { a: { ...a, component: known(a.component) }, b: { ...b, component: known(b.component) } };
    constraints.push({ id, ...normalRule({ ...entry, type }), flip, inferred, play, ...ends });
  }
  const components = entries.components.map(({ matrix = IDENTITY, position, ...component }) => ({
    ...component,
    fixed: component.fixed || fixings.some((fixing) => fixing.component === component.id),
    matrix: position ? compose(translation(position), [...matrix.slice(0, 12), 0, 0, 0, 1]) : matrix,
  }));
  return {
    document: { name: entries.name, origin: entries.origin, components, constraints, ids: entries.ids },
    fixings,
    warnings: [...warnings],
  };
}
