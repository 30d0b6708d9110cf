import { SIDES } from '../../kernel/base/pair';
import type { BrepPair } from '../../kernel/compare/matching/types';
import { entitiesOf } from '../../kernel/model/brep/topology';
import { ENTITY_KINDS } from '../../kernel/model/brep/types';
import { entityText } from './model/search';

/** Milliseconds of one slice: short enough for a key press not to feel the wait. */
const SLICE_MS = 6;

function* wordEverything(breps: BrepPair): Generator<string> {
  for (const kind of ENTITY_KINDS) {
    for (const side of SIDES)
      for (const index of entitiesOf(breps[side], kind).keys()) yield entityText(breps[side], kind, index);
  }
}

/** Words the entities for the search while the window is idle. Returns what stops it. */
export function warmUpSearch(breps: BrepPair): () => void {
  const work = wordEverything(breps);
  const slice = (): void => {
    const end = performance.now() + SLICE_MS;
    while (performance.now() < end) if (work.next().done) return;
    pending = requestIdleCallback(slice);
  };
  let pending = requestIdleCallback(slice);
  return () => cancelIdleCallback(pending);
}
