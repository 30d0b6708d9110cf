/** After an edit, the earlier faces in a face cover are out of date. These take them out, so that they do not undo it. */

import type { Renaming } from '../geometry-command/command';
import { newFaceTest } from '../geometry-command/cover';
import { faceNameOf, parentsOf } from '../naming/grammar';
import { deltaBoundary } from './delta-boundary';
import { boundsOf, boxesMeet, distanceTo, midpointOf, pointInside } from './measure';
import { type FixedGeometry, gapOf } from './rewrite';
import { edgeUses, regionsOf } from './sewing';
import type { NamedSolid, Workspace } from './shapes';

/**
 * Leaves out the earlier faces that the feature only trimmed. An earlier face is needed only where it meets a needed
 * face along an edge that it does not reach.
 */
export function narrowCover(space: Workspace, before: NamedSolid, geometry: FixedGeometry): FixedGeometry {
  const sheet = geometry.added;
  if (!sheet) return geometry;
  const gap = gapOf(space, [before, sheet]);
  const earlier = sheet.faces.map(({ name }) => before.faces.find((face) => face.name === name));
  const needed = new Set([...earlier.keys()].filter((index) => !earlier[index]));
  if (needed.size === 0) return geometry;
  const inner = [
    ...edgeUses(
      space,
      sheet.faces.map(({ face }) => face),
    ).values(),
  ];
  // A set's loop also visits what is added to it meanwhile.
  for (const index of needed) {
    for (const { edge, face } of inner.filter((uses) => uses.some((use) => use.face === index)).flat()) {
      const old = needed.has(face) ? undefined : earlier[face];
      if (old && distanceTo(space, old.face, midpointOf(space, edge)) > gap) needed.add(face);
    }
  }
  return { added: { shape: sheet.shape, faces: sheet.faces.filter((_, index) => needed.has(index)) }, removed: null };
}

/** What is left of an earlier face goes by the name of the cover's face that descends from it. */
function renamingsInto(space: Workspace, before: NamedSolid, sheet: NamedSolid, gap: number): Renaming[] {
  return sheet.faces.flatMap(({ face, name }) => {
    if (before.faces.some((old) => old.name === name)) return [];
    const [parents, box] = [parentsOf(faceNameOf(name)), boundsOf(space, face, 'loose')];
    return before.faces
      .filter((old) => parents.includes(faceNameOf(old.name).basic))
      .filter((old) => boxesMeet(boundsOf(space, old.face, 'loose'), box, gap))
      .map((old) => ({ from: old.name, to: name, near: pointInside(space, face)?.point }));
  });
}

/**
 * Cuts the earlier faces that the feature extended down to their extensions. Whatever else they have and the edited
 * solid lacks is due to the edit, and is told by not being connected to a face that the feature made.
 */
export function trimCover(
  space: Workspace,
  before: NamedSolid,
  sheet: NamedSolid,
): { geometry: FixedGeometry; renamings: Renaming[] } {
  const gap = gapOf(space, [before, sheet]);
  const pieces = deltaBoundary(space, before, sheet, gap);
  const faces = pieces.map(({ face }) => face);
  const regions = regionsOf(pieces.length, edgeUses(space, faces).values());
  const isNew = newFaceTest(before.faces.map(({ name }) => name));
  const made = new Set(regions.filter((_, index) => isNew(pieces[index].name)));
  const added = { shape: sheet.shape, faces: pieces.filter((_, index) => made.has(regions[index])) };
  return { geometry: { added, removed: null }, renamings: renamingsInto(space, before, sheet, gap) };
}
