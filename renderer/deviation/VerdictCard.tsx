import { CircleCheck, CircleHelp, CircleSlash, Crosshair, Thermometer } from 'lucide-react';
import type { ReactElement } from 'react';
import { changedPmiCount } from '../../kernel/compare/attachments/changes';
import { entityLabel } from '../../kernel/compare/changes/labels';
import type { Outcome } from '../../kernel/compare/deviation/types';
import { verdictOf } from '../../kernel/compare/deviation/verdict';
import { useAttachments } from '../attachments/store';
import { Button, useUnit } from '../controls';
import { useApp } from '../state/app';
import { measure, showMap, toleranceOf, useDeviation, visitGreatest } from './store';
import './deviation.css';

const ICONS: Record<Outcome, typeof CircleCheck> = { equal: CircleCheck, different: CircleSlash, unknown: CircleHelp };

export function VerdictCard(): ReactElement | null {
  const review = useApp((app) => app.review);
  const { deviation, measuring, error, shown } = useDeviation();
  const unit = useUnit();
  // Until the PMI has been read, nothing can be called equal.
  const changedPmi = useAttachments(({ read, matches }) => (read === null ? null : changedPmiCount(matches)));
  if (!review) return null;
  if (!deviation || changedPmi === null) {
    const isBusy = measuring || deviation !== null;
    return (
      <section className="section verdict" aria-label="Verdict" aria-busy={isBusy}>
        <h2 className="muted">{isBusy ? 'Measuring the deviation…' : 'The deviation was not measured'}</h2>
        {error && <p className="muted selectable">{error}</p>}
        {!isBusy && <Button onClick={measure}>Measure the deviation</Button>}
      </section>
    );
  }
  const { outcome, headline, details } = verdictOf(deviation, toleranceOf(review), {
    changedPmi,
    unit,
    faceText({ side, face }) {
      const { brep } = review.models[side];
      const { stepId } = brep.faces[face];
      return `${entityLabel(brep, { kind: 'face', index: face })}${stepId === null ? '' : ` #${stepId}`}`;
    },
  });
  const Icon = ICONS[outcome];
  return (
    <section className="section verdict" aria-label="Verdict" data-outcome={outcome}>
      <h2 className="selectable">
        <Icon />
        {headline}
      </h2>
      <ul className="muted selectable">
        {details.map((detail) => (
          <li key={detail}>{detail}</li>
        ))}
      </ul>
      {deviation.greatest && (
        <div className="row wrap">
          <Button icon={Crosshair} onClick={visitGreatest}>
            Show where
          </Button>
          <Button icon={Thermometer} aria-pressed={shown} onClick={() => showMap(!shown)}>
            Colour map
          </Button>
        </div>
      )}
    </section>
  );
}
