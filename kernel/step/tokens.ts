import { LIMITS } from '../base/limits';

export interface Reference {
  id: number;
}

/** Where a string's content stands, between its quotes. */
export interface StringSpan {
  start: number;
  end: number;
}

/** `NAME(…)`: a record, one part of a complex record, or a typed value. */
export interface Part {
  type: string;
  values: Value[];
  /** Just after the opening parenthesis. */
  at: number;
}

/** A plain string is an enumeration, in capitals without its dots. Null stands for `$` and `*`. */
export type Value = number | string | null | Reference | StringSpan | Part | Value[];

export class SyntaxFault extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

const [SPACE, HASH, DOLLAR, QUOTE, OPEN, CLOSE, STAR, COMMA, DOT, SLASH, ZERO, NINE, SEMICOLON] = [
  ..." #$'()*,./09;",
].map((character) => character.charCodeAt(0));
const KEYWORD = /!?[A-Za-z_][\w-]*/y;
const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:[Ee][+-]?\d+)?/y;
const ENUMERATION = /\.\w+\./y;
const PLAIN = /[^;'/]*/y;
const OPAQUE = /"[\dA-Fa-f]*"|<[^>]*>|[@#]\w+/y;

/** Reads Part 21 tokens from text without line breaks. */
export class Tokens {
  constructor(
    private readonly text: string,
    public at = 0,
  ) {}

  /** Skips spaces and comments, and gives the code of the next character: NaN at the end. */
  peek(): number {
    for (const { text } = this; ; ) {
      const code = text.charCodeAt(this.at);
      if (code <= SPACE) this.at++;
      else if (code === SLASH && text.charCodeAt(this.at + 1) === STAR) {
        const end = text.indexOf('*/', this.at + 2);
        this.at = end < 0 ? text.length : end + 2;
      } else return code;
    }
  }

  accept(character: string): boolean {
    if (this.peek() !== character.charCodeAt(0)) return false;
    this.at++;
    return true;
  }

  expect(character: string): void {
    if (!this.accept(character)) throw new SyntaxFault(`"${character}" is missing`, this.at);
  }

  /** In capitals; undefined if none comes next. */
  keyword(): string | undefined {
    this.peek();
    return this.match(KEYWORD)?.toUpperCase();
  }

  /** The number after a `#`; undefined if none comes next. */
  recordNumber(): number | undefined {
    if (this.peek() !== HASH) return undefined;
    let id = 0;
    let at = this.at + 1;
    for (let code = this.text.charCodeAt(at); code >= ZERO && code <= NINE; code = this.text.charCodeAt(++at))
      id = 10 * id + (code - ZERO);
    if (at === this.at + 1) return undefined;
    this.at = at;
    return id;
  }

  /** Moves past the next `;` that is in no string or comment. */
  skipStatement(): void {
    for (let code = this.peek(); code !== SEMICOLON; code = this.peek()) {
      if (Number.isNaN(code)) throw new SyntaxFault('a record has no end', this.at);
      if (code === QUOTE) this.string();
      else this.skipPlain();
    }
    this.at++;
  }

  /** The parts of a record, from just after its `=`. */
  parts(): Part[] {
    const complex = this.accept('(');
    const parts = [this.part(0)];
    while (complex && !this.accept(')')) parts.push(this.part(0));
    this.expect(';');
    return parts;
  }

  value(depth = 0): Value {
    const code = this.peek();
    const id = code === HASH ? this.recordNumber() : undefined;
    if (id !== undefined) return { id };
    if (code === QUOTE) return this.string();
    if (code === OPEN) return this.list(depth + 1);
    if (code === DOLLAR || code === STAR) {
      this.at++;
      return null;
    }
    const number = this.match(NUMBER);
    if (number) return Number(number);
    const enumeration = code === DOT && this.match(ENUMERATION);
    if (enumeration) return enumeration.slice(1, -1).toUpperCase();
    return this.match(OPAQUE) ? null : this.part(depth + 1);
  }

  /** Exporters forget to double apostrophes, so a quote only closes the string where a value may end. */
  string(): StringSpan {
    const start = this.at + 1;
    for (let end = this.text.indexOf("'", start); end >= 0; end = this.text.indexOf("'", this.at)) {
      const doubled = this.text.charCodeAt(end + 1) === QUOTE;
      this.at = end + (doubled ? 2 : 1);
      if (doubled) continue;
      const next = this.peek();
      this.at = end + 1;
      if (next === COMMA || next === CLOSE) return { start, end };
    }
    throw new SyntaxFault('a string has no closing quote', start);
  }

  private skipPlain(): void {
    PLAIN.lastIndex = this.at + 1;
    this.at = PLAIN.test(this.text) ? PLAIN.lastIndex : this.text.length;
  }

  private part(depth: number): Part {
    const type = this.keyword();
    if (!type) throw new SyntaxFault('a value is missing or malformed', this.at);
    this.peek();
    const at = this.at + 1;
    return { type, at, values: this.list(depth) };
  }

  private list(depth: number): Value[] {
    if (depth > LIMITS.nesting) throw new SyntaxFault(`lists are nested more than ${LIMITS.nesting} deep`, this.at);
    this.expect('(');
    const values: Value[] = [];
    if (this.peek() !== CLOSE) {
      values.push(this.value(depth));
      while (this.peek() === COMMA) {
        this.at++;
        values.push(this.value(depth));
      }
    }
    this.expect(')');
    return values;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return undefined;
    const found = this.text.slice(this.at, pattern.lastIndex);
    this.at = pattern.lastIndex;
    return found;
  }
}
