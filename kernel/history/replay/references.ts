/** Resolves what a feature selects against the model as it stands before the feature. */
import type { TopoDS_Face } from 'opencascade.js/dist/opencascade.full.js';
import { distance } from '../../base/vector';
import type { EntityKind } from '../../model/brep/types';
import { type Frame, heightOver, PRINCIPAL_PLANES } from '../macro/frame';
import { FeatureError, type OpenReference, type Selection } from '../macro/types';
import { sameWord } from '../macro/xml';
import { withoutAliases } from '../naming/derived';
import { shortName } from '../naming/explain';
import { asField, type EntityName, faceNameOf, parseName } from '../naming/grammar';
import { buildsOn, spellingKey } from '../naming/lineage';
import { resolverFor } from '../naming/resolve';
import type { NamedFace, NamedSolid, Workspace } from '../solids/shapes';
import { COINCIDENT, planeOfFace } from './geometry';
import { type NamedEntity, namedEntities } from './names';
import type { FeatureContext, HistoryObject, ReplayState, Sketch } from './state';
import { isNumberedOtherwiseByTranscad, type Pieces, pieceWith } from './surroundings';

/** What a feature selects has been suppressed, so the feature is skipped and the history goes on. */
export class SuppressedParent extends Error {
  constructor(parent: string) {
    super(`it depends on ${parent}, which is suppressed or skipped`);
  }
}

export function requireSolid({ state }: Pick<FeatureContext, 'state'>): NamedSolid {
  if (state.solid) return state.solid;
  const parent = state.objects.findLast(({ inactive }) => inactive);
  throw parent ? new SuppressedParent(parent.name) : new FeatureError('there is no solid yet');
}

export function selectionOf({ feature }: FeatureContext, tag: string): Selection {
  const [selection] = feature.selections[tag] ?? [];
  if (!selection) throw new FeatureError(`<${tag}> is missing`);
  return selection;
}

/** Resolves each selection under `tag`, leaving out those of suppressed features unless nothing else is selected. */
export function eachSelected<T>(context: FeatureContext, tag: string, resolve: (selection: Selection) => T[]): T[] {
  const skipped: SuppressedParent[] = [];
  const found = (context.feature.selections[tag] ?? []).flatMap((selection) => {
    try {
      return resolve(selection);
    } catch (error) {
      if (!(error instanceof SuppressedParent)) throw error;
      skipped.push(error);
      return [];
    }
  });
  if (skipped.length > 0 && found.length === 0) throw skipped[0];
  if (skipped.length > 0) context.note(`part of its selection is left out: ${skipped[0].message}`);
  return [...new Set(found)];
}

function openReference(selection: Selection, status: OpenReference['status'], candidates: string[]): FeatureError {
  const what = selection.type.toLowerCase();
  const cause =
    status === 'lost' ? `the ${what} that it refers to is lost` : `the ${what} that it refers to is ambiguous`;
  return new FeatureError(`${cause}: ${selection.entity}`, { reference: { selection, status, candidates } });
}

export function selectedObject(
  { state }: FeatureContext,
  selection: Selection,
  fits: (object: HistoryObject) => unknown,
): HistoryObject {
  const planes = Object.entries(PRINCIPAL_PLANES).map(([name, plane]): HistoryObject => ({ name, plane }));
  const objects = [...planes, ...state.objects].reverse();
  const usable = objects.filter((object) => object.inactive || fits(object));
  const object =
    usable.find(({ name }) => name === selection.entity) ?? usable.find(({ name }) => sameWord(name, selection.entity));
  if (object?.inactive) throw new SuppressedParent(object.name);
  if (object) return object;
  throw openReference(
    selection,
    'lost',
    objects.filter(fits).map(({ name }) => name),
  );
}

export const selectedSketch = (context: FeatureContext, selection: Selection): Sketch =>
  selectedObject(context, selection, (object) => object.sketch).sketch as Sketch;

/** Other writers leave the grammar's own marks unescaped in a name such as "Hole #1". */
function parseReference(state: ReplayState, { entity }: Selection): EntityName | undefined {
  const marked = state.objects
    .flatMap(({ name, sketch }) => [name, ...(sketch?.curves.map((curve) => curve.name) ?? [])])
    .filter((name) => asField(name) !== name && /\w/.test(name));
  const name = parseName(marked.reduce((text, raw) => text.split(`${raw},`).join(`${asField(raw)},`), entity));
  return name && withoutAliases(name, state.aliases);
}

const KIND_BY_FACE_COUNT: EntityKind[] = ['face', 'face', 'edge'];

export interface Found {
  kind: EntityKind;
  entities: NamedEntity[];
  /** False when the entities are only candidates. */
  certain: boolean;
}

interface Lookup {
  name: EntityName;
  status: 'found' | 'ambiguous' | 'lost';
  pieces: Pieces;
}

/** Looks selections up in the state's solid by their names alone. */
export function pieceFinder(space: Workspace, state: ReplayState): (selection: Selection) => Lookup {
  const solid = requireSolid({ state });
  const resolvers = new Map<EntityKind, { all: NamedEntity[]; resolve: ReturnType<typeof resolverFor> }>();
  return (selection) => {
    const name = parseReference(state, selection);
    if (!name) throw new FeatureError(`"${selection.entity}" is not the name of a face, an edge or a vertex`);
    const kind = selection.type === 'VERTEX' ? 'vertex' : (KIND_BY_FACE_COUNT[name.faces.length] ?? 'vertex');
    const all = resolvers.get(kind)?.all ?? namedEntities(space, solid, kind);
    const resolve = resolvers.get(kind)?.resolve ?? resolverFor(kind, namesOf(all));
    resolvers.set(kind, { all, resolve });
    const { status, indices, kin } = resolve(name);
    const at = (index: number): NamedEntity => all[index];
    return { name, status, pieces: { solid, kind, meant: indices.map(at), kin: kin.map(at) } };
  };
}

export const OTHER_ORDER = 'TransCAD numbers those pieces in another order';

/** A piece number from another system may follow that system's order. */
function noteOtherOrder(context: FeatureContext, { name, pieces: { solid, meant } }: Lookup): void {
  const numbered = name.faces.filter(({ total }) => total > 0).map(({ basic }) => spellingKey(basic));
  const disputed = meant
    .flatMap(({ faces }) => faces)
    .filter((face) => numbered.includes(spellingKey(faceNameOf(solid.faces[face].name).basic)))
    .find((face) => isNumberedOtherwiseByTranscad(context, solid, face));
  if (disputed === undefined) return;
  const piece = shortName(solid.faces[disputed].name);
  context.note(`it refers to ${piece}, and ${OTHER_ORDER}; check that this piece is meant`);
}

/** Throws for a lost reference, and leaves an ambiguous one to the caller. */
export function entityFinder(context: FeatureContext): (selection: Selection) => Found {
  const lookUp = pieceFinder(context, context.state);
  return (selection) => {
    const lookup = lookUp(selection);
    const { name, status, pieces } = lookup;
    const { kind, meant, kin } = pieces;
    if (status === 'lost') {
      const parent = context.state.objects.find((object) => object.inactive && buildsOn(name, object.name));
      throw parent ? new SuppressedParent(parent.name) : openReference(selection, 'lost', namesOf(meant));
    }
    const { surroundings } = selection;
    if (status === 'found' && !surroundings) noteOtherOrder(context, lookup);
    if (!surroundings || Object.values(surroundings).flat().length === 0)
      return { kind, entities: meant, certain: status === 'found' };
    const piece = pieceWith(context, { ...pieces, meant: status === 'found' ? meant : [] }, surroundings);
    if (!piece) return { kind, entities: kin, certain: false };
    return { kind, entities: status === 'found' && meant.includes(piece) ? meant : [piece], certain: true };
  };
}

const namesOf = (entities: readonly NamedEntity[]): string[] => entities.map(({ name }) => name);

export function certainly(selection: Selection, found: Found): Found {
  if (!found.certain) throw openReference(selection, 'ambiguous', namesOf(found.entities));
  return found;
}

function facesIn(context: FeatureContext, selection: Selection, { kind, entities }: Found): NamedFace[] {
  if (kind !== 'face') throw new FeatureError(`it needs a face, and ${selection.entity} is not one`);
  return entities.map(({ faces }) => requireSolid(context).faces[faces[0]]);
}

/** A face that has been split stands for all its pieces. */
export function selectedFaces(context: FeatureContext, tag: string): NamedFace[] {
  const find = entityFinder(context);
  return eachSelected(context, tag, (selection) => facesIn(context, selection, certainly(selection, find(selection))));
}

/**
 * What `measure` gives for the selected face, which a feature needs only for its surface.
 * Where several faces come into question and all give the same, there is nothing to ask.
 */
export function onSelectedSurface<T>(
  context: FeatureContext,
  selection: Selection,
  measure: (face: TopoDS_Face) => T,
  agree: (a: T, b: T) => boolean,
): T {
  const found = entityFinder(context)(selection);
  const [first, ...others] = facesIn(context, selection, found).map(({ face }) => measure(face));
  if (others.every((other) => agree(first, other))) return first;
  throw openReference(selection, 'ambiguous', namesOf(found.entities));
}

export const selectsEntity = (selection: Selection): boolean =>
  ['FACE', 'EDGE', 'VERTEX'].includes(selection.type) || parseName(selection.entity) !== undefined;

/** A principal plane, a datum plane, or a flat face. */
export function selectedPlane(context: FeatureContext, selection: Selection): Frame {
  if (!selectsEntity(selection)) return selectedObject(context, selection, (object) => object.plane).plane as Frame;
  const flat = (face: TopoDS_Face): Frame => {
    const plane = planeOfFace(context, face);
    if (!plane) throw new FeatureError(`it needs a flat face, and ${selection.entity} is curved`);
    return plane;
  };
  const agree = (a: Frame, b: Frame): boolean =>
    distance(a.normal, b.normal) < COINCIDENT && Math.abs(heightOver(a, b.origin)) < COINCIDENT;
  return onSelectedSurface(context, selection, flat, agree);
}

/** A plane as for `selectedPlane`, or a curved face. */
export function selectedSurface(context: FeatureContext, selection: Selection): Frame | TopoDS_Face {
  if (!selectsEntity(selection)) return selectedPlane(context, selection);
  const found = entityFinder(context)(selection);
  const [{ face }] = facesIn(context, selection, found);
  if (planeOfFace(context, face)) return selectedPlane(context, selection);
  certainly(selection, found);
  return face;
}
