import { compareNumbers } from '../../base/collections';
import type { Vec3 } from '../../base/vector';
import { decimal } from '../../base/wording';

const PLACES_SHOWN = 2;

/** "at (10, 20, 5) and (40, 20, 5)", "at (10, 20, 5) and 7 more places". */
export function placesText(places: Vec3[]): string {
  const shown = [...places]
    .sort((a, b) => compareNumbers(a, b, 0.01))
    .slice(0, places.length > PLACES_SHOWN ? 1 : PLACES_SHOWN)
    .map((place) => `(${place.map((value) => decimal(value, 1)).join(', ')})`);
  const more = places.length - shown.length;
  return `at ${shown.join(' and ')}${more > 0 ? ` and ${more} more places` : ''}`;
}
