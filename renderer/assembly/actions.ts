/** What buttons and keys do. */
import type { Picked } from '../../kernel/assembly/edits';
import { leadOf } from '../../kernel/assembly/targets';
import {
  type Constraint,
  ENDS,
  type End,
  type OpenReference,
  type Placing,
  type Rule,
} from '../../kernel/assembly/types';
import { send } from '../state/app';
import { componentRows } from './rows';
import { shownTarget } from './scene';
import { type OpenAssembly, type Selection, settled, useAssembly } from './store';

const { getState, setState } = useAssembly;

/** A component is brought into the list by unfolding the sub-assemblies that hold it. */
export function select(selection: Selection | null): void {
  const { open, unfolded } = getState();
  const component = open?.assembly.components.find(({ id }) => selection?.type === 'component' && id === selection.id);
  setState({
    selection,
    picking: null,
    candidate: null,
    spotlight: null,
    unfolded: new Set([...unfolded, ...(component?.within ?? [])]),
  });
}

export function toggleFolded(group: string): void {
  const unfolded = new Set(getState().unfolded);
  if (!unfolded.delete(group)) unfolded.add(group);
  setState({ unfolded });
}

export const selectConstraint = (id?: string): void => select(id === undefined ? null : { type: 'constraint', id });

export const dependsOn = (constraint: Constraint, component: string): boolean =>
  ENDS.some((end) => constraint[end].component === component);

/** Side by side, only those that depend on the replaced component. */
export function listedConstraints({ assembly }: OpenAssembly, compared?: string): Constraint[] {
  return assembly.constraints.filter((constraint) => compared === undefined || dependsOn(constraint, compared));
}

export const statusOf = (
  { assembly, outcomes }: OpenAssembly,
  constraint: Constraint,
): OpenAssembly['outcomes'][number] => outcomes[assembly.constraints.indexOf(constraint)];

/** The end that awaits the user, if any: first one on the component that is being compared. */
export function openEnd(constraint: Constraint, compared?: string): { end: End; reference: OpenReference } | undefined {
  const open = ENDS.flatMap((end) => {
    const reference = constraint[end];
    return reference.status === 'ok' ? [] : { end, reference };
  });
  return open.find(({ reference }) => reference.component === compared) ?? open[0];
}

/** Selects the next constraint that does not hold, going round; returns whether there is one. */
export function nextProblem(): boolean {
  const { open, selection, comparison } = getState();
  const listed = open ? listedConstraints(open, comparison?.component) : [];
  const from = 1 + listed.findIndex(({ id }) => selection?.type === 'constraint' && id === selection.id);
  const next = [...listed.slice(from), ...listed.slice(0, from)].find(
    (one) => open && statusOf(open, one).status !== 'ok',
  );
  if (next) selectConstraint(next.id);
  return next !== undefined;
}

export function step(by: number): void {
  const { open, selection, comparison, unfolded } = getState();
  if (!open) return;
  const rows = [
    ...componentRows(comparison ? [] : open.assembly.components, unfolded).map(
      ({ type, id }): Selection => ({ type, id }),
    ),
    ...listedConstraints(open, comparison?.component).map(({ id }): Selection => ({ type: 'constraint', id })),
  ];
  const at = rows.findIndex(({ type, id }) => type === selection?.type && id === selection.id);
  select(rows[Math.max(0, Math.min(rows.length - 1, at + by))] ?? null);
}

export async function compare(component: string): Promise<void> {
  const reply = await send('assembly.previous', { component });
  if (!reply) return;
  setState({ comparison: { component, old: reply.value }, selection: null, picking: null });
  nextProblem();
}

export async function replace(component: string, options: { path?: string; placing?: Placing } = {}): Promise<void> {
  if (!(await send('assembly.replace', { component, ...options }))?.value) return;
  const open = await settled();
  // With only inferred mates, and all of them carried over, what the replacement did matters more than how.
  const own = open ? listedConstraints(open, component) : [];
  if (open && own.every((one) => one.play && statusOf(open, one).status === 'ok') && own.length > 0) select(null);
  else await compare(component);
}

/** An assembly file or a session opens as it does anywhere else. One model opens an empty tab; more become components. */
export function dropFiles(paths: string[]): void {
  if (paths.some((path) => /\.(json|namesake)$/i.test(path))) void send('open.paths', { paths });
  else if (paths.length === 1 && !getState().open) void send('assembly.open', { path: paths[0] });
  else void send('assembly.add', { paths });
}

export function toggleSeeThrough(...ids: string[]): void {
  const seeThrough = new Set(getState().seeThrough);
  const isOn = ids.every((id) => seeThrough.has(id));
  for (const id of ids) seeThrough[isOn ? 'delete' : 'add'](id);
  setState({ seeThrough });
}

export function remove({ type, id }: Selection): void {
  if (type === 'group') return;
  void (type === 'component'
    ? send('assembly.remove', { component: id })
    : send('assembly.unconstrain', { constraint: id }));
}

export const startConstraint = (): void =>
  setState({ picking: { end: 'a', picks: {} }, selection: null, comparison: null });

export function startRepointing(constraint: Constraint, end: End): void {
  const reference = constraint[end];
  const kind = reference.status === 'ok' ? reference.target.kind : (reference.was?.kind ?? 'face');
  const { comparison } = getState();
  setState({
    picking: { constraint: constraint.id, end, picks: {} },
    kind,
    comparison: comparison?.component === reference.component ? comparison : null,
  });
}

export function setPick(end: End, picked: Picked | undefined): void {
  setState(({ picking }) => ({ picking: picking && { ...picking, picks: { ...picking.picks, [end]: picked } } }));
}

/** A click in the view fills the first empty end, or else the one that is on the clicked component. */
export function pickInView(picked: Picked): void {
  const { picking } = getState();
  if (!picking) return;
  const own = ENDS.find((end) => picking.picks[end]?.component === picked.component);
  setPick(picking.constraint ? picking.end : (own ?? (picking.picks.a ? 'b' : 'a')), picked);
}

export async function constrain(rule: Rule, a: Picked, b: Picked): Promise<void> {
  const reply = await send('assembly.constrain', { rule, a, b });
  await settled();
  if (reply) selectConstraint(reply.value);
}

export async function repoint(constraint: string, end: End, entity: Picked): Promise<void> {
  if (!(await send('assembly.repoint', { constraint, end, entity }))) return;
  await settled();
  nextProblem();
}

export function acceptCandidate(constraint: Constraint): void {
  const { candidate, comparison } = getState();
  const open = openEnd(constraint, comparison?.component);
  const target = open && shownTarget(open.reference, candidate);
  if (open && target) void repoint(constraint.id, open.end, { component: open.reference.component, ...leadOf(target) });
}

export async function acceptAll(): Promise<void> {
  if (!(await send('assembly.accept', { component: getState().comparison?.component }))) return;
  await settled();
  nextProblem();
}

/** Leaves the innermost thing that the user is in. */
export function leave(): void {
  const { picking, comparison } = getState();
  setState(picking ? { picking: null } : comparison ? { comparison: null } : { selection: null, spotlight: null });
}
