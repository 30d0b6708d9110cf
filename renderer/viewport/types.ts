import type { Mat4 } from '../../kernel/base/transform';
import type { Vec3 } from '../../kernel/base/vector';
import type { Brep, EntityKind, EntityRef, Mesh, PerKind } from '../../kernel/model/brep/types';
import type { Colour } from '../theme/colours';

/**
 * One model in a view. Its geometry is rebuilt when `mesh`, `brep` or `bodyMatrices` is another object, and repainted
 * when `colours` or `striped` is, so keep those stable between renders.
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
