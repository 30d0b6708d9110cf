/** A primitive becomes a sketch and an extrude, a revolve or a loft, which any receiver of a macro knows. */

import { LIMITS } from '../../base/limits';
import { addScaled } from '../../base/vector';
import { gap, JOIN_TOLERANCE } from '../macro/curves';
import { radiansOf } from '../macro/fields';
import { frameOf, type Vec2 } from '../macro/frame';
import { FeatureError } from '../macro/types';
import type { DocumentObject } from './document';
import { planeAt, planeOf } from './planes';
import { numberProperty } from './properties';
import { addSketch, levelConstraint } from './sketches';
import { isSubtractive, loftCommand, revolveCommand } from './sweeps';
import type { Command, Translation } from './translation';

const ORIGIN: Vec2 = [0, 0];

const polar = (radius: number, degrees: number): Vec2 => [
  radius * Math.cos(radiansOf(degrees)),
  radius * Math.sin(radiansOf(degrees)),
];

/** Lines through the points in turn. One of no length is left out, and the others keep their numbers. */
function lines(points: Vec2[]): Command[] {
  return points.slice(1).flatMap((end_point, index): Command[] => {
    const [name, start_point] = [`Line${index + 1}`, points[index]];
    if (gap(start_point, end_point) < JOIN_TOLERANCE) return [];
    const way = start_point[0] === end_point[0] ? 'Vertical' : start_point[1] === end_point[1] && 'Horizontal';
    const line: Command = { tag: 'SKETCH_Create_2D_Line_2Points', name, values: { start_point, end_point } };
    return way ? [line, levelConstraint(name, way)] : [line];
  });
}

const loop = (...corners: Vec2[]): Command[] => lines([...corners, corners[0]]);
const rectangle = (left: number, bottom: number, right: number, top: number): Command[] =>
  loop([left, bottom], [right, bottom], [right, top], [left, top]);

const circle = (center_point: Vec2, radius: number): Command => ({
  tag: 'SKETCH_Create_2D_Circle_CenterPoint',
  name: 'Circle1',
  values: { center_point, radius },
});

const arc = (start_point: Vec2, end_point: Vec2): Command => ({
  tag: 'SKETCH_Create_2D_Arc_CenterEnds',
  name: 'Arc1',
  values: { center_point: ORIGIN, start_point, end_point, own_rotation_direction: 'ccw' },
});

/** Closes a meridian against the axis with flat ends. */
const toAxis = (start: Vec2, end: Vec2): Command[] => lines([end, [0, end[1]], [0, start[1]], start]);

type Size = (name: string) => number;

/** The outlines in the XY plane of those that are extruded by their `Height`. */
const OUTLINES: Record<string, (size: Size) => Command[]> = {
  Box: (size) => rectangle(0, 0, size('Length'), size('Width')),
  Cylinder(size) {
    const [start, end] = [0, size('Angle')].map((angle) => polar(size('Radius'), angle));
    return size('Angle') >= 360 ? [circle(ORIGIN, size('Radius'))] : [arc(start, end), ...lines([end, ORIGIN, start])];
  },
  Prism(size) {
    const length = Math.min(size('Polygon'), LIMITS.patternCount);
    return loop(...Array.from({ length }, (_, at) => polar(size('Circumradius'), (360 * at) / length)));
  },
};

/** The half sections in the XZ plane of those that turn about z. */
const HALF_SECTIONS: Record<string, (size: Size) => Command[]> = {
  Cone: (size) => loop(ORIGIN, [size('Radius1'), 0], [size('Radius2'), size('Height')], [0, size('Height')]),
  Sphere(size) {
    const [start, end] = ['Angle1', 'Angle2'].map((name) => polar(size('Radius'), size(name)));
    return [arc(start, end), ...toAxis(start, end)];
  },
  Torus: (size) => [circle([size('Radius1'), 0], size('Radius2'))],
  Ellipsoid(size) {
    const [high, wide] = [size('Radius1'), size('Radius2')];
    const [start, end] = ['Angle1', 'Angle2'].map(
      (name): Vec2 => [polar(wide, size(name))[0], polar(high, size(name))[1]],
    );
    const major_angle = high > wide ? 90 : 0;
    const values = {
      center_point: ORIGIN,
      major_radius: Math.max(high, wide),
      minor_radius: Math.min(high, wide),
      major_angle,
      start_angle: size('Angle1') - major_angle,
      end_angle: size('Angle2') - major_angle,
    };
    return [{ tag: 'SKETCH_Create_2D_Ellipse', name: 'Ellipse1', values }, ...toAxis(start, end)];
  },
};

export function* translatePrimitive(translation: Translation, feature: DocumentObject): Iterable<Command[]> {
  const kind = feature.type.replace(/^.*(Additive|Subtractive)/, '');
  const [name, cut] = [translation.nameOf(feature), isSubtractive(feature)];
  const [frame, base] = [translation.frameOf(feature), planeOf(translation, feature)];
  const size: Size = (property) => numberProperty(feature, property);
  const upright = (helper: string, y: number, curves: Command[]): string => {
    const side = frameOf(addScaled(frame.origin, frame.y, y), frame.x, frame.normal);
    const parent = base.stage || !/^(XY|YZ|ZX)Plane$/.test(base.entity) ? base : undefined;
    const plane = planeAt(translation, () => translation.nameOf(feature, `${helper} plane`), side, parent);
    return addSketch(translation, translation.nameOf(feature, helper), plane, side, curves).name;
  };
  if (Object.hasOwn(OUTLINES, kind)) {
    const sketch = addSketch(translation, translation.nameOf(feature, 'sketch'), base, frame, OUTLINES[kind](size));
    const [x, y] = ['FirstAngle', 'SecondAngle'].map((property) => Math.tan(radiansOf(size(property))));
    const values = {
      profile_sketch: sketch.name,
      start_depth: size('Height'),
      start_condition: 'Dimension',
      end_depth: 0,
      end_condition: 'Dimension',
      flip: cut,
      extrude_direction: x || y ? addScaled(addScaled(frame.normal, frame.x, x), frame.y, y) : undefined,
    };
    yield [{ tag: cut ? 'SOLID_Create_Cut_Extrude' : 'SOLID_Create_Protrusion_Extrude', name, values }];
  } else if (Object.hasOwn(HALF_SECTIONS, kind)) {
    const angle = size(kind === 'Cone' ? 'Angle' : 'Angle3');
    yield [revolveCommand(name, cut, upright('sketch', 0, HALF_SECTIONS[kind](size)), [angle], false)];
  } else {
    if (size('X2min') === size('X2max') || size('Z2min') === size('Z2max'))
      throw new FeatureError('it ends in an edge');
    const sections = [
      upright('base', size('Ymin'), rectangle(size('Xmin'), size('Zmin'), size('Xmax'), size('Zmax'))),
      upright('top', size('Ymax'), rectangle(size('X2min'), size('Z2min'), size('X2max'), size('Z2max'))),
    ];
    yield [loftCommand(name, cut, sections)];
  }
}
