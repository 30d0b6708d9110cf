import { CircleAlert, CircleCheck, Info, type LucideIcon, TriangleAlert } from 'lucide-react';
import { Fragment, type ReactElement, type ReactNode } from 'react';
import { type Colour, cssOf } from '../theme/colours';

export type Tone = 'neutral' | 'accent' | 'ok' | 'warning' | 'danger';

interface Toned {
  tone?: Tone;
  children: ReactNode;
}

export function Badge({ tone = 'neutral', icon: Icon, children }: Toned & { icon?: LucideIcon }): ReactElement {
  return (
    <span className="badge" data-tone={tone}>
      {Icon && <Icon />}
      {children}
    </span>
  );
}

const TONE_ICONS = { neutral: Info, accent: Info, ok: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

export function Banner({ tone = 'neutral', action, children }: Toned & { action?: ReactNode }): ReactElement {
  const Icon = TONE_ICONS[tone];
  return (
    <div className="banner" data-tone={tone} role={tone === 'danger' ? 'alert' : 'status'}>
      <Icon />
      <div className="grow selectable">{children}</div>
      {action}
    </div>
  );
}

export const Swatch = ({ colour }: { colour: Colour }): ReactElement => (
  <i className="swatch" style={{ backgroundColor: cssOf(colour) }} />
);

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  children?: ReactNode;
  actions?: ReactNode;
}

export function EmptyState({ icon: Icon, title, children, actions }: EmptyStateProps): ReactElement {
  return (
    <div className="empty-state">
      <Icon />
      <h2>{title}</h2>
      {children && <div className="muted selectable">{children}</div>}
      {actions && <div className="row wrap">{actions}</div>}
    </div>
  );
}

/** Without a fraction it only shows that work goes on. */
export function ProgressBar({ label, fraction }: { label: string; fraction?: number }): ReactElement {
  const percent = fraction === undefined ? undefined : Math.round(100 * fraction);
  return (
    <div className="progress" role="progressbar" aria-label={label} aria-valuenow={percent}>
      <i style={{ width: `${percent ?? 100}%` }} />
    </div>
  );
}

/** A titled block of a side panel. */
export function Section({
  title,
  aside,
  children,
}: {
  title: string;
  aside?: ReactNode;
  children: ReactNode;
}): ReactElement {
  return (
    <section className="section" aria-label={title}>
      <header>
        <h3>{title}</h3>
        {aside}
      </header>
      {children}
    </section>
  );
}

export function Facts({ items }: { items: readonly (readonly [name: string, value: ReactNode])[] }): ReactElement {
  return (
    <dl className="facts">
      {items.map(([name, value]) => (
        <Fragment key={name}>
          <dt>{name}</dt>
          <dd className="selectable">{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
