/** Finds the features of a model. The rules run from the surest to the loosest; what fits none stays unlabelled. */

import { groupBy } from '../../base/collections';
import type { Brep } from '../../model/brep/types';
import { axisOf } from './axes';
import { findBlends, findStrips } from './blends';
import { separateGrooves } from './grooves';
import { findHoles } from './holes';
import { findAtInnerLoops } from './inner-loops';
import { machiningOf, type Placed } from './machining';
import { findOpenCavities } from './open-cavities';
import { outlinedPatches } from './outlines';
import { patternsOf } from './patterns';
import { findReliefs } from './reliefs';
import { claim, type Find, type Search, type Strip } from './search';
import { findSheets, nameCutOuts } from './sheets';
import { sizeKey } from './sizes';
import { findSlitHoles } from './slit-holes';
import { FEATURE_TYPES, type Feature, type Recognition } from './types';

export function recognise(brep: Brep): Recognition {
  const patches = outlinedPatches(brep);
  const search: Search = { patches, strips: findStrips(patches), owners: new Map() };
  const grooves = separateGrooves(patches);
  const sheets = findSheets(search, brep);
  findHoles(search);
  findSlitHoles(search);
  findAtInnerLoops(search);
  for (const groove of grooves) claim(search, groove);
  findOpenCavities(search, new Set([...sheets.values()].flatMap(({ skins }) => [...skins])));
  findReliefs(search);
  nameCutOuts(search, sheets);
  findBlends(search);
  const placed = numbered(search);
  const features = placed.map(({ feature }) => feature);
  const axes = patches.flatMap(({ surface }) => axisOf(surface) ?? []);
  const patterns = patternsOf(features, (feature) => brep.faces[feature.faces[0]].body, axes);
  return { features, patterns, machining: machiningOf(placed) };
}

const recognitions = new WeakMap<Brep, Recognition>();
const faceOwners = new WeakMap<Brep, (Feature | undefined)[]>();

/** Spares this thread the work that another has done. */
export function rememberRecognition(brep: Brep, recognition: Recognition): void {
  recognitions.set(brep, recognition);
}

/** `recognise`, once for each model. */
export function recognitionOf(brep: Brep): Recognition {
  const recognition = recognitions.get(brep) ?? recognise(brep);
  rememberRecognition(brep, recognition);
  return recognition;
}

/** By face index. */
export function featureOfFace(brep: Brep): (Feature | undefined)[] {
  const known = faceOwners.get(brep);
  if (known) return known;
  const owners = new Array<Feature | undefined>(brep.faces.length);
  for (const feature of recognitionOf(brep).features) for (const face of feature.faces) owners[face] = feature;
  faceOwners.set(brep, owners);
  return owners;
}

/** Orders the finds by type, size and place, which owe nothing to the order of entities, and nests them. */
function numbered({ owners, strips }: Search): Placed[] {
  const owned = groupBy(owners.keys(), (patch) => owners.get(patch) as Find);
  const entries = [...owned].map(([find, patches]) => {
    const { patches: _, hosts, prisms, ...measures } = find;
    const faces = patches.flatMap((patch) => patch.indices).sort((a, b) => a - b);
    const feature: Feature = { id: 0, faces, parent: null, ...measures };
    const within = find.sweep ? patches.filter((patch) => strips.has(patch)) : [];
    if (within.length > 0)
      feature.strips = within.map((patch) => ({ faces: patch.indices, blend: (strips.get(patch) as Strip).blend }));
    const rank = [
      FEATURE_TYPES.indexOf(find.type),
      -Number((find.sweep?.volume ?? 0).toPrecision(4)),
      ...find.origin.map((value) => Math.round(100 * value + 0.137)),
    ];
    return { find, feature, rank, key: sizeKey(feature) };
  });
  entries.sort(
    (a, b) =>
      a.rank[0] - b.rank[0] ||
      a.rank[1] - b.rank[1] ||
      Number(a.key > b.key) - Number(a.key < b.key) ||
      a.rank[2] - b.rank[2] ||
      a.rank[3] - b.rank[3] ||
      a.rank[4] - b.rank[4],
  );
  const featureOf = new Map(entries.map(({ find, feature }, id) => [find, Object.assign(feature, { id })]));
  const isWithin = (id: number | null, ancestor: number): boolean =>
    id !== null && (id === ancestor || isWithin(entries[id].feature.parent, ancestor));
  return entries.map(({ find, feature }) => {
    const around = find.hosts.flatMap((host) => featureOf.get(owners.get(host) as Find) ?? []);
    feature.parent = around.find((other) => other.sweep && !isWithin(other.id, feature.id))?.id ?? null;
    return { feature, host: find.hosts[0], prisms: find.prisms };
  });
}
