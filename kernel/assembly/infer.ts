/** Mates from how the parts sit: every contact is a candidate, and those that others imply are left out. */
import { groupBy } from '../base/collections';
import { type Contact, contactsBetween, neighboursOf } from './contact/contacts';
import { FIT_KINDS } from './contact/fits';
import { DATUM_FORMS, placeDatum } from './datum';
import { playOf } from './play';
import { meaningOf } from './rules';
import { essentialMates } from './solver/redundancy';
import { bodiesOf, mateOf } from './solving';
import type { Assembly, BoundReference, Component, Constraint } from './types';

interface Candidate {
  constraint: Constraint;
  contact: Contact;
  /** How many sub-assemblies hold both components. */
  depth: number;
  /** The two things that it joins within the innermost of those: components, or sub-assemblies. */
  joint: string;
}

function candidateOf(pair: Component[], contact: Contact): Candidate[] {
  const [a, b] = contact.seats
    .map((seat, side) => ({ seat, component: pair[side], datum: placeDatum(pair[side].matrix, seat.datum) }))
    .sort((first, second) => DATUM_FORMS.indexOf(first.datum.form) - DATUM_FORMS.indexOf(second.datum.form));
  const rule = { type: contact.type };
  const meaning = meaningOf(rule, a.datum, b.datum);
  if (!meaning) return [];
  const reference = ({ seat, component }: typeof a): BoundReference => ({
    component: component.id,
    status: 'ok',
    target: { kind: 'face', indices: seat.faces },
  });
  const play = playOf(meaning.equations, a.datum, b.datum, b.component.matrix);
  const depth = pair[0].within?.filter((group) => pair[1].within?.includes(group)).length ?? 0;
  const joint = pair
    .map(({ id, within }) => JSON.stringify(within?.[depth] ?? [id]))
    .sort()
    .join();
  return [
    { constraint: { id: '', rule, a: reference(a), b: reference(b), inferred: true, play }, contact, depth, joint },
  ];
}

/** Areas that agree to this many digits are equal, so that rounding does not decide between like contacts. */
const AREA_DIGITS = 3;

/** A sub-assembly is held together by its own mates first; then flat faces and seats count before shafts and holes. */
function byPreference(a: Candidate, b: Candidate): number {
  const kindOf = ({ contact }: Candidate): number => FIT_KINDS.indexOf(contact.kind);
  const areaOf = ({ contact }: Candidate): number => Number(contact.area.toPrecision(AREA_DIGITS));
  return b.depth - a.depth || kindOf(a) - kindOf(b) || areaOf(b) - areaOf(a);
}

/** The mates to add to the assembly's own constraints. They all hold where the components stand. */
export function inferMates(assembly: Assembly): Constraint[] {
  const { components, constraints } = assembly;
  const candidates = neighboursOf(components)
    .map((pair) => pair.map((index) => components[index]))
    .flatMap((pair) => contactsBetween(pair[0], pair[1]).flatMap((contact) => candidateOf(pair, contact)))
    .sort(byPreference);
  // A joint is settled as a whole, as a designer mates one part before the next. Loops then close on the weakest joint.
  const inferred = [...groupBy(candidates, ({ joint }) => joint).values()].flat().map(({ constraint }) => constraint);
  const usable = [...constraints, ...inferred].flatMap((constraint) => {
    const mate = mateOf(assembly, constraint);
    return mate ? [{ constraint, mate }] : [];
  });
  const taken = new Set(constraints.map(({ id }) => id));
  let number = constraints.length;
  const freeId = (): string => (taken.has(`c${++number}`) ? freeId() : `c${number}`);
  return essentialMates({ bodies: bodiesOf(assembly), mates: usable.map(({ mate }) => mate) })
    .map((at) => usable[at].constraint)
    .filter(({ id }) => id === '')
    .map((constraint) => ({ ...constraint, id: freeId() }));
}

export const withMates = (assembly: Assembly, mates: readonly Constraint[]): Assembly => ({
  ...assembly,
  constraints: [...assembly.constraints, ...mates],
});
