/** Profiles and paths as sketches. Their curves come from the stored shape, which is what FreeCAD itself built from. */
import { best } from '../../base/collections';
import { addScaled, cross, norm, subtract, unit } from '../../base/vector';
import { edgeGeometry } from '../../occt/describe/edge';
import { type Frame, footOn, frameOnPlane, heightOver } from '../macro/frame';
import { FeatureError } from '../macro/types';
import { planeOfFace } from '../replay/geometry';
import type { Sketch } from '../replay/state';
import { compoundOf, type EdgeShape, edgesOf, facesOf, numbering, type Shape } from '../solids/shapes';
import type { Axis } from './axes';
import { inPlane, type StoredCurve, storedCurve } from './curves';
import type { DocumentObject } from './document';
import { kindOfPart, NEAR, storedPart } from './locate';
import { type Anchor, linkedPlane, planeAt, planeOf } from './planes';
import { type Link, linksOf } from './properties';
import { geometryOf, type SketchGeometry, strayFrom } from './sketch-geometry';
import type { Command, Translation } from './translation';

export interface SketchOptions {
  /** Becomes its centerline. */
  axis?: Axis;
  /** Chooses among its curves, and adds others. */
  revise?: { key: string; curves(all: Command[]): Command[] };
}

/** mm. The length of a centerline is only for show. */
const CENTERLINE = 10;

export const isSketch = ({ type }: DocumentObject): boolean => type.startsWith('Sketcher::');

export const levelConstraint = (target: string, way: 'Horizontal' | 'Vertical'): Command => ({
  tag: `CONSTRAINTS_Create_Constraint_${way}`,
  name: `${target}${way}`,
  values: { target },
});

export function addSketch(
  translation: Translation,
  name: string,
  anchor: Anchor,
  frame: Frame,
  curves: Command[],
): Sketch {
  const axes: Command = {
    tag: 'CONSTRAINTS_Create_3DReference_CoordSys',
    name: 'Frame',
    values: { origin: frame.origin, first_direction: frame.x, second_direction: frame.y },
  };
  const command: Command = {
    tag: 'SKETCH_Open',
    name,
    values: { reference_edit: anchor.entity },
    members: [axes, ...curves],
  };
  return translation.addSupport(command, anchor.stage).sketch as Sketch;
}

/** Lines, arcs and circles are told by where they lie; ellipses and splines come in the order of the list. */
function namedCurves(curves: readonly StoredCurve[], geometry: readonly SketchGeometry[]): Command[] {
  const drawn = geometry.filter(({ isConstruction }) => !isConstruction);
  const uses = new Map<string, number>();
  return curves.flatMap(({ noun, middle, tag, values }) => {
    const source =
      noun === 'Ellipse' || noun === 'Spline'
        ? drawn.find(({ name }) => name.startsWith(noun) && !uses.has(name))
        : best(
            drawn.filter(
              ({ name }) => name.startsWith('Line') === (noun === 'Line') && /^(Line|Arc|Circle)/.test(name),
            ),
            (each) => (strayFrom(each, middle) < NEAR ? -strayFrom(each, middle) : -Infinity),
          );
    const stem = source?.name ?? 'Edge';
    const count = (uses.get(stem) ?? 0) + 1;
    uses.set(stem, count);
    const name = source ? stem + (count > 1 ? `_${count}` : '') : stem + count;
    return [{ tag, name, values }, ...(source?.constraint ? [levelConstraint(name, source.constraint)] : [])];
  });
}

/** The plane of curves that no sketch holds: the object's own if they lie in it, else that of a face or of the curves. */
function frameThrough(translation: Translation, object: DocumentObject, shape: Shape, edges: EdgeShape[]): Frame {
  const { space } = translation;
  const points = edges.flatMap((edge) => edgeGeometry(space.oc, edge).points);
  const placed = translation.frameOf(object);
  if (points.every((point) => Math.abs(heightOver(placed, point)) < NEAR)) return placed;
  const [face] = facesOf(space, shape);
  const flat = face && planeOfFace(space, face);
  if (flat) return flat;
  const spokes = points.map((point) => subtract(point, points[0]));
  const longest = unit(best(spokes, norm) ?? placed.x);
  const normals = spokes.map((spoke) => cross(longest, spoke)).filter((normal) => norm(normal) > NEAR);
  const normal = best(normals.length > 0 ? normals : [placed.x, placed.y].map((axis) => cross(longest, axis)), norm);
  return frameOnPlane(points[0], unit(normal ?? placed.normal));
}

function centerline(frame: Frame, { origin, direction }: Axis): Command {
  const ends = [origin, addScaled(origin, direction, CENTERLINE)];
  if (ends.some((end) => Math.abs(heightOver(frame, end)) > NEAR))
    throw new FeatureError('its axis does not lie in the plane of its profile');
  const [start_point, end_point] = ends.map((end) => inPlane(frame, footOn(frame, end)));
  return { tag: 'SKETCH_Create_2D_Centerline', name: 'Axis', values: { start_point, end_point } };
}

const isBoundToSolid = (translation: Translation, sketch: DocumentObject): boolean =>
  linksOf(sketch, 'ExternalGeometry').some(({ object }) => translation.stageOf(object));

/** The links are to one object, or to some of its edges or faces. */
export function sketchOf(
  translation: Translation,
  links: readonly Link[],
  { axis, revise }: SketchOptions = {},
): Sketch {
  if (links.length === 0) throw new FeatureError('it has no profile');
  if (links.some((link) => kindOfPart(link) === 'vertex')) throw new FeatureError('a section of it is a single point');
  const { space } = translation;
  const [{ object }] = links;
  return translation.once(object, JSON.stringify([links.map(({ part }) => part), axis, revise?.key]), () => {
    const numberOf = numbering(space);
    const shape = compoundOf(
      space,
      links.map((link) => storedPart(translation, link)),
    );
    const edges = [...new Map(edgesOf(space, shape).map((edge) => [numberOf(edge), edge])).values()];
    const frame = isSketch(object) ? translation.frameOf(object) : frameThrough(translation, object, shape, edges);
    const all = namedCurves(
      edges.map((edge) => storedCurve(space, edge, frame)),
      geometryOf(object),
    );
    const curves = [...(revise?.curves(all) ?? all), ...(axis ? [centerline(frame, axis)] : [])];
    if (isBoundToSolid(translation, object))
      translation.notes.push(`${object.label} is constrained to edges of the solid, and does not move with them`);
    if (isSketch(object))
      return addSketch(
        translation,
        translation.freshName(object.label, object),
        planeOf(translation, object),
        frame,
        curves,
      );
    const name = translation.freshName(`${object.label} outline`);
    const onFace = kindOfPart(links[0]) === 'face' && linkedPlane(translation, links[0], object);
    translation.notes.push(`${name} is a copy, which does not change with ${object.label}`);
    const anchor = onFace || planeAt(translation, () => translation.freshName(`${name} plane`), frame);
    return addSketch(translation, name, anchor, frame, curves);
  });
}

export const wholeOf = (links: readonly Link[]): Link[] =>
  links.slice(0, 1).map(({ object }) => ({ object, part: '' }));

/** Some versions build from the picked edges of a sketch, and others from all of it. */
export function readingsOf(links: readonly Link[]): Link[][] {
  const isPicked = links.some(kindOfPart);
  if (!isPicked) return [wholeOf(links)];
  return isSketch(links[0].object) ? [[...links], wholeOf(links)] : [[...links]];
}

export const profileLinks = (feature: DocumentObject): Link[] => linksOf(feature, 'Profile', 'Sketch');
