/**
 * The material that one solid has and another lacks.
 *
 * Two revisions share most of their faces, and coincident faces are what Boolean operations fail on. A face that both
 * have bounds neither the added nor the removed material, so those are left out. The rest divide space into cells,
 * and one point tells of each cell whether it was added, removed or neither.
 */
import type { TopoDS_Face } from 'opencascade.js/dist/opencascade.full.js';
import { diagonal } from '../../brep/box';
import { addScaled, distance, type Vec3 } from '../../brep/vector';
import { areaOf, boundsOf, boxesMeet, coordinatesOf, holdsPoint, pointInside, volumeOf } from './measure';
import { facesOf, GeometryError, listOf, partsOf, type Shape, type Workspace } from './shapes';

interface FaceSummary {
  face: TopoDS_Face;
  area: number;
  centroid: Vec3;
  /** The root mean square distance from the centroid along each axis. */
  spread: Vec3;
}

function summarise({ oc, own }: Workspace, face: TopoDS_Face): FaceSummary {
  const properties = own(new oc.GProp_GProps_1());
  oc.BRepGProp.SurfaceProperties_2(face, properties, 1e-7, false);
  const area = properties.Mass();
  const inertia = own(properties.MatrixOfInertia());
  const gyration = (axis: number): number => Math.sqrt(Math.abs(inertia.Value(axis, axis) / area));
  const centroid = coordinatesOf(own(properties.CentreOfMass()));
  return { face, area, centroid, spread: [gyration(1), gyration(2), gyration(3)] };
}

function coincide(a: FaceSummary, b: FaceSummary, gap: number): boolean {
  return (
    distance(a.centroid, b.centroid) <= gap &&
    distance(a.spread, b.spread) <= gap &&
    Math.abs(Math.sqrt(a.area) - Math.sqrt(b.area)) <= gap
  );
}

/** The faces of either shape that have no twin in the other. */
export function unsharedFaces(space: Workspace, before: Shape, after: Shape, gap: number): [Shape[], Shape[]] {
  const [old, fresh] = [before, after].map((shape) => facesOf(space, shape).map((face) => summarise(space, face)));
  const unpaired = new Set(fresh);
  const gone = old.filter((face) => {
    for (const other of unpaired) if (coincide(face, other, gap)) return !unpaired.delete(other);
    return true;
  });
  return [gone.map(({ face }) => face), [...unpaired].map(({ face }) => face)];
}

/** Steps in from a face by a part of the cell's mean thickness. */
function pointInCell(space: Workspace, cell: Shape): Vec3 | null {
  const thickness = (2 * volumeOf(space, cell)) / areaOf(space, cell);
  const faces = facesOf(space, cell).map((face) => ({ face, size: diagonal(boundsOf(space, face, 'loose')) }));
  for (const { face } of faces.sort((a, b) => b.size - a.size)) {
    const start = pointInside(space, face);
    const point = start && addScaled(start.point, start.normal, -thickness / 4);
    if (point && holdsPoint(space, cell, point, 0)) return point;
  }
  return null;
}

function materialTest(space: Workspace, shape: Shape): (point: Vec3) => boolean {
  const solids = partsOf(space, shape, 'SOLID').map((solid) => ({ solid, box: boundsOf(space, solid, 'loose') }));
  return (point) =>
    solids.some(({ solid, box }) => boxesMeet(box, { min: point, max: point }, 0) && holdsPoint(space, solid, point, 0));
}

export interface Cells {
  added: Shape[];
  removed: Shape[];
}

/** `gap` is the distance, in mm, within which the two shapes count as coinciding. */
export function changedCells(space: Workspace, before: Shape, after: Shape, gap: number): Cells {
  const { oc, own } = space;
  const cells: Cells = { added: [], removed: [] };
  const faces = unsharedFaces(space, before, after, gap).flat();
  if (faces.length === 0) return cells;
  const maker = own(new oc.BOPAlgo_MakerVolume_1());
  maker.SetArguments(listOf(space, faces));
  maker.SetNonDestructive(true);
  maker.SetAvoidInternalShapes(true);
  maker.SetToFillHistory(false);
  maker.SetFuzzyValue(gap);
  maker.Perform(own(new oc.Message_ProgressRange_1()));
  if (maker.HasErrors()) throw new GeometryError('the changed faces cannot be intersected');
  const [wasMaterial, isMaterial] = [before, after].map((shape) => materialTest(space, shape));
  for (const cell of partsOf(space, own(maker.Shape()), 'SOLID')) {
    const point = pointInCell(space, cell);
    if (!point) continue;
    const [was, is] = [wasMaterial(point), isMaterial(point)];
    if (was !== is) cells[is ? 'added' : 'removed'].push(cell);
  }
  return cells;
}
