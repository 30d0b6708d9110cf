/** The lines about the whole model and its parts. Each speaks at the highest level of the product tree that is true. */

import { compareNumbers, distinct, groupBy, sum } from '../../base/collections';
import { mapPair, otherSide, type Pair, SIDES, type Side } from '../../base/pair';
import { norm } from '../../base/vector';
import { counted, fromTo, millimetres } from '../../base/wording';
import type { Brep } from '../../model/brep/types';
import type { BrepPair, Match } from '../matching/types';
import { allProducts, hasSeveralParts, type PairedProduct, type ProductMove, pairedProducts } from '../products/tree';
import { alignmentText, transformText } from './alignment';
import { type Draft, type Revisions, type Topic, take } from './draft';

/** How many parts that moved alike a line names. */
const NAMED = 3;
/** In mm, or radians: a move or turn that would print as nothing. */
const UNSEEN = 1e-3;

export function partName({ bodies }: Brep, body: number): string {
  return bodies[body].name ? `part “${bodies[body].name}”` : `body ${body + 1}`;
}

/** "moved 5 mm", or "turned 90° about +X, its centre moved 12 mm". */
export function moveWords({ motion, shift, angle }: ProductMove, withCentre = true): string {
  if (angle < UNSEEN) return `moved ${millimetres(norm(shift))}`;
  const turn = transformText([...motion.slice(0, 12), 0, 0, 0, 1]);
  return withCentre && norm(shift) > UNSEEN ? `${turn}, its centre moved ${millimetres(norm(shift))}` : turn;
}

const sideOf = ({ names }: PairedProduct): Side => (names.before === undefined ? 'after' : 'before');
const nameOf = (node: PairedProduct): string => node.names[sideOf(node)] ?? '';

function titleOf(node: PairedProduct, models: BrepPair): string {
  const [side, name] = [sideOf(node), nameOf(node)];
  if (node.kind === 'body' || name === '') return partName(models[side], node.copies[side][0].body);
  const title = `${node.kind === 'assembly' ? 'sub-assembly' : 'part'} “${name}”`;
  return node.states.includes('renamed') ? `${title} (now “${node.names.after}”)` : title;
}

function line(topic: Topic, text: string, nodes: PairedProduct[], matches: Match[] = []): Draft {
  const bodies = mapPair((side) => nodes[0].copies[side][0]?.body ?? null);
  const copies = mapPair((side) => nodes.flatMap((node) => node.copies[side]));
  return { topic, text, count: nodes.length, matches, bodies, copies };
}

/** The highest nodes that came or went with everything in them. */
function loneNodes(node: PairedProduct): PairedProduct[] {
  const isLone = !node.isRegrouping && (node.states.includes('added') || node.states.includes('removed'));
  return isLone ? [node] : node.children.flatMap(loneNodes);
}

/** Whether the file lists the part and lacks its geometry, as when the part's own file was not sent. */
function isUnread({ tree = [], bodies }: Brep, name: string): boolean {
  const filled = new Set([
    ...tree.map(({ parent }) => parent),
    ...bodies.flatMap(({ occurrences }) => occurrences ?? []),
  ]);
  return name !== '' && tree.some((occurrence, index) => occurrence.name === name && !filled.has(index));
}

function loneLines(revisions: Revisions, root: PairedProduct): Draft[] {
  const { models, holders } = revisions;
  const everyNode = allProducts(root);
  const kinds = groupBy(loneNodes(root), (node) => `${sideOf(node)} ${titleOf(node, models)}`);
  return [...kinds.values()].map((nodes) => {
    const [first] = nodes;
    const [side, title] = [sideOf(first), titleOf(first, models)];
    const bodies = distinct(nodes.flatMap((node) => node.copies[side].map(({ body }) => body)));
    const matches = bodies.flatMap((body) => models[side].bodies[body].faces.map((face) => holders[side][face]));
    const lone = take(
      revisions,
      matches.filter((match) => match[otherSide(side)].length === 0),
    );
    if (isUnread(models[otherSide(side)], nameOf(first)))
      return line(
        'parts',
        `${title} not compared: the ${otherSide(side)} model lists it without its geometry`,
        nodes,
        lone,
      );
    const isKin = (node: PairedProduct): boolean =>
      first.children.length > 0
        ? node.children.length > 0 && node.names[side] === nameOf(first)
        : node.children.length === 0 && node.copies[side][0]?.body === bodies[0];
    const kept = sum(everyNode, (node) => Number(isKin(node) && SIDES.every((at) => node.names[at] !== undefined)));
    const verb = side === 'after' ? 'added' : 'removed';
    if (kept === 0)
      return line('parts', `${title} ${verb}${nodes.length > 1 ? ` (${nodes.length} copies)` : ''}`, nodes, lone);
    const counts = mapPair((at) => `${kept + (at === side ? nodes.length : 0)}`);
    return line('copies', `${nodes.length} × ${title} ${verb} (${fromTo(counts.before, counts.after)})`, nodes, lone);
  });
}

function subjectOf(nodes: PairedProduct[], models: BrepPair, totals: ReadonlyMap<string, PairedProduct[]>): string {
  const kinds = [...groupBy(nodes, (node) => titleOf(node, models))].map(([title, { length }]) => {
    const total = totals.get(title)?.length ?? length;
    return total === 1 ? title : `${length === total ? length : `${length} of ${total}`} × ${title}`;
  });
  if (kinds.length > NAMED)
    return `${kinds.slice(0, NAMED - 1).join(', ')} and ${counted(kinds.length - NAMED + 1, 'other')}`;
  return kinds.length > 1 ? `${kinds.slice(0, -1).join(', ')} and ${kinds.at(-1)}` : kinds[0];
}

/** Nodes that moved as one share a line. Within a sub-assembly, a move counts from where that sub-assembly went. */
function moveLines({ models }: Revisions, root: PairedProduct): Draft[] {
  const everyNode = allProducts(root).slice(1);
  const totals = groupBy(
    everyNode.filter((node) => sideOf(node) === 'before'),
    (node) => titleOf(node, models),
  );
  const holders = groupBy([root, ...everyNode], (holder) =>
    holder === root || holder.isRegrouping ? '' : nameOf(holder),
  );
  return [...holders].flatMap(([holder, parents]) => {
    const moved = parents.flatMap(({ children }) =>
      children.flatMap((node) => (node.move ? [{ node, ...node.move }] : [])),
    );
    return [...groupBy(moved, (move) => moveWords(move, false)).values()].map((alike) => {
      const shifts = alike.map(({ shift }) => [norm(shift)]);
      const isUniform = shifts.every((shift) => compareNumbers(shift, shifts[0], UNSEEN) === 0);
      const nodes = alike.map(({ node }) => node);
      const words = moveWords(alike[0], isUniform && nodes.length === 1);
      return line('parts moved', `${subjectOf(nodes, models, totals)}${holder && ` in “${holder}”`} ${words}`, nodes);
    });
  });
}

/** A new name is no change of shape, and only the tree shows it. One that another part bore would mislead, so it is said. */
function exchangedNames({ models }: Revisions, root: PairedProduct): Draft[] {
  const renamed = allProducts(root).filter(({ states }) => states.includes('renamed'));
  const former = new Set(renamed.map(({ names }) => names.before?.toLowerCase()));
  const misleading = renamed.filter(({ names }) => former.has(names.after?.toLowerCase()));
  return [...groupBy(misleading, (node) => titleOf(node, models)).values()].map((nodes) =>
    line('parts', `part “${nodes[0].names.before}” is named “${nodes[0].names.after}” in the after model`, nodes),
  );
}

function regroupedLines({ models, matching }: Revisions): Draft[] {
  const paired = matching.bodies.filter(
    ({ before, after, copy }) => before !== null && after !== null && copy === undefined,
  );
  return SIDES.flatMap((side) =>
    [...groupBy(paired, (pair) => pair[side] as number)]
      .filter(([, pairs]) => pairs.length > 1)
      .map(([body, pairs]): Draft => {
        const text = `${partName(models[side], body)} ${side === 'before' ? 'cut into' : 'joined from'} ${pairs.length} bodies`;
        const bodies: Pair<number | null> = mapPair((at) => pairs[0][at]);
        return { topic: 'parts', text, count: 1, matches: [], bodies };
      }),
  );
}

export function partLines(revisions: Revisions): Draft[] {
  const { models, matching } = revisions;
  const frame: Draft[] = matching.alignment
    ? [{ topic: 'frame', text: `whole model ${alignmentText(matching.alignment)}`, count: 1, matches: [] }]
    : [];
  const isOnePair = matching.bodies.every(({ before, after }) => before !== null && after !== null);
  if (isOnePair && !hasSeveralParts(models)) return frame;
  const root = pairedProducts(models, matching, () => false);
  return [
    ...frame,
    ...loneLines(revisions, root),
    ...exchangedNames(revisions, root),
    ...regroupedLines(revisions),
    ...moveLines(revisions, root),
  ];
}
