import { Check, Diff, Equal, type LucideIcon, Merge, Minus, Pencil, Plus, Shuffle, Split, X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Match, Relation } from '../../kernel/compare/matching/types';
import { probabilityText } from '../../kernel/compare/review/probability';
import { Badge } from '../controls';
import { cssOf } from '../theme/colours';
import { RELATION_NAMES, RELATIONS, shownRelation } from './model/wording';
import { useIndex } from './store';

const ICONS: Record<Relation, LucideIcon> = {
  same: Equal,
  modified: Diff,
  split: Split,
  merged: Merge,
  regrouped: Shuffle,
  added: Plus,
  deleted: Minus,
};

/** A sign on the relation's colour, so that neither has to be read alone. */
export function RelationMark({ relation }: { relation: Relation }): ReactElement {
  const Icon = ICONS[relation];
  return (
    <span className="relation-mark" style={{ background: cssOf(relation) }} title={RELATION_NAMES[relation]}>
      <Icon />
    </span>
  );
}

/** The relation that a group shares, or else the plainest sign for a mixture. */
export function GroupMark({ matches }: { matches: readonly Match[] }): ReactElement {
  const held = new Set(matches.map(shownRelation));
  const [first = 'same', ...others] = RELATIONS.filter((relation) => relation !== 'same' && held.has(relation));
  if (first !== 'added' || others.length === 0)
    return <RelationMark relation={others.length > 0 ? 'modified' : first} />;
  const background = `linear-gradient(135deg, ${cssOf('added')} 50%, ${cssOf('deleted')} 0)`;
  return (
    <span className="relation-mark" style={{ background }} title="Added and deleted">
      <Diff />
    </span>
  );
}

/** Nothing for a match that was made automatically. */
export function StatusBadge({ match }: { match: Match }): ReactElement | null {
  const action = useIndex().review.decisions.get(match.id)?.action;
  if (match.status === 'auto') return null;
  if (match.status === 'review') return <Doubt confidence={match.confidence} />;
  if (match.status === 'approved')
    return (
      <Badge tone="ok" icon={Check}>
        Approved
      </Badge>
    );
  if (action === 'rejected')
    return (
      <Badge tone="danger" icon={X}>
        Rejected
      </Badge>
    );
  return (
    <Badge tone="accent" icon={Pencil}>
      Overridden
    </Badge>
  );
}

export function Doubt({ confidence }: { confidence: number }): ReactElement {
  return (
    <span className="row" title="Awaits review. This is how likely the proposal is to be right.">
      <Badge tone="warning">? {probabilityText(confidence)}</Badge>
    </span>
  );
}
