/**
 * A kernel places each plane, cylinder and line where the feature's sketch was, and measures along it by the feature's
 * depth, so a STEP file can tell dimensions that the shape does not show. This places them by the shape alone, and drops
 * the curves in their parameter space, which a reader works out again.
 */
import { across, dot, scale, unit, type Vec3 } from '../../base/vector';

/** Takes the kernel's own spelling of STEP, before any name is in it. */
const RECORD = /^#(\d+) = ([^;]*);\r?\n/gm;
const REFERENCE = /#(\d+)/g;

type Records = Map<number, string>;

const referencesIn = (body: string): number[] => [...body.matchAll(REFERENCE)].map(([, id]) => Number(id));
const typeOf = (body = ''): string => body.slice(0, body.indexOf('('));
const isReplaced = (body?: string): boolean => ['PLANE', 'CYLINDRICAL_SURFACE'].includes(typeOf(body));

function realText(value: number): string {
  const [digits, exponent] = String(Number(value.toPrecision(13)) + 0).split('e');
  return `${digits.includes('.') ? digits : `${digits}.`}${exponent ? `E${exponent}` : ''}`;
}

function reseat(records: Records, body: string): void {
  const follow = (from: string): number[] => referencesIn(records.get(referencesIn(from).at(-1) ?? 0) ?? '');
  const vectorAt = (id: number): Vec3 =>
    (/\(([^()]*)\)\s*\)$/
      .exec(records.get(id) ?? '')?.[1]
      .split(',')
      .map(Number) ?? []) as Vec3;
  const [point, direction] = typeOf(body) === 'LINE' ? [referencesIn(body)[0], follow(body)[0]] : follow(body);
  if (vectorAt(point).length !== 3) return;
  const [origin, axis] = [vectorAt(point), unit(vectorAt(direction))];
  const nearest = typeOf(body) === 'PLANE' ? scale(axis, dot(origin, axis)) : across(origin, axis);
  records.set(point, `CARTESIAN_POINT('',(${nearest.map((value) => realText(Number(value.toFixed(11)))).join(',')}))`);
}

/** An edge keeps its curves on the surfaces that stay as they are. */
function withoutReplacedPcurves(records: Records, body: string): string {
  const surfaceOf = (pcurve: number): number => referencesIn(records.get(pcurve) ?? '')[0];
  const [curve, ...pcurves] = referencesIn(body);
  const kept = pcurves.filter((pcurve) => !isReplaced(records.get(surfaceOf(pcurve))));
  if (kept.length === pcurves.length) return body;
  if (kept.length === 0) return records.get(curve) ?? body;
  return `SURFACE_CURVE('',#${curve},(#${kept[0]}),.CURVE_3D.)`;
}

function reachable(records: Records, roots: readonly number[]): Set<number> {
  const found = new Set(roots);
  for (const id of found) for (const next of referencesIn(records.get(id) ?? '')) found.add(next);
  return found;
}

/** The records that stay keep their numbers. */
export function scrubStep(text: string): string {
  const records: Records = new Map([...text.matchAll(RECORD)].map(([, id, body]) => [Number(id), body]));
  const referred = new Set([...records.values()].flatMap(referencesIn));
  const roots = [...records.keys()].filter((id) => !referred.has(id));
  for (const [id, body] of records) {
    if (['SURFACE_CURVE', 'SEAM_CURVE'].includes(typeOf(body))) records.set(id, withoutReplacedPcurves(records, body));
  }
  const curvesWithPcurves = new Set(
    [...records.values()].filter((body) => /^(SURFACE|SEAM)_CURVE/.test(body)).map((body) => referencesIn(body)[0]),
  );
  const kept = reachable(records, roots);
  for (const [id, body] of records) {
    // A line shares its parameter with the curves that it keeps on other surfaces.
    if (kept.has(id) && (isReplaced(body) || (typeOf(body) === 'LINE' && !curvesWithPcurves.has(id))))
      reseat(records, body);
  }
  return text.replace(RECORD, (_, id) => (kept.has(Number(id)) ? `#${id} = ${records.get(Number(id))};\n` : ''));
}
