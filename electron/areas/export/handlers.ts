import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { mapPair } from '../../../kernel/base/pair';
import { counted } from '../../../kernel/base/wording';
import { comparisonOfReview } from '../../../kernel/compare/review/comparison';
import { type InputPaths, isAmong, writeOutputs } from '../../../kernel/files/write';
import { inputPathsOf } from '../../../kernel/output/export/inputs';
import { EXPORT_KINDS, exportFileNames } from '../../../kernel/output/export/kinds';
import type { ExportTarget } from '../../../kernel/output/export/render';
import type { Handlers } from '../../ipc/command';
import type { AreaContext, Dialogs } from '../context';
import type { exportCommands } from './contract';
import { confirmOpenQuestions } from './questions';

/** All take the same number, so that the files of one export stay a set. */
function withFreeNames(targets: ExportTarget[]): ExportTarget[] {
  for (let copy = 2; ; copy++) {
    const numbered = targets.map(({ kind, path }) => ({ kind, path: path.replace(/\.\w+$/, `-${copy}$&`) }));
    if (!numbered.some(({ path }) => existsSync(path))) return numbered;
  }
}

/** Empty when the user backs out. Replacing is not even offered where it would hit an input. */
async function settleNames(dialogs: Dialogs, targets: ExportTarget[], inputs: InputPaths): Promise<ExportTarget[]> {
  const existing = targets.map(({ path }) => path).filter(existsSync);
  if (existing.length === 0) return targets;
  const hitsInput = await Promise.all(existing.map((path) => isAmong(path, inputs)));
  if (hitsInput.includes(true)) return withFreeNames(targets);
  const answer = await dialogs.ask({
    message: `The folder already holds ${existing.length === 1 ? 'one' : existing.length} of these files.`,
    detail: existing.map((path) => basename(path)).join('\n'),
    buttons: ['Keep both', 'Replace', 'Cancel'],
  });
  if (answer === 'Cancel') return [];
  return answer === 'Replace' ? targets : withFreeNames(targets);
}

export function exportHandlers(context: AreaContext): Handlers<typeof exportCommands> {
  const { dialogs, pool } = context;
  return {
    async 'export.files'({ kinds }) {
      const review = context.requireReview();
      if (!(await confirmOpenQuestions(context, review.matching, 'Export'))) return [];
      const folder = await dialogs.openFolder({ title: 'Export to a folder' });
      if (folder === null) return [];
      const names = exportFileNames(mapPair((side) => review.models[side].source.name));
      const inputs = inputPathsOf([review.models.before, review.models.after]);
      const wanted = EXPORT_KINDS.filter((kind) => kinds.includes(kind));
      const proposed = wanted.map((kind) => ({ kind, path: join(folder, names[kind]) }));
      const targets = await settleNames(dialogs, proposed, inputs);
      if (targets.length === 0) return [];

      await context.task('Exporting', async (task) => {
        const outputs = await pool.run('renderExports', { comparison: comparisonOfReview(review), targets }, task);
        await writeOutputs(outputs, inputs);
      });
      const paths = targets.map(({ path }) => path);
      const written = paths.map((path) => basename(path)).join(', ');
      context.emit('notice', {
        level: 'info',
        text: `Exported ${counted(paths.length, 'file')} to ${folder}: ${written}`,
      });
      return paths;
    },
  };
}
