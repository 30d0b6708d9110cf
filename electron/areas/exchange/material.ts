import { mapPair } from '../../../kernel/base/pair';
import type { Review } from '../../../kernel/compare/review/types';
import type { MaterialView } from '../../../kernel/history/geometry-command/views';
import type { AreaContext } from '../context';

/** Works out the open review's changed material, and remembers it until the models or their alignment change. */
export function revisionMaterial(context: AreaContext): () => Promise<MaterialView> {
  let known: { models: Review['models']; alignment: string; material: MaterialView } | null = null;
  context.onReviewOpened(() => {
    known = null;
  });
  return async () => {
    const { models, matching } = context.requireReview();
    const alignment = String(matching.alignment);
    if (known?.models === models && known.alignment === alignment) return known.material;
    const sources = mapPair((side) => {
      const { source, rendition } = models[side];
      const { name, format, bytes } = source;
      return (format === 'macro' || format === 'freecad') && rendition
        ? { name, format: 'step' as const, bytes: rendition.bytes }
        : { name, format, bytes };
    });
    const material = await context.task('Working out added and removed material', (task) =>
      context.pool.run('revisionMaterial', { sources, alignment: matching.alignment }, task),
    );
    known = { models, alignment, material };
    return material;
  };
}
