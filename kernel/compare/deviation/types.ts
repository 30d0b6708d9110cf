import type { Pair, Side } from '../../base/pair';
import type { Vec3 } from '../../base/vector';

/** A point of a face of one model, in that model's own coordinates. */
export interface FacePoint {
  side: Side;
  face: number;
  /** Which of its body's placements. */
  copy: number;
  point: Vec3;
}

/** A point of one boundary and the nearest point of the other. */
export interface Gap extends FacePoint {
  /** Positive where the after model has more material, negative where it has less. */
  signed: number;
  nearest: FacePoint;
}

/** The triangles from `from` up to `to`, which cover one copy of a face. */
export interface MapPiece {
  face: number;
  copy: number;
  from: number;
  to: number;
}

/** Triangles over the faces of one model that deviate, with every copy in its place, in the model's own coordinates. */
export interface DeviationMap {
  positions: Float32Array;
  normals: Float32Array;
  /** One for each position, signed like `Gap.signed`. */
  values: Float32Array;
  triangles: Uint32Array;
  pieces: MapPiece[];
}

/**
 * How far apart two boundaries are once the after model is aligned. Distances are in the before model's mm.
 * It depends on the models and the alignment, and not on the matches or the tolerance.
 */
export interface Deviation {
  /** The greatest distance from a point of either boundary to the other. */
  max: number;
  /** Where `max` is; null when the boundaries coincide. */
  greatest: Gap | null;
  /** The greatest deviation of each face over all its copies, signed like `Gap.signed`. NaN where it is not known. */
  faces: Pair<number[]>;
  /** Of all copies, at each model's own scale. Null unless every body is closed. */
  volume: Pair<number | null>;
  area: Pair<number>;
  /** The after model was moved to lie on the before model. */
  aligned: boolean;
  /** The size of the after model over that of the before model, which the alignment undoes. */
  scale: number;
  /** The alignment is a reflection. */
  mirrored: boolean;
  /** Faces that could not be read or measured. */
  unknownFaces: Pair<number>;
  /** Set when it was asked for. */
  map?: Pair<DeviationMap>;
}

/** `unknown`: nothing that was measured differs, but some faces could not be measured. */
export type Outcome = 'equal' | 'different' | 'unknown';

export interface Verdict {
  outcome: Outcome;
  equal: boolean;
  tolerance: number;
  max: number;
  /** "Equal within 0.01 mm", "Different: deviates by up to 3 mm". */
  headline: string;
  /** One sentence each: what else stands against equality, where the greatest deviation is, the volume and the area. */
  details: string[];
}
