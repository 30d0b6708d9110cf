/**
 * Puts a new revision in a component's place and carries its references over.
 *
 * A reference stays bound only when every plausible counterpart is the same thing to its constraint. One that is open
 * stays open through any later replacement, until the user points it somewhere.
 */

import { groupByKeys } from '../base/collections';
import { compose, IDENTITY, type Mat4 } from '../base/transform';
import { assignIds } from '../compare/ids/assign';
import { namesOf } from '../compare/ids/lookup';
import { renamedBrep } from '../compare/ids/next';
import type { Match } from '../compare/matching/types';
import type { PerKind } from '../model/brep/types';
import { type Datum, placeDatum, sameDatum, shareAxis } from './datum';
import { finderOf, idsOf, ownIds } from './parts';
import { playAfter } from './play';
import { poseOf, poseRemark, unturned, usualPlacing } from './pose';
import { componentOf, misfitOf } from './solving';
import { standInsFor } from './stand-ins';
import { asTargets, distinctTargets, inOrderOf, snapshotOf, targetDatum } from './targets';
import type {
  Assembly,
  BoundReference,
  Component,
  Constraint,
  Matcher,
  OpenReference,
  Part,
  Placing,
  Reference,
  Rule,
  Target,
} from './types';

/** Below this confidence a split is in doubt as a whole, and not only in which pieces belong to it. */
const LIKELY = 0.5;

interface Revision {
  old: Part;
  next: Part;
  pose: Mat4;
  matchesOf(target: Target): Match[];
}

type Verdict =
  Pick<BoundReference, 'status' | 'target' | 'reason'> | Pick<OpenReference, 'status' | 'candidates' | 'reason'>;

function judge(
  { old, next, pose, matchesOf }: Revision,
  target: Target,
  alike: (a: Datum, b: Datum) => boolean,
): Verdict {
  const { kind } = target;
  const matches = matchesOf(target);
  const gather = (indices: number[]): Target[] => asTargets(next.brep, kind, indices, alike);
  const matched = matches.flatMap(({ after }) => after);
  const named = target.indices
    .map((index) => finderOf(next)(ownIds(old)[kind][index], kind))
    .filter((found) => found !== null);
  const byId = named.filter(({ certain }) => certain).flatMap(({ indices }) => indices);
  const others = matches
    .flatMap(({ alternatives }) => alternatives)
    .filter(({ before }) => before.some((index) => target.indices.includes(index)))
    .flatMap(({ after }) => after);
  const doubtful = matches.filter(({ status }) => status === 'review');
  const open = (status: OpenReference['status'], reason: string): Verdict => ({
    status,
    reason,
    candidates: distinctTargets([
      ...named.flatMap(({ indices }) => gather(indices)),
      ...gather(matched),
      ...inOrderOf(others, gather(others)),
    ]),
  });

  const [found, ...rivals] = gather([...byId, ...matched]);
  if (!found) {
    if (named.length > 0 || (doubtful.length > 0 && others.length > 0))
      return open('review', 'it may be gone, or have changed');
    return open('lost', `${next.source.name} has no counterpart of it`);
  }
  if (byId.length > 0 && !matched.some((index) => byId.includes(index))) {
    return open('review', `its ID is on another ${kind} than its geometry suggests`);
  }
  if (rivals.length > 0) return open('review', `it became ${rivals.length + 1} pieces that do not line up`);
  if (doubtful.length > 0) {
    const [before, after] = [targetDatum(old.brep, target), targetDatum(next.brep, found)];
    const inPlace = before && after && sameDatum(before, placeDatum(pose, after));
    const likelySplit = doubtful.every(({ relation, confidence }) => relation === 'split' && confidence >= LIKELY);
    const harmless =
      (inPlace || likelySplit) &&
      named.every(({ certain }) => certain) &&
      gather([...found.indices, ...others]).length === 1;
    // A doubtful match gives its doubt as its first reason.
    if (!harmless) return open('review', `the match is in doubt (${doubtful[0].reasons[0]})`);
  }
  const how = byId.length > 0 ? 'by its ID' : 'by its geometry';
  return {
    status: 'ok',
    target: found,
    reason: `found ${how}${found.indices.length > target.indices.length ? `, in ${found.indices.length} pieces` : ''}`,
  };
}

function stillOpen({ next, matchesOf }: Revision, reference: OpenReference): OpenReference {
  const { was } = reference;
  const named = was ? finderOf(next)(was.id, was.kind) : null;
  const candidates = distinctTargets([
    ...(named ? asTargets(next.brep, named.kind, named.indices) : []),
    ...reference.candidates.flatMap((old) =>
      asTargets(
        next.brep,
        old.kind,
        matchesOf(old).flatMap(({ after }) => after),
      ),
    ),
  ]);
  if (named) return { ...reference, status: 'review', candidates, reason: `its ID is in ${next.source.name}` };
  return { ...reference, candidates, status: candidates.length > 0 ? reference.status : 'lost' };
}

/** An edge that is gone is offered the faces that keep its axis or its plane, after any likelier candidate. */
function withStandIns({ old, next, pose, matchesOf }: Revision, target: Target, rule: Rule, verdict: Verdict): Verdict {
  if (verdict.status === 'ok') return verdict;
  const heirsOf = (face: number): number[] =>
    matchesOf({ kind: 'face', indices: [face] }).flatMap(({ after }) => after);
  const found = standInsFor({ before: old.brep, after: next.brep }, target, rule, heirsOf, pose);
  if (!found) return verdict;
  if (verdict.status === 'review')
    return { ...verdict, candidates: distinctTargets([...verdict.candidates, ...found.candidates]) };
  const reason = `the edge is gone from ${next.source.name}, and a face on the same ${found.shares} is offered`;
  return { status: 'review', candidates: found.candidates, reason };
}

function carried(revision: Revision, component: Component, { rule }: Constraint, reference: Reference): Reference {
  if (reference.status !== 'ok') return stillOpen(revision, reference);
  const verdict = judge(revision, reference.target, rule.type === 'concentric' ? shareAxis : sameDatum);
  return {
    component: component.id,
    byName: reference.byName,
    was: snapshotOf(component.part.brep, idsOf(component), reference.target),
    ...withStandIns(revision, reference.target, rule, verdict),
  };
}

/** Opens the references that were carried to something which the constraint cannot use. */
function checked(assembly: Assembly, constraint: Constraint, replaced: ReadonlySet<string>): Constraint {
  const reason = misfitOf(assembly, constraint);
  const opened = (reference: Reference): Reference => {
    if (!reason || reference.status !== 'ok' || !replaced.has(reference.component)) return reference;
    const { target, ...rest } = reference;
    return { ...rest, status: 'review', reason, candidates: [target] };
  };
  return { ...constraint, a: opened(constraint.a), b: opened(constraint.b) };
}

/** `ids` are components that share one part. The result is not solved yet. */
export async function replacePart(
  assembly: Assembly,
  ids: readonly string[],
  next: Part,
  matcher: Matcher,
  asked?: Placing,
): Promise<{ assembly: Assembly; remarks: string[] }> {
  const replaced = new Set(ids);
  const old = componentOf(assembly, ids[0]).part;
  const models = { before: old.brep, after: next.brep };
  const aligned = await matcher(models);
  const matching = (asked === 'geometry' ? null : await unturned(models, aligned, matcher)) ?? aligned;
  const found = poseOf(models, matching);
  const anchor = assembly.components.some(({ fixed }) => fixed) ? undefined : assembly.components[0].id;
  const placing =
    asked ??
    usualPlacing(
      found.pose,
      ids.every((id) => componentOf(assembly, id).fixed || id === anchor),
    );
  const pose = placing === 'origin' ? IDENTITY : found.pose;
  const remark =
    matching === aligned
      ? poseRemark(found, placing)
      : 'looks like the old revision turned round, and was taken as an edit in place';
  const byEntity = groupByKeys(matching.matches, ({ kind, before }) => before.map((index) => `${kind}${index}`));
  const matchesOf = ({ kind, indices }: Target): Match[] => [
    ...new Set(indices.flatMap((index) => byEntity.get(`${kind}${index}`) ?? [])),
  ];
  const revision: Revision = { old, next, pose: found.pose, matchesOf };

  const heirs = new Map<Component['ids'], PerKind<string[]>>();
  const components = assembly.components.map((component) => {
    if (!replaced.has(component.id)) return component;
    const before = component.ids ? renamedBrep(old.brep, component.ids) : old.brep;
    if (!heirs.has(component.ids))
      heirs.set(component.ids, namesOf(assignIds({ before, after: next.brep }, matching).after));
    const previous = { path: old.source.path ?? old.source.name, digest: old.digest, choice: old.choice, pose };
    return {
      ...component,
      part: next,
      matrix: compose(component.matrix, pose),
      ids: heirs.get(component.ids),
      previous,
    };
  });
  const constraints = assembly.constraints.map((constraint) => {
    const carry = (reference: Reference): Reference =>
      replaced.has(reference.component)
        ? carried(revision, componentOf(assembly, reference.component), constraint, reference)
        : reference;
    const play = constraint.play && replaced.has(constraint.b.component) && playAfter(constraint.play, pose);
    return checked(
      { ...assembly, components },
      { ...constraint, a: carry(constraint.a), b: carry(constraint.b), ...(play && { play }) },
      replaced,
    );
  });
  return {
    assembly: { ...assembly, components, constraints },
    remarks: remark ? [`${next.source.name} ${remark}.`] : [],
  };
}
