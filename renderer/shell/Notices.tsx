import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Notice } from '../../electron/ipc/views';
import { Banner, IconButton } from '../controls';
import { useShortcuts } from '../keys/shortcuts';
import { dismiss, useApp } from '../state/app';

const TONES = { info: 'accent', warning: 'warning', error: 'danger' } as const;

function NoticeBanner({ notice }: { notice: Notice }): ReactElement {
  const close = (): void => dismiss(notice);
  useShortcuts(
    'Files and tabs',
    notice.level === 'info' ? [] : [{ keys: 'Escape', label: 'Dismiss a message', run: close }],
  );
  return (
    <Banner tone={TONES[notice.level]} action={<IconButton icon={X} label="Dismiss" onClick={close} />}>
      {notice.text}
    </Banner>
  );
}

export function Notices(): ReactElement {
  const notices = useApp((app) => app.notices);
  return (
    <div className="notices">
      {notices.map((notice) => (
        <NoticeBanner key={notice.text} notice={notice} />
      ))}
    </div>
  );
}
