import { type ReactElement, useMemo } from 'react';
import { create } from 'zustand';
import { mapPair } from '../../kernel/base/pair';
import { counted } from '../../kernel/base/wording';
import { openQuestions } from '../../kernel/compare/review/comparison';
import { exportFileNames, WORKBENCH_KINDS, type WorkbenchKind } from '../../kernel/output/export/kinds';
import { Banner, Button, Dialog } from '../controls';
import { send, useApp } from '../state/app';
import './export.css';

const CHOICES: Record<WorkbenchKind, { title: string; purpose: string }> = {
  step: { title: 'After model with IDs', purpose: 'STEP; the before model of the next comparison' },
  stepBefore: { title: 'Before model with IDs', purpose: 'STEP; counterparts bear the same ID' },
  html: { title: 'Report', purpose: 'Pictures, changes, decisions and notes, for a supplier' },
  pdf: { title: 'Report as PDF', purpose: 'The same, to print or to file' },
  json: { title: 'Match map as JSON', purpose: 'For scripts' },
  csv: { title: 'Match map as CSV', purpose: 'For a spreadsheet' },
  freecad: {
    title: 'FreeCAD macro',
    purpose: 'Swaps the revision in and re-points what refers to it; reads the JSON map',
  },
  gmsh: { title: 'Face lists for gmsh', purpose: 'An include with a list for each face name, layer and set' },
};

/** Outlives the dialog, so the next export starts from the last choice. */
const useChosen = create<Record<WorkbenchKind, boolean>>(() => ({
  step: true,
  stepBefore: true,
  html: true,
  json: true,
  csv: true,
  pdf: false,
  freecad: false,
  gmsh: false,
}));

export function ExportDialog({ onClose }: { onClose(): void }): ReactElement | null {
  const review = useApp((app) => app.review);
  const chosen = useChosen();
  const open = useMemo(() => (review ? openQuestions(review.matching).length : 0), [review]);
  if (!review) return null;
  const names = exportFileNames(mapPair((side) => review.models[side].name));
  const kinds = WORKBENCH_KINDS.filter((kind) => chosen[kind]);
  // The dialog goes first: it would stand between the user and the status bar's Cancel.
  const start = (): void => {
    onClose();
    void send('export.files', { kinds });
  };
  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" disabled={kinds.length === 0} onClick={start}>
        Export {counted(kinds.length, 'file')}…
      </Button>
    </>
  );
  return (
    <Dialog title="Export" width={600} actions={actions} onClose={onClose}>
      {open > 0 ? (
        <Banner tone="warning">
          {counted(open, 'question')} still open. The IDs in doubt will be marked “unconfirmed”.
        </Banner>
      ) : (
        <Banner tone="ok">No open questions.</Banner>
      )}
      <div>
        {WORKBENCH_KINDS.map((kind) => (
          <label key={kind} className="export-choice">
            <input
              type="checkbox"
              checked={chosen[kind]}
              onChange={(event) => useChosen.setState({ [kind]: event.target.checked })}
            />
            <span>{CHOICES[kind].title}</span>
            <span className="mono small muted truncate" title={names[kind]}>
              {names[kind]}
            </span>
            <span className="small muted export-purpose">{CHOICES[kind].purpose}</span>
          </label>
        ))}
      </div>
      <p className="small muted">The export follows your decisions. Your input files are never changed.</p>
    </Dialog>
  );
}
