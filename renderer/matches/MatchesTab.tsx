import { type ReactElement, useEffect } from 'react';
import { AttachmentInspector } from '../attachments/AttachmentInspector';
import { AttachmentList } from '../attachments/AttachmentList';
import { Workspace } from '../controls';
import { StartScreen } from '../start/StartScreen';
import { Inspector } from './inspector/Inspector';
import { OverridePanel } from './inspector/OverridePanel';
import { EntityPicker } from './list/EntityPicker';
import { Filters } from './list/Filters';
import { ListHeader } from './list/ListHeader';
import { MatchList } from './list/MatchList';
import { MatchViews } from './MatchViews';
import { ReviewBanners } from './ReviewBanners';
import { useReviewKeys } from './review-keys';
import { useIndex, useMatches } from './store';
import { ProductTree } from './tree/ProductTree';
import { warmUpSearch } from './warm-up';
import './matches.css';

function Queue(): ReactElement {
  useReviewKeys();
  return (
    <>
      <Filters />
      <ProductTree />
      <MatchList />
    </>
  );
}

function Lists(): ReactElement {
  const list = useMatches((state) => state.list);
  return (
    <>
      <ListHeader />
      {list === 'attachments' ? <AttachmentList /> : <Queue />}
    </>
  );
}

function Review(): ReactElement {
  const { before, after } = useIndex().breps;
  const draft = useMatches((state) => state.draft);
  const list = useMatches((state) => state.list);
  useEffect(() => warmUpSearch({ before, after }), [before, after]);
  return (
    <Workspace
      left={draft ? <EntityPicker draft={draft} /> : <Lists />}
      right={draft ? <OverridePanel draft={draft} /> : list === 'attachments' ? <AttachmentInspector /> : <Inspector />}
    >
      <ReviewBanners />
      <MatchViews />
    </Workspace>
  );
}

export function MatchesTab(): ReactElement {
  return useMatches((state) => state.index !== null) ? <Review /> : <StartScreen />;
}
