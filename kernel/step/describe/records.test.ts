import { describe, expect, test } from 'vitest';
import { measureMesh } from '../../occt/testing/mesh';
import { capped, edit, load, MILLIMETRE, PIN, partFile } from '../testing/files';

const { PI } = Math;
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 6));
const volumeOf = async (text: string) => (await load(text)).brep.bodies[0].volume;

test('a pin has the entities of its file and no seam', async () => {
  const { brep, warnings } = await load(PIN);
  expect(warnings).toEqual([]);
  expect(brep.bodies).toMatchObject([{ name: 'part', closed: true, volume: expect.closeTo(20 * PI, 6) }]);
  expect(brep.faces.map(({ stepId, name }) => `${stepId} ${name}`)).toEqual(['110 base', '120 wall', '130 top']);
  expect(brep.faces[0].surface).toMatchObject({ type: 'plane', normal: [0, 0, -1] });
  expect(brep.faces[1]).toMatchObject({
    surface: { type: 'cylinder', radius: 2, concave: false },
    loops: [{ outer: true }, { outer: true }],
    area: expect.closeTo(20 * PI, 6),
    centroid: near([0, 0, 2.5]),
    meanNormal: near([0, 0, 0]),
    box: { min: near([-2, -2, 0]), max: near([2, 2, 5]) },
  });
  expect(brep.edges[0]).toMatchObject({
    stepId: 113,
    name: 'rim',
    convexity: 'convex',
    faces: [0, 1],
    length: expect.closeTo(4 * PI, 6),
    midpoint: near([-2, 0, 0]),
    tangent: near([0, -1, 0]),
    normals: [near([0, 0, -1]), near([-1, 0, 0])],
  });
  expect(brep.vertices.map(({ stepId, edges }) => [stepId, edges])).toEqual([
    [114, [0]],
    [138, [1]],
  ]);
});

describe('units', () => {
  const converted = (name: string, factor: string, base: string) =>
    `(CONVERSION_BASED_UNIT('${name}',#14)LENGTH_UNIT()NAMED_UNIT(*));#14=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(${factor}),#15);#15=${base}`;
  const si = (prefix: string) => MILLIMETRE.replace('.MILLI.', prefix);
  test.each([
    ['metre', si('$'), 1000],
    ['centimetre', si('.CENTI.'), 10],
    ['micrometre', si('.MICRO.'), 0.001],
    ['inch', converted('INCH', '25.4', MILLIMETRE), 25.4],
    ['foot, given in metres', converted('FOOT', '0.3048', si('$')), 304.8],
  ])('%s', async (_name, unit, mm) => {
    expect((await volumeOf(edit(PIN, MILLIMETRE, unit))) / mm ** 3).toBeCloseTo(20 * PI, 6);
  });

  test('a missing unit is said', async () => {
    const { warnings } = await load(edit(PIN, '((#10,#11))', '((#11))'));
    expect(warnings).toEqual(['part.step: No length unit is stated, so millimetres are assumed.']);
  });
});

const CONE =
  "#123=CONICAL_SURFACE('',#124,2.,ANGLE);#124=AXIS2_PLACEMENT_3D('',#21,#125,#23);#125=DIRECTION('',(0.,0.,-1.));";
const DEGREE = `(CONVERSION_BASED_UNIT('DEGREE',#16)NAMED_UNIT(*)PLANE_ANGLE_UNIT());
#16=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(${PI / 180}),#17);#17=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))`;
const UNIT_BALL = `#124=SURFACE_OF_REVOLUTION('',#125,#126);#126=AXIS1_PLACEMENT('',#21,#22);
#125=(BOUNDED_CURVE()B_SPLINE_CURVE(2,(#127,#128,#129),.UNSPECIFIED.,.F.,.F.)BEZIER_CURVE()CURVE()GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_CURVE((1.,${Math.SQRT1_2},1.))REPRESENTATION_ITEM(''));
#127=CARTESIAN_POINT('',(1.,0.,0.));#128=CARTESIAN_POINT('',(1.,0.,1.));#129=CARTESIAN_POINT('',(0.,0.,1.));`;

test.each([
  ['a cone with no apex vertex', capped(CONE.replace('ANGLE', String(PI / 4))), 'cone', (8 * PI) / 3, 2],
  [
    'a cone in degrees',
    capped(CONE.replace('ANGLE', '45.')).replace(/#11=.*;/, () => `#11=${DEGREE};`),
    'cone',
    (8 * PI) / 3,
    2,
  ],
  ['a dome', capped("#123=SPHERICAL_SURFACE('',#20,2.);"), 'sphere', (16 * PI) / 3, 2],
  [
    'most of a ball',
    capped(
      "#123=SPHERICAL_SURFACE('',#124,2.5);#124=AXIS2_PLACEMENT_3D('',#125,$,$);#125=CARTESIAN_POINT('',(0.,0.,1.5));",
    ),
    'sphere',
    (56 * PI) / 3,
    4,
  ],
  [
    'half a spindle',
    capped("#123=DEGENERATE_TOROIDAL_SURFACE('',#20,3.,5.,.F.);"),
    'torus',
    PI * (128 / 3 - 3 * (25 * Math.acos(0.6) - 12)),
    4,
  ],
  [
    'an offset of a turned spline',
    capped(`#123=OFFSET_SURFACE('',#124,1.,.F.);${UNIT_BALL}`),
    'sphere',
    (16 * PI) / 3,
    2,
  ],
])('%s, bounded by its rim alone', async (_name, text, type, volume, height) => {
  const { brep, mesh, warnings } = await load(text, 'cap.step', true);
  expect(warnings).toEqual([]);
  expect(brep.faces[1].surface).toMatchObject({ type, concave: false });
  expect(brep.faces[1].box.max[2]).toBeCloseTo(height, 2);
  expect(brep.bodies[0].volume).toBeCloseTo(volume, 3);
  expect(brep.edges[0].convexity).toBe('convex');
  expect(measureMesh(mesh).volume / volume).toBeCloseTo(0.995, 2);
});

test.each(['.T.', '.F.'])('a circle that is turned through its own centre, with sense %s, is a ball', async (sense) => {
  const circle = `#123=SURFACE_OF_REVOLUTION('',#124,#125);#124=CIRCLE('',#126,2.5);#126=AXIS2_PLACEMENT_3D('',#127,#22,#23);
#127=CARTESIAN_POINT('',(0.,0.,-1.5));#125=AXIS1_PLACEMENT('',#127,#23);`;
  const { brep, warnings } = await load(capped(circle, sense));
  expect(brep.faces[1].surface).toMatchObject({ type: 'sphere', radius: expect.closeTo(2.5, 6), concave: false });
  expect([brep.bodies[0].volume, warnings]).toEqual([expect.closeTo((13 * PI) / 6, 3), []]);
});

test('the open shells of a part are one body', async () => {
  const loose = "SHELL_BASED_SURFACE_MODEL('',(#102,#103));#102=OPEN_SHELL('',(#110));#103=OPEN_SHELL('',(#130))";
  const { brep } = await load(edit(PIN, "MANIFOLD_SOLID_BREP('',#101)", loose));
  expect(brep.bodies).toMatchObject([{ closed: false, faces: [0, 1] }]);
});

test('a ball whose only bound is a vertex', async () => {
  const { brep, mesh } = await load(
    partFile(`#100=MANIFOLD_SOLID_BREP('',#101);#101=CLOSED_SHELL('',(#102));#102=ADVANCED_FACE('',(#103),#104,.T.);
#103=FACE_BOUND('',#105,.T.);#104=SPHERICAL_SURFACE('',#20,3.);#105=VERTEX_LOOP('',#106);#106=VERTEX_POINT('',#107);
#107=CARTESIAN_POINT('',(0.,0.,3.));`),
    'ball.step',
    true,
  );
  expect(brep.bodies[0].volume).toBeCloseTo(36 * PI, 5);
  expect([brep.edges.length, brep.vertices.length]).toEqual([0, 1]);
  expect(measureMesh(mesh).area / (36 * PI)).toBeCloseTo(1, 2);
});

test('a faceted solid gets edges and vertices without record numbers', async () => {
  const facets = [
    [21, 41, 40],
    [21, 40, 42],
    [21, 42, 41],
    [40, 41, 42],
  ].map(
    (corners, i) => `#11${i}=FACE_SURFACE('',(#12${i}),#14${i},.T.);#12${i}=FACE_OUTER_BOUND('',#13${i},.T.);
#13${i}=POLY_LOOP('',(#${corners.join(',#')}));#14${i}=PLANE('',#15${i});#15${i}=AXIS2_PLACEMENT_3D('',#${corners[0]},#16${i},$);
#16${i}=DIRECTION('',(${['0,0,-1', '0,-1,0', '-1,0,0', '1,1,1'][i]}));`,
  );
  const { brep } = await load(
    partFile(`#100=FACETED_BREP('',#101);#101=CLOSED_SHELL('',(#110,#111,#112,#113));${facets.join('')}
#40=CARTESIAN_POINT('',(6.,0.,0.));#41=CARTESIAN_POINT('',(0.,6.,0.));#42=CARTESIAN_POINT('',(0.,0.,6.));`),
  );
  expect(brep.bodies[0].volume).toBeCloseTo(36, 9);
  expect(brep.edges.map((edge) => `${edge.stepId} ${edge.convexity}`)).toEqual(Array(6).fill('null convex'));
});

describe('wrong directions are mended', () => {
  test.each([
    ['the sense of a plane', '(#131),#133,.T.', '(#131),#133,.F.'],
    ['the sense of a cylinder', '(#121,#122),#123,.T.', '(#121,#122),#123,.F.'],
    ['the loop of a plane', "#131=FACE_OUTER_BOUND('',#132,.T.)", "#131=FACE_OUTER_BOUND('',#132,.F.)"],
    ['one rim of a cylinder', "#122=FACE_BOUND('',#132,.F.)", "#122=FACE_BOUND('',#132,.T.)"],
    ['a shell that is inside out', "BREP('',#101);", "BREP('',#102);#102=ORIENTED_CLOSED_SHELL('',*,#101,.F.);"],
  ])('%s', async (_name, from, to) => {
    const { brep } = await load(edit(PIN, from, to));
    expect(brep.bodies[0].volume).toBeCloseTo(20 * PI, 6);
    expect(brep.faces[1].surface).toMatchObject({ concave: false });
    expect(brep.faces[2].meanNormal).toEqual([0, 0, 1]);
    expect(brep.edges.map((edge) => edge.convexity)).toEqual(['convex', 'convex']);
  });
});

test('an open shell has no volume, and open edges', async () => {
  const open = edit(PIN, "MANIFOLD_SOLID_BREP('',#101)", "SHELL_BASED_SURFACE_MODEL('',(#101))");
  const { brep } = await load(edit(open, "CLOSED_SHELL('',(#110,#120,#130))", "OPEN_SHELL('',(#110,#120))"));
  expect(brep.bodies).toMatchObject([{ closed: false, volume: 0 }]);
  expect(brep.edges.map((edge) => edge.convexity)).toEqual(['convex', 'open']);
});

test('a shell that is called closed but lacks a face is open', async () => {
  const { brep } = await load(edit(PIN, '(#110,#120,#130)', '(#110,#120)'));
  expect(brep.bodies).toMatchObject([{ closed: false, volume: 0 }]);
});

test('a face whose surface is missing is left out and counted', async () => {
  const { brep, warnings } = await load(edit(PIN, "#133=PLANE('',#134);", ''));
  expect(brep.faces.map((face) => face.stepId)).toEqual([110, 120]);
  expect(brep.bodies[0].closed).toBe(false);
  expect(warnings).toEqual(['part.step: 1 face left out as unreadable: record #133 is missing.']);
});

test('a rare form of surface is read by the kernel, with the same record numbers', async () => {
  const offset = "#133=OFFSET_SURFACE('',#141,5.,.F.);#141=PLANE('',#20);";
  const { brep, mesh } = await load(edit(PIN, "#133=PLANE('',#134);", offset), 'part.step', true);
  expect(brep.faces.map(({ stepId, name }) => `${stepId} ${name}`).sort()).toEqual(['110 base', '120 wall', '130 top']);
  expect(brep.edges.find((edge) => edge.stepId === 137)?.length).toBeCloseTo(4 * PI, 4);
  expect(measureMesh(mesh).volume / (20 * PI)).toBeCloseTo(1, 1);
});

test('a face that the kernel drops is counted', async () => {
  const offset = "#139=OFFSET_CURVE_3D('',#141,1.,.F.,#22);#141=CIRCLE('',#134,1.);";
  const { brep, warnings } = await load(edit(PIN, "#139=CIRCLE('',#134,2.);", offset));
  expect(brep.faces.map((face) => face.stepId)).not.toContain(130);
  expect(warnings).toEqual(['part.step: 1 face left out: dropped by the geometry kernel.']);
});

test('a mapped item places a part, also in another unit', async () => {
  const text = edit(
    PIN,
    '#8=SHAPE_DEFINITION_REPRESENTATION(#7,#9);',
    `#8=SHAPE_DEFINITION_REPRESENTATION(#7,#30);
#30=SHAPE_REPRESENTATION('',(#31,#32),#34);#31=MAPPED_ITEM('',#33,#134);#32=MAPPED_ITEM('',#33,#20);#33=REPRESENTATION_MAP(#20,#9);
#34=(GLOBAL_UNIT_ASSIGNED_CONTEXT((#35))REPRESENTATION_CONTEXT('',''));#35=${MILLIMETRE.replace('MILLI', 'CENTI')};`,
  );
  const { brep } = await load(text);
  expect(brep.bodies[0].placements.map((matrix) => matrix[14])).toEqual([50, 0]);
  expect(brep.faces[1].centroid).toEqual(near([0, 0, 52.5]));
  await expect(load(edit(text, 'MAP(#20,#9)', 'MAP(#20,#30)'))).rejects.toThrow(
    /part.step: the assembly contains itself/,
  );
});

test('UUID records reach their entities', async () => {
  const uuids = "#50=V5_UUID_ATTRIBUTE('AB-1',UUID_SET_ITEM((#110,#130)));#51=V4_UUID_ATTRIBUTE('cd-2',(#113));#1=";
  const { brep } = await load(edit(PIN, '#1=', uuids));
  expect(brep.faces.map((face) => face.uuids)).toEqual([['ab-1'], undefined, ['ab-1']]);
  expect(brep.edges[0].uuids).toEqual(['cd-2']);
});
