import { distanceTo, midpointOf } from './measure';
import { type FixedGeometry, gapOf } from './rewrite';
import { edgeUses } from './sewing';
import type { NamedSolid, Workspace } from './shapes';

/**
 * A symbolic cover may hold earlier faces that the feature only trimmed, and they would undo an edit to those faces.
 * This leaves them out. An earlier face is needed only where it meets a needed face along an edge that it does not reach.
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
