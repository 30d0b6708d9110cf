import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { mapPair } from '../../../kernel/base/pair';
import { counted } from '../../../kernel/base/wording';
import { comparisonOfReview } from '../../../kernel/compare/review/comparison';
import { type InputPaths, isAmong, writeOutputs } from '../../../kernel/files/write';
import { inputPathsOf } from '../../../kernel/output/export/inputs';
import { exportFileNames, WORKBENCH_KINDS, type WorkbenchKind } from '../../../kernel/output/export/kinds';
import { requireNoQuestions } from '../../../kernel/output/export/plain-ids';
import type { Handlers } from '../../ipc/command';
import { pdfOfReport } from '../../review/pdf';
import type { AreaContext, Dialogs } from '../context';
import { measuredComparison } from '../deviation/handlers';
import type { exportCommands } from './contract';
import { confirmOpenQuestions } from './questions';

interface Target {
  kind: WorkbenchKind;
  path: string;
}

/** Lines of one notice. The list of attachments has them all. */
const WARNINGS_SHOWN = 3;
const STATE_VERDICT: WorkbenchKind[] = ['html', 'pdf', 'json'];

function warningText(warnings: string[]): string {
  const rest = warnings.length - WARNINGS_SHOWN;
  return [...warnings.slice(0, WARNINGS_SHOWN), ...(rest > 0 ? [`And ${rest} more; see Attached.`] : [])].join(' ');
}

/** All take the same number, so that the files of one export stay a set. */
function withFreeNames(targets: Target[]): Target[] {
  for (let copy = 2; ; copy++) {
    const numbered = targets.map(({ kind, path }) => ({ kind, path: path.replace(/\.\w+$/, `-${copy}$&`) }));
    if (!numbered.some(({ path }) => existsSync(path))) return numbered;
  }
}

/** Empty when the user backs out. Replacing is not even offered where it would hit an input. */
async function settleNames(dialogs: Dialogs, targets: Target[], inputs: InputPaths): Promise<Target[]> {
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
    async 'export.files'({ kinds, ...options }) {
      const review = context.requireReview();
      if (options.plainIds) requireNoQuestions(review.matching);
      if (!(await confirmOpenQuestions(context, review.matching, 'Export'))) return [];
      const folder = await dialogs.openFolder({ title: 'Export to a folder' });
      if (folder === null) return [];
      const names = exportFileNames(mapPair((side) => review.models[side].source.name));
      const inputs = [
        review.models.before.source,
        review.models.after.source,
        ...inputPathsOf([review.models.before, review.models.after]),
      ];
      const wanted = WORKBENCH_KINDS.filter((kind) => kinds.includes(kind));
      const proposed = wanted.map((kind) => ({ kind, path: join(folder, names[kind]) }));
      const targets = await settleNames(dialogs, proposed, inputs);
      if (targets.length === 0) return [];

      const isMeasured = kinds.some((kind) => STATE_VERDICT.includes(kind));
      const comparison = isMeasured ? await measuredComparison(context, review) : comparisonOfReview(review);
      const warnings = await context.task('Exporting', async (task) => {
        const rendered = targets.map(({ kind, path }) => ({ kind: kind === 'pdf' ? ('html' as const) : kind, path }));
        const outputs = await pool.run('renderExports', { comparison, targets: rendered, options }, task);
        for (const [at, output] of outputs.entries())
          if (targets[at].kind === 'pdf') output.data = await pdfOfReport(output.data);
        await writeOutputs(outputs, inputs);
        return outputs.flatMap((output) => output.warnings);
      });
      const paths = targets.map(({ path }) => path);
      const written = paths.map((path) => basename(path)).join(', ');
      context.emit('notice', {
        level: 'info',
        text: `Exported ${counted(paths.length, 'file')} to ${folder}: ${written}`,
      });
      if (warnings.length > 0) context.emit('notice', { level: 'warning', text: warningText(warnings) });
      return paths;
    },
  };
}
