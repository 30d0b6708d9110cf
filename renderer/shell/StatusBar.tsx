import { Check, TriangleAlert } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import type { ReviewStatus, ReviewView, TaskView } from '../../electron/ipc/views';
import { Badge, Button, ProgressBar } from '../controls';
import { useShortcuts } from '../keys/shortcuts';
import { send, useApp } from '../state/app';
import { useChrome } from './tabs';

function Task({ task }: { task: TaskView }): ReactElement {
  const cancel = (): unknown => send('task.cancel', { id: task.id });
  useShortcuts('Files and tabs', [{ keys: 'Mod+.', label: 'Cancel the work in progress', run: cancel }]);
  return (
    <div className="row task">
      <ProgressBar label={task.stage} fraction={task.fraction} />
      <span className="truncate">{task.stage}</span>
      <Button variant="quiet" onClick={cancel}>
        Cancel
      </Button>
    </div>
  );
}

function Counts({ review }: { review: ReviewView }): ReactElement {
  const { before, after } = review.models;
  const decided = useMemo(
    () => [...review.decisions.values()].filter(({ action }) => action !== 'noted').length,
    [review.decisions],
  );
  return (
    <>
      {(['faces', 'edges', 'vertices'] as const).map((kind) => (
        <span key={kind}>
          {before.brep[kind].length.toLocaleString('en')} → {after.brep[kind].length.toLocaleString('en')} {kind}
        </span>
      ))}
      <span>{decided.toLocaleString('en')} decided</span>
    </>
  );
}

function SaveState({ status: { autosaveError, unsaved, sessionPath } }: { status: ReviewStatus }): ReactElement {
  if (autosaveError) {
    return (
      <span title={autosaveError}>
        <Badge tone="danger" icon={TriangleAlert}>
          Autosave is failing
        </Badge>
      </span>
    );
  }
  if (unsaved) return <span title="Every decision is autosaved. Save to keep them in a session file.">Autosaved</span>;
  if (!sessionPath) return <span>No session file</span>;
  return (
    <span className="row" title={sessionPath}>
      <Check /> Saved
    </span>
  );
}

export function StatusBar(): ReactElement {
  const [tasks, review, status] = [
    useApp((app) => app.tasks),
    useApp((app) => app.review),
    useApp((app) => app.status),
  ];
  const Status = useChrome()?.Status;
  return (
    <footer className="status-bar">
      <div className="row grow" aria-live="polite">
        {tasks.length === 0 ? 'Ready' : tasks.map((task) => <Task key={task.id} task={task} />)}
      </div>
      {Status && <Status />}
      {!Status && review && <Counts review={review} />}
      {!Status && review && status && <SaveState status={status} />}
    </footer>
  );
}
