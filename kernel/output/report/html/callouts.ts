import type { Picture } from '../pictures/paint';
import { html, type Markup } from './markup';

/** A number that points at a place in a picture, in pixels. */
export interface Callout {
  label: string;
  x: number;
  y: number;
}

/** Of the picture's width. */
const RADIUS_SHARE = 0.023;
/** How far a balloon may stand from its place, in its radii, and which way it turns from straight outwards. */
const DISTANCES = [3, 4.5, 6, 8, 10, 12.5];
const TURNS = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6].map((step) => (step * Math.PI) / 6);

/** Balloons as on a drawing, kept clear of each other, of the places they point at and, if near enough, of the model. */
export function drawCallouts(callouts: Callout[], { width, height, pixels }: Picture): Markup[] {
  const radius = Math.round(RADIUS_SHARE * width);
  const obstacles = callouts.map(({ x, y }) => ({ x, y, gap: 1.5 * radius }));
  const isFree = ({ x, y }: { x: number; y: number }): boolean =>
    Math.min(x, y, width - x, height - y) > 1.1 * radius &&
    obstacles.every((other) => Math.hypot(other.x - x, other.y - y) > other.gap);
  const isPaper = (x: number, y: number): boolean => {
    const at = 3 * (y * width + x);
    return pixels.subarray(at, at + 3).every((channel) => channel === 255);
  };
  const isBesideModel = ({ x, y }: { x: number; y: number }): boolean =>
    [-radius, 0, radius].every((dx) => [-radius, 0, radius].every((dy) => isPaper(x + dx, y + dy)));
  const placed = callouts.map(({ label, x, y }) => {
    const outwards = Math.atan2(y - height / 2, x - width / 2);
    const places = DISTANCES.flatMap((distance) =>
      TURNS.map((turn) => ({
        x: Math.round(x + distance * radius * Math.cos(outwards + turn)),
        y: Math.round(y + distance * radius * Math.sin(outwards + turn)),
      })),
    );
    const free = places.filter(isFree);
    const balloon = free.find(isBesideModel) ?? free[0] ?? places[0];
    obstacles.push({ ...balloon, gap: 2.3 * radius });
    return { label, x: Math.round(x), y: Math.round(y), balloon };
  });
  return [
    ...placed.map(
      ({ x, y, balloon }) =>
        html`<path class="leader" d="M${x} ${y}L${balloon.x} ${balloon.y}"/><circle cx="${x}" cy="${y}" r="${radius / 6}"/>`,
    ),
    ...placed.map(
      ({ label, balloon: { x, y } }) =>
        html`<circle class="balloon" cx="${x}" cy="${y}" r="${radius}"/><text x="${x}" y="${y}" font-size="${1.15 * radius}">${label}</text>`,
    ),
  ];
}
