/** Six small parts in the spirit of the naming paper's test models, K1 to K6. */
import {
  arc,
  centerline,
  circle,
  edge,
  endCap,
  level,
  line,
  MacroBuilder,
  outline,
  rectangle,
  side,
  startCap,
  UPRIGHT,
} from '../../kernel/history/macro/testing/builder';
import { family } from './family';

export const angle = family({
  name: 'angle',
  choices: {
    length: [70, 80, 64],
    height: [50, 58],
    width: [44, 50],
    leg: [12, 15, 10],
    round: [4, 3],
    pin: [4, 5, 3],
    notch: [0, 10, 6],
  },
  build({ length, height, width, leg, round, pin, notch }) {
    const wall = (number: number): string => side('Pad1', 'Sketch1', `Line${number}`);
    const part = new MacroBuilder({ constrained: true })
      .sketch(
        'Sketch1',
        UPRIGHT,
        outline([
          [0, 0],
          [length, 0],
          [length, leg],
          [leg, leg],
          [leg, height],
          [0, height],
        ]),
      )
      .pad('Pad1', 'Sketch1', width)
      .counterbore('Hole1', wall(3), [length - 26, -width / 2, leg], [9, 4], [5, 20])
      .hole('Hole2', wall(4), [leg, -width / 2, height - 20], pin, 7);
    if (notch)
      part
        .sketch(
          'Sketch2',
          level(wall(5), height),
          rectangle([-1, -(width + notch) / 2], [leg + 1, -(width - notch) / 2]),
        )
        .cut('Cut1', 'Sketch2', 8);
    return part.fillet('Fillet1', [edge(wall(2), wall(3)), edge(wall(3), wall(4)), edge(wall(4), wall(5))], round);
  },
});

export const lever = family({
  name: 'lever',
  choices: {
    reach: [50, 62, 44],
    bend: [25, 20],
    thickness: [10, 13],
    hub: [16, 19],
    bore: [7, 9],
    eye: [3, 0, 4],
    chamfer: [1, 0],
  },
  build({ reach, bend, thickness, hub, bore, eye, chamfer }) {
    const part = new MacroBuilder({ constrained: true })
      .sketch('Sketch1', 'XYPlane', [
        line('Line1', [0, 0], [reach, 0]),
        arc('Arc1', [reach, bend], [reach, 0], [reach + bend, bend]),
        line('Line2', [reach + bend, bend], [reach + bend, bend + 25]),
      ])
      .sketch('Sketch2', 'YZPlane', rectangle([-7, 0], [7, thickness]))
      .sweep('Sweep1', 'Sketch2', 'Sketch1')
      .sketch('Sketch3', UPRIGHT, [...rectangle([0, 0], [hub, thickness]), centerline([0, 0], [0, 20])])
      .revolve('Revolve1', 'Sketch3');
    const top = side('Revolve1', 'Sketch3', 'Line3', 'Revolve');
    part.hole('Hole1', top, [0, 0, thickness], bore, 20);
    if (eye) part.countersink('Hole2', top, [reach + bend, bend + 16, thickness], eye, 20, eye + 2);
    return chamfer ? part.chamfer('Chamfer1', [edge(top, side('Hole1', '0', 'Side', 'Hole'))], chamfer) : part;
  },
});

export const shaft = family({
  name: 'shaft',
  choices: {
    radius: [16, 18],
    length: [72, 84],
    journal: [10, 12],
    grooves: [3, 4, 2],
    width: [4, 3, 6],
    flat: [2, 0, 3],
    round: [2, 0, 1],
  },
  build({ radius, length, journal, grooves, width, flat, round }) {
    const turned = (number: number): string => side('Revolve1', 'Sketch1', `Line${number}`, 'Revolve');
    const cuts = [14, 34, 54, 24]
      .slice(0, grooves)
      .map((z, index) => rectangle([radius - 4, z], [radius + 2, z + width], `Groove${index + 1}.`));
    const part = new MacroBuilder({ constrained: true })
      .sketch(
        'Sketch1',
        UPRIGHT,
        outline([
          [0, 0],
          [radius, 0],
          [radius, length],
          [journal, length],
          [journal, length + 28],
          [0, length + 28],
        ]),
      )
      .revolve('Revolve1', 'Sketch1')
      .sketch('Sketch2', UPRIGHT, cuts.flat())
      .groove('Cut1', 'Sketch2')
      .chamfer('Chamfer1', [edge(turned(1), turned(2))], 2);
    if (round) part.fillet('Fillet1', [edge(turned(3), turned(4))], round);
    if (flat)
      part
        .sketch('Sketch3', level(turned(5), length + 28), rectangle([-15, -15], [15, flat - journal]))
        .cut('Cut2', 'Sketch3', 16);
    return part;
  },
});

export const tray = family({
  name: 'tray',
  choices: {
    length: [100, 112],
    width: [60, 68],
    height: [16, 20],
    wall: [3, 2],
    draft: [5, 0, 8],
    posts: [4, 3, 5],
    rows: [1, 2],
    pitch: [18, 16],
    post: [14, 9],
  },
  build({ length, width, height, wall, draft, posts, rows, pitch, post }) {
    const sides = [1, 2, 3, 4].map((number) => side('Pad1', 'Sketch1', `Line${number}`));
    const floor = `Shell1,{${startCap('Pad1')}},ShellFeature:0,0:0;0`;
    const part = new MacroBuilder({ constrained: true })
      .sketch('Sketch1', 'XYPlane', rectangle([0, 0], [length, width]))
      .pad('Pad1', 'Sketch1', height);
    if (draft)
      part.add('SOLID_Create_Draft', 'Draft1', {
        target_faces: sides,
        pulling_origin: [0, 0, height],
        pulling_direction: [0, 0, -1],
        draft_angle: draft,
      });
    return part
      .shell('Shell1', [endCap('Pad1')], wall)
      .sketch('Sketch2', level(floor, wall), rectangle([12, 20], [20, 30]))
      .pad('Pad2', 'Sketch2', post)
      .grid('Pattern1', ['Pad2'], [[1, 0, 0], posts, pitch], [[0, 1, 0], rows, 18]);
  },
});

export const cooler = family({
  name: 'cooler',
  choices: {
    radius: [36, 40],
    height: [14, 18],
    length: [112, 120],
    slots: [11, 9, 12],
    slot: [3, 2],
    depth: [9, 6],
    holes: [4, 6, 3],
    bore: [12, 15],
  },
  respacing: ['holes'],
  build({ radius, height, length, slots, slot, depth, holes, bore }) {
    const face = side('Revolve1', 'Sketch1', 'Line3', 'Revolve');
    return new MacroBuilder({ constrained: true })
      .sketch('Sketch1', UPRIGHT, rectangle([bore, 0], [radius, height]))
      .revolve('Revolve1', 'Sketch1')
      .sketch(
        'Sketch2',
        'XYPlane',
        outline([
          [24, -18],
          [length, -18],
          [length, 18],
          [24, 18],
        ]),
      )
      .pad('Extrude1', 'Sketch2', height)
      .sketch('Sketch3', level(face, height), rectangle([42, -20], [42 + slot, depth - 18]))
      .cut('Cut1', 'Sketch3', 'ThroughAll')
      .grid('Pattern1', ['Cut1'], [[1, 0, 0], slots, 6])
      .sketch('Sketch4', level(face, height), [circle('Circle1', [0, radius - 11], 3.5)])
      .cut('Cut2', 'Sketch4', 'ThroughAll')
      .ring('Pattern2', ['Cut2'], holes);
  },
});

export const coupling = family({
  name: 'coupling',
  choices: {
    radius: [42, 46],
    thickness: [8, 11],
    hub: [22, 16],
    pins: [4, 6, 3],
    pin: [5, 4, 6],
    bore: [6, 8],
    round: [1.5, 0],
    pad: [0, 2],
  },
  respacing: ['pins'],
  build({ radius, thickness, hub, pins, pin, bore, round, pad }) {
    const top = endCap('Extrude1');
    const part = new MacroBuilder({ constrained: true })
      .sketch('Sketch1', 'XYPlane', [circle('Circle1', [0, 0], radius)])
      .pad('Extrude1', 'Sketch1', thickness)
      .sketch('Sketch2', level(top, thickness), [circle('Circle1', [0, 0], 20)])
      .plane('Plane1', top, hub)
      .sketch('Sketch3', level('Plane1', thickness + hub), [circle('Circle1', [0, 0], 14)])
      .add('SOLID_Create_Loft_Sections', 'Loft1', {
        number_of_sections: 2,
        loft_section: ['Sketch2', 'Sketch3'],
        isCut: 0,
      })
      .countersink('Hole1', endCap('Loft1', 'Loft'), [0, 0, thickness + hub], bore, 50, bore + 2)
      .sketch('Sketch4', level(top, thickness), [circle('Circle2', [radius - 11, 0], pin)])
      .pad('Extrude2', 'Sketch4', 14);
    if (round) part.fillet('Fillet1', [edge(endCap('Extrude2'), side('Extrude2', 'Sketch4', 'Circle2'))], round);
    part.ring('Pattern1', round ? ['Extrude2', 'Fillet1'] : ['Extrude2'], pins);
    return pad
      ? part.add('SOLID_Create_Offset', 'Offset1', { target_faces: [startCap('Extrude1')], offset_thickness: pad })
      : part;
  },
});
