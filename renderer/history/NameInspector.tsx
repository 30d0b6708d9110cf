import { Fragment, type ReactElement } from 'react';
import { explainFace, explainJoin, faceLabel } from '../../kernel/history/naming/explain';
import { formatFaceName, parseName } from '../../kernel/history/naming/grammar';
import { CopyButton, Section } from '../controls';
import { kindOfName } from './store';
import './history.css';

/** A persistent name, field by field. */
export function NameInspector({ name }: { name: string }): ReactElement | null {
  const parsed = parseName(name);
  if (!parsed) return null;
  const faces = new Map(parsed.faces.map((face) => [formatFaceName(face), face]));
  const join = explainJoin(parsed);
  return (
    <Section title={`Name of the ${kindOfName(name)}`} aside={<CopyButton text={name} label="Copy the full name" />}>
      <code className="selectable full-name">{name}</code>
      {join && <p className="muted small">{join}</p>}
      {[...faces].map(([text, face]) => (
        <Fragment key={text}>
          <strong>{faceLabel(face)}</strong>
          <dl className="name-fields">
            {explainFace(face).map((field, index) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: fields are told apart by their place
              <Fragment key={index}>
                <dt className="mono selectable">{field.text}</dt>
                <dd className="muted">{field.meaning}</dd>
              </Fragment>
            ))}
          </dl>
        </Fragment>
      ))}
    </Section>
  );
}
