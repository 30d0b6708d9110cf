/** Binds stored references to the component files as they are now. */
import { finderOf } from '../parts';
import { asTargets, distinctTargets, findUnchanged, likeSnapshot, resembles } from '../targets';
import type { Part, Reference, Snapshot, Target } from '../types';
import type { StoredReference } from './document';
import { isEmpty, select, selectorText } from './selectors';

function bindAsWritten(part: Part, stored: StoredReference): Reference {
  const { component, was, reason } = stored;
  if (isEmpty(stored)) {
    const candidates = (stored.candidates ?? []).flatMap((selector) => select(part, selector).targets);
    return { component, was, reason, status: stored.status === 'review' ? 'review' : 'lost', candidates };
  }
  const base = { component, was, byName: Boolean(stored.name) };
  const { targets, doubt } = select(part, stored);
  const [target] = targets;
  if (!target) {
    return {
      ...base,
      status: 'lost',
      candidates: [],
      reason: `${part.source.name} has no face or edge ${selectorText(stored)}`,
    };
  }
  if (doubt || targets.length > 1) {
    const ambiguity = `${part.source.name} has ${targets.length} entities ${selectorText(stored)}`;
    return { ...base, status: 'review', candidates: distinctTargets(targets), reason: doubt ?? ambiguity };
  }
  const pieces = (stored.pieces ?? [])
    .flatMap((selector) => select(part, selector).targets)
    .filter(({ kind }) => kind === target.kind);
  const gathered = asTargets(
    part.brep,
    target.kind,
    [target, ...pieces].flatMap(({ indices }) => indices),
  );
  // Pieces that do not lie with the entity are left over from before the user pointed the reference elsewhere.
  const { indices } = gathered.find((group) => group.indices.includes(target.indices[0])) ?? target;
  const whole = { kind: target.kind, indices: [...new Set([...target.indices, ...indices])] };
  return { ...base, status: 'ok', target: whole, reason: stored.status && stored.status !== 'ok' ? undefined : reason };
}

function findById(part: Part, { name }: StoredReference, seen: Snapshot): { targets: Target[]; certain: boolean } {
  const found = finderOf(part)(seen.id, seen.kind) ?? (name ? finderOf(part)(name, seen.kind) : null);
  const targets = found ? asTargets(part.brep, found.kind, found.indices) : [];
  return {
    targets,
    certain: Boolean(found?.certain) && targets.length === 1 && resembles(part.brep, targets[0].indices[0], seen),
  };
}

/** Whether the user wrote the reference after the assembly was last saved, and so for the file as it is now. */
function isHandWritten(stored: StoredReference): boolean {
  return !isEmpty(stored) && (!stored.seen || (stored.stepId !== undefined && stored.stepId !== stored.seen.stepId));
}

/**
 * The old geometry is gone, so nothing can be matched, and a record number now means something else. A reference holds
 * if its ID is on a like entity, or if all the others of its component are exactly as they were.
 */
function bindToChanged(part: Part, all: StoredReference[]): Reference[] {
  const evidence = all.map((stored) => {
    const seen = isEmpty(stored) ? stored.was : stored.seen;
    if (!seen || isHandWritten(stored)) return null;
    return {
      seen,
      byId: findById(part, stored, seen),
      unchanged: findUnchanged(part.brep, seen),
      bound: !isEmpty(stored),
    };
  });
  const intact = evidence.every((found) => !found?.bound || found.unchanged || found.byId.certain);
  return all.map((stored, position): Reference => {
    const found = evidence[position];
    if (!found) return bindAsWritten(part, { ...stored, candidates: [] });
    const { seen, byId, unchanged, bound } = found;
    const base = { component: stored.component, was: seen, byName: Boolean(stored.name) };
    if (bound && byId.certain) return { ...base, status: 'ok', target: byId.targets[0], reason: 'found by its ID' };
    if (bound && intact && unchanged && byId.targets.length === 0)
      return { ...base, status: 'ok', target: unchanged, reason: 'found unchanged' };
    const candidates = distinctTargets([...byId.targets, ...likeSnapshot(part.brep, seen)]);
    const lost = candidates.length === 0 || (stored.status === 'lost' && byId.targets.length === 0);
    return {
      ...base,
      status: lost ? 'lost' : 'review',
      candidates,
      reason: `${part.source.name} has changed since the assembly was saved`,
    };
  });
}

/** The references to one component. */
export function bindReferences(part: Part, all: StoredReference[], fileChanged: boolean): Reference[] {
  return fileChanged ? bindToChanged(part, all) : all.map((stored) => bindAsWritten(part, stored));
}
