import type { MacroBuilder } from '../../kernel/history/macro/testing/builder';

/** A part that is designed once and built in many sizes: the source of the samples and of the accuracy benchmark. */
export interface Family<Key extends string = string> {
  name: string;
  /** The values that each parameter may take, the usual one first. A 0 leaves a feature out. */
  choices: Record<Key, number[]>;
  /** Parameters that move each copy of a ring to where another was, so that names and geometry tell different truths. */
  respacing?: NoInfer<Key>[];
  build(values: Record<Key, number>): MacroBuilder;
}

export const family = <Key extends string>(definition: Family<Key>): Family<Key> => definition;

/** The part with its usual values, but for `changes`. */
export function variantOf<Key extends string>(
  part: Family<Key>,
  changes: Partial<Record<Key, number>> = {},
): MacroBuilder {
  const usual = Object.entries<number[]>(part.choices).map(([key, [value]]) => [key, value]);
  return part.build({ ...Object.fromEntries(usual), ...changes });
}
