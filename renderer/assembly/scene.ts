/** What the viewport shows of an assembly, or of a replaced component beside its predecessor. */
import { componentOf } from '../../kernel/assembly/solving';
import { findUnchanged } from '../../kernel/assembly/targets';
import {
  type Assembly,
  type Component,
  type Constraint,
  ENDS,
  type Part,
  partKey,
  type Reference,
  type Target,
} from '../../kernel/assembly/types';
import { compose, IDENTITY, invert } from '../../kernel/base/transform';
import type { EntityKind } from '../../kernel/model/brep/types';
import { type Colour, SERIES } from '../theme/colours';
import type { Entities, Layer, LegendItem, View } from '../viewport';

/** No component's ID starts with a space. */
export const OLD_LAYER = ' old';
const GHOST_OPACITY = 0.18;
/** Blue is left to the selection. */
const PART_COLOURS = SERIES.filter((colour) => colour !== 'series-2');

export const REFERENCE_LEGEND = {
  ok: { label: 'Carried over', colour: 'added' },
  review: { label: 'To review', colour: 'modified', striped: true },
  lost: { label: 'Lost', colour: 'deleted', striped: true },
} satisfies Record<Reference['status'], LegendItem>;

/** Fixed components are grey, and the copies of a part share a colour. */
export function componentColours({ components }: Assembly): Map<string, Colour> {
  const keys = [...new Set(components.filter(({ fixed }) => !fixed).map(({ part }) => partKey(part)))];
  return new Map(
    components.map(({ id, part, fixed }) => [
      id,
      fixed ? 'model' : PART_COLOURS[keys.indexOf(partKey(part)) % PART_COLOURS.length],
    ]),
  );
}

function layerOf(id: string, { mesh, brep }: Part, more: Partial<Layer>): Layer[] {
  return mesh ? [{ id, mesh, brep, ...more }] : [];
}

export function allBut({ components }: Assembly, ids: readonly string[]): Set<string> {
  const others = new Set(components.map(({ id }) => id));
  for (const id of ids) others.delete(id);
  return others;
}

export function assemblyViews(assembly: Assembly, seeThrough: ReadonlySet<string>): View[] {
  const colours = componentColours(assembly);
  const layers = assembly.components.flatMap(({ id, part, matrix }) =>
    layerOf(id, part, { matrix, colour: colours.get(id), opacity: seeThrough.has(id) ? GHOST_OPACITY : undefined }),
  );
  return [{ id: 'assembly', layers }];
}

export function referencesTo(constraints: readonly Constraint[], component: string): Reference[] {
  return constraints
    .flatMap((constraint) => ENDS.map((end) => constraint[end]))
    .filter((reference) => reference.component === component);
}

const oldTarget = (old: Part | null, { was }: Reference): Target | null | undefined =>
  old && was && findUnchanged(old.brep, was);

/** What a reference points at, or else the candidate on show. A lost one proposes nothing until it is asked to. */
export function shownTarget(reference: Reference, candidate: number | null): Target | undefined {
  if (reference.status === 'ok') return reference.target;
  return reference.candidates[candidate ?? (reference.status === 'review' ? 0 : -1)];
}

function painted(
  references: Reference[],
  targetOf: (reference: Reference) => Target | null | undefined,
): Partial<Layer> {
  const colours: Record<EntityKind, Map<number, Colour>> = { face: new Map(), edge: new Map(), vertex: new Map() };
  const striped = new Set<number>();
  for (const reference of references) {
    const { kind, indices } = targetOf(reference) ?? { kind: 'face', indices: [] };
    for (const index of indices) {
      if (kind === 'face' && reference.status !== 'ok') striped.add(index);
      if (reference.status !== 'ok' || !colours[kind].has(index))
        colours[kind].set(index, REFERENCE_LEGEND[reference.status].colour);
    }
  }
  return { colours, striped };
}

/** Only what constraints depend on has a colour. */
export function comparisonViews(assembly: Assembly, id: string, old: Part | null): View[] {
  const { part, matrix, previous }: Component = componentOf(assembly, id);
  const references = referencesTo(assembly.constraints, id);
  const now = painted(references, (reference) => shownTarget(reference, null));
  const newView = {
    id: 'new',
    title: 'New',
    subtitle: part.source.name,
    layers: layerOf(id, part, { matrix, ...now }),
  };
  if (!old) return [newView];
  const then = {
    matrix: compose(matrix, invert(previous?.pose ?? IDENTITY)),
    ...painted(references, (reference) => oldTarget(old, reference)),
  };
  return [{ id: 'old', title: 'Old', subtitle: old.source.name, layers: layerOf(OLD_LAYER, old, then) }, newView];
}

export function constraintEntities(
  constraint: Constraint,
  candidate: number | null,
  comparison: { component: string; old: Part | null } | null,
): Entities[] {
  return ENDS.flatMap((end) => {
    const reference = constraint[end];
    if (comparison && reference.component !== comparison.component) return [];
    const [now, then] = [shownTarget(reference, candidate), oldTarget(comparison?.old ?? null, reference)];
    return [...(now ? [{ layer: reference.component, ...now }] : []), ...(then ? [{ layer: OLD_LAYER, ...then }] : [])];
  });
}

export function componentEntities({ id, part }: Component): Entities {
  return { layer: id, kind: 'face', indices: [...part.brep.faces.keys()] };
}
