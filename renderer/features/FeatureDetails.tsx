import { ListChecks } from 'lucide-react';
import type { ReactElement } from 'react';
import type { ReviewView } from '../../electron/ipc/views';
import { groupBy, sum } from '../../kernel/base/collections';
import { mapPair, type Pair, SIDES } from '../../kernel/base/pair';
import { directionText, millimetres, plural, pointText } from '../../kernel/base/wording';
import { featureDifferences } from '../../kernel/compare/changes/feature-changes';
import { dimensionsOf, featureText, layoutText, typeNoun, volumeText } from '../../kernel/compare/recognition/describe';
import { removedVolume } from '../../kernel/compare/recognition/machining';
import type { Feature } from '../../kernel/compare/recognition/types';
import { Button, Facts, Section } from '../controls';
import { capitalised, headAndDetail, unbroken } from '../matches/model/wording';
import { selectMatches } from '../matches/selection';
import { showTab } from '../state/app';
import { StatusBadge } from './FeatureRow';
import { COLOURS, type Kind } from './palette';
import type { Mode, Row, Survey } from './rows';

type Entries = [name: string, value: string][];

/** Names down the side and a column for each revision that has any; what differs stands out. */
function SideBySide({ entries }: { entries: Pair<Entries> }): ReactElement {
  const sides = SIDES.filter((side) => entries[side].length > 0);
  const values = mapPair((side) => new Map(entries[side]));
  const names = [...new Set([...values.before.keys(), ...values.after.keys()])];
  return (
    <table className="feature-table selectable">
      <thead>
        <tr>
          <td />
          {sides.map((side) => (
            <th key={side} scope="col">
              {capitalised(side)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {names.map((name) => (
          <tr key={name} data-differs={sides.length > 1 && values.before.get(name) !== values.after.get(name)}>
            <th scope="row">{capitalised(name)}</th>
            {sides.map((side) => (
              <td key={side}>{values[side].get(name) ?? '–'}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Overview({ review, survey, mode }: { review: ReviewView; survey: Survey; mode: Mode }): ReactElement {
  const counts = mapPair((side) => {
    const { features, machining } = survey.recognitions[side];
    return groupBy<{ type: Kind }, Kind>(mode === 'design' ? features : machining, ({ type }) => type);
  });
  const kinds = (Object.keys(COLOURS) as Kind[]).filter((kind) => counts.before.has(kind) || counts.after.has(kind));
  const entries = mapPair((side): Entries => {
    const { features, patterns, machining } = survey.recognitions[side];
    const tally = kinds.map((kind): Entries[number] => [
      plural(typeNoun(kind)),
      `${counts[side].get(kind)?.length ?? 0}`,
    ]);
    if (mode === 'machining') return [...tally, ['to remove', volumeText(removedVolume(machining))]];
    const plain = review.models[side].brep.faces.length - sum(features, (feature) => feature.faces.length);
    return [...tally, ['patterns', `${patterns.length}`], ['faces in no feature', `${plain}`]];
  });
  return (
    <Section title={mode === 'design' ? 'Design features' : 'Machining features'}>
      <SideBySide entries={entries} />
      <p className="muted">
        {mode === 'design'
          ? 'Select a feature in the list or in a view to see its dimensions.'
          : 'An island cannot be cut, so it is shown as the ring of material around it.'}
      </p>
    </Section>
  );
}

function placeOf({ origin, sweep }: Feature): Entries {
  return [
    ['position', pointText(origin)],
    ...(sweep ? [['direction', directionText(sweep.direction)] as Entries[number]] : []),
  ];
}

export function FeatureDetails({ row, survey }: { row: Row; survey: Survey }): ReactElement {
  const { changes, side, step, pattern } = row;
  const [first] = changes;
  const isOne = changes.length === 1;
  const sample = changes.find((change) => change.before && change.after) ?? first;
  const dimensions = mapPair((of): Entries => {
    const feature = sample[of];
    return feature ? [...dimensionsOf(feature), ...(isOne ? placeOf(feature) : [])] : [];
  });
  const own = side && survey.recognitions[side];
  const parent = own && side && own.features[(step ? step.within : first[side]?.parent) ?? -1];
  const layout = own?.patterns[pattern ?? -1];
  const facts = [
    step?.depth != null && ['Depth', millimetres(step.depth)],
    step?.volume != null && ['Volume', volumeText(step.volume)],
    step && step.sharedBy > 1 && ['Layer', `shared by ${step.sharedBy} equally high islands`],
    parent && [step ? 'Bounded by' : 'Nested in', featureText(parent)],
    layout && ['Pattern', `${layout.features.length} ${layoutText(layout)}`],
    isOne && first.status === 'changed' && ['Change', featureDifferences(first).join(', ')],
  ].filter((fact): fact is [string, string] => Array.isArray(fact));
  const showMatches = (): void => {
    showTab('matches');
    selectMatches(
      changes.flatMap((change) => change.matches),
      { frame: true },
    );
  };
  return (
    <>
      <section className="section" aria-label="Feature">
        <header>
          <h2 className="feature-title selectable">
            {capitalised(unbroken(isOne && !side ? headAndDetail(row.text)[0] : row.text))}
          </h2>
          <StatusBadge status={row.status} />
        </header>
        {facts.length > 0 && <Facts items={facts} />}
        {row.status === 'regrouped' && (
          <p className="muted">
            Its faces are in both revisions, but make this feature only {first.before ? 'before' : 'after'}.
          </p>
        )}
      </section>
      <Section title={step?.type === 'ring' ? 'The island' : isOne ? 'Dimensions' : 'Dimensions of one'}>
        <SideBySide entries={dimensions} />
      </Section>
      <div className="padded">
        <Button icon={ListChecks} onClick={showMatches}>
          Show its matches
        </Button>
      </div>
    </>
  );
}
