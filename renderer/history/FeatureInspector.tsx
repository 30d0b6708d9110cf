import type { ReactElement } from 'react';
import { groupBy } from '../../kernel/base/collections';
import { counted } from '../../kernel/base/wording';
import { shortName } from '../../kernel/history/naming/explain';
import { Banner, Button, LongName, Section } from '../controls';
import { capitalised } from '../matches/model/wording';
import { toggleRollback, toggleSuppressed } from './FeatureTree';
import { ParameterField, tagText } from './ParameterField';
import { ReferencePicker } from './ReferencePicker';
import { setHovered, useHistory } from './store';

export function FeatureInspector({ index }: { index: number }): ReactElement | null {
  const { view, scene, picking } = useHistory();
  const feature = view?.features[index];
  if (!feature) return null;
  const result = scene?.results[index];
  const { name, label, line, parameters, selections, constraints } = feature;
  const difference = view.differences?.features[index];
  const imported = view.imported?.features.find((each) => each.name === name);
  const remarks = [imported?.reason && `it came in as geometry: ${imported.reason}`, ...(imported?.notes ?? [])];
  const members = groupBy(parameters.entries(), ([, { member }]) => member);
  // A sketch's frame is seldom what is wanted, so it comes after the curves.
  const isFrame = (member: string): number =>
    Number(members.get(member)?.some(([, { tag }]) => tag === 'first_direction'));
  const kinds = [...groupBy(constraints, (kind) => kind)].map(([kind, all]) => `${all.length} ${kind.toLowerCase()}`);
  return (
    <div className="feature-inspector">
      <section className="section" aria-label="Feature">
        <h2 className="selectable">{name || label}</h2>
        <p className="muted small">
          {label} · line {line}
          {result?.status === 'built' && feature.role !== 'datum' && ` · ${counted(result.faces.length, 'face')}`}
        </p>
        {result?.problem && !picking && <Banner tone="danger">{result.problem.message}</Banner>}
        {result?.notes.map((note) => (
          <Banner key={note} tone="warning">
            {note}
          </Banner>
        ))}
        {remarks.map(
          (remark) =>
            remark && (
              <p key={remark} className="muted">
                {capitalised(remark)}.
              </p>
            ),
        )}
        {difference?.status === 'added' && <p className="was">It is not in {view.differences?.against}.</p>}
        {difference?.others.map((text) => (
          <p key={text} className="was">
            {text}.
          </p>
        ))}
        <div className="row wrap">
          <Button
            keys="R"
            onClick={() => toggleRollback(index)}
            disabled={view.rollback === null && index + 1 === view.features.length}
          >
            {view.rollback === index ? 'Roll to the end' : 'Roll to here'}
          </Button>
          <Button keys="X" onClick={() => toggleSuppressed(index)}>
            {feature.suppressed ? 'Restore' : 'Suppress'}
          </Button>
        </div>
      </section>
      {picking && <ReferencePicker feature={index} picking={picking} />}
      {[...members.keys()]
        .sort((a, b) => isFrame(a) - isFrame(b))
        .map((member) => (
          <div
            key={member}
            onPointerEnter={() => setHovered(member)}
            onPointerLeave={() => setHovered()}
            onFocusCapture={() => setHovered(member)}
          >
            <Section title={isFrame(member) ? 'Frame' : member || 'Parameters'}>
              {members.get(member)?.map(([place, parameter]) => (
                <ParameterField
                  key={place}
                  feature={index}
                  place={place}
                  parameter={parameter}
                  was={difference?.was[place]}
                />
              ))}
            </Section>
          </div>
        ))}
      {kinds.length > 0 && <Section title="Constraints">{kinds.join(', ')}</Section>}
      {Object.entries(selections).map(([tag, list]) => (
        <Section key={tag} title={tag === 'reference_edit' ? 'Sketch plane' : tagText(tag)}>
          {list.map(({ entity, command }) => (
            <LongName key={`${command} ${entity}`} label={shortName(entity)} name={entity} />
          ))}
        </Section>
      ))}
    </div>
  );
}
