import type { Pair } from '../../kernel/base/pair';
import type { MacroBuilder } from '../../kernel/history/macro/testing/builder';
import { bracket } from './bracket';
import { cover } from './cover';
import { type Family, variantOf } from './family';
import { angle, cooler, coupling, lever, shaft, tray } from './histories';

interface Sample extends Pair<MacroBuilder> {
  id: string;
  title: string;
  description: string;
  format: 'step' | 'xml';
  /** Whether the revision comes in another coordinate system. */
  moved?: boolean;
}

const revised = <Key extends string>(part: Family<Key>, changes: Partial<Record<Key, number>>): Pair<MacroBuilder> => ({
  before: variantOf(part),
  after: variantOf(part, changes),
});

export const SAMPLES: Sample[] = [
  {
    id: 'bracket',
    title: 'Bearing bracket',
    description: 'A wider bore, longer slots, a channel that splits the base, and one dowel hole that became two.',
    format: 'step',
    ...revised(bracket, { bore: 12.5, slot: 11, channel: 6, dowels: 2, greaseHole: 2.5 }),
  },
  {
    id: 'cover',
    title: 'Gearbox cover',
    description: 'Sent back in another coordinate system, with larger bolt holes, a circlip groove and a flat.',
    format: 'step',
    moved: true,
    ...revised(cover, { boltRadius: 4.2, groove: 2.5, flat: 3, seat: 17 }),
  },
  {
    id: 'k1-angle',
    title: 'K1 Angle bracket',
    description: 'A notch splits a rounded edge, and the fillet takes both pieces.',
    format: 'xml',
    ...revised(angle, { length: 80, notch: 10 }),
  },
  {
    id: 'k2-lever',
    title: 'K2 Lever',
    description: 'Sweep faces merged with revolve faces keep their name as the hub grows.',
    format: 'xml',
    ...revised(lever, { hub: 19, reach: 62 }),
  },
  {
    id: 'k3-shaft',
    title: 'K3 Grooved shaft',
    description: 'A revolved face in 4 pieces gets a fifth, so the pieces are renumbered.',
    format: 'xml',
    ...revised(shaft, { grooves: 4 }),
  },
  {
    id: 'k4-tray',
    title: 'K4 Tray',
    description: 'A drafted shell with a row of posts that becomes a grid.',
    format: 'xml',
    ...revised(tray, { rows: 2, width: 68 }),
  },
  {
    id: 'k5-cooler',
    title: 'K5 Cooler',
    description: 'Patterns of cuts, an extruded face in 12 pieces, and a revolve face merged with an extrude face.',
    format: 'xml',
    ...revised(cooler, { holes: 6, depth: 6, bore: 15 }),
  },
  {
    id: 'k6-coupling',
    title: 'K6 Coupling',
    description: 'A ring of pins around a lofted hub; the sketches follow a thicker flange.',
    format: 'xml',
    ...revised(coupling, { thickness: 11, pins: 6, pad: 2 }),
  },
];
