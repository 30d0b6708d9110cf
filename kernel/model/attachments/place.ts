import { entitiesOf } from '../brep/topology';
import { type Brep, ENTITY_KINDS } from '../brep/types';
import type { Attachment } from './types';

/** The body of its first entity, or the first that it applies to as a whole. */
export function bodyOf(brep: Brep, { on, bodies }: Pick<Attachment, 'on' | 'bodies'>): number | undefined {
  const kind = ENTITY_KINDS.find((each) => on[each].length > 0);
  return kind ? entitiesOf(brep, kind)[on[kind][0]].body : bodies[0];
}
