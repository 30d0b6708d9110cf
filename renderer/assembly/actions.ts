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
import { shownTarget } from './scene';
import { type OpenAssembly, type Selection, settled, useAssembly } from './store';

const { getState, setState } = useAssembly;

export const select = (selection: Selection | null): void => setState({ selection, picking: null, candidate: null });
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
  const { open, selection, comparison } = getState();
  if (!open) return;
  const rows = [
    ...(comparison ? [] : open.assembly.components).map(({ id }): Selection => ({ type: 'component', id })),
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
  await settled();
  await compare(component);
}

/** An assembly file or a session opens as it does anywhere else, and models become components. */
export function dropFiles(paths: string[]): void {
  void send(paths.some((path) => /\.(json|namesake)$/i.test(path)) ? 'open.paths' : 'assembly.add', { paths });
}

export function toggleSeeThrough(id: string): void {
  const seeThrough = new Set(getState().seeThrough);
  if (!seeThrough.delete(id)) seeThrough.add(id);
  setState({ seeThrough });
}

export function remove({ type, id }: Selection): void {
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
  setState(picking ? { picking: null } : comparison ? { comparison: null } : { selection: null });
}
