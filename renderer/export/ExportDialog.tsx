import { Fragment, type ReactElement, useMemo } from 'react';
import { create } from 'zustand';
import { mapPair } from '../../kernel/base/pair';
import { counted } from '../../kernel/base/wording';
import type { AttachmentMatch } from '../../kernel/compare/attachments/types';
import { openQuestions } from '../../kernel/compare/review/comparison';
import {
  type ExportOptions,
  exportFileNames,
  WORKBENCH_KINDS,
  type WorkbenchKind,
} from '../../kernel/output/export/kinds';
import { needsDecision } from '../attachments/groups';
import { useAttachments } from '../attachments/store';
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

const useOptions = create<Required<ExportOptions>>(() => ({ carry: false, plainIds: false }));

interface OptionProps {
  title: string;
  purpose: string;
  checked: boolean;
  disabled: boolean;
  onChange(checked: boolean): void;
}

function Option({ title, purpose, checked, disabled, onChange }: OptionProps): ReactElement {
  return (
    <label className="export-choice export-option" aria-disabled={disabled}>
      <input
        type="checkbox"
        checked={checked && !disabled}
        disabled={disabled}
        onChange={(event) => onChange(event.target.checked)}
      />
      <span>{title}</span>
      <span className="small muted export-purpose">{purpose}</span>
    </label>
  );
}

function carryText(matches: readonly AttachmentMatch[]): string {
  const ready = matches.filter(({ carry }) => carry === 'ok').length;
  const held = matches.filter(needsDecision).length;
  if (ready + held === 0) return 'The after model lacks none; only UUIDs would be added';
  return `Appends ${ready} that the after model lacks${held > 0 ? `; ${held} more ${held === 1 ? 'needs' : 'need'} your decision` : ''}`;
}

export function ExportDialog({ onClose }: { onClose(): void }): ReactElement | null {
  const review = useApp((app) => app.review);
  const chosen = useChosen();
  const options = useOptions();
  const attachments = useAttachments((state) => state.matches);
  const open = useMemo(() => (review ? openQuestions(review.matching).length : 0), [review]);
  if (!review) return null;
  const names = exportFileNames(mapPair((side) => review.models[side].name));
  const isChosen = (kind: WorkbenchKind): boolean => chosen[kind] || (kind === 'json' && chosen.freecad);
  const kinds = WORKBENCH_KINDS.filter(isChosen);
  const canBePlain = open === 0 && (chosen.step || chosen.stepBefore);
  // The dialog goes first: it would stand between the user and the status bar's Cancel.
  const start = (): void => {
    onClose();
    void send('export.files', { kinds, carry: options.carry && chosen.step, plainIds: options.plainIds && canBePlain });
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
          <Fragment key={kind}>
            <label className="export-choice">
              <input
                type="checkbox"
                checked={isChosen(kind)}
                disabled={kind === 'json' && chosen.freecad}
                onChange={(event) => useChosen.setState({ [kind]: event.target.checked })}
              />
              <span>{CHOICES[kind].title}</span>
              <span className="mono small muted truncate" title={names[kind]}>
                {names[kind]}
              </span>
              <span className="small muted export-purpose">{CHOICES[kind].purpose}</span>
            </label>
            {kind === 'step' && (
              <Option
                title="Carry attachments"
                purpose={carryText(attachments)}
                checked={options.carry}
                disabled={!chosen.step}
                onChange={(carry) => useOptions.setState({ carry })}
              />
            )}
            {kind === 'stepBefore' && (
              <Option
                title="Plain IDs in both"
                purpose={open > 0 ? 'Only once no question is open' : 'Without blanks or remarks, as Netgen needs them'}
                checked={options.plainIds}
                disabled={!canBePlain}
                onChange={(plainIds) => useOptions.setState({ plainIds })}
              />
            )}
          </Fragment>
        ))}
      </div>
      <p className="small muted">The export follows your decisions. Your input files are never changed.</p>
    </Dialog>
  );
}
