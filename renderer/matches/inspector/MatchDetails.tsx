import type { ReactElement } from 'react';
import { SIDES, type Side } from '../../../kernel/base/pair';
import { amountNumber, amountSymbol } from '../../../kernel/base/units';
import { differences } from '../../../kernel/compare/changes/differences';
import { entityLabel } from '../../../kernel/compare/changes/labels';
import { isDecided, type Match, type Origin } from '../../../kernel/compare/matching/types';
import { confidenceText } from '../../../kernel/compare/review/probability';
import { shortName } from '../../../kernel/history/naming/explain';
import { entitiesOf } from '../../../kernel/model/brep/topology';
import { AttachmentsOn } from '../../attachments/AttachmentsOn';
import { FaceSetActions } from '../../attachments/FaceSets';
import { Badge, Banner, Button, LongName, Section, useUnit } from '../../controls';
import { RelationMark, StatusBadge } from '../badges';
import { capitalised, entityNumber, matchCount, matchTitle, relationText, shownRelation } from '../model/wording';
import { selectRow } from '../selection';
import { useIndex, useMatches } from '../store';
import { FaceDeviation } from './FaceDeviation';
import { PartOf } from './PartOf';
import { Candidates, Paged, Sentences } from './pieces';

const ORIGINS: Record<Origin, string> = {
  geometry: 'by geometry',
  history: 'by feature history',
  id: 'by persistent ID',
  user: 'by you',
};

function EntityLine({ match, side, index }: { match: Match; side: Side; index: number }): ReactElement {
  const [{ kind }, brep, unit] = [match, useIndex().breps[side], useUnit()];
  const { name, body } = entitiesOf(brep, kind)[index];
  const size = kind === 'face' && `${amountNumber(brep.faces[index].area, 2, unit)} ${amountSymbol(2, unit)}`;
  // CAD systems write NONE for an entity without a name.
  const isNamed = name.trim() !== '' && name !== 'NONE';
  return (
    <div className="entity selectable">
      <div className="row">
        <span className="grow">{capitalised(entityLabel(brep, { kind, index }))}</span>
        <span className="muted small">{[size, entityNumber(brep, kind, index)].filter(Boolean).join(' · ')}</span>
      </div>
      {brep.bodies.length > 1 && brep.bodies[body].name && (
        <div className="muted small">of {brep.bodies[body].name}</div>
      )}
      {kind === 'face' && match.before.length + match.after.length > 1 && (
        <FaceDeviation faces={[{ [side]: [index] }]} />
      )}
      {isNamed && <LongName label={<span className="muted small">{shortName(name)}</span>} name={name} />}
    </div>
  );
}

export function MatchDetails({ match }: { match: Match }): ReactElement {
  const index = useIndex();
  const { breps, review } = index;
  const cursor = useMatches((state) => state.cursor);
  const changed = match.unchanged ? [] : differences(breps, review.matching, match);
  const decision = review.decisions.get(match.id);
  const standing =
    decision && isDecided(match)
      ? new Date(decision.time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })
      : `${confidenceText(review.matching, match)}, ${ORIGINS[match.origin]}`;
  return (
    <>
      <header className="inspector-header">
        <div className="row">
          <RelationMark relation={shownRelation(match)} />
          <h2 className="grow">{relationText(match)}</h2>
          {isDecided(match) && <StatusBadge match={match} />}
          {match.status === 'review' && <Badge tone="warning">To review</Badge>}
          {match.status === 'auto' && <Badge>Automatic</Badge>}
        </div>
        <div className="selectable">{matchTitle(index, match)}</div>
        <div className="muted small">{standing}</div>
        {match.kind === 'face' && <FaceDeviation faces={[match]} />}
        {cursor && cursor.matches.length > 1 && (
          <Banner
            action={
              <Button variant="quiet" onClick={() => selectRow(cursor)}>
                Select all
              </Button>
            }
          >
            {cursor.matches.indexOf(match) + 1} of {matchCount(cursor.matches.length)}
          </Banner>
        )}
        {match.followsFaces && match.status === 'review' && (
          <Banner>Deciding its faces settles this {match.kind}.</Banner>
        )}
      </header>
      {changed.length > 0 && (
        <Section title="What changed">
          <Sentences items={changed} />
        </Section>
      )}
      {match.reasons.length > 0 && (
        <Section title="Why">
          <Sentences items={match.reasons} />
        </Section>
      )}
      <Candidates match={match} />
      <AttachmentsOn matches={[match]} />
      {!cursor?.line && <PartOf matches={[match]} />}
      {SIDES.map((side) => (
        <Section key={side} title={capitalised(side)}>
          {match[side].length === 0 && <span className="muted">No counterpart</span>}
          <Paged items={match[side]}>
            {(entity) => <EntityLine key={entity} match={match} side={side} index={entity} />}
          </Paged>
        </Section>
      ))}
      <FaceSetActions matches={[match]} />
    </>
  );
}
