import type { Body, Brep, Coedge } from '../../brep/types';
import { addScaled, dot, norm, subtract, type Vec3 } from '../../brep/vector';
import { type EdgeUse, linkEntities } from '../../geometry/link';
import type { MeasuredFace, Patch } from '../../geometry/loops';
import type { Path } from '../../geometry/path';
import { groupBy, sum } from '../../matching/collections';
import type { StepFile } from '../file';
import { attachUuids } from '../identity';
import { RecordFault, type StepRecord } from '../record';
import { draftFace, type FaceDraft, facesOf, unwrapFace } from './faces';
import { Space } from './space';
import type { PlacedBody } from './structure';
import { TopologyReader } from './topology';

export interface TextDescription {
  brep: Brep;
  /** Why each face that is left out could not be read. */
  dropped: string[];
  /** The faces whose measures failed their own check. */
  doubtful: number[];
  /** What meshing needs: the curve of each edge and the surface of each curved face. */
  paths: Path[];
  patches: (Patch | undefined)[];
}

/** As a share of a shell's area; gaps between sound faces stay far below it. */
const LEAK = 0.01;

/** The divergence theorem, about a point of the shell so that gaps between faces count for little. */
function volumeOf(faces: readonly MeasuredFace[]): number {
  const share = ({ flux, shape }: MeasuredFace): number =>
    flux + shape.area * dot(subtract(shape.centroid, faces[0].shape.centroid), shape.meanNormal);
  return sum(faces, share) / 3;
}

/** The normals of a closed shell cancel. Some files call a shell closed that lacks a face. */
function leaks(faces: readonly MeasuredFace[]): boolean {
  const net = faces.reduce((total: Vec3, { shape }) => addScaled(total, shape.meanNormal, shape.area), [0, 0, 0]);
  return norm(net) > LEAK * sum(faces, ({ shape }) => shape.area);
}

/** In a sound shell each edge is run once each way. */
function neighbourCheck(drafts: readonly FaceDraft[]): (loop: readonly Coedge[]) => boolean {
  const balance = new Map<number, number>();
  for (const { loops } of drafts)
    for (const loop of loops)
      for (const { edge, reversed } of loop) balance.set(edge, (balance.get(edge) ?? 0) + (reversed ? -1 : 1));
  return (loop) => 2 * loop.filter(({ edge }) => Math.abs(balance.get(edge) ?? 0) === 2).length <= loop.length;
}

class Describer {
  readonly result: TextDescription = {
    brep: { names: 'file', bodies: [], faces: [], edges: [], vertices: [] },
    dropped: [],
    doubtful: [],
    paths: [],
    patches: [],
  };
  readonly uses: EdgeUse[] = [];
  private readonly topology: TopologyReader;
  private readonly seen = new Set<number>();

  constructor(
    private readonly file: StepFile,
    private readonly onFace: (count: number) => void,
  ) {
    this.topology = new TopologyReader(file, this.result.brep);
    this.result.paths = this.topology.paths;
  }

  addBody({ name, shells, units, placements }: PlacedBody): void {
    const { bodies } = this.result.brep;
    const body: Body = { name, closed: true, faces: [], volume: 0, placements };
    const space = new Space(units, placements[0]);
    this.topology.enter(bodies.length, space);
    for (const [index, shell] of shells.entries()) this.addShell(body, shell, space, index > 0);
    if (!body.closed) body.volume = 0;
    if (body.faces.length > 0) bodies.push(body);
  }

  private addShell(body: Body, shell: StepRecord, space: Space, isVoid: boolean): void {
    const { brep, dropped, doubtful } = this.result;
    const { ids, flipped, closed } = facesOf(shell);
    const droppedBefore = dropped.length;
    const drafts = ids.flatMap((id) => this.draft(id, flipped, space) ?? []);
    body.closed &&= closed && dropped.length === droppedBefore;
    const agrees = neighbourCheck(drafts);
    const measureAll = (insideOut: boolean): MeasuredFace[] =>
      drafts.map((draft, index) => {
        this.onFace(brep.faces.length + index);
        return draft.measure(insideOut, agrees);
      });
    let measured = measureAll(false);
    const isSound = measured.every(({ trusted }) => trusted);
    if (isSound && leaks(measured)) body.closed = false;
    if (body.closed && isSound && volumeOf(measured) < 0 !== isVoid) measured = measureAll(true);
    body.volume += volumeOf(measured);
    for (const [index, { shape, normalAt, trusted, patch }] of measured.entries()) {
      const { id, name } = drafts[index].record;
      const face = brep.faces.push({ stepId: id, name, body: brep.bodies.length, ...shape }) - 1;
      body.faces.push(face);
      this.result.patches.push(patch);
      if (!trusted) doubtful.push(face);
      for (const loop of shape.loops)
        for (const { edge, reversed } of loop.coedges) this.uses.push({ edge, face, reversed, normal: normalAt(edge) });
    }
  }

  private draft(id: number, flipped: boolean, space: Space): FaceDraft | undefined {
    const { brep, dropped } = this.result;
    const [edges, vertices] = [brep.edges.length, brep.vertices.length];
    try {
      const face = unwrapFace(this.file.record(id), flipped);
      if (this.seen.has(face.record.id)) return undefined;
      this.seen.add(face.record.id);
      return draftFace(face, space, this.topology);
    } catch (error) {
      if (!(error instanceof RecordFault)) throw error;
      this.topology.rollBack(edges, vertices);
      dropped.push(error.detail);
      return undefined;
    }
  }
}

/** Many exporters write each face of a surface model as a shell of its own, so a part's open shells count as one body. */
function joinOpenShells(bodies: readonly PlacedBody[]): PlacedBody[] {
  const groups = groupBy(bodies, (body) =>
    facesOf(body.shells[0]).closed ? body : `${body.context} ${body.name} ${body.placements}`,
  );
  return [...groups.values()].map((group) => ({ ...group[0], shells: group.flatMap(({ shells }) => shells) }));
}

/** Describes bodies straight from the file's records. Throws `Unsupported` where only the kernel can. */
export function describeBodies(
  file: StepFile,
  bodies: readonly PlacedBody[],
  onFace: (count: number) => void = () => {},
): TextDescription {
  const describer = new Describer(file, onFace);
  for (const body of joinOpenShells(bodies)) describer.addBody(body);
  linkEntities(describer.result.brep, describer.uses);
  attachUuids(file, describer.result.brep);
  return describer.result;
}
