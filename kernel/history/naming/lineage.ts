/** Which names speak of the same face, whatever has split, merged, drafted or respelled it since. */
import {
  asField,
  type EntityName,
  type FaceName,
  INSTANCE_FIELD,
  joinBasic,
  nestedIn,
  type OriginKind,
  parentsOf,
  parseName,
  splitBasic,
} from './grammar';

export const isBlend = (kind: OriginKind): boolean => kind === 'Fillet' || kind === 'Chamfer';

const loose = (field: string): string => field.replace(/\s/g, '').toLowerCase();

function keyOf(basic: string, nestedKey: (face: FaceName) => string): string {
  const { fields, kind } = splitBasic(basic);
  const keys = fields.map((field) => {
    const faces = parseName(nestedIn(field) ?? '')?.faces;
    return faces ? `{${faces.map(nestedKey).sort().join('#')}}` : loose(field);
  });
  if (!isBlend(kind)) return joinBasic(keys, kind);
  // A blend lists the faces at its edge in either order.
  const pairs: string[] = [];
  const rest = keys.slice(1);
  while (rest.length >= 2) pairs.push(rest.splice(0, 2).join());
  return joinBasic([keys[0], ...pairs.sort(), ...rest], kind);
}

/** Equal for two spellings of one basic name. */
export const spellingKey = (basic: string): string => keyOf(basic, faceKey);

/** Equal for two spellings of one face's name. */
export function faceKey({ basic, place, total, merged }: FaceName): string {
  return `${spellingKey(basic)}:${place},${total}:${merged.map(spellingKey).sort().join(';')}`;
}

/** The original faces that a basic name descends from. A drafted or offset face is still the face that it was. */
export function rootsOf(basic: string): string[] {
  const { fields, kind } = splitBasic(basic);
  const source = parseName(nestedIn(fields[1]) ?? '')?.faces[0];
  if (source && (kind === 'Draft' || kind === 'Offset')) return lineageOf(source);
  if (source && kind === 'Shell')
    return lineageOf(source).map((root) => joinBasic([loose(fields[0]), `{${root}}`], kind));
  return [keyOf(basic, (face) => lineageOf(face)[0])];
}

/** The roots of the face's own basic name come first. */
export const lineageOf = (face: FaceName): string[] => [...new Set(parentsOf(face).flatMap(rootsOf))];

/** A root without its instance field, and that field. */
export function splitInstance(root: string): { stem: string; instance: string } {
  const { fields, kind } = splitBasic(root);
  if (fields.length !== INSTANCE_FIELD + 1) return { stem: root, instance: '0' };
  return { stem: joinBasic(fields.slice(0, INSTANCE_FIELD), kind), instance: fields[INSTANCE_FIELD] };
}

function featuresIn(basic: string): string[] {
  const { fields, kind } = splitBasic(basic);
  const nested = fields.flatMap((field) => parseName(nestedIn(field) ?? '')?.faces ?? []);
  const own = isBlend(kind) ? fields.filter((_, index) => index === 0 || index % 2 === 1) : [fields[0]];
  return [...own.map(loose), ...nested.flatMap((face) => featuresIn(face.basic))];
}

/** Whether the entity could not exist without the feature. */
export const buildsOn = ({ faces }: EntityName, feature: string): boolean =>
  faces.some(({ basic }) => featuresIn(basic).includes(loose(asField(feature))));
