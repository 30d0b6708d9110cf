import { useState } from 'react';
import { Box3, Vector3 } from 'three';
import { type Cut, cutOnFace, cutThrough } from './cut';
import type { Stage } from './stage';
import type { Entities, Picked } from './types';

export interface Section {
  cut: Cut | null;
  /** The next face that is clicked places it. */
  isPicking: boolean;
  set(cut: Cut | null): void;
  /** Through the selection, or else the middle of the models. */
  across(axis?: number): void;
  onFace(face: Omit<Picked, 'point'> & Partial<Picked>): void;
  /** On the selected face, or else on the next one that is clicked. */
  askForFace(): void;
}

export function useSection(stage: Stage | null, selected: readonly Entities[]): Section {
  const [{ cut, isPicking }, setState] = useState<Pick<Section, 'cut' | 'isPicking'>>({ cut: null, isPicking: false });
  const set = (next: Cut | null): void =>
    setState((state) => (state.cut === next && !state.isPicking ? state : { cut: next, isPicking: false }));
  const through = (on: Stage, axis?: number): Cut => {
    const chosen = new Box3().setFromPoints(on.pointsOf(selected));
    const centre = (chosen.isEmpty() ? on.bounds() : chosen).getCenter(new Vector3());
    return cutThrough(centre.toArray(), on.camera.backward.toArray(), axis);
  };
  const onFace: Section['onFace'] = (picked) => {
    const layer = stage?.layer(picked.layer);
    const face = layer?.brep?.faces[picked.index];
    if (stage && layer && face)
      set(cutOnFace(face, layer.placementOf(picked), stage.camera.backward.toArray(), picked.point));
  };
  return {
    cut,
    isPicking,
    set,
    across: (axis) => stage && set(through(stage, axis)),
    onFace,
    askForFace() {
      const faces = selected.filter(({ kind, indices }) => kind === 'face' && indices.length > 0);
      const only = faces.every(({ indices }) => indices.length === 1) ? faces.at(-1) : undefined;
      const [copy = 0] = (only && stage?.layer(only.layer)?.copiesOf('face', only.indices[0])) ?? [];
      if (only) onFace({ layer: only.layer, kind: 'face', index: only.indices[0], copy });
      else if (stage) setState({ cut: cut ?? through(stage), isPicking: true });
    },
  };
}
