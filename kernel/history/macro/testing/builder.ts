/** Writes macros in few words, for tests, samples and the accuracy benchmark. */
import type { Vec3 } from '../../../base/vector';
import { type CommandTag, ROOT_TAG, specOf } from '../commands';
import { composeCommand, type Values } from '../compose';
import { makeNode } from '../fields';
import { PRINCIPAL_PLANES, type Vec2 } from '../frame';
import type { Macro, MacroNode } from '../types';
import { writeMacro } from '../xml';

interface CurveSpec {
  tag: CommandTag;
  name: string;
  values: Values;
}

const curve = (tag: CommandTag, name: string, values: Values): CurveSpec => ({ tag, name, values });

export const line = (name: string, start_point: Vec2, end_point: Vec2): CurveSpec =>
  curve('SKETCH_Create_2D_Line_2Points', name, { start_point, end_point });
export const centerline = (start_point: Vec2, end_point: Vec2): CurveSpec =>
  curve('SKETCH_Create_2D_Centerline', 'Axis', { start_point, end_point });
export const circle = (name: string, center_point: Vec2, radius: number): CurveSpec =>
  curve('SKETCH_Create_2D_Circle_CenterPoint', name, { center_point, radius });
/** Counter-clockwise. */
export const arc = (name: string, center_point: Vec2, start_point: Vec2, end_point: Vec2): CurveSpec =>
  curve('SKETCH_Create_2D_Arc_CenterEnds', name, {
    center_point,
    start_point,
    end_point,
    own_rotation_direction: 'ccw',
  });

/** Line1 runs from the first corner to the second. */
export const outline = (corners: Vec2[], prefix = 'Line'): CurveSpec[] =>
  corners.map((corner, index) => line(`${prefix}${index + 1}`, corner, corners[(index + 1) % corners.length]));

/** Line1 to Line4 are its bottom, right, top and left. */
export const rectangle = ([x0, y0]: Vec2, [x1, y1]: Vec2, prefix = 'Line'): CurveSpec[] =>
  outline(
    [
      [x0, y0],
      [x1, y0],
      [x1, y1],
      [x0, y1],
    ],
    prefix,
  );

/** A slot with round ends about two centres. */
export function obround(prefix: string, a: Vec2, b: Vec2, radius: number): CurveSpec[] {
  const k = radius / Math.hypot(b[0] - a[0], b[1] - a[1]);
  const beside = ([x, y]: Vec2, side: number): Vec2 => [x - side * k * (b[1] - a[1]), y + side * k * (b[0] - a[0])];
  return [
    line(`${prefix}Line1`, beside(a, -1), beside(b, -1)),
    arc(`${prefix}Arc1`, b, beside(b, -1), beside(b, 1)),
    line(`${prefix}Line2`, beside(b, 1), beside(a, 1)),
    arc(`${prefix}Arc2`, a, beside(a, 1), beside(a, -1)),
  ];
}

const UNTOUCHED = ':0,0:0;0';
export const side = (feature: string, sketch: string, curveName: string, kind = 'Extrude'): string =>
  `${feature},${sketch},${curveName},0,0,0,${kind}Feature${UNTOUCHED}`;
export const startCap = (feature: string, kind = 'Extrude'): string => side(feature, '0', '-1', kind);
export const endCap = (feature: string, kind = 'Extrude'): string => side(feature, '0', '-2', kind);
export const edge = (a: string, b: string): string => `${a}#${b}`;

/** Where a sketch lies: what it refers to, and its frame when that is not the support's own. */
export type Support = string | { on: string; origin: Vec3; x: Vec3; y: Vec3 };

export class MacroBuilder {
  private readonly commands: MacroNode[] = [];
  private readonly features = new Set<string>();
  private selections = 0;

  /** With `constrained`, level and upright lines get the constraints that a CAD system would add. */
  constructor(private readonly options: { constrained?: boolean } = {}) {}

  /** A value under a reference is the thing to select. */
  add(tag: CommandTag, name: string, values: Values = {}): this {
    const command = composeCommand(tag, name, values, (entity) => this.select(entity, tag));
    if (specOf(tag)?.role === 'solid') this.features.add(name);
    this.commands.push(command);
    return this;
  }

  private select(entity: string, user: CommandTag): string {
    const name = `Reference${++this.selections}`;
    const onSolid = ['FACE', 'EDGE'][entity.split('#').length - 1] ?? 'VERTEX';
    const object =
      specOf(user)?.role === 'constraint' ? 'SKETCHSEGMENT' : this.features.has(entity) ? 'FEATURE' : 'OBJECT';
    this.add('SELECT_Object', name, {
      type_edit: /Feature/.test(entity) ? onSolid : object,
      entity,
      picking_point: [0, 0, 0],
    });
    return name;
  }

  sketch(name: string, support: Support, curves: CurveSpec[]): this {
    const frame = typeof support === 'string' ? PRINCIPAL_PLANES[support] : support;
    this.add('SKETCH_Open', name, { reference_edit: typeof support === 'string' ? support : support.on });
    if (frame) {
      const values = { origin: frame.origin, first_direction: frame.x, second_direction: frame.y };
      this.add('CONSTRAINTS_Create_3DReference_CoordSys', `${name}Frame`, values);
    }
    for (const each of curves) this.add(each.tag, each.name, each.values);
    for (const { tag, name: target, values } of this.options.constrained ? curves : []) {
      const [from, to] = [values.start_point, values.end_point] as Vec2[];
      const way = tag.includes('Line_2Points') && (from[0] === to[0] ? 'Vertical' : from[1] === to[1] && 'Horizontal');
      if (way) this.add(`CONSTRAINTS_Create_Constraint_${way}`, `${target}${way}`, { target });
    }
    return this.add('SKETCH_Close', name);
  }

  private extrude(tag: CommandTag, name: string, sketch: string, depth: number | string, more: Values): this {
    const [start_depth, start_condition] = typeof depth === 'number' ? [depth, 'Dimension'] : [0, depth];
    const ends = { start_depth, start_condition, end_depth: 0, end_condition: 'Dimension', flip: 0 };
    return this.add(tag, name, { profile_sketch: sketch, ...ends, ...more });
  }

  /** `depth` is in mm, or a condition such as ThroughAll. */
  pad(name: string, sketch: string, depth: number | string, more: Values = {}): this {
    return this.extrude('SOLID_Create_Protrusion_Extrude', name, sketch, depth, more);
  }

  cut(name: string, sketch: string, depth: number | string, more: Values = {}): this {
    return this.extrude('SOLID_Create_Cut_Extrude', name, sketch, depth, more);
  }

  revolve(
    name: string,
    sketch: string,
    angle = 360,
    more: Values = {},
    tag: CommandTag = 'SOLID_Create_Protrusion_Revolve',
  ): this {
    const ends = {
      start_angle: angle,
      start_condition: 'Dimension',
      end_angle: 0,
      end_condition: 'Dimension',
      flip: 0,
    };
    return this.add(tag, name, { profile_sketch: sketch, ...ends, ...more });
  }

  groove(name: string, sketch: string, angle = 360, more: Values = {}): this {
    return this.revolve(name, sketch, angle, more, 'SOLID_Create_Cut_Revolve');
  }

  sweep(name: string, profile_sketch: string, guide_curve: string): this {
    return this.add('SOLID_Create_Protrusion_Sweep', name, { profile_sketch, guide_curve });
  }

  fillet(name: string, selected_objects: string[], radius: number): this {
    return this.add('SOLID_Operate_Filleting_Fillet_Constant', name, {
      selected_objects,
      radius,
      propagation: 'Tangency',
    });
  }

  chamfer(name: string, selected_objects: string[], length: number): this {
    return this.add('SOLID_Operate_Filleting_Chamfer', name, { selected_objects, length, chamfer_type: 'Length' });
  }

  hole(name: string, target_face: string, center_point: Vec3, radius: number, depth: number): this {
    return this.add('SOLID_Create_Hole_Simple', name, { target_face, center_point, radius, depth });
  }

  /** `upper` and `lower` are each a radius and a depth. */
  counterbore(
    name: string,
    target_face: string,
    center_position: Vec3,
    upper: Vec2,
    lower: Vec2,
    bottom_angle = 180,
  ): this {
    return this.add('SOLID_Create_Hole_Counterbored', name, {
      target_face,
      center_position,
      upper_hole_radius: upper[0],
      upper_hole_depth: upper[1],
      lower_hole_radius: lower[0],
      lower_hole_depth: lower[1],
      bottom_angle,
    });
  }

  countersink(
    name: string,
    target_face: string,
    center_position: Vec3,
    radius: number,
    depth: number,
    sink_radius: number,
  ): this {
    const values = { target_face, center_position, radius, depth, sink_radius, sink_angle: 90, bottom_angle: 180 };
    return this.add('SOLID_Create_Hole_Countersunk', name, values);
  }

  /** Each way is a direction, a count and a spacing. */
  grid(
    name: string,
    selected_objects: string[],
    columns: [Vec3, number, number],
    rows: [Vec3, number, number] = [[0, 1, 0], 1, 0],
  ): this {
    return this.add('SOLID_Operate_Pattern_Rectangular', name, {
      selected_objects,
      column_direction: columns[0],
      row_direction: rows[0],
      column_number: columns[1],
      column_spacing: columns[2],
      row_number: rows[1],
      row_spacing: rows[2],
    });
  }

  /** Evenly around the z axis, unless `more` says otherwise. */
  ring(name: string, selected_objects: string[], count: number, more: Values = {}): this {
    return this.add('SOLID_Operate_Pattern_Circular', name, {
      selected_objects,
      center_position: [0, 0, 0],
      center_axis: [0, 0, 1],
      angle_number: count,
      angle_increment: 360 / count,
      radial_number: 1,
      radial_spacing: 0,
      radial_alignment: 1,
      ...more,
    });
  }

  plane(name: string, selected_object: string, distance: number): this {
    const values = { selected_object, distance: Math.abs(distance), flip: Number(distance < 0) };
    return this.add('CONSTRAINTS_Create_3DReference_OffsetPlanes', name, values);
  }

  shell(name: string, target_faces: string[], inner_thickness: number, outer_thickness = 0): this {
    return this.add('SOLID_Create_Shell', name, { target_faces, inner_thickness, outer_thickness });
  }

  macro(): Macro {
    return makeNode(ROOT_TAG, [...this.commands]);
  }

  xml(): string {
    return writeMacro(this.macro());
  }
}

/** A frame on a face or plane that looks up at height `z`, with the model's x and y. */
export const level = (on: string, z: number): Support => ({ on, origin: [0, 0, z], x: [1, 0, 0], y: [0, 1, 0] });

/** The plane y = 0 with the model's x and z, so that a revolve about its y axis turns about z. */
export const UPRIGHT: Support = { on: 'ZXPlane', origin: [0, 0, 0], x: [1, 0, 0], y: [0, 0, 1] };
