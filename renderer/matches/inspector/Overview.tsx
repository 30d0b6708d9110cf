import { type ReactElement, useMemo } from 'react';
import { ENTITY_KINDS } from '../../../kernel/brep/types';
import { counted, millimetres, plural } from '../../../kernel/changes/wording';
import { type BodyMatch, type Correspondence, mapPair, SIDES } from '../../../kernel/matching/types';
import { Badge, Banner, Button, Section, type Tone } from '../../controls';
import { RelationMark } from '../badges';
import type { ReviewIndex } from '../model/review-index';
import { capitalised, RELATION_NAMES, RELATIONS } from '../model/wording';
import { selectQuestion } from '../selection';
import { useIndex, useMatches } from '../store';
import { LinkedRow, Paged } from './parts';

interface Part {
  key: string;
  name: string;
  faces: Correspondence;
  states: [Tone, string][];
}

function describePart({ breps, holders }: ReviewIndex, pair: BodyMatch): Part {
  const { before, after } = mapPair((side) => breps[side].bodies.at(pair[side] ?? Infinity));
  const faces: Correspondence = { kind: 'face', before: before?.faces ?? [], after: after?.faces ?? [] };
  const states: Part['states'] = [];
  if (!before) states.push(['ok', 'added']);
  else if (!after) states.push(['danger', 'removed']);
  else {
    const [was, is] = [before.placements.length, after.placements.length];
    const isChanged = SIDES.some((side) => faces[side].some((face) => holders.face[side][face].relation !== 'same'));
    if (isChanged) states.push(['warning', 'changed']);
    if (pair.moved) states.push(['accent', `moved ${millimetres(Number(pair.moved.distance.toPrecision(3)))}`]);
    if (was !== is) states.push(['accent', `×${was} → ×${is}`]);
  }
  const name = after?.name || before?.name || `Body ${(pair.after ?? pair.before ?? 0) + 1}`;
  return { key: `${pair.before} ${pair.after}`, name, faces, states };
}

function Parts({ index }: { index: ReviewIndex }): ReactElement {
  const parts = useMemo(
    () =>
      index.review.matching.bodies
        .map((pair) => describePart(index, pair))
        .sort((a, b) => Math.sign(b.states.length) - Math.sign(a.states.length)),
    [index],
  );
  return (
    <Section title="Parts">
      <Paged items={parts}>
        {({ key, name, faces, states }) => (
          <LinkedRow key={key} entities={faces} onClick={() => useMatches.setState({ framed: [faces] })}>
            <span className="grow truncate" title={name}>
              {name}
            </span>
            {states.map(([tone, text]) => (
              <Badge key={text} tone={tone}>
                {text}
              </Badge>
            ))}
          </LinkedRow>
        )}
      </Paged>
    </Section>
  );
}

function Tally({ index }: { index: ReviewIndex }): ReactElement {
  const counts = useMemo(() => {
    const tally = Object.fromEntries(RELATIONS.map((relation) => [relation, { face: 0, edge: 0, vertex: 0 }]));
    for (const { relation, kind } of index.review.matching.matches) tally[relation][kind]++;
    return tally;
  }, [index]);
  return (
    <table className="tally">
      <thead>
        <tr>
          <td />
          {ENTITY_KINDS.map((kind) => (
            <th key={kind}>{capitalised(plural(kind))}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {RELATIONS.filter((relation) => Object.values(counts[relation]).some(Boolean)).map((relation) => (
          <tr key={relation}>
            <th className="row">
              <RelationMark relation={relation} />
              {RELATION_NAMES[relation]}
            </th>
            {ENTITY_KINDS.map((kind) => (
              <td key={kind}>{counts[relation][kind] ? counts[relation][kind].toLocaleString('en') : '–'}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** The inspector while nothing is selected. */
export function Overview(): ReactElement {
  const index = useIndex();
  const { models, matching } = index.review;
  const open = index.questions.length;
  const warnings = [
    ...new Set(SIDES.flatMap((side) => models[side].warnings.map((text) => warningOf(models[side].name, text)))),
  ];
  return (
    <div className="scroll">
      <header className="inspector-header">
        <h2>Overview</h2>
        <p className="muted">
          {open > 0
            ? `${counted(open, 'question')} ${open === 1 ? 'awaits' : 'await'} your answer.`
            : 'No question is open. Look through the changes, or export.'}
        </p>
        {open > 0 && (
          <Button variant="primary" keys="J" onClick={() => selectQuestion()}>
            Review the first
          </Button>
        )}
      </header>
      {warnings.length > 0 && (
        <Section title="Warnings">
          {warnings.map((text) => (
            <Banner key={text} tone="warning">
              {text}
            </Banner>
          ))}
        </Section>
      )}
      <Section title="Matches">
        <Tally index={index} />
      </Section>
      {SIDES.some((side) => models[side].brep.bodies.length > 1) && matching.bodies.length > 0 && (
        <Parts index={index} />
      )}
    </div>
  );
}

const warningOf = (file: string, text: string): string => (text.includes(file) ? text : `${file}: ${text}`);
