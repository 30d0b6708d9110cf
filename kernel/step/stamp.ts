import { escapeString } from './escapes';
import { StepFile } from './file';
import { offsetsInto } from './text';
import { Tokens } from './tokens';

/** Sets the name attribute of the given records. Every other byte of the file stays as it is. */
export function stampNames(bytes: Uint8Array, names: ReadonlyMap<number, string>, fileName = 'STEP file'): Uint8Array {
  const file = new StepFile(fileName, bytes);
  const { written, joined, encode } = file.text;
  const records = [...names].map(([id, name]) => ({ record: file.record(id), name }));
  const edits = records.filter(({ record, name }) => record.name !== name);
  edits.sort((a, b) => a.record.namePart.at - b.record.namePart.at);
  const locate = offsetsInto(written);
  const pieces: string[] = [];
  let copied = 0;
  for (const { record, name } of edits) {
    const tokens = new Tokens(joined, record.namePart.at);
    tokens.peek();
    pieces.push(written.slice(copied, locate(tokens.at)), `'${escapeString(name)}'`);
    tokens.value();
    copied = locate(tokens.at - 1) + 1;
  }
  return encode(pieces.join('') + written.slice(copied));
}
