import { type ReactElement, useMemo } from 'react';
import { mapPair, SIDES } from '../../../kernel/base/pair';
import { fromTo, millimetres } from '../../../kernel/base/wording';
import type { BodyMatch, Correspondence, Relation } from '../../../kernel/compare/matching/types';
import { Section } from '../../controls';
import { RelationMark } from '../badges';
import type { ReviewIndex } from '../model/review-index';
import { capitalised } from '../model/wording';
import { useMatches } from '../store';
import { LinkedRow, Paged } from './pieces';

const ORDER: Relation[] = ['added', 'deleted', 'modified', 'same'];

interface Part {
  key: string;
  name: string;
  faces: Correspondence;
  relation: Relation;
  /** What became of it; empty when nothing did. */
  states: string[];
}

function describePart({ breps, holders }: ReviewIndex, pair: BodyMatch): Part {
  const { before, after } = mapPair((side) => breps[side].bodies.at(pair[side] ?? Infinity));
  const faces: Correspondence = { kind: 'face', before: before?.faces ?? [], after: after?.faces ?? [] };
  const name = after?.name || before?.name || `Body ${(pair.after ?? pair.before ?? 0) + 1}`;
  const part = { key: `${pair.before} ${pair.after}`, name, faces };
  if (!before) return { ...part, relation: 'added', states: ['added'] };
  if (!after) return { ...part, relation: 'deleted', states: ['removed'] };
  const [was, is] = [before.placements.length, after.placements.length];
  const isChanged = SIDES.some((side) => faces[side].some((face) => holders.face[side][face].relation !== 'same'));
  const states = [
    isChanged && 'changed',
    was !== is && `${fromTo(`${was}`, `${is}`)} copies`,
    pair.moved &&
      `${is > 1 ? `${pair.moved.copies} moved up to` : 'moved'} ${millimetres(Number(pair.moved.distance.toPrecision(3)))}`,
  ];
  return {
    ...part,
    relation: isChanged ? 'modified' : 'same',
    states: states.filter((state) => typeof state === 'string'),
  };
}

export function PartList({ index }: { index: ReviewIndex }): ReactElement {
  const parts = useMemo(
    () =>
      index.review.matching.bodies
        .map((pair) => describePart(index, pair))
        .sort((a, b) => ORDER.indexOf(a.relation) - ORDER.indexOf(b.relation) || b.states.length - a.states.length),
    [index],
  );
  return (
    <Section title="Parts">
      <Paged items={parts}>
        {({ key, name, faces, relation, states }) => (
          <LinkedRow key={key} entities={faces} onClick={() => useMatches.setState({ framed: [faces] })}>
            <RelationMark relation={relation} />
            <span className="grow lines" title={name}>
              <span className="truncate">{name}</span>
              <span className="muted small">{capitalised(states.join(', ') || 'unchanged')}</span>
            </span>
          </LinkedRow>
        )}
      </Paged>
    </Section>
  );
}
