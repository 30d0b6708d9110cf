import { distinct } from '../../base/collections';
import { mapPair, type Pair } from '../../base/pair';
import type { BrepPair, Correspondence } from '../matching/types';

/** How a line of the summary names whole parts. */
interface AboutParts {
  bodies?: Pair<number | null>;
  copies?: Pair<{ body: number }[]>;
}

/** Every face of the parts that a line speaks of. */
export function partFaces(models: BrepPair, { bodies, copies }: AboutParts): Correspondence {
  const faces = mapPair((side) => {
    const named = copies?.[side].map(({ body }) => body) ?? [bodies?.[side] ?? -1];
    return distinct(named).flatMap((body) => models[side].bodies[body]?.faces ?? []);
  });
  return { kind: 'face', ...faces };
}
