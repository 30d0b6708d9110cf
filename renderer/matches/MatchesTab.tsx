import { type ReactElement, useEffect } from 'react';
import { Workspace } from '../controls';
import { StartScreen } from '../start/StartScreen';
import { Inspector } from './inspector/Inspector';
import { OverridePanel } from './inspector/OverridePanel';
import { EntityPicker } from './list/EntityPicker';
import { Filters } from './list/Filters';
import { MatchList } from './list/MatchList';
import { MatchViews } from './MatchViews';
import { ReviewBanners } from './ReviewBanners';
import { useReviewKeys } from './review-keys';
import { useIndex, useMatches } from './store';
import { warmUpSearch } from './warm-up';
import './matches.css';

function Queue(): ReactElement {
  useReviewKeys();
  return (
    <>
      <Filters />
      <MatchList />
    </>
  );
}

function Review(): ReactElement {
  const { before, after } = useIndex().breps;
  const draft = useMatches((state) => state.draft);
  useEffect(() => warmUpSearch({ before, after }), [before, after]);
  return (
    <Workspace
      left={draft ? <EntityPicker draft={draft} /> : <Queue />}
      right={draft ? <OverridePanel draft={draft} /> : <Inspector />}
    >
      <ReviewBanners />
      <MatchViews />
    </Workspace>
  );
}

export function MatchesTab(): ReactElement {
  return useMatches((state) => state.index !== null) ? <Review /> : <StartScreen />;
}
