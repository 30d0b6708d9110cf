import { cpSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Bridge } from '../../electron/ipc/bridge';
import type { ReviewView } from '../../electron/ipc/views';
import { SIDES } from '../../kernel/base/pair';
import type { Match } from '../../kernel/compare/matching/types';
import { openQuestions } from '../../kernel/compare/review/comparison';
import { unpack } from '../../kernel/compare/review/packing';
import { type App, ROOT, scratchFolder } from './app';

/** The `before.*` and `after.*` of a folder. */
export function pairFiles(folder: string): string[] {
  const files = readdirSync(folder);
  return SIDES.map((side) => resolve(folder, files.find((file) => file.startsWith(`${side}.`)) ?? `${side}.step`));
}

/** A session that opens at once, with no kernel, copied into a folder of its own. */
export function fixtureSession(): string {
  const path = join(scratchFolder(), 'plate.namesake');
  cpSync(join(ROOT, 'kernel/output/session/fixtures/version-1.namesake'), path);
  return path;
}

/** The review as the main process holds it. The page is sent it anew, and so loses its selection. */
export async function reviewOf({ page }: App): Promise<ReviewView> {
  const bytes = await page.evaluate(() => {
    const { namesake } = window as unknown as { namesake: Bridge };
    return new Promise<Uint8Array>((resolve) => {
      namesake.listen((event, payload) => event === 'review.opened' && resolve(payload));
      void namesake.invoke('app.ready', undefined);
    });
  });
  return unpack(bytes) as ReviewView;
}

/** Approves one more face match, with a note. */
export async function approveOne(app: App, note: string): Promise<Match> {
  const { id, matching } = await reviewOf(app);
  const match = matching.matches.find(({ kind, status }) => kind === 'face' && status === 'auto') as Match;
  await app.invoke('review.approve', { reviewId: id, matchIds: [match.id], note });
  return match;
}

export const notesOf = ({ decisions }: Pick<ReviewView, 'decisions'>): string[] =>
  [...decisions.values()].map((decision) => decision.note);

/** Exports the match map and both models, open questions or not. `onClash` answers the question about old files. */
export async function exportInto(app: App, folder: string, onClash?: string): Promise<string[]> {
  if (openQuestions((await reviewOf(app)).matching).length > 0) await app.answer.press('Export anyway');
  await app.answer.open(folder);
  if (onClash) await app.answer.press(onClash);
  return app.invoke('export.files', { kinds: ['json', 'stepBefore', 'step'] });
}
