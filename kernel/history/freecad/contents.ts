/** What a document holds: its bodies with their chains of features, and the solids that nothing else is made from. */
import { cached } from '../../base/collections';
import { InputError } from '../../base/errors';
import { compose, IDENTITY, type Mat4 } from '../../base/transform';
import { sameWord } from '../macro/xml';
import type { DocumentObject, FreecadDocument } from './document';
import { linkedObjects, placementProperty, supportsOf } from './properties';
import type { BodyListing } from './types';

const HELPERS = /^PartDesign::(Body|Plane|Line|Point|CoordinateSystem|(Sub)?ShapeBinder\w*)$/;
/** The properties through which a feature takes in the solids that it replaces. */
const OPERANDS = ['BaseFeature', 'Base', 'Tool', 'Shapes', 'Links', 'Originals', 'Transformations'];
/** Those through which it copies solids, which stay in their own right if they are visible. */
const SOURCES = ['Source', 'Objects', 'LinkedObject'];

export const isBody = ({ type }: DocumentObject): boolean => type === 'PartDesign::Body';
export const isSolidFeature = ({ type }: DocumentObject): boolean =>
  type.startsWith('PartDesign::') && !HELPERS.test(type);

/** The file in the archive that holds the object's shape, unless that is empty. */
export function shapeFileOf({ properties, document }: DocumentObject, property = 'Shape'): string | undefined {
  const file = properties.get(property)?.attributes.file;
  return file && document.archive.get(file)?.size ? file : undefined;
}

/** For each object, the body or part that holds it, and whose placement it shares. */
const containersIn = cached(
  ({ objects }: FreecadDocument): Map<DocumentObject, DocumentObject> =>
    new Map(
      [...objects.values()]
        .filter(({ properties }) => properties.has('Origin'))
        .flatMap((container) => linkedObjects(container, 'Group').map((member) => [member, container] as const)),
    ),
);

function containersOf(object: DocumentObject): DocumentObject[] {
  const chain = new Set([object]);
  for (const each of chain) chain.add(containersIn(object.document).get(each) ?? object);
  return [...chain].slice(1);
}

/** From the coordinates that the object's own placement is given in to the document's. */
export const surroundingPlacement = (object: DocumentObject): Mat4 =>
  containersOf(object).reduce((inner, container) => compose(placementProperty(container), inner), IDENTITY);

/** Before bodies existed, a feature built on the solid that its sketch was attached to. */
function predecessorOf(feature: DocumentObject): DocumentObject | undefined {
  if (feature.properties.has('BaseFeature')) return linkedObjects(feature, 'BaseFeature')[0];
  const [sketch] = linkedObjects(feature, 'Sketch');
  return sketch
    ? supportsOf(sketch)[0]?.object
    : (linkedObjects(feature, 'Originals').at(-1) ?? linkedObjects(feature, 'Base')[0]);
}

/** The solid features of a body up to its tip, oldest first; for a feature, those that lead up to it. */
export function featureChain(end: DocumentObject): DocumentObject[] {
  const chain = new Set(isBody(end) ? linkedObjects(end, 'Tip') : [end]);
  for (const feature of chain) {
    const before = isSolidFeature(feature) && feature.type !== 'PartDesign::FeatureBase' && predecessorOf(feature);
    if (before) chain.add(before);
  }
  return [...chain].reverse();
}

/** The bodies that have a feature. */
export const bodiesOf = ({ objects }: FreecadDocument): DocumentObject[] =>
  [...objects.values()].filter((object) => isBody(object) && featureChain(object).length > 0);

export const titleOf = ({ name, label }: DocumentObject): string => (label === name ? name : `${label} (${name})`);

export const listBodies = (document: FreecadDocument): BodyListing[] =>
  bodiesOf(document).map((body) => ({ title: titleOf(body), label: body.label, features: featureChain(body).length }));

/** By label or internal name. In a document without bodies, the last feature of a chain stands for one. */
export function findBody(document: FreecadDocument, wanted: string): DocumentObject {
  const bodies = bodiesOf(document);
  const choices = bodies.length > 0 ? bodies : [...document.objects.values()].filter(isSolidFeature);
  const text = wanted.trim().normalize();
  const tests: ((body: DocumentObject) => boolean)[] = [
    (body) => titleOf(body) === text,
    ({ label }) => label.normalize() === text,
    ({ name }) => name === text,
    // Another revision of the document may have another label for the body.
    ({ name }) => text.endsWith(` (${name})`),
    ({ name, label }) => sameWord(label.normalize(), text) || sameWord(name, text),
  ];
  const found = tests.map((test) => choices.filter(test)).find((each) => each.length > 0) ?? [];
  if (found.length === 1) return found[0];
  const cause = found.length > 1 ? `several bodies are called "${wanted}"` : `there is no body "${wanted}"`;
  const list = choices.length > 0 ? ` Choose from ${choices.map(titleOf).join(', ')}.` : '';
  throw new InputError(`${document.fileName}: ${cause}.${list}`);
}

/** The object whose shape this one shows: itself, or what it links to. */
export function shownBy(object: DocumentObject): DocumentObject {
  const chain = new Set([object]);
  for (const each of chain) for (const linked of linkedObjects(each, 'LinkedObject')) chain.add(linked);
  return [...chain][chain.size - 1];
}

const mayBeSolid = (object: DocumentObject): boolean =>
  shapeFileOf(shownBy(object)) !== undefined && !/Sketch|Part2D/.test(object.type);

/** The objects that no other has replaced: first those that are visible, then those that are hidden. */
export function resultsOf({ objects }: FreecadDocument): [visible: DocumentObject[], hidden: DocumentObject[]] {
  const all = [...objects.values()];
  const shaped = all.filter(mayBeSolid);
  const replaced = new Set([
    ...all.filter(isBody).flatMap((body) => linkedObjects(body, 'Group')),
    ...shaped.flatMap((each) => OPERANDS.flatMap((name) => linkedObjects(each, name))),
    ...shaped.filter(isSolidFeature).flatMap((each) => [predecessorOf(each), ...linkedObjects(each, 'Group')]),
  ]);
  const copied = new Set(shaped.flatMap((each) => SOURCES.flatMap((name) => linkedObjects(each, name))));
  const results = shaped.filter((each) => !replaced.has(each) && (isBody(each) || !HELPERS.test(each.type)));
  const isVisible = (object: DocumentObject): boolean =>
    [object, ...containersOf(object)].every(({ visible }) => visible);
  return [results.filter(isVisible), results.filter((each) => !isVisible(each) && !copied.has(each))];
}
