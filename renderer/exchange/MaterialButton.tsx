import { Diff } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { createPortal } from 'react-dom';
import type { MaterialView } from '../../kernel/history/geometry-command/views';
import { Button, IconButton } from '../controls';
import { useShortcuts } from '../keys/shortcuts';
import { send, useApp } from '../state/app';
import { MaterialDialog } from './MaterialDialog';

const LABEL = 'Added and removed material';

/** The work shows in the status bar, where it can be cancelled; the dialog opens when it is done. */
export function MaterialButton({ labelled = false }: { labelled?: boolean }): ReactElement | null {
  const review = useApp((state) => state.review);
  const [busy, setBusy] = useState(false);
  const [shown, setShown] = useState<{ reviewId: number; material: MaterialView } | null>(null);
  const show = async (): Promise<void> => {
    if (!review) return;
    setBusy(true);
    const answer = await send('exchange.revisionMaterial');
    setBusy(false);
    if (answer) setShown({ reviewId: review.id, material: answer.value });
  };
  useShortcuts('View', [{ keys: 'V', label: LABEL, enabled: !busy, run: show }]);
  if (!review) return null;
  return (
    <>
      {labelled ? (
        <Button icon={Diff} disabled={busy} onClick={show}>
          {LABEL}
        </Button>
      ) : (
        <IconButton icon={Diff} label={LABEL} keys="V" disabled={busy} onClick={show} />
      )}
      {shown?.reviewId === review.id &&
        createPortal(
          <MaterialDialog review={review} material={shown.material} onClose={() => setShown(null)} />,
          document.body,
        )}
    </>
  );
}
