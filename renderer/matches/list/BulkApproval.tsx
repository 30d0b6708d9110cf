import { type ReactElement, useState } from 'react';
import { counted } from '../../../kernel/base/wording';
import { Button, Dialog } from '../../controls';
import { approve } from '../decisions';
import { leastConfidence } from '../model/review-index';
import { isFiltered, passes } from '../model/rows';
import { matchCount } from '../model/wording';
import { useIndex, useMatches } from '../store';

/** Approves the questions that pass the filters, from a confidence up, as one step. */
export function BulkApproval({ onClose }: { onClose(): void }): ReactElement {
  const index = useIndex();
  const filter = useMatches((state) => state.filter);
  const [floor, setFloor] = useState(0);
  const bearers = useMatches((state) => state.bearers);
  const listed = isFiltered(filter)
    ? index.questions.filter((matches) => matches.some(passes(index, filter, bearers)))
    : index.questions;
  const chosen = listed.filter((matches) => 100 * leastConfidence(matches) >= floor - 1e-9);
  const confirm = (): void => {
    onClose();
    void approve(chosen.flat());
  };
  return (
    <Dialog
      title="Approve in bulk"
      width={420}
      onClose={onClose}
      actions={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" disabled={chosen.length === 0} onClick={confirm}>
            Approve {counted(chosen.length, 'question')}
          </Button>
        </>
      }
    >
      <p>
        Accepts the proposed answer to {chosen.length} of the {counted(index.questions.length, 'open question')}
        {isFiltered(filter) && ', leaving out those that the filters hide'}. That is {matchCount(chosen.flat().length)},
        and one step to undo.
      </p>
      <label className="row">
        Confidence of at least
        <input className="grow" type="range" value={floor} onChange={(event) => setFloor(event.target.valueAsNumber)} />
        <output className="bulk-floor">{floor}%</output>
      </label>
    </Dialog>
  );
}
