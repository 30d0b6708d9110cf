/** The lines about the whole model and its parts. */
import { groupBy } from '../matching/collections';
import { type BodyMatch, otherSide, SIDES, type Side } from '../matching/types';
import { alignmentText } from './alignment';
import { type Draft, type Revisions, take } from './draft';
import { fromTo, millimetres } from './wording';

export function partLines(revisions: Revisions): Draft[] {
  const { models, matching, holders } = revisions;
  const nameOf = (side: Side, body: number): string => {
    const { name } = models[side].bodies[body];
    return name ? `part “${name}”` : `body ${body + 1}`;
  };
  const line = (text: string, { before, after }: BodyMatch, matches: Draft['matches'] = []): Draft => ({
    topic: 'parts',
    text,
    count: 1,
    matches,
    bodies: { before, after },
  });
  const lines = matching.bodies.flatMap((pair): Draft[] => {
    const side = pair.before === null ? 'after' : 'before';
    const index = pair[side] as number;
    const { faces, placements } = models[side].bodies[index];
    const name = nameOf(side, index);
    const other = pair[otherSide(side)];
    if (other === null) {
      const lone = faces.map((face) => holders[side][face]).filter((match) => match[otherSide(side)].length === 0);
      const copies = placements.length > 1 ? ` (${placements.length} copies)` : '';
      return [line(`${name} ${side === 'after' ? 'added' : 'removed'}${copies}`, pair, take(revisions, lone))];
    }
    const copies = models.after.bodies[other].placements.length;
    const { moved } = pair;
    const which = moved && placements.length > 1 ? `: ${moved.copies} of ${placements.length} copies` : '';
    return [
      ...(copies === placements.length
        ? []
        : [line(`${name}: ${fromTo(`${placements.length}`, `${copies}`)} copies`, pair)]),
      ...(moved
        ? [line(`${name}${which} moved ${moved.copies > 1 ? 'up to ' : ''}${millimetres(moved.distance)}`, pair)]
        : []),
    ];
  });
  const paired = matching.bodies.filter(({ before, after }) => before !== null && after !== null);
  const regrouped = SIDES.flatMap((side) =>
    [...groupBy(paired, (pair) => pair[side] as number)]
      .filter(([, pairs]) => pairs.length > 1)
      .map(([body, pairs]) =>
        line(
          `${nameOf(side, body)} ${side === 'before' ? 'cut into' : 'joined from'} ${pairs.length} bodies`,
          pairs[0],
        ),
      ),
  );
  const frame: Draft[] = matching.alignment
    ? [{ topic: 'frame', text: `whole model ${alignmentText(matching.alignment)}`, count: 1, matches: [] }]
    : [];
  return [...frame, ...lines, ...regrouped];
}
