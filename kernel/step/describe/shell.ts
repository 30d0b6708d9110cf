/** Measures the faces of a shell together, since only its neighbours can show that a face is written the wrong way. */

import { groupBy, sum } from '../../base/collections';
import { addScaled, dot, norm, subtract, type Vec3 } from '../../base/vector';
import type { Coedge } from '../../model/brep/types';
import { type MeasuredFace, reverseLoop } from '../../model/geometry/loops';
import type { FaceDraft } from './faces';

/** As a share of a shell's area; gaps between sound faces stay far below it. */
const LEAK = 0.01;
/** The cosine between the normals of two faces that lie back to back, at most. */
const BACK_TO_BACK = -0.99;

/** The divergence theorem, about a point of the shell so that gaps between faces count for little. */
export function volumeOf(faces: readonly Pick<MeasuredFace, 'flux' | 'shape'>[]): number {
  const share = ({ flux, shape }: (typeof faces)[number]): number =>
    flux + shape.area * dot(subtract(shape.centroid, faces[0].shape.centroid), shape.meanNormal);
  return sum(faces, share) / 3;
}

/** The normals of a closed shell cancel. Some files call a shell closed that lacks a face. */
function leaks(faces: readonly MeasuredFace[]): boolean {
  const net = faces.reduce((total: Vec3, { shape }) => addScaled(total, shape.meanNormal, shape.area), [0, 0, 0]);
  return norm(net) > LEAK * sum(faces, ({ shape }) => shape.area);
}

/** In a sound shell each edge is run once each way. A seam or a free edge says nothing. */
function neighbourCheck(loops: readonly (readonly Coedge[])[]): (loop: readonly Coedge[]) => boolean {
  const wayOf = ({ reversed }: Coedge): number => (reversed ? -1 : 1);
  const balance = new Map<number, number>();
  for (const loop of loops) for (const use of loop) balance.set(use.edge, (balance.get(use.edge) ?? 0) + wayOf(use));
  return (loop) => {
    const borders = [...groupBy(loop, ({ edge }) => edge)].filter(([, uses]) => uses.length === 1);
    const count = (size: number): number =>
      borders.filter(([edge]) => Math.abs(balance.get(edge) ?? 0) === size).length;
    return count(2) <= count(0);
  };
}

/** For each edge, the faces that meet there. */
function facesByEdge(drafts: readonly FaceDraft[]): Map<number, number[]> {
  const faces = new Map<number, number[]>();
  for (const [index, { loops }] of drafts.entries())
    for (const loop of loops) for (const { edge } of loop) if (!faces.get(edge)?.push(index)) faces.set(edge, [index]);
  return faces;
}

/**
 * On a sphere or torus a wrong sense gives the rest of the surface, which passes every check of a single face.
 * A blend that is misread so lies back to back with the faces that it should run into.
 */
function suspectSenses(drafts: readonly FaceDraft[], measured: readonly MeasuredFace[]): number[] {
  let meeting: Map<number, number[]> | undefined;
  return [...measured.keys()].filter((index) => {
    const { trimmed, normalAt } = measured[index];
    if (!trimmed?.surface.closed) return trimmed?.surface.twoFaced;
    meeting ??= facesByEdge(drafts);
    const cosines = drafts[index].loops
      .flat()
      .flatMap(({ edge }) =>
        (meeting?.get(edge) ?? [])
          .filter((other) => other !== index)
          .map((other) => dot(normalAt(edge), measured[other].normalAt(edge))),
      );
    const opposed = cosines.filter((cosine) => cosine < BACK_TO_BACK).length;
    return opposed >= 2 && 2 * opposed >= cosines.length;
  });
}

export interface MeasuredShell {
  faces: MeasuredFace[];
  closed: boolean;
  /** Negative for a void. */
  volume: number;
  /** Whether the file has its faces point into the material. */
  insideOut: boolean;
}

/** `closed` is what the file says. `onFace` is told of each face before it is measured. */
export function measureShell(
  drafts: readonly FaceDraft[],
  { closed, isVoid }: { closed: boolean; isVoid: boolean },
  onFace: (index: number) => void,
): MeasuredShell {
  const asWritten = neighbourCheck(drafts.flatMap(({ loops }) => loops));
  const measureAll = (insideOut: boolean): MeasuredFace[] => {
    // Either side of a loop on a closed surface could be the face, so those wait until the others' loops are settled.
    const plain = drafts.map((draft, index) => {
      onFace(index);
      return draft.onClosedSurface ? undefined : draft.measure(insideOut, asWritten);
    });
    const settled = (): Coedge[][] =>
      drafts.flatMap(
        ({ loops }, i) =>
          plain[i]?.shape.loops.map(({ coedges }) => coedges) ?? (insideOut ? loops.map(reverseLoop) : loops),
      );
    const agrees = plain.includes(undefined) ? neighbourCheck(settled()) : asWritten;
    const faces = plain.map((face, index) => face ?? drafts[index].measure(insideOut, agrees));
    for (const index of suspectSenses(drafts, faces)) {
      const turned = drafts[index].measure(insideOut, agrees, true);
      if (turned.trusted && turned.shape.area < 0.99 * faces[index].shape.area) faces[index] = turned;
    }
    return faces;
  };
  let faces = measureAll(false);
  const isSound = faces.every(({ trusted }) => trusted);
  const holds = closed && !(isSound && leaks(faces));
  const insideOut = holds && volumeOf(faces) < 0 !== isVoid;
  if (insideOut && isSound) faces = measureAll(true);
  return { faces, closed: holds, volume: volumeOf(faces), insideOut };
}
