import { diagonal, unionOf } from '../../base/box';
import { transformPoint } from '../../base/transform';
import { addScaled, distance, type Vec3 } from '../../base/vector';
import { copyTransforms, edgesOfFace } from '../../model/brep/topology';
import type { Brep, Edge, Face } from '../../model/brep/types';
import type { Kernel } from '../../occt/kernel';
import { transferStep } from '../../occt/read-step';
import { scoped } from '../../occt/scope';
import { describeTransfer } from '../../occt/step-entities';
import { describeBodies } from '../describe/brep';
import { groupByRecord, joinedMeasures } from '../describe/remeasure';
import { readStructure } from '../describe/structure';
import type { StepFile } from '../file';

/** As a share of the value. The kernel's own integration of splines is good to about a third of this. */
const RELATIVE = 3e-3;
/** mm. Healing moves edges by up to about this much. */
const SLACK = 6e-3;

const differ = (a: number, b: number, slack: number): boolean => !(Math.abs(a - b) <= RELATIVE * Math.abs(b) + slack);

function faceFaults(text: Brep, face: Face, healed: Brep, pieces: Face[]): string[] {
  const other = joinedMeasures(healed, pieces, text, face);
  const size = diagonal(face.box);
  const rim = SLACK * edgesOfFace(face).reduce((sum, edge) => sum + text.edges[edge].length, 0);
  const [ours, theirs] = [face.surface, pieces[0].surface];
  const checks: [fault: string, found: boolean][] = [
    [`area ${face.area} against ${other.area}`, differ(face.area, other.area, rim)],
    ['centroid', !(distance(face.centroid, other.centroid) <= RELATIVE * size + SLACK)],
    ['mean normal', !(face.area * distance(face.meanNormal, other.meanNormal) <= RELATIVE * face.area + rim)],
    [`surface ${ours.type} against ${theirs.type}`, ours.type !== theirs.type],
    ['side of the material', 'concave' in ours && 'concave' in theirs && ours.concave !== theirs.concave],
  ];
  return checks.filter(([, found]) => found).map(([fault]) => fault);
}

function edgeFaults(edge: Edge, pieces: Edge[], keptItsFaces: boolean): string[] {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  if (differ(edge.length, length, 2 * SLACK)) return [`length ${edge.length} against ${length}`];
  // Pieces have midpoints of their own.
  const [{ convexity, curve }, another] = pieces;
  if (another) return [];
  if (edge.curve.type !== curve.type) return [`curve ${edge.curve.type} against ${curve.type}`];
  return edge.convexity === convexity || !keptItsFaces ? [] : [`${edge.convexity} against ${convexity}`];
}

/** Over every copy of the bodies that hold the counted faces: this is what checks placements and units. */
function totals(brep: Brep, counts: (face: number) => boolean): { area: number; volume: number; centroid: Vec3 } {
  let [area, volume] = [0, 0];
  let moment: Vec3 = [0, 0, 0];
  for (const body of brep.bodies.filter(({ faces }) => faces.some(counts))) {
    for (const copy of copyTransforms(body)) {
      volume += body.volume;
      for (const face of body.faces.map((index) => brep.faces[index])) {
        area += face.area;
        moment = addScaled(moment, transformPoint(copy, face.centroid), face.area);
      }
    }
  }
  return { area, volume, centroid: addScaled([0, 0, 0], moment, 1 / area) };
}

/** Describes a file from its text and through the kernel, and lists every way in which the two differ. */
export function disagreements(oc: Kernel, file: StepFile): string[] {
  const { brep: text, dropped, doubtful } = describeBodies(file, readStructure(file).bodies);
  const { brep: healed, records } = scoped((own) => describeTransfer(oc, own, file, transferStep(oc, own, file)));
  const found = [...dropped, ...doubtful.map((face) => `face #${text.faces[face].stepId} fails its own check`)];
  const [faces, edges] = [groupByRecord(healed.faces, records.face), groupByRecord(healed.edges, records.edge)];
  for (const face of text.faces) {
    const pieces = faces.get(face.stepId);
    const faults = pieces ? faceFaults(text, face, healed, pieces) : ['the kernel lacks it'];
    found.push(...faults.map((fault) => `face #${face.stepId}: ${fault}`));
    faces.delete(face.stepId);
  }
  found.push(...[...faces.keys()].map((id) => `face #${id}: only the kernel has it`));
  for (const edge of text.edges) {
    // Healing replaces some edges without a trace; the areas of their faces vouch for them.
    const pieces = edges.get(edge.stepId);
    if (!pieces) continue;
    // Healing fuses two edges that coincide, and the one that is left then joins other faces than in the file.
    const inFile = edge.faces.map((face) => text.faces[face].stepId);
    const healedFaces = pieces[0].faces.map((face) => records.face[face]);
    const keptItsFaces = healedFaces.every((id) => id === null || inFile.includes(id));
    found.push(...edgeFaults(edge, pieces, keptItsFaces).map((fault) => `edge #${edge.stepId}: ${fault}`));
  }
  if (text.faces.length === 0) return found;
  const [ours, theirs] = [totals(text, () => true), totals(healed, (face) => records.face[face] !== null)];
  const size = diagonal(unionOf(text.faces.map((face) => face.box)));
  if (differ(ours.area, theirs.area, 0)) found.push(`placed area ${ours.area} against ${theirs.area}`);
  if (differ(ours.volume, theirs.volume, 0)) found.push(`volume ${ours.volume} against ${theirs.volume}`);
  if (!(distance(ours.centroid, theirs.centroid) <= (RELATIVE / 3) * size))
    found.push('the placed bodies have another centroid');
  return found;
}
