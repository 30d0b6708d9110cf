import { randomUUID } from 'node:crypto';
import { prepareDecisions } from '../../kernel/compare/matching/decide';
import type { MatchSettings } from '../../kernel/compare/matching/types';
import { choose, decideAttachments, editLine, putFaceSet, removeFaceSet } from '../../kernel/compare/review/choosing';
import { brepsOf } from '../../kernel/compare/review/comparison';
import { annotate, approve, override, reject } from '../../kernel/compare/review/decisions';
import { swapped } from '../../kernel/compare/review/history';
import { passOn } from '../../kernel/compare/review/pass-on';
import { type Rematch, rematchDelta, rematchOptions } from '../../kernel/compare/review/rematch';
import type { ReviewDelta } from '../../kernel/compare/review/types';
import { nextBeforeModel } from '../areas/attachments/next';
import type { AreaContext } from '../areas/context';
import { confirmOpenQuestions } from '../areas/export/questions';
import type { Handlers } from '../ipc/command';
import type { workbenchCommands } from '../ipc/workbench';
import type { Services } from '../services';
import type { Desk } from './desk';
import { loadModel, matchModels } from './loading';
import type { Opener } from './opener';
import { confirmLeaving, saveSession } from './saving';

type All = Handlers<typeof workbenchCommands>;
type ReviewHandlers = Pick<All, Extract<keyof All, `review.${string}`>>;

const now = (): string => new Date().toISOString();

function rematch({ desk, pool, tasks }: Services, how: Rematch): Promise<void> {
  const { reviewId } = desk;
  return tasks.run('Matching', async (task) => {
    // A decision made meanwhile must hold too, so it costs another round.
    for (;;) {
      const review = desk.require(reviewId);
      const models = how.swap ? swapped(review.models) : review.models;
      const matching = await matchModels(pool, models, task, rematchOptions(review, how));
      if (desk.review === review) return desk.take({ type: 'do', patch: rematchDelta(review, how, matching) });
    }
  });
}

async function changeSetting(
  services: Services,
  reviewId: number,
  name: keyof MatchSettings,
  value: number | null,
): Promise<void> {
  const { align, choices } = services.desk.require(reviewId);
  if (value !== choices[name])
    await rematch(services, { label: `change ${name}`, align, swap: false, chosen: { [name]: value } });
}

async function nextRevision(services: Services, context: AreaContext, opener: Opener, given?: string): Promise<void> {
  const { desk, dialogs, pool } = services;
  const { reviewId } = desk;
  if (!(await confirmOpenQuestions(context, desk.require().matching, 'Continue'))) return;
  const [path] = given ? [given] : await dialogs.openFiles({ title: 'Choose the next revision' });
  if (!path) return;
  await opener.run('Reading the next revision', async (task) => {
    const after = await loadModel(pool, path, task);
    task.onProgress({ stage: 'Carrying the IDs forward' });
    const review = desk.require(reviewId);
    const before = await nextBeforeModel(context, review, task);
    const { choices, incomplete } = passOn(review);
    await opener.models({ before, after }, task, choices);
    for (const name of incomplete)
      services.emit('notice', {
        level: 'warning',
        text: `The face set ${name} was passed on without its faces that were deleted or still in question. Check it.`,
      });
  });
}

/** Lays the models out for the next decision while the window is busy building its scenes. */
function prepareSoon(desk: Desk): void {
  setTimeout(() => desk.review && prepareDecisions(brepsOf(desk.review.models), desk.review.matching));
}

export function reviewHandlers(services: Services, context: AreaContext, opener: Opener): ReviewHandlers {
  const { desk } = services;
  desk.listen({ opened: () => prepareSoon(desk), patched: ({ frame }) => frame && prepareSoon(desk) });
  const apply = (delta: ReviewDelta | null): void => {
    if (delta) desk.take({ type: 'do', patch: delta });
  };
  // One after the other, or a slow change could overtake a later one.
  let changing: Promise<unknown> = Promise.resolve();
  const change = (reviewId: number, name: keyof MatchSettings, value: number | null): Promise<void> => {
    const done = changing.then(() => changeSetting(services, reviewId, name, value));
    changing = done.catch(() => {});
    return done;
  };
  return {
    'review.approve': ({ reviewId, matchIds, note }) =>
      apply(approve(desk.require(reviewId), matchIds, { time: now(), note })),
    'review.reject': ({ reviewId, matchIds, note }) =>
      apply(reject(desk.require(reviewId), matchIds, { time: now(), note })),
    'review.override': ({ reviewId, note, ...chosen }) =>
      apply(override(desk.require(reviewId), chosen, { time: now(), note })),
    'review.note': ({ reviewId, matchId, note }) =>
      apply(annotate(desk.require(reviewId), matchId, { time: now(), note: note.trim() })),
    'review.tolerance': ({ reviewId, tolerance }) => change(reviewId, 'tolerance', tolerance),
    'review.threshold': ({ reviewId, threshold }) => change(reviewId, 'threshold', threshold),
    'review.titleBlock': ({ reviewId, reviewer, partName }) =>
      apply(
        choose(desk.require(reviewId), 'edit title block', { reviewer: reviewer?.trim(), partName: partName?.trim() }),
      ),
    'review.editLine': ({ reviewId, key = randomUUID(), ...edit }) =>
      apply(editLine(desk.require(reviewId), { key, ...edit })),
    'review.putFaceSet': ({ reviewId, replaces, ...set }) => apply(putFaceSet(desk.require(reviewId), set, replaces)),
    'review.removeFaceSet': ({ reviewId, name }) => apply(removeFaceSet(desk.require(reviewId), name)),
    'review.decideAttachments': ({ reviewId, keys, fate }) =>
      apply(decideAttachments(desk.require(reviewId), keys, fate, now())),
    'review.undo': () => desk.take({ type: 'undo' }),
    'review.redo': () => desk.take({ type: 'redo' }),
    'review.swap': () => rematch(services, { label: 'swap before and after', align: desk.require().align, swap: true }),
    async 'review.align'({ align }) {
      if (align !== desk.require().align)
        await rematch(services, { label: `turn alignment ${align ? 'on' : 'off'}`, align, swap: false });
    },
    'review.next': ({ path }) => nextRevision(services, context, opener, path),
    'review.save': ({ saveAs }) => saveSession(services, saveAs),
    async 'review.close'() {
      await confirmLeaving(services);
      await desk.close();
    },
  };
}
