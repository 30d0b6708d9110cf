import { create } from 'zustand';
import type { BodyChoice, HistoryScene, HistoryView } from '../../electron/areas/history/contract';
import { subscribe } from '../../electron/ipc/client';
import type { OpenReference } from '../../kernel/history/macro/types';
import type { FeatureView } from '../../kernel/history/macro/views';
import { parseName } from '../../kernel/history/naming/grammar';
import type { EntityKind } from '../../kernel/model/brep/types';
import { notify, send } from '../state/app';

/** A selection of the chosen feature that the user is picking anew. */
export interface Picking {
  tag: string;
  place: number;
  /** Undefined where it selects a sketch, a plane or a feature. */
  kind?: EntityKind;
  reference: OpenReference;
  chosen: string[];
}

interface HistoryState {
  view: HistoryView | null;
  /** The bodies of a FreeCAD document that the user is to choose from. */
  choice: BodyChoice | null;
  /** Null until the open macro has been replayed. */
  scene: HistoryScene | null;
  /** The index of the chosen feature. */
  feature: number | null;
  /** The entity whose name is explained, by name, since that outlasts an edit. */
  entity: string | null;
  /** Names that the pointer or the focus is on: entities, or curves of the chosen sketch. */
  hovered: readonly string[];
  kind: EntityKind;
  picking: Picking | null;
  /** The title of the panel on show. */
  panel: string;
}

const NOTHING_CHOSEN = { feature: null, entity: null, hovered: [], picking: null };

export const useHistory = create<HistoryState>(() => ({
  view: null,
  choice: null,
  scene: null,
  kind: 'face',
  panel: 'Edit',
  ...NOTHING_CHOSEN,
}));

export function kindOfName(name: string): EntityKind | undefined {
  const faces = parseName(name)?.faces.length;
  return faces ? ((['face', 'edge'] as const)[faces - 1] ?? 'vertex') : undefined;
}

function pickingFor(feature: FeatureView | undefined, reference: OpenReference | undefined): Picking | null {
  if (!feature || !reference) return null;
  const { command, entity } = reference.selection;
  for (const [tag, selections] of Object.entries(feature.selections)) {
    const place = selections.findIndex((each) => each.command === command && each.entity === entity);
    if (place >= 0) return { tag, place, kind: kindOfName(entity), reference, chosen: [] };
  }
  return null;
}

export function chooseFeature(feature: number | null): void {
  const { view, scene } = useHistory.getState();
  const picking =
    feature === null ? null : pickingFor(view?.features[feature], scene?.results[feature]?.problem?.reference);
  useHistory.setState({ ...NOTHING_CHOSEN, feature, picking });
}

export const setHovered = (...hovered: string[]): void => useHistory.setState({ hovered });

export async function connectHistory(): Promise<void> {
  const show = (view: HistoryView | null): void =>
    useHistory.setState((state) =>
      view?.key === state.view?.key ? { view } : { view, scene: null, ...NOTHING_CHOSEN },
    );
  subscribe('history.changed', show);
  subscribe('history.asking', (choice) => useHistory.setState({ choice }));
  void send('history.choice').then((answer) => answer?.value && useHistory.setState({ choice: answer.value }));
  subscribe('history.evaluated', (scene) => {
    const { view, scene: earlier, feature } = useHistory.getState();
    if (scene.key !== view?.key) return;
    const failed = scene.results.findIndex(({ problem }) => problem);
    const picking =
      feature === null ? null : pickingFor(view.features[feature], scene.results[feature]?.problem?.reference);
    useHistory.setState({ scene, picking });
    if (!earlier && failed >= 0) chooseFeature(failed);
  });
  const view = (await send('history.view'))?.value;
  if (!view) return;
  show(view);
  if (view.recovered)
    notify({ level: 'warning', text: `Your unsaved edits of ${view.name} are back, in the History tab.` });
}
