import { type RefObject, useEffect, useRef, useState } from 'react';
import { messageOf } from '../../kernel/base/errors';
import { followPointer, type PointerListener } from './pointer';
import { Stage } from './stage';

/** A stage on a canvas that fills `host`, for as long as the component lives. */
export function useStage(
  host: RefObject<HTMLElement | null>,
  listener: PointerListener,
): { stage: Stage | null; failure: string | null } {
  const [state, setState] = useState<{ stage: Stage | null; failure: string | null }>({ stage: null, failure: null });
  const latest = useRef(listener);
  Object.assign(latest.current, listener);
  useEffect(() => {
    const canvas = document.createElement('canvas');
    let stage: Stage;
    try {
      stage = new Stage(canvas);
    } catch (error) {
      setState({ stage: null, failure: messageOf(error) });
      return undefined;
    }
    host.current?.append(canvas);
    const ended = new AbortController();
    const observer = new ResizeObserver(([{ contentRect }]) => stage.resize(contentRect));
    observer.observe(canvas);
    followPointer(stage, latest.current, ended.signal);
    setState({ stage, failure: null });
    return () => {
      ended.abort();
      observer.disconnect();
      stage.dispose();
      canvas.remove();
    };
  }, [host]);
  return state;
}
