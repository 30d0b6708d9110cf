/**
 * A file for gmsh's `Include` that fills one list of surface tags for each named set of faces.
 * gmsh sees no names and numbers faces in its own way, so the file finds each face by its area and centroid.
 */
import { distinct, groupBy } from '../../../base/collections';
import { transformPoint } from '../../../base/transform';
import type { Vec3 } from '../../../base/vector';
import { decimal } from '../../../base/wording';
import { isMinted } from '../../../compare/ids/format';
import type { Comparison } from '../../../compare/review/comparison';
import { copyTransforms, edgesOfFace } from '../../../model/brep/topology';
import type { Brep } from '../../../model/brep/types';
import { type FaceList, faceListsOf } from './face-lists';
import { identifiersOf, OWN_PREFIX } from './identifiers';

/** The misfit of two faces is their relative difference in area, plus their distance over the root of the area. */
const CLOSE_FIT = 0.002;
/** Two kernels integrate a curved face with splines this differently. */
const SPLINE_FIT = 0.08;
/** mm. A small face may be this far off. */
const SLACK = 0.005;

/** A place where gmsh should find a face, or several where bodies touch. */
interface Spot {
  area: number;
  centroid: Vec3;
  limit: number;
  faces: number[];
  /** Its likely place among gmsh's surfaces, which saves a search. */
  guess: number;
}

/** `$` stands for the prefix of the include's own variables. */
const SEARCH = `SetFactory("OpenCASCADE");
$tags() = Surface{:};
$scale = Geometry.OCCScaling;
If (!StrCmp(Geometry.OCCTargetUnit, "M")) $scale /= 1000; EndIf
If (#$tags() == 0)
  Error("Namesake: merge the model before including its face lists"); Abort;
EndIf
$a() = {}; $x() = {}; $y() = {}; $z() = {};
For $t In {0 : #$tags() - 1}
  $mass = Mass Surface{$tags($t)};
  $c() = CenterOfMass Surface{$tags($t)};
  $a() += Fabs($mass) / $scale^2; $x() += $c(0) / $scale; $y() += $c(1) / $scale; $z() += $c(2) / $scale;
EndFor
For $i In {0 : #$faces() / 8 - 1}
  $f() = $faces({8 * $i : 8 * $i + 7});
  $found~{$i}() = {};
  $t = Min($f(6), #$tags() - 1);
  If ($f(5) == 1 && MISFIT < 1e-5)
    $found~{$i}() += $tags($t);
  Else
    $misfits() = {}; $best = $f(4);
    For $t In {0 : #$tags() - 1}
      $misfits() += MISFIT;
      $best = Min($best, $misfits($t));
    EndFor
    For $t In {0 : #$tags() - 1}
      If ($best < $f(4) && $misfits($t) <= 2 * $best + 1e-5) $found~{$i}() += $tags($t); EndIf
    EndFor
  EndIf
  If (#$found~{$i}() != $f(5))
    Error("Namesake: this include was not written for the merged model. Face #%.0f, of %g mm2 at (%g, %g, %g), is found %g times", $f(7), $f(0), $f(1), $f(2), $f(3), #$found~{$i}());
    Abort;
  EndIf
EndFor`
  .replaceAll(
    'MISFIT',
    'Fabs($a($t) / $f(0) - 1) + Sqrt((($x($t) - $f(1))^2 + ($y($t) - $f(2))^2 + ($z($t) - $f(3))^2) / $f(0))',
  )
  .replaceAll('$', OWN_PREFIX);

/** Names from files stand only in comments, in printable ASCII and on one line. */
const commentText = (name: string): string =>
  JSON.stringify(name).replace(
    /[^ -~]|\//g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

function spotsOf(brep: Brep): Spot[] {
  const placed = brep.bodies.flatMap((body) =>
    copyTransforms(body).flatMap((copy) =>
      body.faces.map((face) => ({ face, centroid: transformPoint(copy, brep.faces[face].centroid) })),
    ),
  );
  const keyOf = ({ face, centroid }: (typeof placed)[number]): string =>
    [brep.faces[face].area, ...centroid].map((value) => decimal(value, 4)).join();
  return [...groupBy(placed.entries(), ([, each]) => keyOf(each)).values()].map((group) => {
    const [[guess, { face, centroid }]] = group;
    const { area, surface } = brep.faces[face];
    const hasSplines =
      surface.type === 'freeform' ||
      edgesOfFace(brep.faces[face]).some((edge) => brep.edges[edge].curve.type === 'freeform');
    const limit = (hasSplines && surface.type !== 'plane' ? SPLINE_FIT : CLOSE_FIT) + SLACK / Math.sqrt(area);
    return { area, centroid, limit, guess, faces: group.map(([, each]) => each.face) };
  });
}

/** Why a list is left undefined, so that a script which uses it stops. */
function flawOf({ faces, open }: FaceList, spots: Spot[]): string | null {
  if (open) return 'a face of it awaits review';
  if (faces.length === 0) return 'its faces were deleted';
  const members = new Set(faces);
  return spots.some((spot) => spot.faces.some((face) => !members.has(face)))
    ? 'a face of it cannot be told from one of another body in the same place'
    : null;
}

export function gmshInclude(comparison: Comparison): { text: string; warnings: string[] } {
  const { brep, source } = comparison.models.after;
  const lists = faceListsOf(comparison);
  const identifiers = identifiersOf(lists.map(({ name }) => name));
  const spotsByFace = groupBy(
    spotsOf(brep).flatMap((spot) => spot.faces.map((face) => ({ face, spot }))),
    ({ face }) => face,
  );
  const numbers = new Map<Spot, number>();
  const warnings: string[] = [];

  const definitions = lists.flatMap((list) => {
    const { name, faces, reduced } = list;
    const identifier = identifiers.get(name) as string;
    const spots = distinct(faces.flatMap((face) => spotsByFace.get(face) ?? []).map(({ spot }) => spot));
    const flaw = flawOf(list, spots);
    const problem = flaw
      ? `${identifier}() is not defined: ${flaw}`
      : reduced && `${identifier}() has lost a deleted face`;
    // IDs come and go with every revision.
    const isWorthSaying = problem && !isMinted(name);
    if (isWorthSaying) warnings.push(`For gmsh, ${problem}.`);
    for (const spot of flaw ? [] : spots) numbers.set(spot, numbers.get(spot) ?? numbers.size);
    return [
      ...(identifier === name ? [] : [`// ${identifier} stands for ${commentText(name)}`]),
      ...(problem ? [isWorthSaying ? `Warning("Namesake: ${problem}");` : `// ${problem}`] : []),
      ...(flaw
        ? []
        : [`${identifier}() = {${spots.map((spot) => `${OWN_PREFIX}found_${numbers.get(spot)}()`).join(', ')}};`]),
    ];
  });
  const rows = [...numbers.keys()].map(({ area, centroid, limit, faces, guess }) =>
    [area, ...centroid, limit, faces.length, guess, brep.faces[faces[0]].stepId ?? 0]
      .map((value) => Number(value.toPrecision(10)))
      .join(', '),
  );
  if (lists.length === 0)
    warnings.push('Neither model has a named face, a layer or a face set, so the gmsh include defines no list.');
  const table = [
    '// For each face: area, centroid, greatest misfit, how many lie there, likely place among the surfaces, STEP number.',
    `${OWN_PREFIX}faces() = {\n  ${rows.join(',\n  ')}\n};`,
    SEARCH,
  ];
  const head = `// The face lists of ${commentText(source.name)}, written by Namesake. Include this file after merging that model.`;
  return { text: [head, ...(rows.length > 0 ? table : []), '', ...definitions, ''].join('\n'), warnings };
}
