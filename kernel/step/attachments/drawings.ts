/** Graphic PMI as strokes and filled triangles. Its text is strokes too, so it cannot be read or corrected. */
import { compose, IDENTITY, type Mat4, scaling, transformPoint } from '../../base/transform';
import { add, distance, dot, scale, subtract, type Vec3 } from '../../base/vector';
import { bodyOf } from '../../model/attachments/place';
import type { Attachment, Drawing } from '../../model/attachments/types';
import { Space } from '../describe/space';
import { type Attributes, referencesIn, type StepRecord } from '../record';
import { attempt, declared, hasPart } from './records';
import type { AttachmentSource } from './source';

export const CALLOUT = /^DRAUGHTING_CALLOUT$/;
export const OCCURRENCE = /^(TESSELLATED_|DRAUGHTING_)?ANNOTATION_(\w+_)?OCCURRENCE(_WITH_\w+)?$/;
/** Radians of an arc for each stroke. */
const ARC_STEP = Math.PI / 18;
const AS_WRITTEN = new Space({ length: 1, angle: 1 }, IDENTITY);

/** Collects the geometry of annotations. */
class Pen {
  readonly segments: Vec3[] = [];
  readonly triangles: Vec3[] = [];
  /** The items that it could not draw. */
  readonly skipped: number[] = [];
  private readonly seen = new Set<number>();

  constructor(
    private readonly source: AttachmentSource,
    private readonly angleUnit: number,
  ) {}

  draw(record: StepRecord, frame: Mat4): void {
    if (this.seen.has(record.id)) return;
    this.seen.add(record.id);
    if (attempt(() => this.drawItem(record, frame)) === null) this.skipped.push(record.id);
  }

  private drawAll(attributes: Attributes, at: number, frame: Mat4): void {
    for (const id of referencesIn(attributes.values[at])) this.draw(this.source.file.record(id), frame);
  }

  private drawItem(record: StepRecord, frame: Mat4): void {
    const members = (type: string, at: number, into = frame): void =>
      this.drawAll(declared(record, type), record.type ? at : at - 1, into);
    // A placeholder only reserves room for a system that draws the annotation itself.
    if (hasPart(record, /PLACEHOLDER|^CARTESIAN_POINT$/)) return;
    if (hasPart(record, CALLOUT)) members('DRAUGHTING_CALLOUT', 1);
    else if (hasPart(record, OCCURRENCE)) members('STYLED_ITEM', 2);
    else if (record.part('TESSELLATED_GEOMETRIC_SET')) {
      const place = record.part('REPOSITIONED_TESSELLATED_ITEM')?.follow(0);
      members('TESSELLATED_GEOMETRIC_SET', 1, place ? compose(frame, AS_WRITTEN.placement(place)) : frame);
    } else if (/^(GEOMETRIC_(CURVE_)?SET|ANNOTATION_FILL_AREA|COMPOSITE_CURVE)$/.test(record.type))
      this.drawAll(record, 1, frame);
    else if (record.type === 'COMPOSITE_CURVE_SEGMENT') this.drawAll(record, 2, frame);
    else if (/^(TESSELLATED_CURVE|(COMPLEX_)?TRIANGULATED_SURFACE)_SET$/.test(record.type))
      this.tessellation(record, frame);
    else this.stroke(this.curvePoints(record).map((point) => transformPoint(frame, point)));
  }

  private stroke(points: Vec3[]): void {
    for (let at = 1; at < points.length; at++) this.segments.push(points[at - 1], points[at]);
  }

  private tessellation(record: StepRecord, frame: Mat4): void {
    const points = record
      .follow(1)
      .list(2)
      .map((list, at) => transformPoint(frame, list.numbers(at) as Vec3));
    const numbering = record.type === 'TESSELLATED_CURVE_SET' ? [] : record.numbers(4);
    const pointAt = (number: number): Vec3 => {
      const point = points[(numbering.length > 0 ? numbering[number - 1] : number) - 1];
      if (!point) throw record.fault('refers to a point that is not in its list');
      return point;
    };
    const runs = (at: number): Vec3[][] =>
      record.isSet(at) ? record.list(at).map((list, i) => list.numbers(i).map(pointAt)) : [];
    if (record.type === 'TESSELLATED_CURVE_SET') {
      for (const run of runs(2)) this.stroke(run);
      return;
    }
    for (const strip of runs(5))
      for (let at = 2; at < strip.length; at++) this.triangles.push(strip[at - 2], strip[at - 1], strip[at]);
    for (const fan of runs(6))
      for (let at = 2; at < fan.length; at++) this.triangles.push(fan[0], fan[at - 1], fan[at]);
  }

  private curvePoints(record: StepRecord): Vec3[] {
    if (record.type === 'POLYLINE') return record.followAll(1).map((point) => AS_WRITTEN.point(point));
    if (record.type === 'CIRCLE') return this.arc(record);
    const basis = record.type === 'TRIMMED_CURVE' ? record.follow(1) : undefined;
    if (basis?.type === 'CIRCLE') return this.arc(basis, record);
    if (basis?.type !== 'LINE') throw record.fault('cannot be drawn');
    const along = scale(AS_WRITTEN.direction(basis.follow(2)), basis.follow(2).number(2));
    return [2, 3].map((at) => {
      const [point] = this.source.index.referred(record, at);
      return point
        ? AS_WRITTEN.point(point)
        : add(AS_WRITTEN.point(basis.follow(1)), scale(along, record.list(at).number(0)));
    });
  }

  private arc(circle: StepRecord, trimmed?: StepRecord): Vec3[] {
    const { origin, x, y } = AS_WRITTEN.axes(circle.follow(1));
    const angleAt = (trim: StepRecord, at: number): number => {
      const [point] = this.source.index.referred(trim, at);
      if (!point) return trim.list(at).number(0) * this.angleUnit;
      const offset = subtract(AS_WRITTEN.point(point), origin);
      return Math.atan2(dot(offset, y), dot(offset, x));
    };
    const ends = trimmed ? [2, 3].map((at) => angleAt(trimmed, at)) : [0, 0];
    const [from, to] = trimmed?.flag(4) === false ? ends.reverse() : ends;
    const turn = 2 * Math.PI;
    const sweep = (((to - from) % turn) + turn) % turn || turn;
    const steps = Math.ceil(sweep / ARC_STEP);
    return Array.from({ length: steps + 1 }, (_, step) => {
      const angle = from + (sweep * step) / steps;
      return add(origin, scale(add(scale(x, Math.cos(angle)), scale(y, Math.sin(angle))), circle.number(2)));
    });
  }
}

/** Reads the drawings of one file's attachments. */
export class Drawings {
  private readonly planesOf: (id: number) => StepRecord[];

  constructor(private readonly source: AttachmentSource) {
    this.planesOf = source.index.referrers(/^ANNOTATION_PLANE$/, 3);
  }

  /** Null where nothing of it can be drawn. `skipped` are the items that were left out. */
  of(attachment: Pick<Attachment, 'on' | 'bodies' | 'callouts'>): { drawing: Drawing | null; skipped: number[] } {
    const { brep, index } = this.source;
    const { callouts } = attachment;
    if (callouts.length === 0) return { drawing: null, skipped: [] };
    const body = bodyOf(brep, attachment) ?? 0;
    const { length, angle } = this.source.unitsAt(body);
    const [placement] = brep.bodies[body].placements;
    const pen = new Pen(this.source, angle);
    for (const callout of callouts) pen.draw(index.record(callout), compose(placement, scaling(length)));
    const { segments, triangles, skipped } = pen;
    if (segments.length + triangles.length === 0) return { drawing: null, skipped };
    const [surface] = callouts.flatMap(this.planesOf).flatMap((plane) => index.referred(plane, 2));
    const [axes] = surface ? index.referred(surface, surface.type === 'PLANE' ? 1 : 3) : [];
    const plane = axes?.type === 'AXIS2_PLACEMENT_3D' ? new Space({ length, angle }, placement).placement(axes) : null;
    return {
      drawing: { segments: Float32Array.from(segments.flat()), triangles: Float32Array.from(triangles.flat()), plane },
      skipped,
    };
  }
}

/** The length of all strokes and of the sides of all triangles. It tells two drawings apart wherever they stand. */
export function strokeLength({ segments, triangles }: Drawing): number {
  const pointAt = (points: Float32Array, at: number): Vec3 => [points[at], points[at + 1], points[at + 2]];
  let length = 0;
  for (let at = 0; at < segments.length; at += 6) length += distance(pointAt(segments, at), pointAt(segments, at + 3));
  for (let at = 0; at < triangles.length; at += 9)
    for (const [from, to] of [
      [0, 3],
      [3, 6],
      [6, 0],
    ])
      length += distance(pointAt(triangles, at + from), pointAt(triangles, at + to));
  return length;
}
