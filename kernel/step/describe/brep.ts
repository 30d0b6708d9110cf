import { groupBy } from '../../base/collections';
import type { Body, Brep } from '../../model/brep/types';
import { type EdgeUse, linkEntities } from '../../model/geometry/link';
import type { TrimmedSurface } from '../../model/geometry/loops';
import type { Path } from '../../model/geometry/path';
import type { StepFile } from '../file';
import { attachUuids } from '../identity';
import { RecordFault, type StepRecord } from '../record';
import { draftFace, type FaceDraft, facesOf, unwrapFace } from './faces';
import { type MeasuredShell, measureShell } from './shell';
import { Space } from './space';
import type { PlacedBody } from './structure';
import { TopologyReader } from './topology';

export interface TextDescription {
  brep: Brep;
  /** Why each face that is left out could not be read. */
  dropped: string[];
  /** The faces whose measures failed their own check. */
  doubtful: number[];
  /** The bodies whose outer shell the file has inside out. */
  insideOut: number[];
  /** What mending those needs: each face's share of its body's volume, and the record of each body's context. */
  fluxes: number[];
  contexts: number[];
  /** What meshing needs: the curve of each edge and the surface of each curved face. */
  paths: Path[];
  trimmedSurfaces: (TrimmedSurface | undefined)[];
}

interface ShellSense {
  flipped: boolean;
  closed: boolean;
  isVoid: boolean;
}

interface ReadShell {
  drafts: FaceDraft[];
  measured: MeasuredShell;
}

class Describer {
  readonly result: TextDescription = {
    brep: { names: 'file', bodies: [], faces: [], edges: [], vertices: [] },
    dropped: [],
    doubtful: [],
    insideOut: [],
    fluxes: [],
    contexts: [],
    paths: [],
    trimmedSurfaces: [],
  };
  readonly uses: EdgeUse[] = [];
  private readonly topology: TopologyReader;
  /** The body that last took each face record. */
  private readonly takenBy = new Map<number, Body>();

  constructor(
    private readonly file: StepFile,
    private readonly onFace: (count: number) => void,
  ) {
    this.topology = new TopologyReader(file, this.result.brep);
    this.result.paths = this.topology.paths;
  }

  addBody({ name, shells, units, placements, occurrences, context }: PlacedBody): void {
    const { bodies } = this.result.brep;
    const body: Body = { name, closed: true, faces: [], volume: 0, placements };
    if (occurrences.length > 0) body.occurrences = occurrences;
    const space = new Space(units, placements[0]);
    this.topology.enter(bodies.length, space);
    for (const [index, shell] of shells.entries()) this.addShell(body, shell, space, index > 0);
    if (!body.closed) body.volume = 0;
    if (body.faces.length === 0) return;
    bodies.push(body);
    this.result.contexts.push(context);
  }

  private addShell(body: Body, shell: StepRecord, space: Space, isVoid: boolean): void {
    const { brep, doubtful } = this.result;
    const { ids, flipped, closed } = facesOf(shell);
    const isRepeat = (id: number): boolean => {
      const other = this.takenBy.get(id);
      return other === body || (other !== undefined && other.placements.join() === body.placements.join());
    };
    // A solid needs a wall that it shares with another.
    const wanted = closed && !ids.every(isRepeat) ? ids : ids.filter((id) => !isRepeat(id));
    const { drafts, measured } = this.readShell(body, wanted, { flipped, closed, isVoid }, space);
    if (measured.insideOut && !isVoid) this.result.insideOut.push(brep.bodies.length);
    body.closed = measured.closed;
    body.volume += measured.volume;
    for (const [index, { shape, normalAt, trusted, trimmed, flux }] of measured.faces.entries()) {
      const { id, name } = drafts[index].record;
      const face = brep.faces.push({ stepId: id, name, body: brep.bodies.length, ...shape }) - 1;
      body.faces.push(face);
      this.result.trimmedSurfaces.push(trimmed);
      this.result.fluxes.push(flux);
      if (!trusted) doubtful.push(face);
      for (const loop of shape.loops)
        for (const { edge, reversed } of loop.coedges) this.uses.push({ edge, face, reversed, normal: normalAt(edge) });
    }
  }

  /** Reads a shell as it is written, and again with any suspect edges the other way round; the sounder reading stays. */
  private readShell(body: Body, ids: number[], { flipped, closed, isVoid }: ShellSense, space: Space): ReadShell {
    const { brep, dropped } = this.result;
    const [edges, vertices, droppedBefore] = [brep.edges.length, brep.vertices.length, dropped.length];
    const read = (): ReadShell => {
      const drafts = ids.flatMap((id) => this.draft(body, id, flipped, space) ?? []);
      const stated = { closed: body.closed && closed && dropped.length === droppedBefore, isVoid };
      return { drafts, measured: measureShell(drafts, stated, (index) => this.onFace(brep.faces.length + index)) };
    };
    const readAgain = ({ drafts }: ReadShell, swapped: number[]): ReadShell => {
      this.topology.rollBack(edges, vertices);
      this.topology.swapped = new Set(swapped);
      dropped.length = droppedBefore;
      for (const id of [...ids, ...drafts.map(({ record }) => record.id)]) this.takenBy.delete(id);
      const again = read();
      this.topology.takeSuspects();
      return again;
    };
    const doubts = ({ measured }: ReadShell): number => measured.faces.filter(({ trusted }) => !trusted).length;
    const written = read();
    const suspects = this.topology.takeSuspects();
    if (suspects.length === 0 || doubts(written) === 0) return written;
    const mended = readAgain(written, suspects);
    return doubts(mended) < doubts(written) ? mended : readAgain(mended, []);
  }

  private draft(body: Body, id: number, flipped: boolean, space: Space): FaceDraft | undefined {
    const { brep, dropped } = this.result;
    const [edges, vertices] = [brep.edges.length, brep.vertices.length];
    try {
      const face = unwrapFace(this.file.record(id), flipped);
      if (this.takenBy.get(face.record.id) === body) return undefined;
      this.takenBy.set(id, body).set(face.record.id, body);
      return draftFace(face, space, this.topology);
    } catch (error) {
      if (!(error instanceof RecordFault)) throw error;
      this.topology.rollBack(edges, vertices);
      dropped.push(error.detail);
      return undefined;
    }
  }
}

/**
 * Many exporters write each face of a surface model as a shell of its own, so a part's open shells count as one body.
 * They come last, since they may only repeat faces of a solid.
 */
function joinOpenShells(bodies: readonly PlacedBody[]): PlacedBody[] {
  const [closed, open] = [true, false].map((is) => bodies.filter(({ shells }) => facesOf(shells[0]).closed === is));
  const groups = groupBy(open, ({ name, units, placements, occurrences }) =>
    [name, units.length, units.angle, placements, occurrences].join(),
  );
  return [
    ...closed,
    ...[...groups.values()].map((group) => ({ ...group[0], shells: group.flatMap(({ shells }) => shells) })),
  ];
}

/** Bodies may share records: a wall between two solids, or whatever a file optimiser found equal. The first keeps them. */
function disownRepeats(brep: Brep): void {
  if (brep.bodies.length < 2) return;
  const taken = new Set<number | null>();
  for (const entities of [brep.faces, brep.edges, brep.vertices]) {
    for (const entity of entities) {
      if (taken.has(entity.stepId)) Object.assign(entity, { stepId: null, name: '' });
      else taken.add(entity.stepId);
    }
  }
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
  disownRepeats(describer.result.brep);
  attachUuids(file, describer.result.brep);
  return describer.result;
}
