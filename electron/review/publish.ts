/** Keeps the window's copy of the review, and its title, in step with the desk. */
import { basename } from 'node:path';
import type { BrowserWindow } from 'electron';
import { mapPair } from '../../kernel/base/pair';
import { recognitionOf } from '../../kernel/compare/recognition/recognise';
import { prepacked } from '../../kernel/compare/review/packing';
import type { Model } from '../../kernel/model/brep/model';
import type { Mesh } from '../../kernel/model/brep/types';
import type { Emit } from '../ipc/contract';
import type { ModelView } from '../ipc/views';
import type { Desk } from './desk';

function modelView({ source: { name, path, format, sha256 }, brep, mesh, warnings }: Model): ModelView {
  const recognition = prepacked(recognitionOf(brep));
  return { name, path, format, sha256, warnings, recognition, brep: prepacked(brep), mesh: prepacked(mesh as Mesh) };
}

export function publishReview({ review, reviewId }: Desk, emit: Emit): void {
  emit(
    'review.opened',
    review && {
      id: reviewId,
      models: mapPair((side) => modelView(review.models[side])),
      matching: prepacked(review.matching),
      decisions: review.decisions,
      align: review.align,
      choices: review.choices,
    },
  );
}

function titleOf({ review, status }: Desk): string {
  if (!review) return 'Namesake';
  const { before, after } = review.models;
  const subject = status.sessionPath ? basename(status.sessionPath) : `${before.source.name} → ${after.source.name}`;
  return `${status.unsaved ? '• ' : ''}${subject} – Namesake`;
}

export function mirrorDesk(desk: Desk, window: BrowserWindow, emit: Emit): void {
  let autosaveError: string | null = null;
  desk.listen({
    opened: () => publishReview(desk, emit),
    patched: (delta) => emit('review.patched', delta),
    statusChanged() {
      const { status } = desk;
      emit('review.status', status);
      if (!window.isDestroyed()) window.setTitle(titleOf(desk));
      if (status.autosaveError && !autosaveError)
        emit('notice', {
          level: 'warning',
          text: `Autosave is failing: ${status.autosaveError}. Your decisions are still here; save the session to another place.`,
        });
      autosaveError = status.autosaveError;
    },
    shelved: ({ names }) =>
      emit('notice', {
        level: 'info',
        text: `Your unsaved review of ${names.before} → ${names.after} is kept, under File › Recover Unsaved Review.`,
      }),
  });
}
