/**
 * The material that one solid has and another lacks.
 *
 * Two revisions share most of their faces, and coincident faces are what Boolean operations fail on. A face that both
 * have bounds neither the added nor the removed material, so those are left out. The rest divide space into cells,
 * and one point tells of each cell whether it was added, removed or neither.
 */
import type { BRepClass3d_SolidClassifier, TopoDS_Face } from 'opencascade.js/dist/opencascade.full.js';
import { diagonal } from '../../base/box';
import { addScaled, distance, type Vec3 } from '../../base/vector';
import { vec3Of } from '../../occt/convert';
import { volumeOfLumps } from '../geometry-command/views';
import { areaOf, boundsOf, boxesMeet, holdsPoint, pointInside, volumeOf } from './measure';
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
  const centroid = vec3Of(own(properties.CentreOfMass()));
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
function unsharedFaces(space: Workspace, before: Shape, after: Shape, gap: number): [Shape[], Shape[]] {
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
  const { oc, own } = space;
  const tests = partsOf(space, shape, 'SOLID').map((solid) => {
    const box = boundsOf(space, solid, 'loose');
    let classifier: BRepClass3d_SolidClassifier | undefined;
    return (point: Vec3): boolean => {
      if (!boxesMeet(box, { min: point, max: point }, 0)) return false;
      classifier ??= own(new oc.BRepClass3d_SolidClassifier_2(solid));
      classifier.Perform(own(new oc.gp_Pnt_3(...point)), 0);
      return classifier.State() === oc.TopAbs_State.TopAbs_IN;
    };
  });
  return (point) => tests.some((holds) => holds(point));
}

export interface Lump {
  shape: Shape;
  volume: number;
}

type Cells = Record<'added' | 'removed', Lump[]>;

/** `gap` is the distance, in mm, within which the two shapes count as coinciding. */
function changedCells(space: Workspace, before: Shape, after: Shape, gap: number): Cells {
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
    if (was !== is) cells[is ? 'added' : 'removed'].push({ shape: cell, volume: volumeOf(space, cell) });
  }
  return cells;
}

/** In mm, in the order tried. Exporters place coincident faces about as close as the first. */
const GAPS = [1e-4, 2e-3, 1e-6];
/** The imbalance that integration and bridged gaps explain, as parts of the changed and of the whole volume. */
const EXPLAINED = { ofChange: 2e-3, ofWhole: 2e-6 };

export interface Material extends Cells {
  volumes: { before: number; after: number };
  /** What added less removed misses of the change in volume, in mm³; zero when the two agree. */
  imbalance: number;
}

export function materialBetween(space: Workspace, before: Shape, after: Shape): Material {
  const volumes = { before: volumeOf(space, before), after: volumeOf(space, after) };
  let best: Material | undefined;
  let failure: unknown;
  for (const gap of GAPS) {
    try {
      const cells = changedCells(space, before, after, gap);
      const [added, removed] = [cells.added, cells.removed].map(volumeOfLumps);
      const imbalance = Math.abs(added - removed - (volumes.after - volumes.before));
      if (imbalance <= EXPLAINED.ofChange * (added + removed) + EXPLAINED.ofWhole * volumes.before) {
        return { ...cells, volumes, imbalance: 0 };
      }
      if (!best || imbalance < best.imbalance) best = { ...cells, volumes, imbalance };
    } catch (error) {
      failure = error;
    }
  }
  if (!best) throw failure;
  return best;
}
