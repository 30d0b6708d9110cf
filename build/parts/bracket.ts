import type { Vec2 } from '../../kernel/history/macro/frame';
import {
  arc,
  circle,
  edge,
  endCap,
  level,
  line,
  MacroBuilder,
  obround,
  outline,
  rectangle,
  type Support,
  side,
} from '../../kernel/history/macro/testing/builder';
import { family } from './family';

const DEPTH = 76;
const HEAD_RADIUS = 27;

/** Where a line from the foot of the wall touches its round head. */
function tangentPoint(foot: Vec2, centre: Vec2): Vec2 {
  const [dx, dy] = [foot[0] - centre[0], foot[1] - centre[1]];
  const angle = Math.atan2(dy, dx) + Math.acos(HEAD_RADIUS / Math.hypot(dx, dy));
  return [centre[0] + HEAD_RADIUS * Math.cos(angle), centre[1] + HEAD_RADIUS * Math.sin(angle)];
}

/** A bearing bracket: a bolted base, a wall with a bored boss, and two gussets. */
export const bracket = family({
  name: 'bracket',
  choices: {
    halfWidth: [58, 62, 68],
    base: [11, 9, 13],
    wall: [12, 10, 14],
    height: [62, 66, 72],
    boss: [8, 5, 12],
    bore: [11, 10, 12.5],
    screws: [4, 0, 3, 6],
    gussets: [27, 24, 30],
    corner: [12, 8, 0],
    slot: [6, 3, 11],
    channel: [0, 6, 4],
    dowels: [1, 0, 2],
    chamfer: [1.5, 0, 1],
    greaseHole: [0, 2.5],
  },
  respacing: ['screws'],
  build({
    halfWidth,
    base,
    wall,
    height,
    boss,
    bore,
    screws,
    gussets,
    corner,
    slot,
    channel,
    dowels,
    chamfer,
    greaseHole,
  }) {
    const top = endCap('Base');
    const rim = (number: number): string => side('Base', 'Footprint', `Line${number}`);
    const facing = (on: string, y: number): Support => ({ on, origin: [0, y, 0], x: [1, 0, 0], y: [0, 0, 1] });
    const [front, centre]: [number, Vec2] = [DEPTH - wall, [0, height]];
    const [x, z] = tangentPoint([44, base], centre);
    const part = new MacroBuilder()
      .sketch('Footprint', 'XYPlane', rectangle([-halfWidth, 0], [halfWidth, DEPTH]))
      .pad('Base', 'Footprint', base);
    if (corner) part.fillet('Corners', [edge(rim(1), rim(2)), edge(rim(1), rim(4))], corner);
    part
      .sketch('WallOutline', facing(rim(3), DEPTH), [
        line('Foot', [-44, base], [44, base]),
        line('Right', [44, base], [x, z]),
        arc('Head', centre, [x, z], [-x, z]),
        line('Left', [-x, z], [-44, base]),
      ])
      .pad('Wall', 'WallOutline', wall)
      .sketch('BossOutline', facing(endCap('Wall'), front), [circle('Circle1', centre, 22)])
      .pad('Boss', 'BossOutline', boss)
      .fillet('BossRoot', [edge(endCap('Wall'), side('Boss', 'BossOutline', 'Circle1'))], 2)
      .hole('Bore', endCap('Boss'), [0, front - boss, height], bore, 40)
      .plane('GussetPlane', 'YZPlane', gussets - 3)
      .sketch(
        'GussetOutline',
        'GussetPlane',
        outline([
          [38, base],
          [front, base],
          [front, base + 27],
        ]),
      )
      .pad('Gusset', 'GussetOutline', 6)
      .grid('Gussets', ['Gusset'], [[-1, 0, 0], 2, 2 * gussets])
      .counterbore('Bolt', top, [halfWidth - 14, 14, base], [7, 3.5], [4.25, 20])
      .sketch('SlotOutline', level(top, base), obround('', [halfWidth - 14, 45], [halfWidth - 14, 45 + slot], 4.25))
      .cut('Slot', 'SlotOutline', base)
      .grid('Fixings', ['Bolt', 'Slot'], [[-1, 0, 0], 2, 2 * halfWidth - 28]);
    if (screws)
      part
        .hole('Screw', endCap('Boss'), [12.2, front - boss, height + 12.2], 2, 10)
        .ring('Screws', ['Screw'], screws, { center_position: [0, 0, height], center_axis: [0, 1, 0] });
    if (chamfer) part.chamfer('LeadIn', [edge(endCap('Boss'), side('Bore', '0', 'Side', 'Hole'))], chamfer);
    if (dowels) part.hole('Dowel', top, [dowels === 1 ? 0 : -13, 14, base], 3.5, 20);
    if (dowels > 1) part.grid('Dowels', ['Dowel'], [[1, 0, 0], 2, 26]);
    if (channel)
      part
        .sketch('ChannelOutline', level(top, base), rectangle([-80, 27], [80, 27 + channel]))
        .cut('Channel', 'ChannelOutline', 3);
    if (greaseHole)
      part.hole(
        'Grease',
        side('Wall', 'WallOutline', 'Head'),
        [0, DEPTH - wall / 2, height + HEAD_RADIUS],
        greaseHole,
        6,
      );
    return part;
  },
});
