/** What attachments add to the views: graphic PMI, the models' own colours, and picking while one is re-pointed. */
import { Crosshair, SwatchBook } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { mapPair, SIDES, type Side } from '../../kernel/base/pair';
import type { AttachmentMatch } from '../../kernel/compare/attachments/types';
import type { Attachment } from '../../kernel/model/attachments/types';
import type { Brep, EntityKind } from '../../kernel/model/brep/types';
import { IconButton } from '../controls';
import { useShortcuts } from '../keys/shortcuts';
import { useIndex, useMatches } from '../matches/store';
import type { Colour } from '../theme/colours';
import type { Layer, Picked } from '../viewport';
import type { Strokes } from '../viewport/types';
import { borneBy } from './AttachmentsOn';
import { togglePicked } from './actions';
import { selectedOf, useAttachments } from './store';

interface AttachmentViews {
  layerOf(side: Side): Partial<Layer>;
  /** The legend of relations does not apply meanwhile. */
  showsOwnColours: boolean;
  /** Set while an attachment is being re-pointed; it takes every click. */
  picking: { kinds: EntityKind[]; onPick(picked: Picked | null): void } | null;
  buttons: ReactElement;
}

function ownColoursOf(brep: Brep, items: Attachment[]): Layer['colours'] {
  const colours = items.filter(({ kind }) => kind === 'colour');
  const painted = (indices: (item: Attachment) => number[]): [number, Colour][] =>
    colours.flatMap((item) => indices(item).map((index): [number, Colour] => [index, item.type as Colour]));
  const ofBodies = painted(({ bodies }) => bodies.flatMap((body) => brep.bodies[body].faces));
  return { face: new Map([...ofBodies, ...painted(({ on }) => on.face)]), edge: new Map(painted(({ on }) => on.edge)) };
}

const strokeColour = ({ status }: AttachmentMatch, isChosen: boolean): Colour =>
  isChosen ? 'accent' : status === 'changed' ? 'warning' : 'edge';

const toggle = (option: 'allDrawn' | 'ownColours') => (): void =>
  useAttachments.setState((state) => ({ [option]: !state[option] }));

export function useAttachmentViews(): AttachmentViews {
  const { breps } = useIndex();
  const state = useAttachments();
  const { read, matches, allDrawn, picked } = state;
  const [selected, selectedMatches] = [selectedOf(state), useMatches((each) => each.selected)];
  const hasDrawings = SIDES.some((side) => read?.[side].drawings.size);
  const hasColours = matches.some(({ kind }) => kind === 'colour');
  const ownColours = state.ownColours && hasColours;
  useShortcuts('View', [
    { keys: 'P', label: 'All graphic PMI', enabled: hasDrawings, run: toggle('allDrawn') },
    { keys: 'Shift+C', label: "The models' own colours", enabled: hasColours, run: toggle('ownColours') },
  ]);

  const strokes = useMemo(() => {
    if (!hasDrawings) return null;
    const chosen = new Set(selected ? [selected] : borneBy(matches, selectedMatches));
    return mapPair((side) =>
      (allDrawn ? matches : [...chosen]).flatMap((match): Strokes[] => {
        const drawing = read?.[side].drawings.get(match[side]?.key ?? '');
        return drawing ? [{ ...drawing, colour: strokeColour(match, chosen.has(match)) }] : [];
      }),
    );
  }, [read, matches, selected, selectedMatches, allDrawn, hasDrawings]);
  const { before, after } = breps;
  const colours = useMemo(
    () =>
      read && ownColours
        ? { before: ownColoursOf(before, read.before.items), after: ownColoursOf(after, read.after.items) }
        : null,
    [read, ownColours, before, after],
  );

  const onPick = (entity: Picked | null): void => {
    if (entity?.layer === 'after') togglePicked(entity);
  };
  return {
    layerOf: (side) => ({ strokes: strokes?.[side], ...(colours && { colours: colours[side], striped: undefined }) }),
    showsOwnColours: colours !== null,
    picking: picked && { kinds: selected?.before?.on.edge.length ? ['edge', 'face'] : ['face'], onPick },
    buttons: (
      <>
        {hasDrawings && (
          <IconButton
            icon={Crosshair}
            label="All graphic PMI"
            keys="P"
            pressed={allDrawn}
            onClick={toggle('allDrawn')}
          />
        )}
        {hasColours && (
          <IconButton
            icon={SwatchBook}
            label="The models' own colours"
            keys="Shift+C"
            pressed={ownColours}
            onClick={toggle('ownColours')}
          />
        )}
      </>
    ),
  };
}
