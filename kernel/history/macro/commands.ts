/** The commands of the neutral macro format, and the children of each. */

type FieldType = 'length' | 'angle' | 'count' | 'flag' | 'point' | 'direction' | 'reference' | 'text';
/** A list stands for a choice among its words. */
export type Field = FieldType | readonly string[];

export interface CommandSpec {
  label: string;
  role: 'selection' | 'sketch' | 'frame' | 'curve' | 'constraint' | 'close' | 'datum' | 'solid';
  fields: Record<string, Field>;
  /** The fields that Namesake has added to a command of TransCAD's. Another receiver would overlook them. */
  additions?: string[];
}

export const ROOT_TAG = 'MACRO_PARAMETRICS';
export const NAME_TAG = 'result_object_name';
/** An addition to the format: a child that any feature may have. */
export const SUPPRESSED_TAG = 'suppressed';

const CONDITIONS = ['Dimension', 'ThroughAll', 'ThroughNext', 'UpToFace'];
const SEGMENT = { start_point: 'point', end_point: 'point' } as const;
const EXTRUDE = {
  profile_sketch: 'reference',
  start_depth: 'length',
  start_condition: CONDITIONS,
  end_depth: 'length',
  end_condition: CONDITIONS,
  flip: 'flag',
} as const;
const EXTRUDE_ADDITIONS = {
  profile_faces: 'reference',
  start_face: 'reference',
  start_offset: 'length',
  start_taper: 'angle',
  end_face: 'reference',
  end_offset: 'length',
  end_taper: 'angle',
  widen_holes: 'flag',
  extrude_direction: 'direction',
} as const;
const WHOLE_SOLID = { whole_solid: 'flag' } as const;
const REVOLVE = {
  profile_sketch: 'reference',
  start_angle: 'angle',
  start_condition: 'text',
  end_angle: 'angle',
  end_condition: 'text',
  flip: 'flag',
} as const;
const SWEEP = { profile_sketch: 'reference', guide_curve: 'reference' } as const;
const TWO_CURVES = { reference_edit: 'reference', target: 'reference' } as const;

const solid = (label: string, fields: CommandSpec['fields'], added: CommandSpec['fields'] = {}): CommandSpec => ({
  label,
  role: 'solid',
  fields: { ...fields, ...added },
  additions: Object.keys(added),
});
const curve = (label: string, fields: CommandSpec['fields']): CommandSpec => ({ label, role: 'curve', fields });
const constraint = (label: string, fields: CommandSpec['fields']): CommandSpec => ({
  label,
  role: 'constraint',
  fields,
});

export const COMMANDS = {
  SELECT_Object: {
    label: 'Selection',
    role: 'selection',
    fields: {
      type_edit: ['OBJECT', 'FEATURE', 'FACE', 'EDGE', 'VERTEX', 'SKETCHSEGMENT'],
      entity: 'text',
      picking_point: 'point',
    },
  },
  SKETCH_Open: { label: 'Sketch', role: 'sketch', fields: { reference_edit: 'reference' } },
  SKETCH_Close: { label: 'End of sketch', role: 'close', fields: {} },
  CONSTRAINTS_Create_3DReference_CoordSys: {
    label: 'Frame',
    role: 'frame',
    fields: { origin: 'point', first_direction: 'direction', second_direction: 'direction' },
  },
  SKETCH_Create_2D_Line_2Points: curve('Line', SEGMENT),
  SKETCH_Create_2D_Centerline: curve('Centerline', SEGMENT),
  SKETCH_Create_2D_Circle_CenterPoint: curve('Circle', { center_point: 'point', radius: 'length' }),
  SKETCH_Create_2D_Arc_CenterEnds: curve('Arc', {
    center_point: 'point',
    ...SEGMENT,
    own_rotation_direction: ['ccw', 'cw'],
  }),
  SKETCH_Create_2D_Ellipse: curve('Ellipse', {
    center_point: 'point',
    major_radius: 'length',
    minor_radius: 'length',
    major_angle: 'angle',
    start_angle: 'angle',
    end_angle: 'angle',
  }),
  SKETCH_Create_2D_Spline: curve('Spline', {
    ...SEGMENT,
    inner_pole: 'text',
    degree: 'text',
    knots: 'text',
    weights: 'text',
  }),
  CONSTRAINTS_Create_Constraint_Coincident_SamePoints: constraint('Coincident', {
    first_object: 'reference',
    first_type: 'text',
    second_object: 'reference',
    second_type: 'text',
  }),
  CONSTRAINTS_Create_Constraint_Perpendicular: constraint('Perpendicular', TWO_CURVES),
  CONSTRAINTS_Create_Constraint_Parallel: constraint('Parallel', TWO_CURVES),
  CONSTRAINTS_Create_Constraint_Horizontal: constraint('Horizontal', { target: 'reference' }),
  CONSTRAINTS_Create_Constraint_Vertical: constraint('Vertical', { target: 'reference' }),
  CONSTRAINTS_Create_3DReference_OffsetPlanes: {
    label: 'Offset plane',
    role: 'datum',
    fields: { selected_object: 'reference', distance: 'length', flip: 'flag' },
  },
  CONSTRAINTS_Create_3DReference_OffsetPlanes2: {
    label: 'Datum plane',
    role: 'datum',
    fields: {
      origin: 'point',
      xdirection: 'direction',
      ydirection: 'direction',
      flip: 'flag',
      attached_to: 'reference',
      attached_at: 'point',
    },
    additions: ['attached_to', 'attached_at'],
  },
  SOLID_Create_Protrusion_Extrude: solid('Extrude', EXTRUDE, EXTRUDE_ADDITIONS),
  SOLID_Create_Cut_Extrude: solid('Extruded cut', EXTRUDE, EXTRUDE_ADDITIONS),
  SOLID_Create_Protrusion_Revolve: solid('Revolve', REVOLVE),
  SOLID_Create_Cut_Revolve: solid('Revolved cut', REVOLVE),
  SOLID_Create_Protrusion_Sweep: solid('Sweep', SWEEP),
  SOLID_Create_Cut_Sweep: solid('Swept cut', SWEEP),
  SOLID_Operate_Filleting_Fillet_Constant: solid('Fillet', {
    selected_objects: 'reference',
    radius: 'length',
    propagation: 'text',
  }),
  SOLID_Operate_Filleting_Chamfer: solid(
    'Chamfer',
    {
      selected_objects: 'reference',
      length: 'length',
      chamfer_type: 'text',
    },
    { measured_on: 'reference', second_length: 'length', chamfer_angle: 'angle' },
  ),
  SOLID_Operate_Pattern_Rectangular: solid(
    'Rectangular pattern',
    {
      selected_objects: 'reference',
      column_direction: 'direction',
      row_direction: 'direction',
      column_number: 'count',
      column_spacing: 'length',
      row_number: 'count',
      row_spacing: 'length',
    },
    WHOLE_SOLID,
  ),
  SOLID_Operate_Pattern_Circular: solid(
    'Circular pattern',
    {
      selected_objects: 'reference',
      center_position: 'point',
      center_axis: 'direction',
      angle_number: 'count',
      angle_increment: 'angle',
      radial_number: 'count',
      radial_spacing: 'length',
      radial_alignment: 'flag',
    },
    WHOLE_SOLID,
  ),
  SOLID_Operate_Pattern_Mirror: solid('Mirror', {
    selected_objects: 'reference',
    mirror_plane: 'reference',
    ...WHOLE_SOLID,
  }),
  SOLID_Create_Hole_Simple: solid('Hole', {
    target_face: 'reference',
    center_point: 'point',
    radius: 'length',
    depth: 'length',
  }),
  SOLID_Create_Hole_Counterbored: solid('Counterbored hole', {
    target_face: 'reference',
    center_position: 'point',
    upper_hole_radius: 'length',
    upper_hole_depth: 'length',
    lower_hole_radius: 'length',
    lower_hole_depth: 'length',
    bottom_angle: 'angle',
  }),
  SOLID_Create_Hole_Countersunk: solid('Countersunk hole', {
    target_face: 'reference',
    center_position: 'point',
    radius: 'length',
    depth: 'length',
    sink_radius: 'length',
    sink_angle: 'angle',
    bottom_angle: 'angle',
  }),
  SOLID_Create_Hole_Sketched: solid('Holes', {
    profile_sketch: 'reference',
    radius: 'length',
    depth: 'length',
    depth_condition: ['Dimension', 'ThroughAll', 'ToTip'],
    bottom_angle: 'angle',
    taper_angle: 'angle',
    head_radius: 'length',
    head_depth: 'length',
    sink_angle: 'angle',
    flip: 'flag',
  }),
  SOLID_Create_Loft_Sections: solid(
    'Loft',
    { number_of_sections: 'text', loft_section: 'reference', isCut: 'flag' },
    { ruled: 'flag' },
  ),
  SOLID_Create_Shell: solid(
    'Shell',
    {
      target_faces: 'reference',
      inner_thickness: 'length',
      outer_thickness: 'length',
    },
    { rounded: 'flag' },
  ),
  SOLID_Create_Draft: solid(
    'Draft',
    {
      target_faces: 'reference',
      pulling_origin: 'point',
      pulling_direction: 'direction',
      draft_angle: 'angle',
    },
    { neutral_plane: 'reference' },
  ),
  SOLID_Create_Offset: solid('Offset faces', { target_faces: 'reference', offset_thickness: 'length' }),
  SOLID_Import_Brep: solid('Imported solid', { file_path: 'text' }),
  SOLID_Create_Geometry_Feature: solid('Fixed geometry', { file_path: 'text' }),
} satisfies Record<string, CommandSpec>;

export type CommandTag = keyof typeof COMMANDS;

export function specOf(tag: string): CommandSpec | undefined {
  return Object.hasOwn(COMMANDS, tag) ? COMMANDS[tag as CommandTag] : undefined;
}

/** Whether a child may stand several times, so that a pick may be several entities, or none. */
export const takesSeveral = (tag: string): boolean =>
  ['selected_objects', 'target_faces', 'profile_faces'].includes(tag);
