import type { ReactElement } from 'react';
import { takesSeveral } from '../../kernel/history/macro/commands';
import { shortName } from '../../kernel/history/naming/explain';
import { Banner, Button, LongName, Section } from '../controls';
import { send } from '../state/app';
import { type Picking, setHovered, useHistory } from './store';

export function togglePick(picking: Picking, name: string): void {
  const others = takesSeveral(picking.tag) ? picking.chosen.filter((other) => other !== name) : [];
  useHistory.setState({ picking: { ...picking, chosen: picking.chosen.includes(name) ? others : [...others, name] } });
}

export function ReferencePicker({ feature, picking }: { feature: number; picking: Picking }): ReactElement {
  const { tag, place, kind, reference, chosen } = picking;
  const { selection, status, candidates } = reference;
  const hasOthers = useHistory((state) => (state.view?.features[feature].selections[tag]?.length ?? 0) > 1);
  const write = (entities: string[]): unknown => send('history.pick', { feature, tag, place, entities });
  const what = kind ?? 'object';
  return (
    <Section title={`${status} reference`}>
      <Banner tone="danger">
        {status === 'lost'
          ? `This ${what} is no longer in the model.`
          : `This name no longer tells which ${what} is meant.`}
      </Banner>
      <LongName label={shortName(selection.entity)} name={selection.entity} />
      <p className="muted small">
        Pick {takesSeveral(tag) ? 'one or more' : 'one'} {kind && 'here or in the model'}. The pick is written into the
        macro.
      </p>
      <fieldset className="candidates" aria-label="Candidates">
        {[...new Set([...candidates, ...chosen])].map((name) => (
          <label
            key={name}
            className="list-row"
            title={name}
            onPointerEnter={() => setHovered(name)}
            onPointerLeave={() => setHovered()}
          >
            <input
              type={takesSeveral(tag) ? 'checkbox' : 'radio'}
              name="candidate"
              checked={chosen.includes(name)}
              onFocus={() => setHovered(name)}
              onChange={() => togglePick(picking, name)}
            />
            <span>{shortName(name)}</span>
          </label>
        ))}
      </fieldset>
      <div className="row wrap">
        <Button variant="primary" disabled={chosen.length === 0} onClick={() => write(chosen)}>
          Use the pick
        </Button>
        {takesSeveral(tag) && hasOthers && <Button onClick={() => write([])}>Leave it out</Button>}
      </div>
    </Section>
  );
}
