/** What a file or a user attaches to the faces and edges of a model, as plain data. Lengths are mm, angles degrees. */
import type { Mat4 } from '../../base/transform';
import type { Vec3 } from '../../base/vector';
import type { PerKind } from '../brep/types';

export const ATTACHMENT_KINDS = ['datum', 'tolerance', 'dimension', 'note', 'set', 'layer', 'colour'] as const;
export type AttachmentKind = (typeof ATTACHMENT_KINDS)[number];

/** Entities by ascending index. */
export type Targets = PerKind<number[]>;

export interface DimensionValue {
  nominal: number | null;
  /** The least and the greatest allowed value, however the file states them. */
  lower: number | null;
  upper: number | null;
  /** How the limits are written: as offsets from the nominal, as a range, or as an ISO fit such as H7. */
  limits: 'offsets' | 'range' | 'fit' | 'none';
  fit?: string;
  /** "basic", "reference", "maximum", … */
  remarks: string[];
  angular: boolean;
  /** Half a unit of the last digit that the file shows: how far the nominal may be from the geometry. */
  rounding: number;
}

export interface Attachment {
  /** Unique in its model. */
  key: string;
  kind: AttachmentKind;
  /** "flatness", "diameter", a datum's letter, a layer's name, "#rrggbb". */
  type: string;
  /** All that it requires, in words: "position Ø0.1 Ⓜ | A | B". */
  label: string;
  /** The name that the file gives it. */
  name: string;
  on: Targets;
  /** The bodies that it applies to as a whole. Their faces are not in `on`. */
  bodies: number[];
  /** How many construction points, curves and planes it also stands on. They are not matched. */
  aids: number;
  /** Some points of those and of its datum targets, where it stands on no entity. */
  aidPoints?: Vec3[];
  /** How many faces, edges or vertices it stands on that the model lacks, because they could not be read. */
  unresolved: number;
  /** The records that define it: one for PMI, the assignments of a layer or a set, none for a colour or a user's set. */
  records: number[];
  /** The callouts and annotations that draw it. */
  callouts: number[];
  /** Of a datum: where its targets are. */
  targetPoints?: Vec3[];
  /** Of a dimension. */
  value?: DimensionValue;
  /** Of a dimension between two features. */
  ends?: [Targets, Targets];
  /** Of a tolerance: the cells of its feature control frame after the symbol. */
  frame?: string[];
  /** Of a tolerance: the keys of the datums that it cites. */
  cites?: string[];
  /** Of an annotation that is only drawn, so that what it says is unknown: the length of its strokes. */
  strokeLength?: number;
}

/** Something that a file holds, and that is neither compared nor carried. */
export interface Unread {
  /** In the singular: "saved view". */
  what: string;
  count: number;
  /** The number of one such record. */
  example: number;
  /** It may state a requirement, as an unknown kind of tolerance does. A saved view does not. */
  matters: boolean;
}

export interface Attachments {
  items: Attachment[];
  unread: Unread[];
}

/** Graphic PMI, in the model's coordinates. */
export interface Drawing {
  /** Two points for each stroke. */
  segments: Float32Array;
  /** Three points for each filled triangle. */
  triangles: Float32Array;
  /** The axes of the plane that it is drawn on. */
  plane: Mat4 | null;
}

export const NO_ATTACHMENTS: Attachments = { items: [], unread: [] };

export const noTargets = (): Targets => ({ face: [], edge: [], vertex: [] });
export const targetCount = ({ face, edge, vertex }: Targets): number => face.length + edge.length + vertex.length;

/** Product and manufacturing information, as against the ways to sort and paint faces. */
export const isPmi = ({ kind }: Pick<Attachment, 'kind'>): boolean =>
  kind === 'datum' || kind === 'tolerance' || kind === 'dimension' || kind === 'note';

export function plainAttachment(key: string, kind: AttachmentKind, type: string, label: string): Attachment {
  return {
    key,
    kind,
    type,
    label,
    name: '',
    on: noTargets(),
    bodies: [],
    aids: 0,
    unresolved: 0,
    records: [],
    callouts: [],
  };
}
