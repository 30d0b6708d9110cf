import { SaxesParser } from 'saxes';
import { InputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { decodeText } from '../../files/text';
import type { ModelSource } from '../../files/types';
import { COMMANDS, type Field, NAME_TAG, ROOT_TAG, SUPPRESSED_TAG, specOf } from './commands';
import { makeNode, parseFlag, parseNumber } from './fields';
import type { Macro, MacroNode } from './types';

const KNOWN_TAGS = [ROOT_TAG, NAME_TAG, SUPPRESSED_TAG, 'coordinates'].concat(
  Object.entries(COMMANDS).flatMap(([tag, { fields }]) => [tag, ...Object.keys(fields)]),
);
const SPELLINGS = new Map(KNOWN_TAGS.map((tag) => [tag.toLowerCase(), tag]));
const NUMERIC: Field[] = ['length', 'angle', 'count', 'point', 'direction'];

function parseTree(text: string, fileName: string): MacroNode {
  const parser = new SaxesParser();
  // Editors let blank lines slip in before the declaration, where XML allows nothing.
  const [lead] = /^\s*/.exec(text) ?? [''];
  const lineNow = (): number => parser.line + (lead.match(/\r\n?|\n/g)?.length ?? 0);
  const refuse = (cause: string): never => {
    throw new InputError(`${fileName}, line ${lineNow()}: ${cause}`);
  };
  const open: MacroNode[] = [makeNode('', [])];
  let comments: string[] = [];
  let elements = 0;
  const addText = (piece: string): void => {
    open[open.length - 1].text += piece;
  };
  parser.on('error', ({ message }) => refuse(`this is not well-formed XML: ${message.replace(/^\d+:\d+: /, '')}`));
  parser.on('doctype', (doctype) => {
    if (/<!ENTITY/i.test(doctype)) refuse('a macro may not declare XML entities. Write their text in place.');
  });
  parser.on('comment', (comment) => comments.push(comment));
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > LIMITS.nesting) refuse(`elements nest deeper than the limit of ${LIMITS.nesting}.`);
    if (++elements > LIMITS.macroElements)
      refuse(`the macro has more than ${LIMITS.macroElements.toLocaleString('en')} elements, which is the limit.`);
    const node: MacroNode = { tag: name, text: '', children: [], line: lineNow() };
    if (Object.keys(attributes).length > 0) node.attributes = { ...attributes };
    if (comments.length > 0) [node.comments, comments] = [comments, []];
    open[open.length - 1].children.push(node);
    open.push(node);
  });
  parser.on('closetag', () => {
    const node = open.pop() as MacroNode;
    node.text = node.text.trim();
  });
  const spelled = text
    .slice(lead.length)
    .replace(/^<\?xml\b/i, '<?xml')
    .replace(/(<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:\]\]>|$))|(<\/?)(\w+)/g, (whole, verbatim, bracket, tag) =>
      verbatim ? whole : bracket + (SPELLINGS.get(tag.toLowerCase()) ?? tag),
    );
  // DOS editors end a file with Ctrl-Z.
  parser.write(spelled.endsWith('\x1a') ? spelled.slice(0, -1) : spelled).close();
  return open[0].children[0];
}

/** Gives choices the format's spelling and numbers a decimal point. */
function normaliseValues(macro: Macro, fileName: string): void {
  const numbers: MacroNode[] = [];
  for (const command of macro.children) {
    for (const child of command.children) {
      const field = specOf(command.tag)?.fields[child.tag];
      const turnsLeft = child.tag === 'own_rotation_direction' ? parseFlag(child.text) : undefined;
      if (turnsLeft !== undefined) child.text = turnsLeft ? 'ccw' : 'cw';
      else if (Array.isArray(field)) child.text = field.find((word) => sameWord(word, child.text)) ?? child.text;
      else if (field && NUMERIC.includes(field)) for (const node of [child, ...child.children]) numbers.push(node);
    }
  }
  const hasPoints = numbers.some(({ text }) => text.includes('.'));
  for (const node of numbers.filter(({ text }) => text.includes(',') && parseNumber(text) !== undefined)) {
    if (hasPoints && /^[+-]?[1-9]\d{0,2},\d{3}$/.test(node.text)) {
      const [decimal, whole] = ['.', ''].map((mark) => node.text.replace(',', mark));
      throw new InputError(
        `${fileName}, line ${node.line}: "${node.text}" is ambiguous. Write ${decimal} or ${whole}.`,
      );
    }
    node.text = node.text.replace(',', '.');
  }
}

export const sameWord = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

export function parseMacro(text: string, fileName: string): Macro {
  const macro = parseTree(text, fileName);
  if (macro.tag !== ROOT_TAG)
    throw new InputError(`${fileName}: this is XML but not a macro; its root is <${macro.tag}>, not <${ROOT_TAG}>.`);
  normaliseValues(macro, fileName);
  return macro;
}

/** UTF-8 with a stray byte would be read as a code page, which changes every accented name and the IDs made from it. */
function refuseMixedEncoding(bytes: Uint8Array, fileName: string): void {
  const text = new TextDecoder().decode(bytes);
  const foreign = text.match(/\P{ASCII}/gu) ?? [];
  const strays = foreign.filter((character) => character === '\uFFFD').length;
  if (strays === 0 || 2 * strays > foreign.length - strays || Buffer.from(bytes).includes('\uFFFD')) return;
  const line = text.slice(0, text.indexOf('\uFFFD')).split(/\r\n?|\n/).length;
  throw new InputError(
    `${fileName}, line ${line}: a character is not in UTF-8, as the rest of the file is. Type it again.`,
  );
}

export function readMacro({ name, bytes }: Pick<ModelSource, 'name' | 'bytes'>): Macro {
  refuseMixedEncoding(bytes, name);
  return parseMacro(decodeText(bytes), name);
}

const escaped = (text: string): string =>
  text.replace(/&/g, '&amp;').replace(/</g, '&lt;').replace(/>/g, '&gt;').replace(/\r/g, '&#13;');

function writeNode(node: MacroNode, indent: string): string {
  const comments = (node.comments ?? []).map((comment) => `${indent}<!--${comment}-->\n`).join('');
  const attributes = Object.entries(node.attributes ?? {})
    .map(([name, value]) => ` ${name}="${escaped(value).replace(/"/g, '&quot;')}"`)
    .join('');
  const children = node.children.map((child) => writeNode(child, `${indent}  `)).join('');
  const content = escaped(node.text) + (children && `\n${children}${indent}`);
  return `${comments}${indent}<${node.tag}${attributes}>${content}</${node.tag}>\n`;
}

/** To be saved as UTF-8. */
export const writeMacro = (macro: Macro): string => `<?xml version="1.0" encoding="UTF-8"?>\n${writeNode(macro, '')}`;
