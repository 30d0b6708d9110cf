/** How the assembly file points at entities, in both directions. */

import { pointText } from '../../base/wording';
import { parseIdentity } from '../../compare/ids/format';
import { entitiesOf } from '../../model/brep/topology';
import { ENTITY_KINDS } from '../../model/brep/types';
import { finderOf, ownIds } from '../parts';
import { asTargets, findAt, shapeOf } from '../targets';
import type { Part, Target } from '../types';
import type { Selector } from './document';

/** In mm. A centroid that a person copied may be rounded to two decimals. */
const TYPED_PLACE = 0.01;

export interface Selection {
  /** Several when the selector is ambiguous, and none when it finds nothing. */
  targets: Target[];
  /** Why even a single target cannot be trusted. */
  doubt?: string;
}

export const isEmpty = ({ stepId, name, centroid }: Selector): boolean => stepId === undefined && !name && !centroid;

export function selectorText({ stepId, name, centroid }: Selector): string {
  if (stepId !== undefined) return `#${stepId}`;
  return name ? `named "${name}"` : `at ${pointText(centroid ?? [0, 0, 0])}`;
}

function byName(part: Part, name: string, onlyKind: Selector['kind']): Selection {
  const found = finderOf(part)(name, onlyKind);
  const doubt = found?.certain === false ? `the name "${name}" is not certain to mean it` : undefined;
  if (found?.certain) return { targets: asTargets(part.brep, found.kind, found.indices) };
  // A name that proves nothing across revisions, such as a running number, still points into the file as it is.
  for (const spell of [(text: string): string => text, (text: string): string => text.trim().toLowerCase()]) {
    for (const kind of onlyKind ? [onlyKind] : ENTITY_KINDS) {
      const entities = entitiesOf(part.brep, kind);
      const indices = [...entities.keys()].filter((index) => spell(entities[index].name) === spell(name));
      if (indices.length > 0) return { targets: asTargets(part.brep, kind, indices) };
    }
  }
  return { targets: found ? asTargets(part.brep, found.kind, found.indices) : [], doubt };
}

export function select(part: Part, { stepId, name, kind, centroid, size }: Selector): Selection {
  const named = name ? byName(part, name, kind) : { targets: [] };
  if (stepId !== undefined) {
    const targets = ENTITY_KINDS.flatMap((one) => {
      const index = entitiesOf(part.brep, one).findIndex((entity) => entity.stepId === stepId);
      return index < 0 ? [] : [{ kind: one, indices: [index] }];
    });
    const [numbered] = targets;
    if (!numbered) return named;
    const agree = named.targets.some(
      (other) => other.kind === numbered.kind && other.indices.includes(numbered.indices[0]),
    );
    if (agree || named.targets.length === 0) return { targets };
    return { targets: [...named.targets, numbered], doubt: `#${stepId} is not the entity named "${name}"` };
  }
  if (!centroid || named.targets.length === 1) return named;
  const [exact, near] = [undefined, TYPED_PLACE].map((slack) =>
    findAt(part.brep, kind ?? 'face', centroid, size, slack),
  );
  return { targets: asTargets(part.brep, kind ?? 'face', exact.length > 0 ? exact : near) };
}

/** Points at the first piece of a target: by its record where it has one, and by name where that is wanted or needed. */
export function selectorOf(part: Part, { kind, indices }: Target, wantsName = false): Selector {
  const [index] = indices;
  const { stepId, name } = entitiesOf(part.brep, kind)[index];
  const usable = (candidate: string): boolean => {
    const { targets, doubt } = byName(part, candidate, kind);
    return candidate !== '' && !doubt && targets.length === 1 && targets[0].indices.includes(index);
  };
  const named =
    wantsName || stepId === null
      ? [name, ...(wantsName ? [parseIdentity(ownIds(part)[kind][index]).id] : [])].find(usable)
      : undefined;
  if (stepId !== null) return { stepId, name: named };
  if (named) return { kind, name: named };
  const { centroid, size } = shapeOf(part.brep, { kind, index });
  return { kind, centroid, size };
}
