/** Forms that the standard allows but few exporters use, and mistakes that exporters make. */
import { describe, expect, test } from 'vitest';
import { bytesAsText } from '../../files/text';
import type { Brep } from '../../model/brep/types';
import { measureMesh } from '../../occt/testing/mesh';
import { shapeBuilders } from '../../occt/testing/shapes';
import { StepFile } from '../file';
import { disagreements } from '../testing/agreement';
import { bytesOf, capped, edit, load, PIN, partFile } from '../testing/files';

const { PI } = Math;
const s = await shapeBuilders();
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 6));
const withRecords = (text: string, records: string) => edit(text, '#1=', `${records}\n#1=`);
const heights = ({ bodies }: Brep) => bodies.map(({ placements }) => placements.map((matrix) => matrix[14]));

/** The pin's representation, #9, is no longer the part's own; #30 is. */
const HOLLOW_PART = withRecords(
  edit(PIN, 'REPRESENTATION(#7,#9)', 'REPRESENTATION(#7,#30)'),
  "#30=SHAPE_REPRESENTATION('',(#20,#134),#13);",
);
/** Places `child` 5 mm up in #30. */
const raised = (id: number, child = 9) =>
  `#${id}=(REPRESENTATION_RELATIONSHIP('','',#${child},#30)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#${id + 1})SHAPE_REPRESENTATION_RELATIONSHIP());
#${id + 1}=ITEM_DEFINED_TRANSFORMATION('','',#20,#134);`;
/** A second product, #42, whose shape is `representation`. */
const secondProduct = (representation: number, name = 'other') =>
  `#40=PRODUCT('','${name}','',(#3));#41=PRODUCT_DEFINITION_FORMATION('','',#40);#42=PRODUCT_DEFINITION('','',#41,#6);
#43=PRODUCT_DEFINITION_SHAPE('','',#42);#44=SHAPE_DEFINITION_REPRESENTATION(#43,#${representation});`;
const USAGE = "#45=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#5,#42,$);";
const COMPONENT = `${USAGE}#46=PRODUCT_DEFINITION_SHAPE('','',#45);#47=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#50,#46);`;
const mapping = (representation: number) =>
  withRecords(
    edit(HOLLOW_PART, '(#20,#134),#13', '(#20,#134,#31),#13'),
    `#31=MAPPED_ITEM('',#32,#134);#32=REPRESENTATION_MAP(#20,#${representation});`,
  );
const TIED = "#33=SHAPE_REPRESENTATION('',(#20),#13);#34=SHAPE_REPRESENTATION_RELATIONSHIP('','',#33,#9);";

describe('a body is found, once and in its place, when', () => {
  test.each([
    ['a relationship places it in its part', withRecords(HOLLOW_PART, raised(50)), 5],
    ['its part is placed with no occurrence', withRecords(HOLLOW_PART, raised(50) + secondProduct(9)), 5],
    ['a mapped shape is only tied to it', withRecords(mapping(33), TIED), 5],
    [
      'a mapped part has the name of its assembly',
      withRecords(mapping(33), TIED + secondProduct(33, 'part') + USAGE),
      5,
    ],
    ['it is both mapped and related', withRecords(mapping(9), raised(50) + secondProduct(9) + COMPONENT), 5],
    [
      'it belongs to a shape aspect',
      withRecords(
        HOLLOW_PART,
        "#31=SHAPE_ASPECT('','',#7,.T.);#32=PROPERTY_DEFINITION('','',#31);#33=SHAPE_DEFINITION_REPRESENTATION(#32,#9);",
      ),
      0,
    ],
    ['one of its faces is listed before it', edit(PIN, '(#20,#100)', '(#20,#130,#100)'), 0],
  ])('%s', async (_name, text, height) => {
    const { brep, warnings } = await load(text);
    expect([heights(brep), warnings]).toEqual([[[height]], []]);
    expect(brep.bodies[0].volume).toBeCloseTo(20 * PI, 6);
    expect(brep.faces[2]).toMatchObject({ stepId: 130, centroid: near([0, 0, 5 + height]) });
  });
});

test('parts that share records each get their own entities, and the first keeps the numbers', async () => {
  const cone = `#60=ADVANCED_BREP_SHAPE_REPRESENTATION('',(#20,#61),#13);#61=MANIFOLD_SOLID_BREP('',#62);
#62=CLOSED_SHELL('',(#110,#63));#63=ADVANCED_FACE('',(#121),#64,.T.);#64=SPHERICAL_SURFACE('',#20,2.);`;
  const { brep } = await load(
    withRecords(HOLLOW_PART, `#33=SHAPE_REPRESENTATION_RELATIONSHIP('','',#30,#9);${cone}${raised(50, 60)}`),
  );
  expect(brep.bodies.map(({ volume }) => volume)).toEqual(near([20 * PI, (16 * PI) / 3]));
  expect(brep.faces.map(({ stepId }) => stepId)).toEqual([110, 120, 130, null, 63]);
  expect(brep.edges[2]).toMatchObject({
    stepId: null,
    name: '',
    body: 1,
    convexity: 'convex',
    midpoint: near([-2, 0, 5]),
  });
});

describe('a body that is not read is counted', () => {
  const MESH = "#60=TESSELLATED_SHAPE_REPRESENTATION('',(#61),#13);#61=TESSELLATED_SOLID('',(),$);";
  test.each([
    ['a part of triangles', MESH + secondProduct(60), /1 body left out, such as #61: given as triangles/],
    ['a solid in no part', "#60=MANIFOLD_SOLID_BREP('',#101);", /1 body left out, such as #60: in no part/],
  ])('%s', async (_name, records, warning) => {
    expect((await load(withRecords(PIN, records))).warnings).toEqual([expect.stringMatching(warning)]);
  });

  test('but not the mesh of an exact part', async () => {
    const text = withRecords(PIN, `${MESH}#62=SHAPE_REPRESENTATION_RELATIONSHIP('','',#9,#60);`);
    expect((await load(text)).warnings).toEqual([]);
  });
});

test.each(['$', '#36', '#37'])('axes whose second direction is %s take the default of the standard', async (x) => {
  const tilted = `#33=AXIS2_PLACEMENT_3D('',#21,#36,${x});#36=DIRECTION('',(0.8,0.,0.6));#37=DIRECTION('',(0.,0.,0.));`;
  const { brep } = await load(withRecords(edit(mapping(9), "('',#32,#134)", "('',#32,#33)"), tilted));
  expect(brep.vertices[0].point).toEqual(near([1.2, 0, -1.6]));
});

describe('a transformation operator', () => {
  const operator = (scale: number, y: number) =>
    `CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,#23,#36,#135,${scale},#22);#36=DIRECTION('',(0.,${y},0.));`;
  const mapped = (record: string) => withRecords(edit(mapping(9), "('',#32,#134)", "('',#32,#33)"), `#33=${record}`);
  const related = (record: string) => withRecords(HOLLOW_PART, raised(50).replace(/ITEM_DEFINED.*/, record));

  test.each([mapped, related])('moves and scales a part (%#)', async (placing) => {
    const { brep } = await load(placing(operator(2, 1)));
    expect(brep.faces[1]).toMatchObject({ surface: { radius: 4 }, centroid: near([0, 0, 10]) });
    expect(brep.bodies[0].volume).toBeCloseTo(160 * PI, 6);
  });
});

const cone = (angle: number) =>
  capped(
    `#123=CONICAL_SURFACE('',#124,2.,${angle});#124=AXIS2_PLACEMENT_3D('',#21,#125,#23);#125=DIRECTION('',(0.,0.,-1.));`,
  );

test.each([
  ['no curve', '$', ''],
  ['a line', '#70', "#70=LINE('',#66,#71);#71=VECTOR('',#22,0.);"],
  ['a circle of no size', '#70', "#70=CIRCLE('',#71,0.);#71=AXIS2_PLACEMENT_3D('',#66,$,$);"],
  ['a spline of one point', '#70', "#70=QUASI_UNIFORM_CURVE('',1,(#66,#66),.UNSPECIFIED.,.F.,.F.);"],
])('the tip of a cone may be an edge with %s', async (_name, curve, records) => {
  const tip = `#60=FACE_BOUND('',#61,.T.);#61=EDGE_LOOP('',(#117,#62,#63,#64));#65=VERTEX_POINT('',#66);#66=CARTESIAN_POINT('',(0.,0.,2.));
#62=ORIENTED_EDGE('',*,*,#67,.T.);#63=ORIENTED_EDGE('',*,*,#68,.T.);#64=SEAM_EDGE('',*,*,#67,.F.,$);#68=EDGE_CURVE('',#65,#65,${curve},.T.);
#67=EDGE_CURVE('',#114,#65,#69,.T.);#69=POLYLINE('',(#118,#66));${records}`;
  const { brep, mesh, warnings } = await load(withRecords(edit(cone(PI / 4), '(#121)', '(#60)'), tip), 'a.step', true);
  expect([brep.bodies[0].volume, warnings]).toEqual([expect.closeTo((8 * PI) / 3, 6), []]);
  expect(brep.edges.find(({ stepId }) => stepId === 68)?.length).toBe(0);
  expect(measureMesh(mesh).volume / brep.bodies[0].volume).toBeCloseTo(0.995, 2);
});

test('a cone in degrees, in a file that declares radians', async () => {
  const radius = 2 + 5 * Math.tan(PI / 180);
  const wider = edit(edit(PIN, '#134,2.', `#134,${radius}`), '(2.,0.,5.)', `(${radius},0.,5.)`);
  const { brep } = await load(edit(wider, "CYLINDRICAL_SURFACE('',#20,2.)", "CONICAL_SURFACE('',#20,2.,1.)"));
  expect(brep.faces[1].surface).toMatchObject({ halfAngle: expect.closeTo(PI / 180, 9) });
  expect(brep.bodies[0].volume).toBeCloseTo((5 * PI * (4 + 2 * radius + radius ** 2)) / 3, 5);
});

test('a closed spline that lists one period is read as the kernel reads it', async () => {
  const poles = ['3.,0.', '0.,2.', '-4.,1.', '-2.,-2.', '1.,-3.'].map(
    (xy, i) => `#6${i}=CARTESIAN_POINT('',(${xy},0.));`,
  );
  const spline = `B_SPLINE_CURVE_WITH_KNOTS('',2,(#60,#61,#62,#63,#64),.UNSPECIFIED.,.T.,.F.,(1,1,1,1,1,1),(0.,1.,3.,3.5,5.,6.),.UNSPECIFIED.);${poles.join('')}`;
  const sheet = edit(
    PIN,
    "MANIFOLD_SOLID_BREP('',#101)",
    "SHELL_BASED_SURFACE_MODEL('',(#102));#102=OPEN_SHELL('',(#110))",
  );
  const text = edit(edit(sheet, "CIRCLE('',#20,2.);", spline), '(2.,0.,0.)', '(1.5,1.,0.)');
  expect(disagreements(s.oc, new StepFile('a.step', bytesOf(text)))).toEqual([]);
  expect((await load(text)).brep.faces[0].area).toBeGreaterThan(15);
});

test('facets may lack surfaces, and repeat their corners', async () => {
  const corners = ['0.,0.,0.', '6.,0.,0.', '0.,6.,0.', '0.,0.,6.'];
  const facets = ['0210', '0130', '0320', '1231'].map((loop, i) => {
    const points = [...loop].map((corner, k) => `#2${i}${k}=CARTESIAN_POINT('',(${corners[Number(corner)]}));`);
    return `#11${i}=FACE('',(#12${i}));#12${i}=FACE_BOUND('',#13${i},.T.);#13${i}=POLY_LOOP('',(#2${i}0,#2${i}1,#2${i}2,#2${i}3));${points.join('')}`;
  });
  const { brep } = await load(
    partFile(`#100=FACETED_BREP('',#101);#101=CLOSED_SHELL('',(#110,#111,#112,#113));${facets.join('')}`),
  );
  expect(brep.bodies[0].volume).toBeCloseTo(36, 9);
  expect(brep.edges.map(({ convexity }) => convexity)).toEqual(Array(6).fill('convex'));
});

describe('one wrong flag changes nothing', () => {
  const essence = ({ bodies, faces, edges }: Brep) => ({
    volume: bodies[0].volume.toFixed(4),
    areas: faces.map(({ area }) => area.toFixed(4)),
    edges: edges.map(({ stepId, convexity }) => `${stepId} ${convexity}`).sort(),
  });
  const textOf = (shape: Parameters<typeof s.stepBytes>[0]) => bytesAsText(s.stepBytes(shape)).replace(/\s+/g, '');

  test.each([
    ['a rounded block', textOf(s.fillet(s.box([0, 0, 0], [10, 8, 6]), 1)), 11],
    ['a rounded pin', textOf(s.fillet(s.cylinder([0, 0, 0], 3, 6), 1)), 1],
  ])('on %s', async (_name, text, stride) => {
    const expected = essence((await load(text)).brep);
    const flags = [...text.matchAll(/(ADVANCED_FACE|FACE_BOUND|ORIENTED_EDGE)\([^;]*\.([TF])\.\);/g)];
    expect(flags.length).toBeGreaterThan(10);
    for (const [record, , flag] of flags.filter((_, i) => i % stride === 0)) {
      const wrong = record.replace(/[TF]\.\);$/, flag === 'T' ? 'F.);' : 'T.);');
      expect(essence((await load(edit(text, record, wrong))).brep), record).toEqual(expected);
    }
  });
});

test.each(['.T.', '.F.'])(
  'a corner on a circle that is turned through its centre, with sense %s, is an octant',
  async (sense) => {
    const octant = bytesAsText(
      s.stepBytes(
        s.cut(
          s.cut(s.cut(s.sphere([0, 0, 0], 2), s.box([-3, -3, -3], [6, 6, 3])), s.box([-3, -3, -3], [6, 3, 6])),
          s.box([-3, -3, -3], [3, 6, 6]),
        ),
      ),
    ).replace(/\s+/g, '');
    const [record, id] = /#(\d+)=SPHERICAL_SURFACE\([^;]*;/.exec(octant) ?? [''];
    const turned = `#${id}=SURFACE_OF_REVOLUTION('',#9001,#9002);#9001=CIRCLE('',#9003,2.);#9002=AXIS1_PLACEMENT('',#9004,$);
#9003=AXIS2_PLACEMENT_3D('',#9004,#9005,$);#9004=CARTESIAN_POINT('',(0.,0.,0.));#9005=DIRECTION('',(0.,1.,0.));`;
    const { brep } = await load(edit(edit(octant, record, turned), `),#${id},.T.)`, `),#${id},${sense})`));
    expect(brep.bodies[0].volume).toBeCloseTo((4 * PI) / 3, 3);
  },
);

test('a spindle with no edge is the sheet on which its profile starts', async () => {
  const { brep } = await load(
    partFile(`#100=MANIFOLD_SOLID_BREP('',#101);#101=CLOSED_SHELL('',(#102));#102=ADVANCED_FACE('',(),#103,.T.);
#103=SURFACE_OF_REVOLUTION('',#104,#105);#104=CIRCLE('',#106,5.);#105=AXIS1_PLACEMENT('',#21,#22);#106=AXIS2_PLACEMENT_3D('',#107,#108,#109);
#107=CARTESIAN_POINT('',(-3.,0.,0.));#108=DIRECTION('',(0.,-1.,0.));#109=DIRECTION('',(0.6,0.,-0.8));`),
  );
  expect(brep.bodies[0].volume).toBeCloseTo(2 * PI * (128 / 3 - 3 * (25 * Math.acos(0.6) - 12)), 3);
});

test('a flat face that lacks an edge is measured by the kernel', async () => {
  const text = bytesAsText(s.stepBytes(s.box([0, 0, 0], [4, 4, 4]))).replace(/\s+/g, '');
  const { brep } = await load(text.replace(/(EDGE_LOOP\('',\(#\d+,)#\d+,/, '$1'));
  expect(brep.faces.map(({ area }) => area)).toEqual(near(Array(6).fill(16)));
});
