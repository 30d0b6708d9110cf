import type { StepFile } from './file';
import { Tokens } from './tokens';

const HEADER = `ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));
ENDSEC;
DATA;`;

/** A record with a comment, a small letter or a string that is not empty. */
const UNTIDY = /[^ -&(-.0-Z_']|[^']'[^']/;
const PLAIN_STRING = /^'[\w .-]{0,80}'$/;

function tidyRecord(record: string): string {
  const tokens = new Tokens(record);
  let tidy = '';
  for (let code = tokens.peek(); !Number.isNaN(code); code = tokens.peek()) {
    const start = tokens.at;
    if (record[start] === "'") {
      const string = record.slice(start, tokens.string().end + 1);
      tidy += PLAIN_STRING.test(string) ? string : "''";
    } else tidy += record[tokens.at++].toUpperCase();
  }
  return tidy;
}

/**
 * The same records, one a line in plain ASCII and without awkward strings, as the kernel's stricter parser needs them.
 * `added` are further lines.
 */
export function tidyStep(
  file: StepFile,
  ids: Iterable<number> = file.offsets.keys(),
  added: string[] = [],
): Uint8Array {
  const { joined } = file.text;
  const lines = [HEADER];
  for (const id of ids) {
    const tokens = new Tokens(joined, file.offsets.get(id));
    const start = tokens.at;
    tokens.skipStatement();
    const record = joined.slice(start, tokens.at);
    lines.push(`#${id}=${UNTIDY.test(record) ? tidyRecord(record) : record}`);
  }
  return Buffer.from(lines.concat(added, 'ENDSEC;', 'END-ISO-10303-21;', '').join('\n'), 'latin1');
}
