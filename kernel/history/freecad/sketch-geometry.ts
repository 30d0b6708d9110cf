/** What the document's list of a sketch's geometry adds to its stored shape: names, constraints, points and axes. */
import { cached } from '../../base/collections';
import { bearing, gap, wrapped } from '../macro/curves';
import type { Vec2 } from '../macro/frame';
import { childElement, childElements, type DocumentObject, type Element } from './document';
import { numberIn, vectorIn } from './properties';

export interface SketchGeometry {
  /** Such as `Line3`. */
  name: string;
  /** The element with its coordinates, such as `LineSegment`. */
  data: Element;
  isConstruction: boolean;
  constraint?: 'Horizontal' | 'Vertical';
}

const NOUNS: Record<string, string> = {
  LineSegment: 'Line',
  Circle: 'Circle',
  ArcOfCircle: 'Arc',
  Ellipse: 'Ellipse',
  ArcOfEllipse: 'Ellipse',
  ArcOfParabola: 'Spline',
  ArcOfHyperbola: 'Spline',
  BSplineCurve: 'Spline',
  GeomPoint: 'Point',
};
const CONSTRAINT_TYPES: Record<string, SketchGeometry['constraint']> = { 2: 'Horizontal', 3: 'Vertical' };
/** What a constraint has in place of a geometry that it does not use. */
const UNUSED = -2000;

function isConstruction(geometry: Element): boolean {
  const extensions = childElements(childElement(geometry, 'GeoExtensions'), 'GeoExtension');
  return (
    childElement(geometry, 'Construction')?.attributes.value === '1' ||
    extensions.some(({ attributes }) => attributes.geometryModeFlags?.at(-2) === '1')
  );
}

/** A curve is numbered by its lasting ID, which FreeCAD has written since 1.0, or else by its place in the list. */
export const geometryOf = cached(({ properties }: DocumentObject): SketchGeometry[] => {
  const constraints = new Map(
    childElements(properties.get('Constraints'), 'Constrain')
      .filter((each) => CONSTRAINT_TYPES[numberIn(each, 'Type')] && numberIn(each, 'Second', UNUSED) === UNUSED)
      .map((each) => [numberIn(each, 'First'), CONSTRAINT_TYPES[numberIn(each, 'Type')]]),
  );
  return childElements(properties.get('Geometry'), 'Geometry').flatMap((geometry, index) => {
    const data = geometry.children.find(({ tag }) => Object.hasOwn(NOUNS, tag));
    if (!data) return [];
    const name = `${NOUNS[data.tag]}${numberIn(geometry, 'id') > 0 ? numberIn(geometry, 'id') : index + 1}`;
    return [{ name, data, isConstruction: isConstruction(geometry), constraint: constraints.get(index) }];
  });
});

export const flatIn = (data: Element | undefined, prefix: string): Vec2 => vectorIn(data, prefix).slice(0, 2) as Vec2;

/** How far a point is from being on a line, a circle or an arc. */
export function strayFrom({ data }: SketchGeometry, point: Vec2): number {
  if (data.tag === 'LineSegment') {
    const [start, end] = [flatIn(data, 'Start'), flatIn(data, 'End')];
    return gap(start, point) + gap(point, end) - gap(start, end);
  }
  const center = flatIn(data, 'Center');
  const off = Math.abs(gap(center, point) - numberIn(data, 'Radius'));
  if (data.tag === 'Circle') return off;
  const [from, to] = [numberIn(data, 'StartAngle'), numberIn(data, 'EndAngle')];
  const angle = Math.sign(numberIn(data, 'NormalZ', 1)) * bearing(center, point) - numberIn(data, 'AngleXU');
  return data.tag === 'ArcOfCircle' && wrapped(angle - from) <= wrapped(to - from) ? off : Infinity;
}
