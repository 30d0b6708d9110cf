/** The user's answers to open references. Each returns a new assembly, which is not solved yet. */
import { formatIdentity, parseIdentity } from '../compare/ids/format';
import { constraintOf, type Picked, referenceTo, withConstraint } from './edits';
import { componentOf, misfitOf } from './solving';
import { leadOf } from './targets';
import { type Assembly, type BoundReference, ENDS, type End, type Reference, type Target } from './types';

/** An ID that came through the doubtful match is no longer marked as unconfirmed once the user takes that match. */
function confirmId(assembly: Assembly, { component, was, target: { kind, indices } }: BoundReference): Assembly {
  const { ids } = componentOf(assembly, component);
  const identity = ids && parseIdentity(ids[kind][indices[0]]);
  if (!ids || !identity?.unconfirmed || !was || parseIdentity(was.id).id !== identity.id) return assembly;
  const names = ids[kind].map((name, index) =>
    index === indices[0] ? formatIdentity({ ...identity, unconfirmed: false }) : name,
  );
  const confirmed = { ...ids, [kind]: names };
  return {
    ...assembly,
    components: assembly.components.map((one) => (one.ids === ids ? { ...one, ids: confirmed } : one)),
  };
}

function candidateWith(reference: Reference, { component, kind, index }: Picked): Target | undefined {
  if (reference.status === 'ok' || reference.component !== component) return undefined;
  return reference.candidates.find((target) => target.kind === kind && target.indices.includes(index));
}

function pointedAt(assembly: Assembly, old: Reference, picked: Picked): BoundReference {
  const chosen = referenceTo(assembly, picked);
  return {
    ...chosen,
    target: candidateWith(old, picked) ?? chosen.target,
    ...(old.component === picked.component && { was: old.was, byName: old.byName }),
    reason: 'chosen by you',
  };
}

/** Others on the same old entity stay open, since each may need another piece of it, but offer the choice first. */
function suggested(assembly: Assembly, { was }: Reference, picked: Picked): Assembly {
  const offer = (reference: Reference): Reference => {
    const chosen = was && reference.was?.id === was.id && candidateWith(reference, picked);
    if (!chosen || reference.status === 'ok') return reference;
    return { ...reference, candidates: [...new Set([chosen, ...reference.candidates])] };
  };
  return {
    ...assembly,
    constraints: assembly.constraints.map((one) => ({ ...one, a: offer(one.a), b: offer(one.b) })),
  };
}

export function repoint(assembly: Assembly, id: string, end: End, picked: Picked): Assembly {
  const { inferred: _, play, ...constraint } = constraintOf(assembly, id);
  const reference = pointedAt(assembly, constraint[end], picked);
  // The play belongs to the contact, and so to the entities that were offered for it.
  if (play && candidateWith(constraint[end], picked)) Object.assign(constraint, { play });
  const bound = confirmId(withConstraint(assembly, { ...constraint, [end]: reference }), reference);
  return suggested(bound, reference, picked);
}

/** Takes the first candidate of each reference under review, or each on one component, that its constraint can use. */
export function acceptCandidates(assembly: Assembly, only?: string): Assembly {
  let result = assembly;
  for (const { id, ...ends } of assembly.constraints) {
    for (const end of ENDS) {
      const old = ends[end];
      if (old.status !== 'review' || old.candidates.length === 0 || (only ?? old.component) !== old.component) continue;
      const reference = pointedAt(result, old, { component: old.component, ...leadOf(old.candidates[0]) });
      const constraint = { ...constraintOf(result, id), [end]: reference };
      if (!misfitOf(result, constraint)) result = confirmId(withConstraint(result, constraint), reference);
    }
  }
  return result;
}
