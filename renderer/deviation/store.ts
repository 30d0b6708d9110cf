/** The deviation of the open review. It is measured in a worker whenever the models or their alignment change. */
import { create } from 'zustand';
import { invoke } from '../../electron/ipc/client';
import type { ReviewView } from '../../electron/ipc/views';
import { CancelledError, messageOf } from '../../kernel/base/errors';
import { mapPair } from '../../kernel/base/pair';
import type { Deviation } from '../../kernel/compare/deviation/types';
import { defaultTolerance } from '../../kernel/compare/deviation/verdict';
import { unpack } from '../../kernel/compare/review/packing';
import { useApp } from '../state/app';

export interface DeviationState {
  deviation: Deviation | null;
  measuring: boolean;
  /** Why there is no deviation, if measuring failed. */
  error: string | null;
  /** Whether the views show the colour map. */
  shown: boolean;
  /** mm at which the colours end; null for the greatest deviation. */
  range: number | null;
  /** Another object whenever the views are to go to the greatest deviation. */
  visit: object | null;
}

export const useDeviation = create<DeviationState>(() => ({
  deviation: null,
  measuring: false,
  error: null,
  shown: false,
  range: null,
  visit: null,
}));

export const showMap = (shown: boolean): void => useDeviation.setState({ shown });
export const visitGreatest = (): void => useDeviation.setState({ shown: true, visit: {} });

export const toleranceOf = ({ choices, models }: ReviewView): number =>
  choices.tolerance ?? defaultTolerance(mapPair((side) => models[side].brep));

let latestRequest = 0;

export async function measure(): Promise<void> {
  const request = ++latestRequest;
  const isOpen = useApp.getState().review !== null;
  useDeviation.setState({ deviation: null, measuring: isOpen, error: null, range: null, visit: null });
  if (!isOpen) return;
  const outcome = await invoke('deviation.measure').then(
    (bytes) => ({ deviation: unpack(bytes) as Deviation }),
    (error: unknown) => ({ error: error instanceof CancelledError ? null : messageOf(error) }),
  );
  if (request === latestRequest) useDeviation.setState({ ...outcome, measuring: false });
}

useApp.subscribe(({ review }, { review: former }) => {
  const isOtherPair = review?.models.before.brep !== former?.models.before.brep;
  if (isOtherPair || String(review?.matching.alignment) !== String(former?.matching.alignment)) void measure();
});
