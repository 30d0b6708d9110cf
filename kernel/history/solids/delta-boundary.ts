import type { TopoDS_Face } from 'opencascade.js/dist/opencascade.full.js';
import { dot } from '../../base/vector';
import type { SurfacePoint } from '../../model/brep/types';
import { booleanOf } from './delta-solids';
import { boundsOf, boxesMeet, normalAt, pointInside } from './measure';
import { sew } from './sewing';
import { facesOf, type NamedFace, type NamedSolid, numbering, traced, type Workspace } from './shapes';

/** Cosine of about 0.25°: surfaces that cross at the probe point by chance differ by more. */
const SAME_DIRECTION = 0.99999;

export function liesOnSurfaceOf(space: Workspace, probe: SurfacePoint, face: TopoDS_Face, tolerance: number): boolean {
  const { oc, own } = space;
  const surface = own(new oc.ShapeAnalysis_Surface(own(oc.BRep_Tool.Surface_2(face))));
  const place = own(surface.ValueOfUV(own(new oc.gp_Pnt_3(...probe.point)), tolerance));
  return surface.Gap() <= tolerance && dot(normalAt(space, face, place.X(), place.Y()), probe.normal) > SAME_DIRECTION;
}

interface NewPart {
  whole: NamedFace;
  /** What of it did not bound `before`, or did so with the material on the other side. */
  pieces: TopoDS_Face[];
}

function newParts(space: Workspace, before: NamedSolid, after: NamedSolid, tolerance: number): NewPart[] {
  const numberOf = numbering(space);
  const [oldNumbers, newNumbers] = [before, after].map(({ faces }) => new Set(faces.map(({ face }) => numberOf(face))));
  const replaced = before.faces
    .filter(({ face }) => !newNumbers.has(numberOf(face)))
    .map(({ face }) => ({ face, box: boundsOf(space, face, 'loose'), probe: pointInside(space, face) }));
  return after.faces
    .filter(({ face }) => !oldNumbers.has(numberOf(face)))
    .map((whole) => {
      const box = boundsOf(space, whole.face, 'loose');
      const beneath = replaced
        .filter((old) => boxesMeet(old.box, box, tolerance))
        .filter(({ probe }) => probe && liesOnSurfaceOf(space, probe, whole.face, tolerance))
        .map(({ face }) => face);
      if (beneath.length === 0) return { whole, pieces: [whole.face] };
      const rest = space.own(booleanOf(space, 'cut', whole.face, beneath, tolerance).Shape());
      return { whole, pieces: facesOf(space, rest) };
    })
    .filter(({ pieces }) => pieces.length > 0);
}

/** Boundary(after) − Boundary(before) as a sheet. A piece has the name of the face that it is part of. */
export function deltaBoundary(space: Workspace, before: NamedSolid, after: NamedSolid, tolerance: number): NamedFace[] {
  const pieces = newParts(space, before, after, tolerance).flatMap(({ whole, pieces }) =>
    pieces.map((face) => ({ face, name: whole.name })),
  );
  if (pieces.length === 0) return [];
  return sew(space, traced(pieces), tolerance).map(({ face, origins }) => ({ face, name: origins[0].name }));
}

/** The fewest whole faces of `after` that contain the delta boundary. */
export function minimalCover(space: Workspace, before: NamedSolid, after: NamedSolid, tolerance: number): NamedFace[] {
  return newParts(space, before, after, tolerance).map(({ whole }) => whole);
}
