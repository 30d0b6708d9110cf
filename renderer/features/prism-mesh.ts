/** Removal volumes as a mesh that the viewport can draw: prism `i` is face `i`. */
import { ShapeUtils, Vector2 } from 'three';
import { add, cross, dot, negate, perpendicular, subtract, unit, type Vec3 } from '../../kernel/base/vector';
import type { Prism } from '../../kernel/compare/recognition/types';
import type { Mesh } from '../../kernel/model/brep/types';

/** As a cosine: where an outline turns by more, a line is drawn down the side. */
const CORNER = Math.cos(0.4);

export function prismMesh(prisms: readonly Prism[]): Mesh {
  const [positions, normals, triangles, edgePoints]: number[][] = [[], [], [], []];
  const [faceStarts, edgeStarts] = [[0], [0]];
  const addFacet = (points: Vec3[], normal: Vec3, corners: number[]): void => {
    const first = positions.length / 3;
    for (const point of points) {
      positions.push(...point);
      normals.push(...normal);
    }
    for (const corner of corners) triangles.push(first + corner);
  };
  const addLine = (points: Vec3[]): void => {
    for (const point of points) edgePoints.push(...point);
    edgeStarts.push(edgePoints.length / 3);
  };

  for (const { outline, holes, sweep } of prisms) {
    const along = unit(sweep);
    const x = perpendicular(along);
    const y = cross(along, x);
    const flat = (loop: Vec3[]): Vector2[] => loop.map((point) => new Vector2(dot(point, x), dot(point, y)));
    // Seen against the sweep, the outline runs counter-clockwise and the holes clockwise.
    const loops = [outline, ...holes]
      .map((loop, index) => (ShapeUtils.isClockWise(flat(loop)) === (index === 0) ? [...loop].reverse() : loop))
      .filter((loop) => loop.length > 2);
    const lifted = (points: Vec3[]): Vec3[] => points.map((point) => add(point, sweep));
    const lid = loops.length > 0 ? ShapeUtils.triangulateShape(flat(loops[0]), loops.slice(1).map(flat)).flat() : [];
    addFacet(lifted(loops.flat()), along, lid);
    addFacet(loops.flat(), negate(along), lid.reverse());
    for (const loop of loops) {
      addLine([...loop, loop[0]]);
      addLine(lifted([...loop, loop[0]]));
      for (const [index, to] of loop.entries()) {
        const from = loop.at(index - 1) as Vec3;
        const way = unit(subtract(to, from));
        addFacet([from, to, ...lifted([to, from])], cross(way, along), [0, 1, 2, 0, 2, 3]);
        if (dot(way, unit(subtract(loop[(index + 1) % loop.length], to))) < CORNER) addLine([to, add(to, sweep)]);
      }
    }
    faceStarts.push(triangles.length / 3);
  }
  return {
    positions: new Float32Array(positions),
    normals: new Float32Array(normals),
    triangles: new Uint32Array(triangles),
    faceStarts: new Uint32Array(faceStarts),
    edgePoints: new Float32Array(edgePoints),
    edgeStarts: new Uint32Array(edgeStarts),
  };
}
