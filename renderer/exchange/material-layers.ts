import type { MaterialView } from '../../kernel/history/geometry-command/views';
import type { Colour } from '../theme/colours';
import type { Entities, Layer, LegendItem } from '../viewport';

export const MATERIAL_KINDS = ['added', 'removed'] as const;
export type MaterialKind = (typeof MATERIAL_KINDS)[number];

export const MATERIAL_COLOURS: Record<MaterialKind, Colour> = { added: 'added', removed: 'deleted' };
export const MATERIAL_LEGEND: LegendItem[] = [
  { label: 'Added material', colour: MATERIAL_COLOURS.added },
  { label: 'Removed material', colour: MATERIAL_COLOURS.removed, striped: true },
];
/** Of the part around the material. */
export const GHOST_OPACITY = 0.2;

export interface LumpLayer extends Layer {
  material: MaterialKind;
  volume: number;
  /** All its faces. */
  whole: Entities;
}

export function lumpLayers(material: MaterialView): LumpLayer[] {
  return MATERIAL_KINDS.flatMap((kind) =>
    material[kind].map(({ brep, mesh, volume }, index): LumpLayer => {
      const id = `${kind} ${index + 1}`;
      const indices = [...brep.faces.keys()];
      const striped = new Set(kind === 'removed' ? indices : []);
      const whole: Entities = { layer: id, kind: 'face', indices };
      return { id, brep, mesh, colour: MATERIAL_COLOURS[kind], striped, material: kind, volume, whole };
    }),
  );
}
