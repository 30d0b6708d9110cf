import type { CommandTag } from '../macro/commands';
import { buildBlend } from './blend';
import { buildDraft } from './draft';
import { buildExtrude } from './extrude';
import { buildGeometryFeature } from './geometry-feature';
import { buildCounterboredHole, buildCountersunkHole, buildSimpleHole, buildSketchedHoles } from './hole';
import { buildImport } from './import';
import { buildLoft } from './loft';
import { buildOffset } from './offset';
import { buildCircularPattern, buildMirror, buildRectangularPattern } from './pattern';
import { buildRevolve } from './revolve';
import { buildShell } from './shell';
import { buildFreePlane, buildOffsetPlane, buildSketch } from './sketch';
import type { FeatureBuilder } from './state';
import { buildSweep } from './sweep';

/** A new kind of feature needs a line here and one in the table of commands. */
export const BUILDERS: Partial<Record<CommandTag, FeatureBuilder>> = {
  SKETCH_Open: buildSketch,
  CONSTRAINTS_Create_3DReference_OffsetPlanes: buildOffsetPlane,
  CONSTRAINTS_Create_3DReference_OffsetPlanes2: buildFreePlane,
  SOLID_Create_Protrusion_Extrude: buildExtrude(false),
  SOLID_Create_Cut_Extrude: buildExtrude(true),
  SOLID_Create_Protrusion_Revolve: buildRevolve(false),
  SOLID_Create_Cut_Revolve: buildRevolve(true),
  SOLID_Create_Protrusion_Sweep: buildSweep(false),
  SOLID_Create_Cut_Sweep: buildSweep(true),
  SOLID_Operate_Filleting_Fillet_Constant: buildBlend('Fillet'),
  SOLID_Operate_Filleting_Chamfer: buildBlend('Chamfer'),
  SOLID_Operate_Pattern_Rectangular: buildRectangularPattern,
  SOLID_Operate_Pattern_Circular: buildCircularPattern,
  SOLID_Operate_Pattern_Mirror: buildMirror,
  SOLID_Create_Hole_Sketched: buildSketchedHoles,
  SOLID_Create_Hole_Simple: buildSimpleHole,
  SOLID_Create_Hole_Counterbored: buildCounterboredHole,
  SOLID_Create_Hole_Countersunk: buildCountersunkHole,
  SOLID_Create_Loft_Sections: buildLoft,
  SOLID_Create_Shell: buildShell,
  SOLID_Create_Draft: buildDraft,
  SOLID_Create_Offset: buildOffset,
  SOLID_Import_Brep: buildImport,
  SOLID_Create_Geometry_Feature: buildGeometryFeature,
};
