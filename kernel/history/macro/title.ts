import { bytesAsText } from '../../files/text';
import { escapeString } from '../../step/escapes';

/** Puts the part's name where the kernel's STEP writer puts its own, as other systems show it in their trees. */
export function withTitle(step: Uint8Array, title: string): Uint8Array {
  const quoted = `'${escapeString(title)}'`;
  return Buffer.from(
    bytesAsText(step).replace(/'Open CASCADE (STEP translator [\d. ]+|Shape Model|Model)'/g, () => quoted),
    'latin1',
  );
}
