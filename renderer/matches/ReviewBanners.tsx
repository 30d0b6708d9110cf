import type { ReactElement } from 'react';
import { SIDES } from '../../kernel/base/pair';
import { isReflection } from '../../kernel/base/transform';
import { counted } from '../../kernel/base/wording';
import { alignmentText } from '../../kernel/compare/changes/alignment';
import { Banner, Button } from '../controls';
import { useShortcuts } from '../keys/shortcuts';
import { send } from '../state/app';
import { showOverview } from './selection';
import { useIndex, useMatches } from './store';

function Alignment(): ReactElement | null {
  const { align, matching } = useIndex().review;
  const applies = !align || matching.alignment !== null;
  const toggle = (): unknown => send('review.align', { align: !align });
  useShortcuts('View', applies ? [{ keys: 'L', label: 'Alignment on or off', run: toggle }] : []);
  if (!applies) return null;
  const toggler = (
    <button type="button" className="row switch" role="switch" aria-checked={align} onClick={toggle}>
      Align
      <i />
    </button>
  );
  if (matching.alignment && isReflection(matching.alignment))
    return (
      <Banner tone="warning" action={toggler}>
        The after model is a mirror image of the before model. It is shown and compared mirrored back.
      </Banner>
    );
  return (
    <Banner tone={align ? 'accent' : 'neutral'} action={toggler}>
      {matching.alignment
        ? `The after model is ${alignmentText(matching.alignment)}. It is shown and compared aligned.`
        : 'Alignment is off: the models are compared where they stand.'}
    </Banner>
  );
}

/** The overview lists the warnings; this keeps them in sight while it is not on show. */
function Warnings(): ReactElement | null {
  const { models } = useIndex().review;
  const isListed = useMatches(
    ({ selected, draft, cursor, list }) => selected.length === 0 && !draft && !cursor && list === 'matches',
  );
  const count = SIDES.reduce((sum, side) => sum + models[side].warnings.length, 0);
  if (count === 0) return null;
  const show = (
    <Button variant="quiet" disabled={isListed} onClick={showOverview}>
      Show
    </Button>
  );
  return (
    <Banner tone="warning" action={show}>
      Reading the models gave {counted(count, 'warning')}.
    </Banner>
  );
}

export function ReviewBanners(): ReactElement {
  return (
    <>
      <Alignment />
      <Warnings />
    </>
  );
}
