import { Box, FileCheck, FilePlus2, FolderOpen, History, LifeBuoy } from 'lucide-react';
import type { ReactElement } from 'react';
import type { RecoverableReview, StartView, TaskView } from '../../electron/ipc/views';
import { SIDES } from '../../kernel/base/pair';
import { counted, fromTo } from '../../kernel/base/wording';
import { Button, ProgressBar } from '../controls';
import { send, useApp } from '../state/app';
import { LeftOverAssembly } from './LeftOverAssembly';
import './start.css';

const timeText = (time: string): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function Recovery({ review: { id, names, decisions, time, crashed } }: { review: RecoverableReview }): ReactElement {
  return (
    <li className="row recovery" data-tone={crashed ? 'warning' : 'accent'}>
      <LifeBuoy />
      <div className="grow">
        <div className="truncate">{fromTo(names.before, names.after)}</div>
        <div className="muted small">
          {crashed && 'Namesake stopped unexpectedly. '}
          {counted(decisions, 'decision')} autosaved, {timeText(time)}
        </div>
      </div>
      <Button variant="primary" onClick={() => send('recovery.open', { id })}>
        Recover
      </Button>
      <Button onClick={() => send('recovery.discard', { id })}>Discard</Button>
    </li>
  );
}

function Slots({ chosen }: Pick<StartView, 'chosen'>): ReactElement {
  return (
    <div className="slots">
      {SIDES.map((side) => (
        <button
          type="button"
          key={side}
          className="slot"
          data-filled={chosen[side] !== null}
          onClick={() => send('open.dialog', { side })}
        >
          {chosen[side] ? <FileCheck /> : <FilePlus2 />}
          <strong className="truncate">{chosen[side] ?? `Choose the ${side} model`}</strong>
          <span className="muted small">
            {side === 'before' ? 'The revision that your references point at' : 'The revision that replaces it'}
          </span>
        </button>
      ))}
    </div>
  );
}

function Samples({ samples }: StartView): ReactElement {
  return (
    <section className="start-list samples" aria-label="Samples">
      <h2 className="caption">Samples</h2>
      {samples.map(({ id, title, description }) => (
        <button type="button" key={id} className="list-row" onClick={() => send('open.sample', { id })}>
          <Box className="muted" />
          <span className="grow">
            <span>{title}</span>
            <span className="muted small">{description}</span>
          </span>
        </button>
      ))}
    </section>
  );
}

function Recent({ recent }: StartView): ReactElement {
  return (
    <section className="start-list" aria-label="Recent">
      <h2 className="caption">Recent</h2>
      {recent.length === 0 && <p className="muted">What you open will be listed here.</p>}
      {recent.map(({ paths, names, time }) => (
        <button
          type="button"
          key={paths.join()}
          className="list-row"
          title={paths.join('\n')}
          onClick={() => send('open.paths', { paths })}
        >
          <History className="muted" />
          <span className="grow">
            <span className="truncate">{names.join(' → ')}</span>
            <span className="muted small truncate">
              {timeText(time)} · {paths[0].split(/[\\/]/).at(-2)}
            </span>
          </span>
        </button>
      ))}
    </section>
  );
}

function Loading({ task }: { task: TaskView }): ReactElement {
  return (
    <div className="loading">
      <h2 className="truncate">{task.stage}</h2>
      <ProgressBar label="Opening" fraction={task.fraction} />
      <Button keys="Mod+." onClick={() => send('task.cancel', { id: task.id })}>
        Cancel
      </Button>
    </div>
  );
}

export function StartScreen(): ReactElement | null {
  const [start, task, version] = [
    useApp((app) => app.start),
    useApp((app) => app.tasks[0]),
    useApp((app) => app.version),
  ];
  if (task) return <Loading task={task} />;
  if (!start) return null;
  return (
    <div className="scroll start">
      <div>
        <header>
          <h1>
            Namesake <span className="muted small">{version}</span>
          </h1>
          <p className="muted">
            Match the faces, edges and vertices of two revisions, and export them with persistent IDs.
          </p>
        </header>
        {start.recoverable.length > 0 && (
          <ul className="stack" aria-label="Reviews to recover">
            {start.recoverable.map((review) => (
              <Recovery key={review.id} review={review} />
            ))}
          </ul>
        )}
        <LeftOverAssembly />
        <div className="stack">
          <Slots chosen={start.chosen} />
          <div className="row">
            <span className="grow muted small">STEP, IGES, BREP, FreeCAD or macro. Or drop files here.</span>
            <Button icon={FolderOpen} keys="Mod+O" onClick={() => send('open.dialog', {})}>
              Open two models or a session
            </Button>
          </div>
        </div>
        <Recent {...start} />
      </div>
      <Samples {...start} />
    </div>
  );
}
