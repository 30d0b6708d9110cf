/** Joins the loose faces of a STEP file into shells, and makes a solid of each shell that closes. */
import { diagonal, unionOf } from '../../base/box';
import { type AddRecord, partOf } from '../excerpt';
import type { StepFile } from '../file';
import { shapeContexts } from '../uncertainty';
import { type LooseBound, type LooseFace, readLooseFaces, type Side, type SideUse } from './loose-faces';
import { Ambiguous, runOpposite, Stitches } from './stitch';

/** mm. IGES faces carry their own copies of shared edges, which exporters place about this close. */
export const SEWING_TOLERANCE = 1e-2;
/** As a share of the diagonal: the tolerance of a model that is tiny, or that gives metres as mm. */
const TOLERANCE_BY_SIZE = 5e-4;
/** As a share of the tolerance: a second try, for a model with faces that are narrower than it. */
const STRICTER = 0.1;

interface Shell {
  /** Whether each face is turned over. */
  faces: Map<LooseFace, boolean>;
  closed: boolean;
}

const flag = (value: boolean): string => (value ? '.T.' : '.F.');

function sewnUses({ uses }: LooseBound, stitches: Stitches): SideUse[] {
  return uses.flatMap(({ side, reversed }) => {
    const pieces = stitches.piecesOf(side).map((piece) => ({ side: piece, reversed }));
    return reversed ? pieces.reverse() : pieces;
  });
}

/** Turns faces over until neighbours run along each edge in opposite directions. Most of a shell keep their sense. */
function shellsOf(faces: readonly LooseFace[], stitches: Stitches): Shell[] {
  const usesOf = (face: LooseFace): SideUse[] => face.bounds.flatMap((bound) => sewnUses(bound, stitches));
  const isReversed = new Map(faces.flatMap(usesOf).map(({ side, reversed }) => [side, reversed]));
  const taken = new Set<LooseFace>();
  return faces.flatMap((seed) => {
    if (taken.has(seed)) return [];
    const shell: Shell = { faces: new Map([[seed, false]]), closed: true };
    for (const [face, turned] of shell.faces) {
      taken.add(face);
      // The sides of a face that is narrower than the tolerance are sewn to each other, or vanish.
      if (face.bounds.some((bound) => bound.uses.length > 0 && sewnUses(bound, stitches).length === 0))
        throw new Ambiguous();
      for (const { side, reversed } of usesOf(face).filter((use) => !use.side.isSeam)) {
        const partner = stitches.partners.get(side);
        if (!partner) {
          shell.closed = false;
          continue;
        }
        const agrees = (reversed !== isReversed.get(partner)) !== runOpposite(side, partner);
        if ((shell.faces.get(partner.face) ?? agrees === turned) !== (agrees === turned)) throw new Ambiguous();
        shell.faces.set(partner.face, agrees === turned);
      }
    }
    if (2 * [...shell.faces.values()].filter(Boolean).length > shell.faces.size) turnOver(shell);
    return [shell];
  });
}

function turnOver({ faces }: Shell): void {
  for (const [face, turned] of faces) faces.set(face, !turned);
}

function writeShells(shells: readonly Shell[], stitches: Stitches, add: AddRecord): string[] {
  const vertices = stitches.vertices();
  const edges = new Map<Side, string>();
  const writeUse = ({ side, reversed }: SideUse): string => {
    const partner = stitches.partners.get(side);
    const shared = partner && edges.get(partner);
    if (shared) return add(`ORIENTED_EDGE('',*,*,${shared},${flag(reversed === runOpposite(side, partner))})`);
    const ends = side.corners.map(({ record }) => `#${vertices.get(record) ?? record}`);
    const edge = edges.get(side) ?? add(`EDGE_CURVE('',${ends},#${side.curve},${flag(side.forwards)})`);
    edges.set(side, edge);
    return add(`ORIENTED_EDGE('',*,*,${edge},${flag(!reversed)})`);
  };
  const writeFace = ([face, turned]: [LooseFace, boolean]): string => {
    const bounds = face.bounds.map((bound) => {
      const uses = sewnUses(bound, stitches).map(writeUse);
      const loop = uses.length > 0 ? add(`EDGE_LOOP('',(${uses}))`) : `#${bound.record}`;
      return add(`${bound.type}('',${loop},${flag(!turned)})`);
    });
    return add(`ADVANCED_FACE('',(${bounds}),#${face.surface},${flag(face.sameSense !== turned)})`);
  };
  return shells.map(({ faces, closed }) =>
    add(`${closed ? 'CLOSED' : 'OPEN'}_SHELL('',(${[...faces].map(writeFace)}))`),
  );
}

/** The sewn part as STEP. The solids at the positions `insideOut` are turned over, for good. */
export type SewnFaces = (insideOut?: readonly number[]) => Uint8Array;

function sewWithin(
  faces: readonly LooseFace[],
  tolerance: number,
): { stitches: Stitches; shells: Shell[] } | undefined {
  try {
    const stitches = new Stitches(faces, tolerance);
    return { stitches, shells: shellsOf(faces, stitches).sort((a, b) => Number(b.closed) - Number(a.closed)) };
  } catch (error) {
    if (error instanceof Ambiguous) return undefined;
    throw error;
  }
}

/** For a file in mm whose shells stand for groups of faces. Undefined if the sewing is in doubt. */
export function sewFaces(file: StepFile): SewnFaces | undefined {
  const faces = readLooseFaces(file);
  const boxes = faces.flatMap(({ bounds }) => bounds.flatMap(({ uses }) => uses.map(({ side }) => side.path.box)));
  const tolerance = Math.min(SEWING_TOLERANCE, TOLERANCE_BY_SIZE * diagonal(unionOf(boxes)));
  const usual = sewWithin(faces, tolerance);
  const sewn = usual ?? sewWithin(faces, STRICTER * tolerance);
  // A stricter sewing may leave true neighbours apart, unless it closes every shell.
  if (!sewn || (!usual && !sewn.shells.every(({ closed }) => closed))) return undefined;
  const { stitches, shells } = sewn;
  return (insideOut = []) => {
    for (const index of insideOut) turnOver(shells[index]);
    return partOf(file, shapeContexts(file)[0], (add) =>
      writeShells(shells, stitches, add).map((shell, i) =>
        shells[i].closed ? `MANIFOLD_SOLID_BREP('',${shell})` : `SHELL_BASED_SURFACE_MODEL('',(${shell}))`,
      ),
    );
  };
}
