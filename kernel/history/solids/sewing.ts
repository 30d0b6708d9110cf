import type { TopoDS_Edge, TopoDS_Face } from 'opencascade.js/dist/opencascade.full.js';
import type { Vec3 } from '../../base/vector';
import { holdsPoint, pointInside, volumeOf } from './measure';
import {
  compoundOf,
  edgesOf,
  facesOf,
  facing,
  follow,
  GeometryError,
  imagesOf,
  numbering,
  type Shape,
  type TracedFace,
  type TracedSolid,
  type Workspace,
} from './shapes';

export interface EdgeUse {
  /** Oriented as the face runs along it. */
  edge: TopoDS_Edge;
  face: number;
  forward: boolean;
}

/** The faces along each edge, by the edge's number. Edges that dangle inside a face bound nothing and are left out. */
export function edgeUses(
  space: Workspace,
  faces: readonly TopoDS_Face[],
  numberOf = numbering(space),
): Map<number, EdgeUse[]> {
  const uses = new Map<number, EdgeUse[]>();
  for (const [index, face] of faces.entries()) {
    for (const edge of edgesOf(space, face)) {
      const forward = edge.Orientation_1() === facing(space.oc, 'FORWARD');
      if (!forward && edge.Orientation_1() !== facing(space.oc, 'REVERSED')) continue;
      const number = numberOf(edge);
      uses.set(number, [...(uses.get(number) ?? []), { edge, face: index, forward }]);
    }
  }
  return uses;
}

/** The edges that only one of the faces runs along. */
export function borderOf(space: Workspace, faces: readonly TopoDS_Face[]): TopoDS_Edge[] {
  return [...edgeUses(space, faces).values()].filter((uses) => uses.length === 1).map(([use]) => use.edge);
}

/** For each of `count` faces, the lowest face that it reaches across `edges`. */
export function regionsOf(count: number, edges: Iterable<readonly EdgeUse[]>): number[] {
  const leaders = Array.from({ length: count }, (_, face) => face);
  const leaderOf = (face: number): number => {
    let leader = face;
    while (leaders[leader] !== leader) leader = leaders[leader] = leaders[leaders[leader]];
    return leader;
  };
  for (const uses of edges) {
    const joined = uses.map((use) => leaderOf(use.face));
    for (const leader of joined) leaders[leader] = Math.min(...joined);
  }
  return leaders.map((_, face) => leaderOf(face));
}

/** One shell for each connected set of faces. */
export function shellsOf(space: Workspace, faces: readonly TopoDS_Face[]): Shape[] {
  const { oc, own } = space;
  const builder = own(new oc.BRep_Builder());
  const regions = regionsOf(faces.length, edgeUses(space, faces).values());
  return [...new Set(regions)].map((region) => {
    const shell = own(new oc.TopoDS_Shell());
    builder.MakeShell(shell);
    for (const [index, face] of faces.entries()) if (regions[index] === region) builder.Add(shell, face);
    shell.Closed_2(oc.BRep_Tool.IsClosed_1(shell));
    return shell;
  });
}

/** Joins faces along the free edges that coincide. It works on copies, because sewing widens tolerances in place. */
export function sew(space: Workspace, faces: readonly TracedFace[], tolerance: number): TracedFace[] {
  const { oc, own } = space;
  const all = compoundOf(
    space,
    faces.map(({ face }) => face),
  );
  const copier = own(new oc.BRepBuilderAPI_Copy_2(all, false, false));
  const copies = follow(space, faces, own(copier.Shape()), (face) => imagesOf(space, copier, face));
  const sewing = own(new oc.BRepBuilderAPI_Sewing(tolerance, true, true, true, false));
  for (const { face } of copies.faces) sewing.Add(face);
  sewing.Perform(own(new oc.Message_ProgressRange_1()));
  return follow(space, copies.faces, own(sewing.SewedShape()), (face) => [own(sewing.Modified(face))]).faces;
}

function solidOf({ oc, own }: Workspace, shells: readonly Shape[]): Shape {
  const [solid, builder] = [own(new oc.TopoDS_Solid()), own(new oc.BRep_Builder())];
  builder.MakeSolid(solid);
  for (const shell of shells) builder.Add(solid, shell);
  return solid;
}

/** The lumps that sewn faces bound, each with its cavities. */
export function enclose(space: Workspace, faces: TracedFace[], tolerance: number): TracedSolid {
  const plain = faces.map(({ face }) => face);
  if (borderOf(space, plain).length > 0) throw new GeometryError('the faces do not close up');
  const shells = shellsOf(space, plain).map((shell) => {
    const volume = volumeOf(space, shell);
    const filled = solidOf(space, [volume < 0 ? space.own(shell.Reversed()) : shell]);
    return { shell, filled, size: Math.abs(volume), isCavity: volume < 0, cavities: [] as Shape[] };
  });
  shells.sort((a, b) => a.size - b.size);
  for (const [index, inner] of shells.entries()) {
    const larger = shells.slice(index + 1);
    const probe = larger.length > 0 ? pointOnShell(space, inner.shell) : null;
    const around = probe ? larger.find((outer) => holdsPoint(space, outer.filled, probe, tolerance)) : undefined;
    const inMaterial = around !== undefined && !around.isCavity;
    if (inner.isCavity && !inMaterial) throw new GeometryError('a cavity would lie outside the material');
    if (!inner.isCavity && inMaterial) throw new GeometryError('a lump would lie inside the material');
    if (inner.isCavity) around?.cavities.push(inner.shell);
  }
  const lumps = shells
    .filter(({ isCavity }) => !isCavity)
    .map((lump) => solidOf(space, [lump.shell, ...lump.cavities]));
  return { shape: lumps.length === 1 ? lumps[0] : compoundOf(space, lumps), faces };
}

function pointOnShell(space: Workspace, shell: Shape): Vec3 | null {
  for (const face of facesOf(space, shell)) {
    const inside = pointInside(space, face);
    if (inside) return inside.point;
  }
  return null;
}
