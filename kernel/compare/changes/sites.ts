/**
 * The plain lines, for whatever no named change accounts for. A site is a set of such faces that adjoin or overlap, and
 * its line says only what was measured there: how much material came or went, which faces, where, and how far off.
 */
import { type Box, diagonal, unionOf } from '../../base/box';
import { best, components, groupBy, sum } from '../../base/collections';
import { SIDES } from '../../base/pair';
import { counted, decimal } from '../../base/wording';
import { AXES, boxesTouch, centreOf, extent } from '../../model/brep/bounds';
import { edgesOfFace } from '../../model/brep/topology';
import { BoxTree } from '../deviation/boundary/box-tree';
import type { Match } from '../matching/types';
import { areDisplaced } from './claims';
import { areaOf, type Draft, isLone, neighboursOf, type Revisions, take } from './draft';
import { NOTICEABLE, toleranceOf } from './face-change';
import { isFollower, isTrimmed, type Shares, shareOut } from './face-lines';
import { placesText } from './places';
import type { Material } from './probe/material';
import { deviationAt, type Measured, materialAt, type Piece, pieceOf } from './site-measures';

/** Where one of the added and the removed volume is under this share of the other, it is left out. */
const NEGLIGIBLE = 0.03;
/** Of the area of a line's own faces: the corners that go with them are no larger. */
const CORNER_SHARE = 0.35;
/** Sites with less than this share of the bulk of the largest change share one line, if there are enough of them. */
const SMALL = { share: 0.01, fewest: 3 };

interface Site {
  pieces: Piece[];
  box: Box;
  /** mm; null if it cannot be told. */
  deviation: number | null;
  /** mm³: a first guess at the material that came or went. */
  bulk: number;
  /** Its faces are written another way, and the shape is as it was. */
  isRedrawn: boolean;
}

const matchesOf = (sites: Site[]): Match[] => sites.flatMap(({ pieces }) => pieces.map(({ match }) => match));

/** The line of each match that a change of shape speaks of. */
const ownersIn = (lines: Draft[]): Map<Match, Draft> =>
  new Map(lines.flatMap((line) => (line.topic === 'shape' ? line.matches.map((match) => [match, line] as const) : [])));

/** Takes every match that is still open: into a plain line, or into `shares` as a face that only followed some line. */
export function plainLines(revisions: Revisions, named: Draft[], shares: Shares): Draft[] {
  // First come the faces that changed in themselves, then the followers that follow nothing, then what is only trimmed.
  const rounds = [
    (match: Match): boolean => !isTrimmed(revisions, match) && !isFollower(revisions, match),
    (match: Match): boolean => !isTrimmed(revisions, match),
    (): boolean => true,
  ];
  const [lines, redrawn]: [Draft[], Site[]] = [[], []];
  for (const isDue of rounds) {
    const sites = sitesAmong(revisions, [...revisions.open].filter(isDue), named, shares);
    redrawn.push(...sites.filter((site) => site.isRedrawn));
    const changed = sites.filter((site) => !site.isRedrawn);
    lines.push(...linesOf(revisions, changed, [...named, ...lines], shares));
    shareOut(revisions, [...named, ...lines], shares);
  }
  if (redrawn.length === 0) return lines;
  const isExact = redrawn.every(({ deviation }) => (deviation ?? 0) <= NOTICEABLE);
  const how = isExact ? 'no measurable change of shape' : 'no change of shape beyond the tolerance';
  const text = `written another way, with ${how}: ${facesText(redrawn)}`;
  return [...lines, { topic: 'boundaries', plain: true, text, count: redrawn.length, matches: matchesOf(redrawn) }];
}

function sitesAmong(revisions: Revisions, matches: Match[], named: Draft[], shares: Shares): Site[] {
  if (matches.length === 0) return [];
  const pieces = new Map(take(revisions, matches).map((match) => [match, pieceOf(revisions, match)]));
  const owners = ownersIn(named);
  return [...groupBy(pieces.values(), ({ match }) => revisions.overlayOf(match)).values()].flatMap((own) => {
    const tree = new BoxTree(own);
    const touching = ({ match, box }: Piece): Piece[] => [
      ...neighboursOf(revisions, match).flatMap((other) => pieces.get(other) ?? []),
      ...tree.where((other) => boxesTouch(box, other, NOTICEABLE)),
    ];
    return components(own, touching).flatMap((members) => {
      const within = members.map(({ match }) => match);
      const host = hostOf(revisions, within, owners);
      if (host) shares.set(host, [...(shares.get(host) ?? []), ...within]);
      return host ? [] : siteOf(revisions, members);
    });
  });
}

/** The line whose faces run smoothly into a few small curved ones: the corners and run-outs of its fillets. */
function hostOf(revisions: Revisions, matches: Match[], owners: ReadonlyMap<Match, Draft>): Draft | undefined {
  const { models, holders } = revisions;
  const faces = matches.flatMap((match) => SIDES.flatMap((side) => match[side].map((face) => ({ side, face }))));
  const isFlat = ({ side, face }: (typeof faces)[number]): boolean => models[side].faces[face].surface.type === 'plane';
  if (faces.some(isFlat)) return undefined;
  const tangent = faces.flatMap(({ side, face }) =>
    edgesOfFace(models[side].faces[face])
      .map((edge) => models[side].edges[edge])
      .flatMap((edge) => (edge.convexity === 'smooth' ? edge.faces : []))
      .flatMap((mate) => (!isFlat({ side, face: mate }) && owners.get(holders[side][mate])) || []),
  );
  const host = best(new Set(tangent), (line) => areaOf(revisions, line.matches));
  return host && areaOf(revisions, matches) <= CORNER_SHARE * areaOf(revisions, host.matches) ? host : undefined;
}

/** The line whose change uncovered or swallowed a face or two, which have no material of their own. */
function causeOf(revisions: Revisions, site: Site, owners: ReadonlyMap<Match, Draft>): Draft | undefined {
  const matches = matchesOf([site]);
  if (matches.length > 2 || !matches.every(isLone) || !revisions.overlayOf(matches[0]).isSolid) return undefined;
  const beside = new Set(
    matches.flatMap((match) => neighboursOf(revisions, match)).flatMap((match) => owners.get(match) ?? []),
  );
  const cause = best(beside, ({ size }) => size ?? 0);
  return cause && site.bulk <= (cause.size ?? 0) ? cause : undefined;
}

function siteOf(revisions: Revisions, pieces: Piece[]): Site {
  const { models, matching } = revisions;
  const box = unionOf(pieces.map((piece) => piece.box));
  const deviation = deviationAt(revisions.overlayOf(pieces[0].match), pieces);
  const isRedrawn =
    deviation === null
      ? pieces.every(({ match, faces }) => SIDES.every((side) => !areDisplaced(revisions, match, side, faces[side])))
      : deviation <= Math.max(toleranceOf(models, matching), matching.tolerance ?? NOTICEABLE);
  const area = areaOf(
    revisions,
    pieces.map(({ match }) => match),
  );
  return { pieces, box, deviation, isRedrawn, bulk: (area * (deviation ?? diagonal(box) / 10)) / 3 };
}

/** Equal sites share a line, and so do the small ones. */
function linesOf(revisions: Revisions, sites: Site[], others: Draft[], shares: Shares): Draft[] {
  const largest = Math.max(best(sites, ({ bulk }) => bulk)?.bulk ?? 0, ...others.map(({ size }) => size ?? 0));
  const keyOf = (site: Site): string =>
    [
      facesText([site]),
      extentsOf(site.box).sort(),
      decimal(areaOf(revisions, matchesOf([site])), 1),
      decimal(site.deviation ?? 0, 2),
    ].join();
  const groups = [...groupBy(sites, keyOf).values()];
  const small = groups.filter((group) => sum(group, ({ bulk }) => bulk) < SMALL.share * largest);
  const folded = new Set(small.length >= SMALL.fewest ? small : []);
  const owners = ownersIn(others);
  const lines = groups.flatMap((group) => {
    if (folded.has(group)) return [];
    // Sites of one outward form may still differ in kind, as a pin that came does from a hole that came.
    const measured = group.map((site) => ({ site, ...materialAt(revisions, site.pieces) }));
    const own = measured.filter(({ site, material }) => {
      const cause = material ? undefined : causeOf(revisions, site, owners);
      if (cause) shares.set(cause, [...(shares.get(cause) ?? []), ...matchesOf([site])]);
      return !cause;
    });
    return [...groupBy(own, ({ material }) => headOf(material)).values()].map(lineOf);
  });
  return folded.size > 0 ? [...lines, smallLine([...folded].flat())] : lines;
}

const roughly = (value: number): string => decimal(Number(value.toPrecision(2)), 6);
const roughVolume = (volume: number): string =>
  volume < 995 ? `${roughly(volume)} mm³` : `${roughly(volume / 1000)} cm³`;
const extentsOf = (box: Box): string[] =>
  AXES.map((axis) => decimal(extent(box, axis), extent(box, axis) < 1 ? 2 : 1)).filter((size) => size !== '0');
const whereText = (sites: { box: Box }[]): string => placesText(sites.map(({ box }) => centreOf(box)));

function headOf(material: Material | null): string {
  if (!material) return 'shape changed';
  if (material.removed <= NEGLIGIBLE * material.added) return 'material added';
  return material.added <= NEGLIGIBLE * material.removed ? 'material removed' : 'reshaped';
}

/** "3 faces new, 1 gone, 2 altered". */
function facesText(sites: Site[]): string {
  const pieces = sites.flatMap((site) => site.pieces);
  const count = (test: (match: Match) => boolean): number =>
    sum(pieces, ({ match, faces }) => (test(match) ? Math.max(faces.before.length, faces.after.length) : 0));
  const counts: [number, string][] = [
    [count((match) => match.before.length === 0), 'new'],
    [count((match) => match.after.length === 0), 'gone'],
    [count((match) => !isLone(match)), 'altered'],
  ];
  return counts
    .filter(([number]) => number > 0)
    .map(([number, what], at) => `${at === 0 ? counted(number, 'face') : number} ${what}`)
    .join(', ');
}

function lineOf(measured: ({ site: Site } & Measured)[]): Draft {
  const sites = measured.map(({ site }) => site);
  const [{ site, material, box }] = measured;
  const head = headOf(material);
  const [added, removed] = (['added', 'removed'] as const).map(
    (key) => sum(measured, (each) => each.material?.[key] ?? 0) / sites.length,
  );
  const each = sites.length > 1 ? ' each' : '';
  const amount =
    head === 'reshaped'
      ? `about ${roughVolume(added)} added and ${roughVolume(removed)} removed${each}`
      : `about ${roughVolume(Math.max(added, removed))}${each}`;
  const faces = facesText([site]) + each;
  const extents = extentsOf(box);
  const over = extents.length > 0 ? `, over ${extents.join(' × ')} mm` : '';
  const details = [
    material && faces,
    site.deviation && `deviates by about ${roughly(site.deviation)} mm`,
    whereText(measured),
  ];
  return {
    topic: 'shape',
    plain: true,
    text: `${head}${each && ` in ${sites.length} places`}: ${material ? amount : faces}${over}`,
    detail: details.filter(Boolean).join('; '),
    count: sites.length,
    size: sites.length * (material ? added + removed : site.bulk),
    matches: matchesOf(sites),
  };
}

function smallLine(sites: Site[]): Draft {
  const deviations = sites.flatMap(({ deviation }) => deviation ?? []);
  const offBy =
    deviations.length === sites.length ? `deviates by up to about ${roughly(Math.max(...deviations))} mm; ` : '';
  return {
    topic: 'shape',
    plain: true,
    text: `small changes in ${sites.length} places: ${facesText(sites)}`,
    detail: offBy + whereText(sites),
    count: sites.length,
    size: best(sites, ({ bulk }) => bulk)?.bulk,
    matches: matchesOf(sites),
  };
}
