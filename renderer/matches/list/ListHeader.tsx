import { CheckCheck, CircleCheck, Redo2, SlidersHorizontal, Undo2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { plural } from '../../../kernel/base/wording';
import { ENTITY_KINDS, type EntityKind } from '../../../kernel/model/brep/types';
import { useAttachmentCounts } from '../../attachments/AttachmentList';
import { Badge, IconButton, Segmented } from '../../controls';
import { useShortcuts } from '../../keys/shortcuts';
import { useApp } from '../../state/app';
import { stepHistory } from '../decisions';
import { capitalised } from '../model/wording';
import { goToField } from '../selection';
import { questionCounts, setFilter, showList, useIndex, useMatches, useUnattached } from '../store';
import { BulkApproval } from './BulkApproval';

type Listed = EntityKind | 'attachments';

function headingOf(questions: number, unattached: number): string {
  if (questions > 0) return `${questions.toLocaleString('en')} to review`;
  return unattached > 0 ? `${unattached.toLocaleString('en')} to re-attach` : 'Nothing to review';
}

function QueueHeader(): ReactElement {
  const open = useIndex().questions.length;
  const unattached = useUnattached();
  const status = useApp((app) => app.status);
  const [isAsking, setAsking] = useState(false);
  const undo = (): unknown => stepHistory('review.undo');
  const redo = (): unknown => stepHistory('review.redo');
  useShortcuts('Deciding', [
    { keys: 'Shift+A', label: 'Approve in bulk', enabled: open > 0, run: () => setAsking(true) },
    { keys: 'T', label: 'Tolerance and threshold', run: () => goToField('tolerance') },
    { keys: 'Mod+Z', label: 'Undo', menu: 'undo', run: undo },
    { keys: ['Mod+Shift+Z', 'Mod+Y'], shown: 'Mod+Shift+Z', label: 'Redo', menu: 'redo', run: redo },
  ]);
  return (
    <div className="row queue-header">
      <h2 className="row grow" aria-live="polite">
        {open + unattached === 0 && <CircleCheck color="var(--ok)" />}
        {headingOf(open, unattached)}
      </h2>
      <IconButton
        icon={SlidersHorizontal}
        label="Tolerance and threshold"
        keys="T"
        onClick={() => goToField('tolerance')}
      />
      <IconButton
        icon={CheckCheck}
        label="Approve in bulk"
        keys="Shift+A"
        disabled={open === 0}
        onClick={() => setAsking(true)}
      />
      <IconButton
        icon={Undo2}
        label={`Undo ${status?.undo ?? ''}`.trim()}
        keys="Mod+Z"
        disabled={!status?.undo}
        onClick={undo}
      />
      <IconButton
        icon={Redo2}
        label={`Redo ${status?.redo ?? ''}`.trim()}
        keys="Mod+Shift+Z"
        disabled={!status?.redo}
        onClick={redo}
      />
      {isAsking && <BulkApproval onClose={() => setAsking(false)} />}
    </div>
  );
}

function choose(listed: Listed): void {
  showList(listed === 'attachments' ? listed : 'matches');
  if (listed !== 'attachments') setFilter({ kind: listed });
}

/** What is left to review, and the choice of what the list shows. */
export function ListHeader(): ReactElement {
  const current = useMatches(({ list, filter }): Listed => (list === 'attachments' ? list : filter.kind));
  const { total, attention } = useAttachmentCounts();
  const open = { ...questionCounts(useIndex()), attachments: attention };
  const offered: Listed[] =
    total > 0 || current === 'attachments' ? [...ENTITY_KINDS, 'attachments'] : [...ENTITY_KINDS];
  const names = offered.map((listed) => (listed === 'attachments' ? 'attached' : plural(listed)));
  useShortcuts('Moving', [
    {
      keys: offered.map((_, at) => `${at + 1}`),
      label: capitalised(names.join(', ')),
      run: (keys) => choose(offered[Number(keys) - 1]),
    },
  ]);
  const options = offered.map((value, at) => ({
    value,
    title: `Key ${at + 1}`,
    label: (
      <>
        {capitalised(names[at])}
        {value !== current && open[value] > 0 && <Badge tone="warning">{open[value]}</Badge>}
      </>
    ),
  }));
  return (
    <div className="stack list-header">
      <QueueHeader />
      <Segmented label="Kind" options={options} value={current} onChange={choose} />
    </div>
  );
}
