import type { Mat4 } from '../../kernel/base/transform';
import type { Vec3 } from '../../kernel/base/vector';
import type { DeviationMap } from '../../kernel/compare/deviation/types';
import type { Brep, EntityKind, EntityRef, Mesh, PerKind } from '../../kernel/model/brep/types';
import type { Colour } from '../theme/colours';

/** Unlit lines and triangles that belong to a model but cannot be picked, such as its graphic PMI. */
export interface Strokes {
  /** The two ends of each. */
  segments: Float32Array;
  /** The three corners of each. */
  triangles: Float32Array;
  colour: Colour;
}

/** Colours over the faces, for the values beyond `tolerance`. The last band ends at `max`. */
export interface Field {
  map: DeviationMap;
  tolerance: number;
  max: number;
}

/**
 * One model in a view. Its geometry is rebuilt when `mesh`, `brep`, `bodyMatrices` or `looks` is another object, and
 * repainted when `colours`, `striped` or `strokes` is, so keep those stable between renders.
 */
export interface Layer {
  /** Unique in the viewport. */
  id: string;
  mesh: Mesh;
  /** Without it there are no vertices, no copies of bodies and no outlines around highlighted faces. */
  brep?: Brep;
  /** Moves the whole layer, at no cost. */
  matrix?: Mat4 | null;
  /** By body: moves it, with its copies, before `matrix` does. */
  bodyMatrices?: readonly (Mat4 | null | undefined)[];
  /** Of the faces that `colours` leaves out. */
  colour?: Colour;
  colours?: Partial<PerKind<ReadonlyMap<number, Colour>>>;
  /** Faces drawn with stripes, so that a state does not rest on colour alone. */
  striped?: ReadonlySet<number>;
  /** Below 1 the layer is a ghost: it hides nothing and cannot be picked. */
  opacity?: number;
  /** By body, then by copy. A hidden copy is not drawn, picked or framed; a faint one is a ghost. */
  looks?: readonly (readonly ('hidden' | 'faint' | undefined)[] | undefined)[];
  strokes?: readonly Strokes[];
  field?: Field;
}

export interface View {
  id: string;
  title?: string;
  subtitle?: string;
  layers: Layer[];
}

export interface Entities {
  layer: string;
  kind: EntityKind;
  indices: readonly number[];
}

/** Highlights show through whatever hides them. */
export interface Highlight extends Entities {
  style: 'selected' | 'hovered';
  /** In place of the style's own. */
  colour?: Colour;
  /** Only draws around faces, which keep their colour. */
  outline?: boolean;
}

export interface LayerEntity extends EntityRef {
  layer: string;
}

export interface Picked extends LayerEntity {
  /** In the view's space, after the layer's matrices. */
  point: Vec3;
  /** Which of its body's placements. */
  copy: number;
}

/** A labelled line between two points of the views' common space. */
export interface Callout {
  from: Vec3;
  to: Vec3;
  label: string;
}

/** Pixels from the top left. */
export interface ScreenPoint {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** Keeps the points `p` with `normal · p ≤ offset`. */
export interface SectionPlane {
  normal: Vec3;
  offset: number;
}
