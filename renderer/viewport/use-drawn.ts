import { useEffect, useState } from 'react';
import type { Camera } from './camera';
import type { Stage } from './stage';

/** Something about the camera as the picture on show was taken. `read` must be the same function on every render. */
export function useDrawn<Value extends { equals(other: Value): boolean }>(
  stage: Stage,
  read: (camera: Camera) => Value,
): Value {
  const [value, setValue] = useState(() => read(stage.camera));
  useEffect(() => {
    let shown: Value | null = null;
    const listener = (): void => {
      const now = read(stage.camera);
      // Rendering at once would run pending effects in the middle of the stage's drawing.
      if (!shown?.equals(now)) setValue(now);
      shown = now;
    };
    stage.drawListeners.add(listener);
    return () => void stage.drawListeners.delete(listener);
  }, [stage, read]);
  return value;
}
