/**
 * Local matching, 1:N: finds what a reference, written against an earlier state of the model, means now.
 * It follows splits and merges. Where the name no longer tells, it offers candidates and picks none.
 */

import { best, sum } from '../../base/collections';
import type { EntityKind } from '../../model/brep/types';
import { type EntityName, type FaceName, type Ordinal, parentsOf, parseName, splitBasic } from './grammar';
import { faceKey, isBlend, lineageOf, rootsOf, spellingKey } from './lineage';

interface Resolution {
  status: 'found' | 'ambiguous' | 'lost';
  /** The entities that the reference means or, when it is not found, the candidates, likeliest first. */
  indices: number[];
  /** The entities that it could mean if it had no numbers. */
  kin: number[];
}

/** More would not be read; any other entity can still be picked in the model. */
const MOST_CANDIDATES = 12;

interface KnownFace extends FaceName {
  key: string;
  roots: string[];
}

interface FaceFit {
  /** Every face that descends from the reference's parents. */
  kin: Set<KnownFace>;
  /** Those that it means; undefined when its piece number no longer tells. */
  meant?: Set<KnownFace>;
}

function fitFace(wanted: FaceName, faces: readonly KnownFace[]): FaceFit {
  const [key, spelling, roots, own] = [
    faceKey(wanted),
    spellingKey(wanted.basic),
    lineageOf(wanted),
    rootsOf(wanted.basic),
  ];
  const kin = faces.filter((face) => face.roots.some((root) => roots.includes(root)));
  const meaning = (meant?: KnownFace[]): FaceFit => ({ kin: new Set(kin), meant: meant && new Set(meant) });
  const exact = kin.filter((face) => face.key === key);
  if (exact.length > 0) return meaning(exact);
  const namesakes = kin.filter((face) => parentsOf(face).some((parent) => spellingKey(parent) === spelling));
  // A name without merge information means the face itself, and not the siblings that a shell or draft made.
  if (wanted.total === 0) return meaning(namesakes.length > 0 && wanted.merged.length === 0 ? namesakes : kin);
  if (kin.length === 1) return meaning(kin);
  const samePiece = kin.filter((face) => sameOrdinal(face, wanted) && face.roots[0] === own[0]);
  return meaning(samePiece.length === 1 ? samePiece : undefined);
}

const sameOrdinal = (a: Ordinal, b: Ordinal): boolean => a.place === b.place && a.total === b.total;

/** Whether each wanted face is among `around`, and each face around is wanted. */
function surrounds(around: readonly KnownFace[], wanted: readonly Set<KnownFace>[], kind: EntityKind): boolean {
  if (kind === 'edge' && wanted.length === 2) {
    const [[a, b], [first, second]] = [around, wanted];
    const isSeam = [...first].every((face) => second.has(face)) && first.size === second.size;
    return (a !== b || isSeam) && ((first.has(a) && second.has(b)) || (first.has(b) && second.has(a)));
  }
  return wanted.every((faces) => around.some((face) => faces.has(face)));
}

/** The likeness of a fillet or chamfer to a face that it was made on, and may have replaced an edge of. */
const SUCCESSOR = 0.9;

/** How alike two faces' names are, from 0 to 1: the same face, a blend on it, else the fields that they share. */
function likeness(wanted: FaceName, fit: FaceFit, face: KnownFace): number {
  if (fit.kin.has(face)) return 1;
  const [ours, theirs] = [wanted.basic, face.basic].map((basic) => splitBasic(spellingKey(basic)).fields);
  if (isBlend(splitBasic(face.basic).kind) && [1, 3].some((at) => theirs[at] === ours[0] && theirs[at + 1] === ours[2]))
    return SUCCESSOR;
  const shared = ours.filter((field) => field !== '0' && theirs.includes(field));
  return (shared.length + Number(ours[0] === theirs[0])) / (ours.length + 2);
}

/** Each face stands in for one wanted face at most, the surviving ones first. */
function resemblance({ faces: wanted }: EntityName, fits: readonly FaceFit[], around: readonly KnownFace[]): number {
  const left = new Set(around);
  const sides = [...wanted.keys()].sort((a, b) => fits[b].kin.size - fits[a].kin.size);
  return sum(sides, (side) => {
    const alike = (face: KnownFace): number => likeness(wanted[side], fits[side], face);
    const closest = best(left, alike);
    return closest && left.delete(closest) ? alike(closest) : 0;
  });
}

/** Whether the only numbered face is a cap beside a wall of its own feature. The wall then says which loop is meant. */
function isRimOfCap({ faces }: EntityName): boolean {
  const [cap, ...others] = faces.filter(({ total }) => total > 0).map(({ basic }) => splitBasic(basic).fields);
  const walls = faces.filter(({ total }) => total === 0).map(({ basic }) => splitBasic(basic).fields);
  return others.length === 0 && cap?.[1] === '0' && walls.some((wall) => wall[0] === cap[0] && wall[1] !== '0');
}

/** `names` are those of all the model's entities of one kind. */
export function resolverFor(kind: EntityKind, names: readonly string[]): (reference: EntityName) => Resolution {
  const known = new Map<string, KnownFace>();
  const know = (text: string, face: FaceName): KnownFace => {
    if (!known.has(text)) known.set(text, { ...face, key: faceKey(face), roots: lineageOf(face) });
    return known.get(text) as KnownFace;
  };
  const entities = names.map((text, index) => {
    const name = parseName(text) as EntityName;
    return { ...name, index, faces: name.faces.map((face) => know(JSON.stringify(face), face)) };
  });
  const indicesOf = (list: { index: number }[]): number[] => list.map(({ index }) => index);

  return (reference) => {
    const fits = reference.faces.map((face) => fitFace(face, [...known.values()]));
    const within = (sets: Set<KnownFace>[]): typeof entities =>
      entities.filter(({ faces }) => surrounds(faces, sets, kind));
    const meant = fits.every((fit) => fit.meant) ? within(fits.map((fit) => fit.meant ?? fit.kin)) : [];
    const narrowed = meant.length > 0 ? meant : within(fits.map((fit) => fit.meant ?? fit.kin));
    const relatives = within(fits.map((fit) => fit.kin));
    const [related, kin] = [narrowed.length > 0 ? narrowed : relatives, indicesOf(relatives)];
    if (meant.length > 0 && reference.total === 0) return { status: 'found', indices: indicesOf(meant), kin };
    const numbered = meant.filter((entity) => sameOrdinal(entity, reference));
    if (numbered.length === 1) return { status: 'found', indices: indicesOf(numbered), kin };
    if (narrowed.length === 1) return { status: 'found', indices: indicesOf(narrowed), kin };
    if (related.length === 1 && isRimOfCap(reference)) return { status: 'found', indices: kin, kin };
    if (related.length > 0) return { status: 'ambiguous', indices: indicesOf(related), kin };
    const scored = entities.map(({ index, faces }) => ({ index, score: resemblance(reference, fits, faces) }));
    const ranked = scored
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score || (names[a.index] < names[b.index] ? -1 : 1));
    return { status: 'lost', indices: indicesOf(ranked.slice(0, MOST_CANDIDATES)), kin };
  };
}
