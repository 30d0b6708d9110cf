/**
 * What a dimension measures on its faces. A file does not say how a dimension is taken (between axes or walls, along
 * which direction), so every usual way is tried on the before model, and the one that gives the nominal is used on both.
 */
import { distinct } from '../../base/collections';
import { across, angleBetween, dot, norm, subtract, type Vec3 } from '../../base/vector';
import type { Attachment, DimensionValue, Targets } from '../../model/attachments/types';
import { edgesOfFace } from '../../model/brep/topology';
import type { Brep } from '../../model/brep/types';
import { parallel } from '../../model/patches/surfaces';
import { NOTICEABLE } from './counterparts';

/** A face, edge or vertex as a dimension sees it. */
interface Element {
  form: 'plane' | 'line' | 'point';
  point: Vec3;
  /** A plane's normal, or a line's or circle's axis. */
  direction: Vec3 | null;
  radius: number;
}

/** By the way of measuring; a pattern gives several sizes. */
type Sizes = Map<string, number[]>;

export interface Gauged {
  brep: Brep;
  on: Targets;
  ends?: [Targets, Targets];
  /** The before model's X, Y and Z, as they lie in this model. */
  axes: Vec3[];
}

/** The pairs of elements grow with the square of their number. */
const MOST_ELEMENTS = 200;
const toDegrees = (radians: number): number => (radians * 180) / Math.PI;

function elementsOf(brep: Brep, { face, edge, vertex }: Targets): Element[] {
  const ofFaces = face.flatMap((index): Element[] => {
    const { surface, centroid } = brep.faces[index];
    if (surface.type === 'plane') return [{ form: 'plane', point: centroid, direction: surface.normal, radius: 0 }];
    if (surface.type === 'sphere')
      return [{ form: 'point', point: surface.center, direction: null, radius: surface.radius }];
    if (surface.type === 'freeform') return [];
    const origin =
      surface.type === 'cylinder' ? surface.origin : surface.type === 'cone' ? surface.apex : surface.center;
    const point = subtract(centroid, across(subtract(centroid, origin), surface.axis));
    return [{ form: 'line', point, direction: surface.axis, radius: surface.type === 'cylinder' ? surface.radius : 0 }];
  });
  const ofEdges = edge.flatMap((index): Element[] => {
    const { curve, midpoint } = brep.edges[index];
    if (curve.type === 'line') return [{ form: 'line', point: midpoint, direction: curve.direction, radius: 0 }];
    return curve.type === 'circle'
      ? [{ form: 'point', point: curve.center, direction: curve.axis, radius: curve.radius }]
      : [];
  });
  const ofVertices = vertex.map(
    (index): Element => ({ form: 'point', point: brep.vertices[index].point, direction: null, radius: 0 }),
  );
  return [...ofFaces, ...ofEdges, ...ofVertices].slice(0, MOST_ELEMENTS);
}

function note(sizes: Sizes, way: string, size: number): void {
  if (!sizes.get(way)?.push(size)) sizes.set(way, [size]);
}

function radii({ brep, on }: Gauged, factor: number): Sizes {
  const sizes: Sizes = new Map();
  const circlesOf = (edges: number[]): number[] =>
    edges.flatMap((edge) => {
      const { curve } = brep.edges[edge];
      return curve.type === 'circle' ? factor * curve.radius : [];
    });
  for (const face of on.face.map((index) => brep.faces[index])) {
    const { surface } = face;
    const rims = 'radius' in surface ? [] : circlesOf(edgesOfFace(face));
    if ('radius' in surface) note(sizes, 'surface', factor * surface.radius);
    if (surface.type === 'torus') {
      note(sizes, 'tube', factor * surface.minorRadius);
      for (const side of [-1, 0, 1])
        note(sizes, `ring ${side}`, factor * (surface.majorRadius + side * surface.minorRadius));
    }
    if (rims.length > 0) note(sizes, 'widest rim', Math.max(...rims));
    if (rims.length > 0) note(sizes, 'narrowest rim', Math.min(...rims));
  }
  for (const size of circlesOf(on.edge)) note(sizes, 'edge', size);
  return sizes;
}

/** The shortest distance between two elements taken as unbounded; undefined where they cross. */
function gapBetween(a: Element, b: Element): number | undefined {
  const offset = subtract(b.point, a.point);
  const [first, second] = a.form === 'plane' || (a.form === 'line' && b.form !== 'plane') ? [a, b] : [b, a];
  if (first.form === 'point' || !first.direction) return norm(offset);
  const along = second.form === 'point' ? null : second.direction;
  if (first.form === 'line')
    return !along || parallel(first.direction, along) ? norm(across(offset, first.direction)) : undefined;
  const isLevel =
    !along ||
    (second.form === 'plane' ? parallel(first.direction, along) : Math.abs(dot(first.direction, along)) < 1e-3);
  return isLevel ? Math.abs(dot(offset, first.direction)) : undefined;
}

function pairsOf({ brep, on, ends }: Gauged): [Element, Element][] {
  const [from, to] = (ends ?? [on, on]).map((targets) => elementsOf(brep, targets));
  return from.flatMap((a) => to.map((b): [Element, Element] => [a, b]));
}

/** Of many pairs, as in a pattern, the nearest and the furthest stand for all. */
function extremes(all: Sizes): Sizes {
  return new Map(
    [...all].flatMap(([way, sizes]) => {
      const apart = sizes.filter((size) => size > NOTICEABLE).sort((a, b) => a - b);
      const [least = 0, most = 0] = [apart[0], apart.at(-1)];
      return [
        [`least ${way}`, [least]],
        [`most ${way}`, [most]],
      ] as [string, number[]][];
    }),
  );
}

function distances(gauged: Gauged): Sizes {
  const sizes: Sizes = new Map();
  for (const [a, b] of pairsOf(gauged)) {
    const gap = gapBetween(a, b);
    if (gap === undefined) continue;
    const projected =
      a.form === 'plane' || b.form === 'plane'
        ? []
        : gauged.axes.map((axis) => Math.abs(dot(subtract(b.point, a.point), axis)));
    for (const [way, length] of [gap, ...projected].entries())
      for (const [first, second] of [
        [0, 0],
        [1, 1],
        [-1, -1],
        [1, 0],
        [0, 1],
        [-1, 0],
        [0, -1],
        [1, -1],
        [-1, 1],
      ])
        note(sizes, `${way} ${first} ${second}`, Math.abs(length + first * a.radius + second * b.radius));
  }
  return extremes(sizes);
}

function angles(gauged: Gauged): Sizes {
  const sizes: Sizes = new Map();
  for (const [a, b] of pairsOf(gauged)) {
    if (!a.direction || !b.direction) continue;
    const angle = toDegrees(angleBetween(a.direction, b.direction));
    // An axis may point either way.
    const acute = Math.min(angle, 180 - angle);
    for (const [way, size] of [acute, 180 - acute, 90 - acute, 90 + acute, 180 + acute, 360 - acute].entries())
      note(sizes, `between ${way}`, size);
  }
  const ofCones: Sizes = new Map();
  for (const { surface } of gauged.on.face.map((index) => gauged.brep.faces[index]))
    for (const halves of surface.type === 'cone' ? [2, 1] : [])
      note(ofCones, `cone ${halves}`, surface.type === 'cone' ? halves * toDegrees(surface.halfAngle) : 0);
  return new Map([...ofCones, ...extremes(sizes)]);
}

function sizesOf(type: string, value: DimensionValue, gauged: Gauged): Sizes {
  if (value.angular) return angles(gauged);
  if (/diameter|radius/.test(type) && !gauged.ends)
    return new Map([...radii(gauged, /radius/.test(type) ? 1 : 2), ...distances(gauged)]);
  return type === 'curve length' ? new Map() : distances(gauged);
}

export type Fit = { outcome: 'fits' | 'unknown' } | { outcome: 'stale'; sizes: number[] };

/** Whether the nominal of `stated`, on the after model's faces, is as true as the before model's was on its own. */
export function checkNominal(dimension: Attachment, stated: DimensionValue, before: Gauged, after: Gauged): Fit {
  const { type, value } = dimension;
  const middleOf = ({ nominal, lower, upper }: DimensionValue): number | null =>
    nominal ?? (lower !== null && upper !== null ? (lower + upper) / 2 : (lower ?? upper));
  const [was, is] = [value && middleOf(value), middleOf(stated)];
  if (!value || was === null || was === undefined || is === null) return { outcome: 'unknown' };
  // A part may be modelled anywhere between its limits.
  const allows = ({ lower, upper, rounding }: DimensionValue, middle: number, size: number): boolean =>
    size >= Math.min(middle, lower ?? middle) - rounding - NOTICEABLE &&
    size <= Math.max(middle, upper ?? middle) + rounding + NOTICEABLE;
  const miss = (sizes: number[]): number => Math.max(...sizes.map((size) => Math.abs(size - was)));
  const ways = [...sizesOf(type, value, before)].filter(
    ([way, sizes]) => way === 'surface' || sizes.every((size) => allows(value, was, size)),
  );
  const closest = Math.min(...ways.map(([, sizes]) => miss(sizes)));
  const [way, former] = ways.find(([, sizes]) => miss(sizes) <= closest + NOTICEABLE) ?? [];
  const sizes = way === undefined ? undefined : sizesOf(type, value, after).get(way);
  if (!sizes || !former) return { outcome: 'unknown' };
  const isRestated = Math.abs(is - was) > NOTICEABLE;
  const fits = (size: number): boolean =>
    Math.abs(size - is) <= stated.rounding + NOTICEABLE ||
    (isRestated || stated.nominal === null ? allows(stated, is, size) : false) ||
    (!isRestated && former.some((old) => Math.abs(old - size) <= NOTICEABLE));
  if (sizes.every(fits)) return { outcome: 'fits' };
  return { outcome: 'stale', sizes: distinct(sizes.map((size) => Number(size.toFixed(4)))).sort((a, b) => a - b) };
}
