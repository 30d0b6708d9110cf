import { useShortcuts } from '../keys/shortcuts';
import { approve, reject, startOverride } from './decisions';
import type { Row } from './model/rows';
import {
  clearSelection,
  extendTo,
  goToField,
  rowBeside,
  selectListed,
  selectRow,
  stepGroup,
  stepMember,
} from './selection';
import { useMatches } from './store';

const moving = (step: 1 | -1, act: (row: Row) => void) => (): void => {
  const row = rowBeside(step);
  if (row) act(row);
};

/** They read the state when the key is pressed, which may be before the last change has been rendered. */
export function useReviewKeys(): void {
  const { getState } = useMatches;
  useShortcuts('Moving', [
    { keys: ['J', 'ArrowDown'], label: 'Next row', repeats: true, run: moving(1, selectRow) },
    { keys: ['K', 'ArrowUp'], label: 'Previous row', repeats: true, run: moving(-1, selectRow) },
    { keys: 'G', label: 'Next group of rows', run: stepGroup },
    {
      keys: ['ArrowLeft', 'ArrowRight'],
      label: "Through a row's matches",
      repeats: true,
      run: (keys) => stepMember(keys === 'ArrowRight' ? 1 : -1),
    },
    {
      keys: ['Shift+J', 'Shift+K'],
      label: 'Select more',
      repeats: true,
      run: (keys) => moving(keys === 'Shift+J' ? 1 : -1, extendTo)(),
    },
    { keys: 'Mod+A', label: 'Select all that is listed', run: selectListed },
    { keys: 'Escape', label: 'Select nothing', run: clearSelection },
  ]);
  useShortcuts('Deciding', [
    { keys: 'A', label: 'Approve', run: () => approve(getState().selected) },
    { keys: 'X', label: 'Reject', run: () => getState().selected.length > 0 && reject(getState().selected) },
    { keys: 'Shift+E', label: 'Add a line to the summary', run: () => goToField('newLine') },
    { keys: 'O', label: 'Override', run: () => startOverride() },
  ]);
}
