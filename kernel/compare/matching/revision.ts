import { mapPair, type Pair, SIDES } from '../../base/pair';
import type { EntityKind } from '../../model/brep/types';
import { emptyIndex, enter, type MatchIndex } from './entities/records';
import type { BrepPair, Match, MatchDelta } from './types';

/** The matches while a decision changes them, and the delta that this amounts to. */
export class Revision {
  readonly index: MatchIndex;
  private readonly removed = new Map<string, Match>();
  private readonly added = new Map<string, Match>();
  private readonly loose = { face: new Set<Match>(), edge: new Set<Match>(), vertex: new Set<Match>() };

  constructor(models: BrepPair, matches: Match[]) {
    this.index = emptyIndex(models);
    enter(this.index, matches);
  }

  take(match: Match): void {
    if (this.added.get(match.id) === match) this.added.delete(match.id);
    else this.removed.set(match.id, match);
    this.loose[match.kind].add(match);
    for (const side of SIDES) for (const entity of match[side]) this.index[match.kind][side][entity] = undefined;
  }

  put(match: Match): void {
    if (this.removed.get(match.id) === match) this.removed.delete(match.id);
    else this.added.set(match.id, match);
    enter(this.index, [match]);
  }

  previous(id: string): Match | undefined {
    return this.removed.get(id);
  }

  /** The entities that were taken out of a match and are in none now. */
  free(kind: EntityKind): Pair<number[]> {
    return mapPair((side) =>
      [...new Set([...this.loose[kind]].flatMap((match) => match[side]))].filter(
        (entity) => !this.index[kind][side][entity],
      ),
    );
  }

  get delta(): MatchDelta {
    return { removed: [...this.removed.values()], added: [...this.added.values()] };
  }
}
