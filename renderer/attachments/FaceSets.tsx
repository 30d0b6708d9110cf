/** The user's own named sets of faces, such as FIXED or INLET. */
import { Minus, Plus, Trash2 } from 'lucide-react';
import { type FormEvent, type ReactElement, useState } from 'react';
import { distinct } from '../../kernel/base/collections';
import { mapPair, SIDES } from '../../kernel/base/pair';
import type { Match } from '../../kernel/compare/matching/types';
import { type FaceSet, faceSetKey } from '../../kernel/compare/review/choices';
import { Button, Chip, IconButton, Section } from '../controls';
import { useIndex } from '../matches/store';
import { send } from '../state/app';
import { useAttachments } from './store';
import './attachments.css';

interface NameFormProps {
  label: string;
  action: string;
  initial?: string;
  /** Resolves to whether the name was taken. */
  onSubmit(name: string): Promise<unknown>;
}

function NameForm({ label, action, initial = '', onSubmit }: NameFormProps): ReactElement {
  const [name, setName] = useState(initial);
  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    if ((await onSubmit(name.trim())) && !initial) setName('');
  };
  return (
    <form className="row grow" onSubmit={submit}>
      <input
        className="grow set-name"
        type="text"
        aria-label={label}
        placeholder={label}
        spellCheck={false}
        value={name}
        onChange={(event) => setName(event.target.value)}
      />
      <Button type="submit" disabled={name.trim() === initial || name.trim() === ''}>
        {action}
      </Button>
    </form>
  );
}

/** For the inspector of face matches: puts them into a set, or takes them out. */
export function FaceSetActions({ matches }: { matches: readonly Match[] }): ReactElement | null {
  const { id: reviewId, choices } = useIndex().review;
  const faces = matches.filter(({ kind }) => kind === 'face');
  if (faces.length === 0) return null;
  const own = mapPair((side) => new Set(faces.flatMap((match) => match[side])));
  // A face of the before model brings its counterparts along, whatever is decided about them later.
  const added = {
    before: [...own.before],
    after: faces.flatMap(({ before, after }) => (before.length === 0 ? after : [])),
  };
  const holds = (set: FaceSet): boolean =>
    faces.every((match) => SIDES.some((side) => match[side].some((face) => set[side].includes(face))));

  async function toggle(set: FaceSet): Promise<void> {
    const { name } = set;
    const members = mapPair((side) =>
      holds(set) ? set[side].filter((face) => !own[side].has(face)) : distinct([...set[side], ...added[side]]),
    );
    if (members.before.length + members.after.length === 0) await send('review.removeFaceSet', { reviewId, name });
    else await send('review.putFaceSet', { reviewId, name, ...members, replaces: name });
  }

  return (
    <Section title="Face sets">
      {choices.faceSets.length > 0 && (
        <div className="row wrap chips">
          {choices.faceSets.map((set) => (
            <Chip
              key={set.name}
              pressed={holds(set)}
              title={holds(set) ? 'Take out of this set' : 'Add to this set'}
              onClick={() => toggle(set)}
            >
              {holds(set) ? <Minus className="chip-icon" /> : <Plus className="chip-icon" />}
              {set.name}
            </Chip>
          ))}
        </div>
      )}
      <NameForm
        label="New face set"
        action="Make"
        onSubmit={(name) => send('review.putFaceSet', { reviewId, name, ...added })}
      />
    </Section>
  );
}

export function FaceSetEditor({ name }: { name: string }): ReactElement | null {
  const { id: reviewId, choices } = useIndex().review;
  const set = choices.faceSets.find((each) => each.name === name);
  if (!set) return null;
  const rename = async (to: string): Promise<void> => {
    if (await send('review.putFaceSet', { reviewId, ...set, name: to, replaces: name }))
      useAttachments.setState({ selectedId: `before ${faceSetKey(to)}` });
  };
  return (
    <Section title="Name">
      <div className="row">
        <NameForm label="Name of the face set" action="Rename" initial={name} onSubmit={rename} />
        <IconButton
          icon={Trash2}
          label="Remove the face set"
          onClick={() => send('review.removeFaceSet', { reviewId, name })}
        />
      </div>
    </Section>
  );
}
