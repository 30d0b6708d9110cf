import { describe, expect, test } from 'vitest';
import { compose, rotation, translation } from '../../base/transform';
import { meshBrep } from '../../model/meshing/brep';
import { assembleMesh } from '../../model/meshing/mesh';
import { measureMesh } from '../../occt/testing/mesh';
import { shapeBuilders } from '../../occt/testing/shapes';
import { StepFile } from '../file';
import { disagreements } from '../testing/agreement';
import { describeBodies } from './brep';
import { readStructure } from './structure';

const s = await shapeBuilders();
const { oc } = s;
const { PI } = Math;
const O: [number, number, number] = [0, 0, 0];
const POSE = compose(translation([7, -3, 11]), rotation([1, 2, 3], 0.7));

const wireOf = (...edges) => {
  const wire = new oc.BRepBuilderAPI_MakeWire_1();
  for (const edge of edges) wire.Add_1(edge);
  return wire.Wire();
};
const point = (p) => new oc.gp_Pnt_3(p[0], p[1], p[2]);
const line = (a, b) => new oc.BRepBuilderAPI_MakeEdge_3(point(a), point(b)).Edge();
function bezier(...poles) {
  const array = new oc.TColgp_Array1OfPnt_2(1, poles.length);
  for (const [i, pole] of poles.entries()) array.SetValue(i + 1, point(pole));
  return new oc.BRepBuilderAPI_MakeEdge_24(new oc.Handle_Geom_Curve_2(new oc.Geom_BezierCurve_1(array))).Edge();
}
const faceOf = (...edges) => new oc.BRepBuilderAPI_MakeFace_15(wireOf(...edges), true).Face();
const turned = (face, angle = 2 * PI) =>
  new oc.BRepPrimAPI_MakeRevol_1(face, new oc.gp_Ax1_2(point(O), new oc.gp_Dir_4(0, 0, 1)), angle, true).Shape();
const pulled = (face, along) =>
  new oc.BRepPrimAPI_MakePrism_1(face, new oc.gp_Vec_4(along[0], along[1], along[2]), true, true).Shape();
/** Under the parabola z = 4 - x², from x = 0 to 2. */
const parabolic = () => faceOf(bezier([2, 0, 0], [1, 0, 4], [0, 0, 4]), line([0, 0, 4], O), line(O, [2, 0, 0]));
const arc = (a, b, c) =>
  new oc.BRepBuilderAPI_MakeEdge_24(
    new oc.Handle_Geom_Curve_2(new oc.GC_MakeArcOfCircle_4(point(a), point(b), point(c)).Value().get()),
  ).Edge();
const block = () => s.box(O, [10, 8, 6]);
const roundedVolume = 8 * 6 * 4 + 2 * (48 + 32 + 24) + PI * (8 + 6 + 4) + (4 / 3) * PI;
const lens = 5 * 5 * Math.acos(0.6) - 12;

const SOLIDS: [name: string, make: () => unknown, volume: number | undefined, surfaces?: string][] = [
  ['a drilled block', () => s.cut(block(), s.cylinder([5, 4, -1], 2, 9)), 480 - 24 * PI, 'cylinder plane'],
  ['a block rounded all over', () => s.fillet(block(), 1), roundedVolume, 'cylinder plane sphere'],
  ['the same in splines', () => s.asSplines(s.fillet(block(), 1)), roundedVolume, 'cylinder plane sphere'],
  ['a ball', () => s.sphere(O, 3), 36 * PI, 'sphere'],
  ['a ball in splines', () => s.asSplines(s.sphere(O, 3)), 36 * PI, 'sphere'],
  ['a ball with a flat', () => s.cut(s.sphere(O, 3), s.box([-5, 2, -5], [10, 5, 10])), 36 * PI - (8 * PI) / 3],
  ['a bead', () => s.cut(s.sphere(O, 5), s.cylinder([0, 0, -6], 3, 12)), (PI * 512) / 6, 'cylinder sphere'],
  ['half a ball', () => s.cut(s.sphere(O, 3), s.box([-5, 0, -5], [10, 5, 10])), 18 * PI],
  ['a cone', () => s.cone(O, 3, 0, 4), 12 * PI, 'cone plane'],
  ['a cone in splines', () => s.asSplines(s.cone(O, 3, 0, 4)), 12 * PI, 'cone plane'],
  ['a cone in halves', () => s.inHalves(s.cone(O, 3, 0, 4)), 12 * PI],
  ['a cone cut in a hyperbola', () => s.cut(s.cone(O, 3, 0, 4), s.box([1, -5, -1], [5, 10, 9])), undefined],
  ['a ring', () => s.torus(O, 5, 1), 10 * PI * PI, 'torus'],
  ['a ring in splines', () => s.asSplines(s.torus(O, 5, 1)), 10 * PI * PI, 'torus'],
  ['half a ring', () => s.cut(s.torus(O, 5, 1), s.box([-9, 0, -5], [18, 9, 10])), 5 * PI * PI],
  ['a dimpled ring', () => s.cut(s.torus(O, 5, 1), s.sphere([0, 5, 1], 0.5)), undefined],
  [
    'a quarter of a spindle',
    () => turned(faceOf(arc([0, 0, -4], [2, 0, 0], [0, 0, 4]), line([0, 0, 4], [0, 0, -4])), PI / 2),
    (PI / 2) * (128 / 3 - 3 * lens),
  ],
  ['a cross-drilled shaft', () => s.cut(s.cylinder(O, 3, 10), s.cylinder([-5, 0, 5], 1, 10, [1, 0, 0])), undefined],
  [
    'a pipe cut aslant, in splines',
    () =>
      s.asSplines(
        s.cut(
          s.cylinder(O, 2, 10),
          s.prism(
            [
              [-3, -3, 2],
              [3, -3, 8],
              [3, -3, 20],
              [-3, -3, 20],
            ],
            [0, 6, 0],
          ),
        ),
      ),
    20 * PI,
    'cylinder plane',
  ],
  ['a block with a cavity', () => s.cut(block(), s.sphere([5, 4, 3], 2)), 480 - (32 * PI) / 3],
  ['a paraboloid', () => turned(parabolic()), 8 * PI, 'freeform plane'],
  ['a quarter of it', () => turned(parabolic(), PI / 2), 2 * PI],
  ['a slanted extrusion of a parabola', () => pulled(parabolic(), [1, 3, 1]), 16, 'freeform plane'],
  [
    'a turned straight spline',
    () =>
      turned(
        faceOf(
          bezier([3, 0, 0], [2, 0, 1], [1, 0, 2]),
          line([1, 0, 2], [0, 0, 2]),
          line([0, 0, 2], O),
          line(O, [3, 0, 0]),
        ),
      ),
    (26 * PI) / 3,
    'cone plane',
  ],
  [
    'an assembly',
    () =>
      ((pin) => s.compound(s.placed(pin, POSE), s.placed(s.compound(s.placed(pin, POSE), block()), POSE)))(
        s.cylinder(O, 1, 3),
      ),
    3 * PI + 480,
  ],
];

describe.each(SOLIDS)('%s', (_name, make, volume, surfaces) => {
  const file = new StepFile('part.step', s.stepBytes(s.placed(make() as never, POSE)));
  const { brep, paths, trimmedSurfaces } = describeBodies(file, readStructure(file).bodies);
  const found = brep.bodies.reduce((sum, body) => sum + body.volume, 0);

  test('is described from the text as the kernel describes it', () => {
    expect(disagreements(oc, file)).toEqual([]);
    if (volume !== undefined) expect(found / volume).toBeCloseTo(1, 4);
    if (surfaces) expect([...new Set(brep.faces.map((face) => face.surface.type))].sort().join(' ')).toBe(surfaces);
  });

  test('is meshed without the kernel, closed and facing outwards', () => {
    const { faces, edges, failed } = meshBrep(brep, paths, trimmedSurfaces);
    expect(failed).toEqual([]);
    const mesh = measureMesh(assembleMesh(faces, edges));
    expect(Math.abs(mesh.volume / found - 1)).toBeLessThan(0.015);
    expect(mesh.tilted).toBeLessThan(0.002);
    for (const [index, { box }] of brep.faces.entries()) {
      const outside = faces[index].points.filter((p) =>
        p.some((x, axis) => x < box.min[axis] - 0.01 || x > box.max[axis] + 0.01),
      );
      expect(outside).toEqual([]);
    }
  });
});
