/** Pieces that the inspector's panels share. */

import { type ReactElement, type ReactNode, useState } from 'react';
import type { Alternative, Correspondence, Match } from '../../../kernel/compare/matching/types';
import { matchId } from '../../../kernel/compare/matching/types';
import { probabilityText } from '../../../kernel/compare/review/probability';
import { Button, Section } from '../../controls';
import { keepFocusOff } from '../../controls/buttons';
import { useShortcuts } from '../../keys/shortcuts';
import { startOverride } from '../decisions';
import { capitalised, matchTitle, numbersText } from '../model/wording';
import { setHovered, useIndex, useMatches } from '../store';

const PAGE = 12;

/** Shows a long list a page at a time. */
export function Paged<Item>({
  items,
  children,
}: {
  items: readonly Item[];
  children(item: Item): ReactNode;
}): ReactElement {
  const [shown, setShown] = useState(PAGE);
  return (
    <div>
      {items.slice(0, shown).map((item) => children(item))}
      {items.length > shown && (
        <Button variant="quiet" className="muted" onClick={() => setShown(2 * shown)}>
          and {(items.length - shown).toLocaleString('en')} more
        </Button>
      )}
    </div>
  );
}

export function Sentences({ items }: { items: readonly string[] }): ReactElement {
  return (
    <ul className="sentences selectable">
      {[...new Set(items)].map((text) => (
        <li key={text}>{capitalised(text)}</li>
      ))}
    </ul>
  );
}

interface LinkProps {
  /** Lit in the views while the row has the pointer or the focus. */
  entities: Correspondence | Correspondence[];
  current?: boolean;
  onClick(): void;
  children: ReactNode;
}

export function LinkedRow({ entities, current, onClick, children }: LinkProps): ReactElement {
  const [light, dim] = [(): void => setHovered([entities].flat()), (): void => setHovered([])];
  return (
    <button
      type="button"
      className="list-row linked-row"
      aria-current={current}
      onMouseDown={keepFocusOff}
      onClick={onClick}
      onPointerEnter={light}
      onPointerLeave={dim}
      onFocus={light}
      onBlur={dim}
    >
      {children}
    </button>
  );
}

/** A question about one pair also holds the rivals that the pair leaves over. Its candidates are then the pair's. */
export function CandidatesOfSelection({ matches }: { matches: readonly Match[] }): ReactElement | null {
  const isQuestion = matches.every(({ question }) => question !== undefined && question === matches[0].question);
  const subjects =
    matches.length > 1 && isQuestion
      ? matches.filter(({ before, after }) => before.length > 0 && after.length > 0)
      : matches;
  return subjects.length === 1 ? <Candidates match={subjects[0]} /> : null;
}

/** Taking a candidate fills in an override, which is then confirmed like any other. */
export function Candidates({ match }: { match: Match }): ReactElement | null {
  const index = useIndex();
  const { kind } = match;
  const alternatives = [...match.alternatives].sort((a, b) => b.confidence - a.confidence);
  const draft = useMatches((state) => state.draft);
  const entitiesOf = ({ before, after }: Alternative): Correspondence => ({ kind, before, after });
  const taken = alternatives.findIndex((other) => draft && matchId(entitiesOf(other)) === matchId(draft));
  const takeNext = (): void => startOverride(alternatives[(taken + 1) % alternatives.length]);
  useShortcuts(draft ? 'Overriding' : 'Deciding', [
    { keys: 'C', label: 'Take the next candidate', enabled: alternatives.length > 0, run: takeNext },
  ]);
  if (alternatives.length === 0) return null;
  return (
    <Section title="Other candidates" aside={<span className="key-hint">C</span>}>
      <div>
        {alternatives.map((other, rank) => (
          <LinkedRow
            key={matchId(entitiesOf(other))}
            entities={entitiesOf(other)}
            current={rank === taken}
            onClick={() => startOverride(other)}
          >
            <span className="grow lines">
              <span className="truncate">{matchTitle(index, entitiesOf(other))}</span>
              <span className="muted small">
                {[numbersText(index.breps, entitiesOf(other)), ...other.reasons].join(' · ')}
              </span>
            </span>
            <span className="muted small" title="How likely this candidate is to be the right one">
              {probabilityText(other.confidence)}
            </span>
          </LinkedRow>
        ))}
      </div>
    </Section>
  );
}
