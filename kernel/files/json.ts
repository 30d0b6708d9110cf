/** JSON as people type it: with comments, trailing commas, decimal commas and Windows paths. */
import { InputError, messageOf } from '../base/errors';
import { LIMITS } from '../base/limits';

const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"/.source;
const COMMENTS = new RegExp(`${STRING}|//[^\\n]*|/\\*[^]*?(?:\\*/|$)`, 'g');
const SLIPS = new RegExp(
  `("(?:file|path)"\\s*:\\s*)(${STRING})|${STRING}|(:\\s*-?\\d+,\\d+)|,(?=\\s*[}\\]])|[[\\]{}]`,
  'gi',
);
/** Keywords in capitals, and what is invisible between tokens: a no-break space, or an old end-of-file mark. */
const STRAYS = new RegExp(`${STRING}|true|false|null|[\\u00a0\\u001a\\0]`, 'gi');
/** An escape that a JSON writer puts in a path, or a lone backslash that a person did. */
const BACKSLASH = /\\(?:[\\/"]|u[\da-f]{4})|\\/gi;

function mended(text: string, fileName: string): string {
  let depth = 0;
  const bare = text
    .replace(/\r\n?/g, '\n')
    .replace(COMMENTS, (token) => (token[0] === '"' ? token : token.replace(/[^\n]+/g, ' ')));
  return bare.replace(SLIPS, (token, key?: string, path?: string, decimal?: string) => {
    if (path) return key + path.replace(BACKSLASH, (found) => (found === '\\' ? '\\\\' : found));
    // After a colon, JSON has no other reading of digits, a comma and digits.
    if (decimal) return decimal.replace(/-?\d+,\d+/, '"$&"');
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    if (depth > LIMITS.nesting)
      throw new InputError(`${fileName}: the JSON nests deeper than ${LIMITS.nesting} levels.`);
    return token === ',' ? ' ' : token;
  });
}

export function parseLooseJson(text: string, fileName: string): unknown {
  if (text.trim() === '') throw new InputError(`${fileName}: the file is empty.`);
  const json = mended(text, fileName).replace(STRAYS, (token) =>
    token[0] === '"' ? token : token.length > 1 ? token.toLowerCase() : ' ',
  );
  try {
    return JSON.parse(json);
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    if (/end of JSON/.test(messageOf(error)) || Number(position) >= json.trimEnd().length) {
      throw new InputError(`${fileName}: the file is cut short; its JSON does not close.`);
    }
    const line = position === undefined ? '' : ` on line ${json.slice(0, Number(position)).split('\n').length}`;
    const cause = messageOf(error)
      .replace(/ (in|after) JSON at position.*| is not valid JSON$/s, '')
      .replace(/\s+/g, ' ');
    throw new InputError(`${fileName}: this is not valid JSON${line}: ${cause}.`);
  }
}

const DECIMALS = 12;

/** Indented down to `depth`, and on one line below it, so that a matrix or a snapshot takes one line. */
export function formatJson(value: unknown, depth: number, indent = ''): string {
  if (typeof value === 'number') return JSON.stringify(Number(value.toFixed(DECIMALS)));
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const items = Array.isArray(value)
    ? value.map((item) => formatJson(item, depth - 1, inner))
    : Object.entries(value)
        .filter(([, item]) => item !== undefined)
        .map(([key, item]) => `${JSON.stringify(key)}: ${formatJson(item, depth - 1, inner)}`);
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  const flat = depth <= 0 || items.length === 0 || (Array.isArray(value) && typeof value[0] !== 'object');
  return flat
    ? `${open}${items.join(', ')}${close}`
    : `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
}
