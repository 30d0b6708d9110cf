/** What the CAD documents that two histories were read from say of how their features correspond. */
import { asField } from '../../history/naming/grammar';
import type { BrepPair } from '../matching/types';

/** Of all faces. Unrelated documents share a few names by chance, as both call their first features Pad and Sketch. */
const LEAST_SHARED = 0.5;

const isOneDocument = ({ before, after }: BrepPair): boolean =>
  !!before.document?.id && before.document.id === after.document?.id;

/** Whether names count. `shared` is the part of all faces that have kin in the other model. */
export const areRelated = (models: BrepPair, shared: number): boolean =>
  !models.before.document || !models.after.document || isOneDocument(models) || shared >= LEAST_SHARED;

/**
 * Rewrites a name of the after model with the labels that its features had in the before model. A new feature that has
 * taken the label of another gets one that the before model cannot have.
 */
export function relabeller(models: BrepPair): (name: string) => string {
  const [earlier, later] = [models.before, models.after].map(({ document }) => document?.objects ?? []);
  const labels = new Map<string, string>();
  for (const { feature, name, serial } of isOneDocument(models) ? later : []) {
    const same = earlier.filter((old) => old.name === name && (!serial || !old.serial || old.serial === serial));
    if (same.some((old) => old.feature === feature)) continue;
    if (same.length > 0) labels.set(asField(feature), asField(same[0].feature));
    else if (earlier.some((old) => old.feature === feature)) labels.set(asField(feature), `${asField(feature)}%00`);
  }
  return (name) => (labels.size === 0 ? name : name.replace(/[^,:;#@{}/]+/g, (field) => labels.get(field) ?? field));
}
