import type { Model } from '../../model/brep/model';
import { entitiesOf, perKind } from '../../model/brep/topology';
import { stampedStep } from '../../step/named-records';

/** A replayed macro, loaded with its rendition, as STEP whose IDs are its persistent names. */
export const namedStep = (model: Model): Uint8Array =>
  stampedStep(
    model,
    perKind((kind) => entitiesOf(model.brep, kind).map(({ name }) => name)),
  );
