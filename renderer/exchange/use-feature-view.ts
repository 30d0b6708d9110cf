import { useEffect, useRef, useState } from 'react';
import { invoke } from '../../electron/ipc/client';
import { messageOf } from '../../kernel/base/errors';
import type { FeatureView } from '../../kernel/history/geometry-command/views';

export interface Shown {
  name: string;
  /** A message in its place when there is nothing to show. */
  view: FeatureView | string;
}

/** The latest view that has arrived. One request runs at a time, so holding a key down queues no work. */
export function useFeatureView(name: string | null, minimal: boolean, features: unknown): Shown | null {
  const [shown, setShown] = useState<Shown | null>(null);
  const running = useRef(Promise.resolve());
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new list of features means that the macro has changed
  useEffect(() => {
    let isWanted = true;
    running.current = running.current.then(async () => {
      if (!isWanted || name === null) return;
      const view = await invoke('exchange.feature', { name, minimal }).catch(messageOf);
      if (isWanted) setShown({ name, view });
    });
    return () => {
      isWanted = false;
    };
  }, [name, minimal, features]);
  return shown;
}
