/** Typed reading of an object's properties. One that the document's version lacks has the value that it behaves as. */
import { compose, fromColumns, IDENTITY, type Mat4, rotation, translation } from '../../base/transform';
import { norm, type Vec3 } from '../../base/vector';
import { childElements, type DocumentObject, type Element } from './document';

/** An object, or a part of it such as `Edge12` or `V_Axis`. */
export interface Link {
  object: DocumentObject;
  /** Empty for the whole object. */
  part: string;
}

export const numberIn = (element: Element | undefined, attribute: string, fallback = 0): number =>
  Number(element?.attributes[attribute] ?? fallback);

/** Also the index of a choice. */
export const numberProperty = ({ properties }: DocumentObject, name: string, fallback = 0): number =>
  numberIn(properties.get(name), 'value', fallback);

export function flagProperty({ properties }: DocumentObject, name: string, fallback = false): boolean {
  const value = properties.get(name)?.attributes.value;
  return value === undefined ? fallback : value === 'true';
}

export const textProperty = ({ properties }: DocumentObject, name: string): string =>
  properties.get(name)?.attributes.value ?? '';

export const vectorIn = (element: Element | undefined, prefix: string): Vec3 =>
  ['X', 'Y', 'Z'].map((axis) => numberIn(element, prefix + axis)) as Vec3;

export const vectorProperty = ({ properties }: DocumentObject, name: string): Vec3 =>
  vectorIn(properties.get(name), 'value');

export function placementProperty({ properties }: DocumentObject, name = 'Placement'): Mat4 {
  const element = properties.get(name);
  if (element?.tag !== 'PropertyPlacement') return IDENTITY;
  const [origin, axis] = [
    ['Px', 'Py', 'Pz'],
    ['Q0', 'Q1', 'Q2'],
  ].map((keys) => keys.map((key) => numberIn(element, key)) as Vec3);
  if (norm(axis) === 0) return fromColumns([1, 0, 0], [0, 1, 0], [0, 0, 1], origin);
  return compose(translation(origin), rotation(axis, 2 * Math.atan2(norm(axis), numberIn(element, 'Q3', 1))));
}

/** Each kind of link property spells the object and its parts in a way of its own. */
function targetsIn(element: Element): [object: string | undefined, part: string | undefined][] {
  const { tag, attributes, children } = element;
  if (/List$/.test(tag)) return children.flatMap(targetsIn);
  if (!/^X?Link/.test(tag) || attributes.file) return [];
  const object = attributes.obj ?? attributes.value ?? attributes.name;
  const parts = childElements(element, 'Sub').map((sub) => sub.attributes.value);
  return (parts.length > 0 ? parts : [attributes.sub]).map((part) => [object, part]);
}

/** The links under the first of these names that the object has; the later names are those of older versions. */
export function linksOf({ properties, document }: DocumentObject, ...names: string[]): Link[] {
  const element = names.map((name) => properties.get(name)).find(Boolean);
  return (element ? targetsIn(element) : []).flatMap(([name = '', path = '']) => {
    // A part may be given as a path through containers, as in `Origin.XY_Plane.`
    const steps = path.split('.');
    const inner = steps.slice(0, -1).findLast((step) => document.objects.has(step));
    const object = document.objects.get(inner ?? name);
    return object ? [{ object, part: steps[steps.length - 1] }] : [];
  });
}

export const linkedObjects = (object: DocumentObject, ...names: string[]): DocumentObject[] => [
  ...new Set(linksOf(object, ...names).map((link) => link.object)),
];

export const supportsOf = (object: DocumentObject): Link[] => linksOf(object, 'AttachmentSupport', 'Support');
