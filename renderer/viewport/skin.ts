import {
  BackSide,
  BufferAttribute,
  type BufferGeometry,
  DecrementWrapStencilOp,
  FrontSide,
  IncrementWrapStencilOp,
} from 'three';
import type { Brep, PerKind } from '../../kernel/model/brep/types';
import { type Colour, rgbOf } from '../theme/colours';
import { type Attributes, type DrawMode, drawable, geometryOf, ORDER } from './drawables';
import { Marks } from './marks';
import type { Look, Materials } from './materials';
import { cutOutline } from './section';
import { indicesOf, type Shape } from './shape';
import type { Layer, SectionPlane } from './types';

/** Pixels. */
const PLAIN_VERTEX_WIDTH = 5;
/** Faces stand back from their edges, and a ghost behind a solid face in the same place. */
const BEHIND = {
  solid: { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 8 },
  ghost: { polygonOffset: true, polygonOffsetFactor: 2, polygonOffsetUnits: 64 },
};
/** Back faces count up and front faces down, which leaves the stencil non-zero where a section is inside a solid. */
const COUNTING: Look = { shader: 'flat', colorWrite: false, depthWrite: false, depthTest: false, stencilWrite: true };
const STENCIL_PASSES: Look[] = [
  { ...COUNTING, side: BackSide, stencilZPass: IncrementWrapStencilOp },
  { ...COUNTING, side: FrontSide, stencilZPass: DecrementWrapStencilOp },
];

/** About how far apart the edges lie, in mm; zero when that is not known. */
function edgeSpacing(brep: Brep | undefined): number {
  const area = brep?.faces.reduce((sum, face) => sum + face.area, 0);
  const length = brep?.edges.reduce((sum, edge) => sum + edge.length, 0);
  return area && length ? Number((area / length).toPrecision(2)) : 0;
}

/** A shape on the graphics card, and how a layer dresses it: one object for the faces, one for the edges. */
export class Skin {
  private readonly attributes: PerKind<Attributes>;
  private readonly geometries: Record<'faces' | 'edges' | 'vertices', BufferGeometry> & { solids?: BufferGeometry };
  private readonly spacing: number;

  constructor(
    private readonly shape: Shape,
    private readonly brep: Brep | undefined,
    private readonly materials: Materials,
  ) {
    const { face, edge, vertex } = shape;
    this.attributes = {
      face: {
        position: new BufferAttribute(face.points, 3),
        normal: new BufferAttribute(face.normals, 3),
        paint: new BufferAttribute(new Uint8Array((4 * face.points.length) / 3), 4, true),
      },
      edge: { position: new BufferAttribute(edge.points, 3) },
      vertex: { position: new BufferAttribute(vertex.points, 3) },
    };
    this.geometries = {
      faces: geometryOf(this.attributes.face, face.indices),
      edges: geometryOf(this.attributes.edge, edge.indices),
      vertices: geometryOf(this.attributes.vertex, vertex.indices),
    };
    this.spacing = edgeSpacing(brep);
  }

  newMarks(): Marks {
    const { shape, attributes, materials, brep } = this;
    return new Marks({ shape, attributes, materials, brep });
  }

  /** `cut` is in the shape's own space. */
  dress(layer: Layer, showVertices: boolean, cut: SectionPlane | null): Marks {
    const { colour = 'edge', colours, opacity = 1 } = layer;
    const { geometries, materials, spacing } = this;
    const marks = this.newMarks();
    const add = (mode: DrawMode, geometry: BufferGeometry, look: Look, order: number): unknown =>
      marks.group.add(drawable(mode, geometry, materials.get(look), order));
    const line: Look = { shader: 'edge', spacing, transparent: true };
    this.paintFaces(layer);
    if (opacity < 1) {
      add('triangles', geometries.faces, { shader: 'surface', opacity, ...BEHIND.ghost }, ORDER.ghost);
      add('lines', geometries.edges, { ...line, colour: rgbOf(colour), depthWrite: false }, ORDER.ghost);
      return marks;
    }
    add('triangles', geometries.faces, { shader: 'surface', ...BEHIND.solid }, ORDER.faces);
    add('lines', geometries.edges, { ...line, colour: rgbOf('edge'), lift: 0.3 }, ORDER.edges);
    if (layer.field) marks.drawField(layer.field, layer);
    for (const strokes of layer.strokes ?? []) marks.drawStrokes(strokes);
    if (showVertices) {
      const width = PLAIN_VERTEX_WIDTH;
      add('points', geometries.vertices, { shader: 'dot', colour: rgbOf('edge'), width, lift: width }, ORDER.edges);
    }
    for (const kind of ['edge', 'vertex'] as const) {
      const byColour = new Map<Colour, number[]>();
      colours?.[kind]?.forEach(
        (name, entity) => void (byColour.get(name)?.push(entity) ?? byColour.set(name, [entity])),
      );
      for (const [name, entities] of byColour) marks.tint(kind, entities, name);
    }
    if (cut) {
      const solids = (): number[] => this.brep?.bodies.flatMap((body) => (body.closed ? body.faces : [])) ?? [];
      geometries.solids ??= geometryOf(this.attributes.face, indicesOf(this.shape.face, solids()));
      for (const look of STENCIL_PASSES) add('triangles', geometries.solids, look, ORDER.stencil);
      marks.outlineCut(cutOutline(this.shape.face, cut));
    }
    return marks;
  }

  dispose(): void {
    for (const geometry of Object.values(this.geometries)) geometry.dispose();
  }

  /** A point's paint is its face's colour, and in the fourth byte whether it is striped. */
  private paintFaces({ colour = 'model', colours, striped }: Layer): void {
    const { paint } = this.attributes.face;
    const { indices, starts } = this.shape.face;
    const words = new Uint32Array(paint.array.buffer).fill(packed(colour));
    const fill = (face: number, word: number): void => {
      for (let at = starts[face]; at < starts[face + 1]; at++) words[indices[at]] = word;
    };
    colours?.face?.forEach((name, face) => void fill(face, packed(name)));
    for (const face of striped ?? []) fill(face, packed(colours?.face?.get(face) ?? colour) | (0xff << 24));
    paint.needsUpdate = true;
  }
}

function packed(name: Colour): number {
  const rgb = rgbOf(name);
  return rgb[0] | (rgb[1] << 8) | (rgb[2] << 16);
}
