/** What a pair's truth says that its summary must hold. */

export interface Truth {
  edits: string[];
  recipe?: string[];
  swapped?: boolean;
  faces: [number[], number[]][];
}

/** Edits that leave the shape as it was. */
const SHAPELESS = ['halves', 'pose', 'inch'];

/** Faults in the lines that tell of a change of shape. */
export function editFaults({ edits, recipe }: Truth, texts: string[]): string[] {
  if (recipe) return [];
  if (edits.every((edit) => SHAPELESS.includes(edit))) return texts.length > 0 ? ['its shape did not change'] : [];
  if (texts.length === 0) return ['no change of shape is told'];
  const moves = texts.filter((text) => text.includes(' moved '));
  return edits.includes('stretch') && moves.length !== 1 ? [`its one stretch is ${moves.length} lines`] : [];
}

/** For each parameter that the recipe changes: whether the summary gives its two values, or the difference. */
export function toldParameters({ recipe = [], swapped }: Truth, summary: string): Map<string, boolean> {
  const values = new Map<string, [number, number]>();
  for (const [, name, from, to] of recipe.flatMap((step) => [...step.matchAll(/^(.*): ([\d.]+) -> ([\d.]+)$/g)]))
    values.set(name, [values.get(name)?.[0] ?? Number(from), Number(to)]);
  const pairs = [...summary.matchAll(/([\d.]+)(?: × ([\d.]+))? → [ØR]?([\d.]+)(?: × ([\d.]+))?/g)].flatMap(
    ([, a, b, c, d]) => [Number(c) - Number(a), Number(d) - Number(b)],
  );
  const moves = [...summary.matchAll(/(?:moved|offset) ([\d.]+)/g)].flatMap(([, length]) => [
    Number(length),
    -Number(length),
  ]);
  return new Map(
    [...values].map(([name, [from, to]]) => {
      const change = (swapped ? -1 : 1) * (to - from);
      // A radius shows as a diameter, a length about a centre as two halves, and a hexagon by its flats.
      const forms = [1, 2, 0.5, Math.sqrt(3), Math.sqrt(3) / 2].map((factor) => factor * change);
      return [name, forms.some((form) => [...pairs, ...moves].some((told) => Math.abs(told - form) < 0.011))];
    }),
  );
}
