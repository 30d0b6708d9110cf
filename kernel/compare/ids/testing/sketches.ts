/** Bare models and matchings, for tests that are about names alone. */
import { IDENTITY } from '../../../base/transform';
import type { Brep } from '../../../model/brep/types';
import { type Matching, matchId, type Status } from '../../matching/types';
import { assignIds } from '../assign';
import { namesOf } from '../lookup';
import { renamedBrep } from '../next';

/** A name, or a name and more. Faces at one `level` lie on one plane; by default each has its own. */
type FaceSketch = string | { name?: string; level?: number; uuids?: string[]; body?: number };

/** Faces are records #10, #11, …; `revision` moves the one vertex, so that two models differ. */
export function sketch(faces: FaceSketch[], { revision = 0, edges = [] as string[], names = 'file' } = {}): Brep {
  return {
    names,
    bodies: [{ name: '', closed: true, faces: [...faces.keys()], volume: 1, placements: [IDENTITY] }],
    faces: faces.map((face, index) => {
      const { level = 100 + index, ...rest } = typeof face === 'string' ? { name: face } : face;
      const surface = { type: 'plane', origin: [0, 0, level], normal: [0, 0, 1] };
      return { stepId: 10 + index, name: '', body: 0, surface, loops: [], centroid: surface.origin, ...rest };
    }),
    edges: edges.map((name, index) => ({
      stepId: 500 + index,
      name,
      body: 0,
      curve: { type: 'freeform' },
      vertices: [0, 0],
    })),
    vertices: [{ stepId: 900, name: '', body: 0, point: [revision, 0, 0], edges: [] }],
  } as Brep;
}

export const blank = (count: number, revision = 0): Brep => sketch(Array(count).fill(''), { revision });

export type FaceGroup = [before: number[], after: number[], status?: Status];

/** Edges and the vertex pair up by index. */
function matchingOf(before: Brep, groups: FaceGroup[]): Matching {
  const matches = [
    ...groups.map(([before, after, status = 'auto']) => ({ kind: 'face', before, after, status })),
    ...before.edges.map((_, index) => ({ kind: 'edge', before: [index], after: [index], status: 'auto' })),
    { kind: 'vertex', before: [0], after: [0], status: 'auto' },
  ];
  return { matches: matches.map((match) => ({ ...match, id: matchId(match) })), alignment: null, bodies: [] };
}

export const inOrder = (count: number): FaceGroup[] => Array.from({ length: count }, (_, at) => [[at], [at]]);

/** Both models as their exports would read back. */
export function exported(before: Brep, after: Brep, groups: FaceGroup[]): { before: Brep; after: Brep } {
  const identities = assignIds({ before, after }, matchingOf(before, groups));
  return {
    before: renamedBrep(before, namesOf(identities.before)),
    after: renamedBrep(after, namesOf(identities.after)),
  };
}

export const faceNames = (brep: Brep): string[] => brep.faces.map((face) => face.name);
