import { sourceOfBytes } from '../../files/input';
import type { Model } from '../../model/brep/model';
import { loadModel } from '../../read/load';

export const load = (content: string | Uint8Array, name = 'part.step', mesh = false): Promise<Model> =>
  (async () => loadModel(sourceOfBytes(name, bytesOf(content)), { mesh, rendition: true }))();

/** A string stands for one byte a character. */
export const bytesOf = (content: string | Uint8Array): Uint8Array =>
  typeof content === 'string' ? Buffer.from(content, 'latin1') : content;

/** Replaces a piece of text that must be there. */
export function edit(text: string, from: string, to: string): string {
  if (!text.includes(from)) throw new Error(`The text lacks ${from}`);
  return text.replace(from, () => to);
}

export const stepFile = (records: string): string => `ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('test'),'2;1');
FILE_NAME('part','',(''),(''),'','','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));
ENDSEC;
DATA;
${records.trim()}
ENDSEC;
END-ISO-10303-21;
`;

export const MILLIMETRE = '(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))';

/** A product named `part` whose shape is record #100, with the units #10 and #11 and the axes #20 at the origin. */
export const partFile = (records: string): string =>
  stepFile(`
#1=APPLICATION_CONTEXT('');
#2=PRODUCT('p1','part','',(#3));
#3=PRODUCT_CONTEXT('',#1,'mechanical');
#4=PRODUCT_DEFINITION_FORMATION('','',#2);
#5=PRODUCT_DEFINITION('design','',#4,#6);
#6=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
#7=PRODUCT_DEFINITION_SHAPE('','',#5);
#8=SHAPE_DEFINITION_REPRESENTATION(#7,#9);
#9=ADVANCED_BREP_SHAPE_REPRESENTATION('',(#20,#100),#13);
#10=${MILLIMETRE};
#11=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
#12=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-06),#10,'accuracy','');
#13=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#12))GLOBAL_UNIT_ASSIGNED_CONTEXT((#10,#11))REPRESENTATION_CONTEXT('',''));
#20=AXIS2_PLACEMENT_3D('',#21,#22,#23);
#21=CARTESIAN_POINT('',(0.,0.,0.));
#22=DIRECTION('',(0.,0.,1.));
#23=DIRECTION('',(1.,0.,0.));
${records.trim()}`);

/** A disc of radius 2 at the origin that faces down, #110, with its rim #113. */
const BASE = `
#100=MANIFOLD_SOLID_BREP('',#101);
#110=ADVANCED_FACE('base',(#111),#116,.F.);
#111=FACE_OUTER_BOUND('',#112,.F.);
#112=EDGE_LOOP('',(#117));
#113=EDGE_CURVE('rim',#114,#114,#115,.T.);
#114=VERTEX_POINT('start',#118);
#115=CIRCLE('',#20,2.);
#116=PLANE('',#20);
#117=ORIENTED_EDGE('',*,*,#113,.T.);
#118=CARTESIAN_POINT('',(2.,0.,0.));
#121=FACE_BOUND('',#112,.T.);
#134=AXIS2_PLACEMENT_3D('',#135,#22,#23);
#135=CARTESIAN_POINT('',(0.,0.,5.));`;

/** Radius 2 and height 5, without a seam, as most CAD systems write it. Its wall is #120 and its top #130. */
export const PIN = partFile(`${BASE}
#101=CLOSED_SHELL('',(#110,#120,#130));
#120=ADVANCED_FACE('wall',(#121,#122),#123,.T.);
#122=FACE_BOUND('',#132,.F.);
#123=CYLINDRICAL_SURFACE('',#20,2.);
#130=ADVANCED_FACE('top',(#131),#133,.T.);
#131=FACE_OUTER_BOUND('',#132,.T.);
#132=EDGE_LOOP('',(#136));
#133=PLANE('',#134);
#136=ORIENTED_EDGE('',*,*,#137,.T.);
#137=EDGE_CURVE('',#138,#138,#139,.T.);
#138=VERTEX_POINT('',#140);
#139=CIRCLE('',#134,2.);
#140=CARTESIAN_POINT('',(2.,0.,5.));`);

/** The disc of `PIN` under one face, #120, that has the rim as its only loop. `surface` defines record #123. */
export const capped = (surface: string, sense = '.T.'): string =>
  partFile(`${BASE}
#101=CLOSED_SHELL('',(#110,#120));
#120=ADVANCED_FACE('cap',(#121),#123,${sense});
${surface}`);
