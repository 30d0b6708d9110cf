import type { ReactElement } from 'react';
import type { ReviewView } from '../../electron/ipc/views';
import { sum } from '../../kernel/base/collections';
import { counted, decimal } from '../../kernel/base/wording';
import { Button, Facts, Section } from '../controls';
import { capitalised } from '../matches/model/wording';
import { showTab, useApp } from '../state/app';
import { HistoryChanges, ImportOutcome } from './Origin';
import { useHistory } from './store';

const CHANGES_SHOWN = 10;

/** The review, when its after model is the macro as the tab shows it. */
export function useOwnReview(): ReviewView | null {
  const [review, scene] = [useApp((app) => app.review), useHistory((state) => state.scene)];
  return scene?.rollback === null && review?.models.after.sha256 === scene.model?.sha256 ? review : null;
}

/** What the inspector shows while nothing is chosen. */
export function Outcome(): ReactElement {
  const [scene, review, changes] = [useHistory((state) => state.scene), useOwnReview(), useApp((app) => app.changes)];
  const brep = scene?.model?.brep;
  const doubtful =
    review?.matching.matches.filter(({ status, followsFaces }) => status === 'review' && !followsFaces) ?? [];
  const unlisted = (changes?.length ?? 0) - CHANGES_SHOWN;
  return (
    <>
      {brep && (
        <Section title="Model">
          <Facts
            items={[
              [
                'Volume',
                `${decimal(
                  sum(brep.bodies, ({ volume }) => volume),
                  2,
                )} mm³`,
              ],
              ['Faces', brep.faces.length],
              ['Edges', brep.edges.length],
              ['Vertices', brep.vertices.length],
              ...(scene.rebuiltFrom ? [['Replayed from', scene.rebuiltFrom] as const] : []),
            ]}
          />
        </Section>
      )}
      <ImportOutcome />
      <HistoryChanges />
      {review && (
        <Section title={`Against ${review.models.before.name}`}>
          <ul className="stack">
            {changes?.length === 0 && <li>Nothing has changed.</li>}
            {changes?.slice(0, CHANGES_SHOWN).map(({ text }, index) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: two changes may read alike
              <li key={index}>{capitalised(text)}</li>
            ))}
            {unlisted > 0 && <li className="muted">and {unlisted} more</li>}
          </ul>
          <div>
            <Button onClick={() => showTab('matches')}>
              {doubtful.length > 0 ? `Review ${counted(doubtful.length, 'match')}` : 'See the matches'}
            </Button>
          </div>
        </Section>
      )}
      <p className="muted padded">
        Choose a feature to light its faces and edit it. Click the model to have a name explained.
      </p>
    </>
  );
}
