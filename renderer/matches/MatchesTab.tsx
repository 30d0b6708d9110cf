import type { ReactElement } from 'react';
import { SIDES } from '../../kernel/matching/types';
import { useApp } from '../state/app';
import { Viewport } from '../viewport';

export function MatchesTab(): ReactElement | null {
  const review = useApp((app) => app.review);
  if (!review) return null;
  const views = SIDES.map((id) => ({ id, title: id, layers: [{ ...review.models[id], id }] }));
  return <Viewport views={views} sceneKey={review.id} pick={['face']} />;
}
