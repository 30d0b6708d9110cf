/** The lines about the whole model and its parts. */

import { groupBy } from '../../base/collections';
import { otherSide, SIDES } from '../../base/pair';
import { fromTo, millimetres } from '../../base/wording';
import type { Brep } from '../../model/brep/types';
import type { BodyMatch, Match } from '../matching/types';
import { alignmentText } from './alignment';
import { type Draft, type Revisions, type Topic, take } from './draft';

export function partName({ bodies }: Brep, body: number): string {
  return bodies[body].name ? `part “${bodies[body].name}”` : `body ${body + 1}`;
}

function line(topic: Topic, text: string, { before, after }: BodyMatch, matches: Match[] = []): Draft {
  return { topic, text, count: 1, matches, bodies: { before, after } };
}

export function partLines(revisions: Revisions): Draft[] {
  const { models, matching } = revisions;
  const paired = matching.bodies.filter(({ before, after }) => before !== null && after !== null);
  const regrouped = SIDES.flatMap((side) =>
    [...groupBy(paired, (pair) => pair[side] as number)]
      .filter(([, pairs]) => pairs.length > 1)
      .map(([body, pairs]) => {
        const how = side === 'before' ? 'cut into' : 'joined from';
        return line('parts', `${partName(models[side], body)} ${how} ${pairs.length} bodies`, pairs[0]);
      }),
  );
  const frame: Draft[] = matching.alignment
    ? [{ topic: 'frame', text: `whole model ${alignmentText(matching.alignment)}`, count: 1, matches: [] }]
    : [];
  return [...frame, ...matching.bodies.flatMap((pair) => partLine(revisions, pair) ?? []), ...regrouped];
}

function partLine(revisions: Revisions, pair: BodyMatch): Draft | null {
  const { models, holders } = revisions;
  const side = pair.before === null ? 'after' : 'before';
  const [body, other] = [pair[side] as number, pair[otherSide(side)]];
  const { faces, placements } = models[side].bodies[body];
  const [name, copies] = [partName(models[side], body), placements.length];
  if (other === null) {
    const lone = faces.map((face) => holders[side][face]).filter((match) => match[otherSide(side)].length === 0);
    const text = `${name} ${side === 'after' ? 'added' : 'removed'}${copies > 1 ? ` (${copies} copies)` : ''}`;
    return line('parts', text, pair, take(revisions, lone));
  }
  const { moved } = pair;
  const move = moved && `moved ${moved.copies > 1 ? 'up to ' : ''}${millimetres(moved.distance)}`;
  const copiesAfter = models.after.bodies[other].placements.length;
  if (copiesAfter !== copies) {
    const text = `${name}: ${fromTo(`${copies}`, `${copiesAfter}`)} copies${moved ? `, ${moved.copies} ${move}` : ''}`;
    return line('copies', text, pair);
  }
  if (!moved) return null;
  return line('parts moved', `${name}${copies > 1 ? `: ${moved.copies} of ${copies} copies` : ''} ${move}`, pair);
}
