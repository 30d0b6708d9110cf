import { Check, CircleHelp, type LucideIcon, Unlink, Zap } from 'lucide-react';
import type { ReactElement } from 'react';
import type { ConstraintStatus } from '../../kernel/assembly/types';
import { Badge, type Tone } from '../controls';

const LOOKS: Record<ConstraintStatus, { tone: Tone; icon: LucideIcon; text: string }> = {
  ok: { tone: 'ok', icon: Check, text: 'OK' },
  review: { tone: 'warning', icon: CircleHelp, text: 'Review' },
  lost: { tone: 'danger', icon: Unlink, text: 'Lost' },
  conflict: { tone: 'danger', icon: Zap, text: 'Conflict' },
};

export function StatusBadge({ status }: { status: ConstraintStatus }): ReactElement {
  const { tone, icon, text } = LOOKS[status];
  return (
    <Badge tone={tone} icon={icon}>
      {text}
    </Badge>
  );
}

export const sentence = (text: string): string => `${text[0].toUpperCase()}${text.slice(1)}`;
