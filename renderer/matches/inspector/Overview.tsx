import { type ReactElement, useMemo } from 'react';
import { SIDES } from '../../../kernel/base/pair';
import { counted, plural } from '../../../kernel/base/wording';
import { ENTITY_KINDS } from '../../../kernel/model/brep/types';
import { Banner, Button, Section } from '../../controls';
import { VerdictCard } from '../../deviation/VerdictCard';
import { showDialog } from '../../state/app';
import { RelationMark } from '../badges';
import type { ReviewIndex } from '../model/review-index';
import { capitalised, RELATION_NAMES, RELATIONS, shownRelation } from '../model/wording';
import { selectQuestion } from '../selection';
import { showList, useIndex, useUnattached } from '../store';
import { ReportFields, Settings } from './OverviewFields';

function Tally({ index }: { index: ReviewIndex }): ReactElement {
  const counts = useMemo(() => {
    const tally = Object.fromEntries(RELATIONS.map((relation) => [relation, { face: 0, edge: 0, vertex: 0 }]));
    for (const match of index.review.matching.matches) tally[shownRelation(match)][match.kind]++;
    return tally;
  }, [index]);
  return (
    <table className="tally">
      <thead>
        <tr>
          <td />
          {ENTITY_KINDS.map((kind) => (
            <th key={kind}>{capitalised(plural(kind))}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {RELATIONS.filter((relation) => Object.values(counts[relation]).some(Boolean)).map((relation) => (
          <tr key={relation}>
            <th className="row">
              <RelationMark relation={relation} />
              {RELATION_NAMES[relation]}
            </th>
            {ENTITY_KINDS.map((kind) => (
              <td key={kind}>{counts[relation][kind] ? counts[relation][kind].toLocaleString('en') : '–'}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function NextStep(): ReactElement {
  const [open, unattached] = [useIndex().questions.length, useUnattached()];
  if (open > 0)
    return (
      <Button variant="primary" keys="J" onClick={() => selectQuestion()}>
        Review {counted(open, 'question')}
      </Button>
    );
  if (unattached > 0)
    return (
      <Button variant="primary" keys="4" onClick={() => showList('attachments')}>
        Review {counted(unattached, 'attachment')}
      </Button>
    );
  return (
    <Button keys="Mod+E" onClick={() => showDialog('export')}>
      Export with IDs
    </Button>
  );
}

/** The inspector while nothing is selected. */
export function Overview(): ReactElement {
  const index = useIndex();
  const { models } = index.review;
  const warnings = [
    ...new Set(SIDES.flatMap((side) => models[side].warnings.map((text) => warningOf(models[side].name, text)))),
  ];
  return (
    <div className="scroll">
      <VerdictCard />
      <div className="section">
        <NextStep />
      </div>
      {warnings.length > 0 && (
        <Section title="Warnings">
          {warnings.map((text) => (
            <Banner key={text} tone="warning">
              {text}
            </Banner>
          ))}
        </Section>
      )}
      <Settings />
      <Section title="Matches">
        <Tally index={index} />
      </Section>
      <ReportFields />
    </div>
  );
}

const warningOf = (file: string, text: string): string => (text.includes(file) ? text : `${file}: ${text}`);
