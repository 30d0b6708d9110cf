import type { MachiningFeature } from '../../kernel/compare/recognition/types';
import type { Colour } from '../theme/colours';

export type Kind = MachiningFeature['type'] | 'island' | 'bend';

/** In the order of the legend. A ring has the colour of the island that it frees. */
export const COLOURS: Record<Kind, Colour> = {
  island: 'series-3',
  ring: 'series-3',
  pocket: 'series-2',
  'through-pocket': 'series-6',
  slot: 'series-5',
  step: 'series-8',
  chamfer: 'series-4',
  fillet: 'series-7',
  bend: 'series-1',
};
