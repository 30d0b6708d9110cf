import {
  circle,
  edge,
  level,
  MacroBuilder,
  outline,
  rectangle,
  side,
  UPRIGHT,
} from '../../kernel/history/macro/testing/builder';
import { family } from './family';

/** A turned gearbox cover with a bolt circle, ribs and a shaft seat. */
export const cover = family({
  name: 'cover',
  choices: {
    flange: [62, 66, 70],
    thickness: [9, 8, 11],
    hub: [24, 22, 27],
    height: [34, 30, 40],
    seat: [15, 14, 17],
    bolts: [6, 4, 8],
    boltRadius: [3.3, 2.75, 4.2],
    ribs: [6, 0, 3],
    groove: [0, 2.5],
    flat: [0, 3],
    chamfer: [1.5, 0, 2],
  },
  respacing: ['bolts', 'ribs'],
  build({ flange, thickness, hub, height, seat, bolts, boltRadius, ribs, groove, flat, chamfer }) {
    const turned = (number: number): string => side('Body', 'Section', `Line${number}`, 'Revolve');
    const part = new MacroBuilder()
      .sketch(
        'Section',
        UPRIGHT,
        outline([
          [36, -6],
          [42, -6],
          [42, 0],
          [flange, 0],
          [flange, thickness],
          [hub, thickness],
          [hub, height],
          [seat, height],
          [seat, height - 10],
          [10, height - 10],
          [10, 3],
          [36, 3],
        ]),
      )
      .revolve('Body', 'Section');
    if (chamfer) part.chamfer('Edges', [edge(turned(4), turned(5)), edge(turned(6), turned(7))], chamfer);
    if (ribs)
      part
        .sketch(
          'RibOutline',
          UPRIGHT,
          outline([
            [hub - 2, thickness],
            [44, thickness],
            [hub - 2, height - 10],
          ]),
        )
        .pad('Rib', 'RibOutline', 2.5, { end_depth: 2.5 })
        .ring('Ribs', ['Rib'], ribs);
    const [x, y] = [Math.cos(Math.PI / 6) * (flange - 10), (flange - 10) / 2];
    part
      .counterbore('Bolt', turned(5), [x, y, thickness], [boltRadius + 2.2, 2.5], [boltRadius, 20])
      .ring('Bolts', ['Bolt'], bolts);
    if (groove)
      part
        .sketch('GrooveOutline', UPRIGHT, rectangle([hub - 1.5, height - 7], [hub + 1, height - 7 + groove]))
        .groove('Groove', 'GrooveOutline');
    if (flat)
      part
        .sketch('FlatOutline', level(turned(5), thickness), rectangle([flange - flat, -30], [flange + 5, 30]))
        .cut('Flat', 'FlatOutline', 'ThroughAll');
    return part
      .sketch('DrainOutline', level(turned(5), thickness), [circle('Circle1', [0, -(hub + 7)], 2.5)])
      .cut('Drain', 'DrainOutline', 'ThroughAll');
  },
});
