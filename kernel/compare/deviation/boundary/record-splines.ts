/**
 * The B-rep describes planes, quadrics, lines and circles exactly, but only samples everything else. That is read here
 * from the model's STEP text, record by record and only when it is asked for.
 */
import { diagonal } from '../../../base/box';
import { groupBy } from '../../../base/collections';
import { InputError } from '../../../base/errors';
import { IDENTITY } from '../../../base/transform';
import { distance, dot, negate, type Vec3 } from '../../../base/vector';
import type { Model } from '../../../model/brep/model';
import { edgesOfFace, entitiesOf } from '../../../model/brep/topology';
import type { Brep } from '../../../model/brep/types';
import type { Path } from '../../../model/geometry/path';
import type { ParametricSurface } from '../../../model/geometry/surfaces';
import { readEdgeShape } from '../../../step/describe/curves';
import { Space, type Units, Unsupported, unitsOf } from '../../../step/describe/space';
import { readCurvedSurface, untrimmed } from '../../../step/describe/surfaces';
import { StepFile } from '../../../step/file';
import type { StepRecord } from '../../../step/record';
import type { Value } from '../../../step/tokens';
import type { CurveSource } from './edge-shape';
import { NO_SPLINES, type Splines } from './splines';

/** What is read must pass this near the B-rep's own points: in mm, plus a share of its size. Wrong units miss by far. */
const AGREEMENT = { length: 0.05, share: 0.02 };
/** Records that define one surface nest no deeper than this. */
const MAX_DEPTH = 12;

function orUndefined<T>(read: () => T | undefined): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unsupported || error instanceof InputError) return undefined;
    throw error;
  }
}

function backwards({ at, parameters }: Path): CurveSource {
  return {
    at: (t) => {
      const { point, derivative } = at(-t);
      return { point, derivative: negate(derivative) };
    },
    parameters: parameters.map((t) => -t).reverse(),
  };
}

class RecordSplines implements Splines {
  private readonly brep: Brep;
  private opened?: { file: StepFile; units: Units[] };
  private readonly spaces = new Map<number, Space[]>();
  private readonly bySize: Partial<Record<'face' | 'edge', Map<string, number[]>>> = {};

  constructor(
    private readonly model: Model,
    private readonly bytes: Uint8Array,
  ) {
    this.brep = model.brep;
  }

  surface(index: number): ParametricSurface | undefined {
    const face = this.brep.faces[index];
    const edges = edgesOfFace(face).map((edge) => this.brep.edges[edge]);
    const border = edges.flatMap(({ points, midpoint }) => [...points, midpoint]);
    const known: Vec3 | undefined = face.samples[0]?.point ?? edges[0]?.midpoint;
    const size = diagonal(face.box);
    return this.firstReading('face', index, (record, space) => {
      const { parametric } = readCurvedSurface(space, untrimmed(record.follow(2)).basis, border);
      const gap = distance(parametric.at(...parametric.locate(known ?? face.centroid)).point, known ?? face.centroid);
      return gap <= AGREEMENT.length + (known ? AGREEMENT.share : 0.5) * size ? parametric : undefined;
    });
  }

  curve(index: number): CurveSource | undefined {
    const { vertices, midpoint, tangent, length } = this.brep.edges[index];
    const [start, end] = vertices.map((vertex) => this.brep.vertices[vertex].point);
    const along = (path: Path): CurveSource | undefined => {
      const miss = Math.max(distance(path.midpoint, midpoint), Math.abs(path.length - length));
      if (!(miss <= AGREEMENT.length + AGREEMENT.share * length)) return undefined;
      return dot(path.tangent, tangent) < 0 ? backwards(path) : path;
    };
    // The record may run the other way than the B-rep's edge.
    return this.firstReading(
      'edge',
      index,
      (record, space) =>
        along(readEdgeShape(space, record, start, end).path) ?? along(readEdgeShape(space, record, end, start).path),
    );
  }

  definition(face: number): number[] | undefined {
    const id = this.recordOf('face', face);
    if (id === null) return undefined;
    return orUndefined(() => {
      const { file } = this.open();
      const numbers: number[] = [];
      const collect = (value: Value, depth: number): void => {
        if (typeof value === 'number') numbers.push(value);
        else if (typeof value !== 'object' || value === null) return;
        else if (Array.isArray(value)) for (const item of value) collect(item, depth);
        else if ('values' in value) collect(value.values, depth);
        else if ('id' in value && depth < MAX_DEPTH) collect(file.record(value.id).parts, depth + 1);
      };
      collect(file.record(id).values[2], 0);
      return numbers;
    });
  }

  private open(): { file: StepFile; units: Units[] } {
    if (this.opened) return this.opened;
    const file = new StepFile(this.model.source.name, this.bytes);
    const contexts = file.recordsOf('(GEOMETRIC_REPRESENTATION_CONTEXT', '(GLOBAL_UNIT_ASSIGNED_CONTEXT');
    const stated = [...contexts.map((context) => orUndefined(() => unitsOf(context))), undefined];
    const units = stated.map((given): Units => ({ length: given?.length ?? 1, angle: given?.angle ?? 1 }));
    const distinct = groupBy(units, ({ length, angle }) => `${length} ${angle}`).values();
    this.opened = { file, units: [...distinct].map(([first]) => first) };
    return this.opened;
  }

  private recordOf(kind: 'face' | 'edge', index: number): number | null {
    const { source, rendition } = this.model;
    if (source.format === 'step') return entitiesOf(this.brep, kind)[index].stepId;
    return rendition?.records[kind][index] ?? null;
  }

  /** An entity that shares its record with one of another body has no number, so those of its size are tried. */
  private recordsFor(kind: 'face' | 'edge', index: number): number[] {
    const own = this.recordOf(kind, index);
    if (own !== null) return [own];
    const sizeOf = (at: number): string =>
      (kind === 'face' ? this.brep.faces[at].area : this.brep.edges[at].length).toPrecision(7);
    this.bySize[kind] ??= groupBy(entitiesOf(this.brep, kind).keys(), sizeOf);
    return (this.bySize[kind].get(sizeOf(index)) ?? []).flatMap((other) => this.recordOf(kind, other) ?? []);
  }

  /** A file may mix units, so each is tried, with and without the body's placement, until the reading agrees. */
  private firstReading<T>(
    kind: 'face' | 'edge',
    index: number,
    read: (record: StepRecord, space: Space) => T | undefined,
  ): T | undefined {
    const { file, units } = this.open();
    const { body } = entitiesOf(this.brep, kind)[index];
    const spaces =
      this.spaces.get(body) ??
      [this.brep.bodies[body].placements[0], IDENTITY].flatMap((at) => units.map((unit) => new Space(unit, at)));
    this.spaces.set(body, spaces);
    for (const space of spaces) {
      for (const id of this.recordsFor(kind, index)) {
        const found = orUndefined(() => read(file.record(id), space));
        if (found !== undefined) return found;
      }
    }
    return undefined;
  }
}

export function splinesOf(model: Model): Splines {
  const bytes = model.source.format === 'step' ? model.source.bytes : model.rendition?.bytes;
  return bytes ? new RecordSplines(model, bytes) : NO_SPLINES;
}
