import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { SIDES, type Side } from '../../kernel/base/pair';
import { isUserSet } from '../../kernel/compare/attachments/compare';
import { sizesText } from '../../kernel/compare/attachments/nominal';
import type { AttachmentMatch } from '../../kernel/compare/attachments/types';
import { alignedLabel } from '../../kernel/compare/changes/labels';
import { type Targets, targetCount } from '../../kernel/model/attachments/types';
import { ENTITY_KINDS, type EntityRef } from '../../kernel/model/brep/types';
import { Banner, Button, IconButton, Section } from '../controls';
import { useShortcuts } from '../keys/shortcuts';
import { Paged } from '../matches/inspector/pieces';
import { capitalised, entityNumber } from '../matches/model/wording';
import { useIndex } from '../matches/store';
import { kindText, placeText, StateBadge } from './AttachmentLine';
import { AttachmentOverview } from './AttachmentOverview';
import { canAccept, decide, goToQuestion, placeOf, repoint, startRepointing, togglePicked } from './actions';
import { FaceSetEditor } from './FaceSets';
import { itemOf } from './groups';
import { AttachmentSymbol } from './Symbols';
import { selectedOf, useAttachments } from './store';

const STATUS_TEXTS = {
  same: 'The same in both models',
  changed: 'Changed',
  added: 'Only in the after model',
  missing: 'Only in the before model',
};

function Entities({
  side,
  on,
  onRemove,
}: {
  side: Side;
  on: Targets;
  onRemove?(entity: EntityRef): void;
}): ReactElement {
  const { breps, review } = useIndex();
  const entities = ENTITY_KINDS.flatMap((kind) => on[kind].map((index) => ({ kind, index })));
  return (
    <Paged items={entities}>
      {(entity) => (
        <div key={`${entity.kind} ${entity.index}`} className="row selectable">
          <span className="grow">{capitalised(alignedLabel(breps, review.matching, side, entity))}</span>
          <span className="muted small">{entityNumber(breps[side], entity.kind, entity.index)}</span>
          {onRemove && <IconButton icon={X} label="Take out" onClick={() => onRemove(entity)} />}
        </div>
      )}
    </Paged>
  );
}

function SideSection({ match, side }: { match: AttachmentMatch; side: Side }): ReactElement | null {
  const [item, place] = [match[side], placeOf(match, side)];
  if (!place || (match.decision === 'drop' && side === 'after')) return null;
  return (
    <Section title={item ? capitalised(side) : 'Goes onto'}>
      {item && match.status === 'changed' && item.kind !== 'note' && <AttachmentSymbol item={item} />}
      {item && match.status === 'changed' && item.kind === 'note' && <p className="selectable">{item.label}</p>}
      {(targetCount(place.on) === 0 || place.bodies.length > 0) && (
        <span className="muted">{capitalised(placeText(place))}</span>
      )}
      <Entities side={side} on={place.on} />
      {item && item.aids > 0 && <span className="muted">Construction geometry</span>}
    </Section>
  );
}

function Repointing({ match, picked }: { match: AttachmentMatch; picked: Targets }): ReactElement {
  const isEmpty = targetCount(picked) === 0;
  const cancel = (): void => useAttachments.setState({ picked: null });
  const apply = (): unknown => repoint(match, picked);
  useShortcuts('Re-pointing', [
    { keys: 'Enter', label: 'Apply', enabled: !isEmpty, run: apply },
    { keys: 'Escape', label: 'Cancel', run: cancel },
  ]);
  return (
    <footer className="inspector-footer">
      <p className="question">Click its faces{match.before?.on.edge.length ? ' or edges' : ''} in the after model.</p>
      <div className="scroll picked-entities">
        <Entities side="after" on={picked} onRemove={togglePicked} />
      </div>
      <div className="row decision-buttons">
        <Button variant="primary" className="grow" keys="Enter" disabled={isEmpty} onClick={apply}>
          Apply
        </Button>
        <Button className="grow" keys="Escape" onClick={cancel}>
          Cancel
        </Button>
      </div>
    </footer>
  );
}

function Decisions({ match }: { match: AttachmentMatch }): ReactElement {
  const { type, value } = itemOf(match);
  const { measured, landing, decision } = match;
  const accept = (): unknown => landing && repoint(match, landing.on);
  const drop = (): unknown => decide(match, { action: 'drop' });
  useShortcuts('Deciding', [
    { keys: 'A', label: 'Carry it as shown', enabled: canAccept(match), run: accept },
    { keys: 'O', label: 'Re-point', run: () => startRepointing(match) },
    { keys: 'X', label: 'Drop', enabled: decision !== 'drop', run: drop },
  ]);
  return (
    <footer className="inspector-footer">
      {canAccept(match) && (
        <Button variant="primary" keys="A" onClick={accept}>
          {value && measured?.length === 1 ? `Carry it as ${sizesText(type, value, measured)}` : 'Carry it as shown'}
        </Button>
      )}
      <div className="row decision-buttons">
        <Button className="grow" keys="O" onClick={() => startRepointing(match)}>
          Re-point
        </Button>
        <Button className="grow" keys="X" disabled={decision === 'drop'} onClick={drop}>
          Drop
        </Button>
        {decision && (
          <Button className="grow" onClick={() => decide(match, null)}>
            Reset
          </Button>
        )}
      </div>
    </footer>
  );
}

export function AttachmentInspector(): ReactElement {
  const match = useAttachments(selectedOf);
  const picked = useAttachments((state) => state.picked);
  if (!match) return <AttachmentOverview />;
  const item = itemOf(match);
  const isSettled = match.status !== 'changed' && (match.carry ?? 'ok') === 'ok';
  return (
    <>
      <div className="scroll" key={match.id}>
        <header className="inspector-header attachment-header">
          <div className="row">
            <h2 className="grow">{kindText(match)}</h2>
            <StateBadge match={match} />
          </div>
          {item.kind === 'note' ? <p className="selectable">{item.label}</p> : <AttachmentSymbol item={item} />}
          {item.label.endsWith(')') && (item.kind === 'tolerance' || item.kind === 'datum') && (
            <div className="selectable">{capitalised(item.label)}</div>
          )}
          {!isUserSet(item) && (
            <div className="muted small selectable">
              {[STATUS_TEXTS[match.status], item.name !== item.type && item.name].filter(Boolean).join(' · ')}
            </div>
          )}
          {match.details.map((detail) => (
            <Banner key={detail} tone={isSettled || match.decision === 'drop' ? 'neutral' : 'warning'}>
              {detail}
            </Banner>
          ))}
          {match.openIds.length > 0 && <Button onClick={() => goToQuestion(match)}>Go to its open question</Button>}
        </header>
        {isUserSet(item) && <FaceSetEditor name={item.name} />}
        {SIDES.map((side) => (
          <SideSection key={side} match={match} side={side} />
        ))}
      </div>
      {match.status === 'missing' &&
        (picked ? <Repointing match={match} picked={picked} /> : <Decisions match={match} />)}
    </>
  );
}
