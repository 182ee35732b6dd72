import type { Adapter } from './custom-source.ts';

export interface Token {
  text: string;
  kind: 'name' | 'number' | 'other';
  line: number;
  startsLine: boolean;
  followsSpace: boolean;
}

/** What is wrong with a user's text. */
export class Fault extends Error {
  line?: number;
  readonly adapter?: Adapter;

  constructor(message: string, line?: number, adapter?: Adapter) {
    super(message);
    this.line = line;
    this.adapter = adapter;
  }
}

const UNFINISHED = 'the text ends inside a function, a statement or a comment';

const TOKEN =
  /(\s+|\/\/.*|\/\*[^]*?\*\/)|([A-Za-z_]\w*)|(0[xX]\w+|\d+(?=\.[xr])|(?:\d+\.?|\.\d)(?:[eE][+-]\d|\w)*)|\/\*|".*?"|<<=|>>=|\+\+|--|<<|>>|&&|\|\||\^\^|##|::|[-+*/%&|^<>=!]=|[^]/gu;

/** Joins the lines that end in a backslash, and leaves the later ones their numbers. */
function splice(text: string): string {
  return text.replace(/^(?:.*\\\n)+.*/gm, (lines) => {
    const parts = lines.split('\\\n');
    return parts.join('') + '\n'.repeat(parts.length - 1);
  });
}

export function tokenize(source: string): Token[] {
  // Text copied from a PDF has typeset signs.
  const code = splice(source.replace(/\r\n?/g, '\n').replace(/[−–]/g, '-').replace(/∗/g, '*'));
  const tokens: Token[] = [];
  let [line, startsLine, followsSpace] = [1, true, false];
  for (const [text, space, name, number] of code.matchAll(TOKEN)) {
    if (text === '/*') throw new Fault(UNFINISHED, line);
    if (space) {
      const breaks = space.split('\n').length - 1;
      line += breaks;
      startsLine ||= breaks > 0 && !space.startsWith('/*');
    } else {
      tokens.push({
        text,
        kind: name ? 'name' : number ? 'number' : 'other',
        line,
        startsLine,
        followsSpace,
      });
      startsLine = false;
    }
    followsSpace = Boolean(space);
  }
  return tokens;
}

/** 1 for an opening bracket, and -1 for a closing one. */
export function nesting({ text }: Token): number {
  return Number(/^[([{]$/.test(text)) - Number(/^[)\]}]$/.test(text));
}

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

/** A block runs over many lines, so within one the stray closing bracket is the likelier slip. */
function unmatched(opener: Token, closer?: Token): Fault {
  return closer && opener.text === '{'
    ? new Fault(`'${closer.text}' : it closes nothing`, closer.line)
    : new Fault(`'${opener.text}' : it lacks its '${CLOSERS[opener.text]}'`, opener.line);
}

export class Cursor {
  readonly #tokens: Token[];
  position = 0;

  constructor(tokens: Token[]) {
    this.#tokens = tokens;
  }

  get isDone(): boolean {
    return this.position >= this.#tokens.length;
  }

  /** Of the token last taken. */
  get line(): number | undefined {
    return this.#tokens[Math.max(0, this.position - 1)]?.line;
  }

  peek(ahead = 0): string {
    return this.#tokens[this.position + ahead]?.text ?? '';
  }

  isName(ahead = 0): boolean {
    return this.#tokens[this.position + ahead]?.kind === 'name';
  }

  next(): Token {
    if (this.isDone) throw new Fault(UNFINISHED, this.line);
    return this.#tokens[this.position++];
  }

  take(text: string): boolean {
    const isThere = this.peek() === text;
    if (isThere) this.position++;
    return isThere;
  }

  expect(text: string): void {
    if (!this.take(text)) throw this.unexpected(`'${text}'`);
  }

  name(): string {
    if (!this.isName()) throw this.unexpected('a name');
    return this.next().text;
  }

  unexpected(wanted: string): Fault {
    return new Fault(
      `syntax error: expected ${wanted}${this.isDone ? '' : ` before '${this.peek()}'`}`,
      this.line,
    );
  }

  /** Takes one token, or a bracket with all that it holds. */
  group(): Token[] {
    const start = this.position;
    const open: Token[] = [];
    do {
      const last = open.at(-1);
      const token = this.isDone && last && last.text !== '{' ? undefined : this.next();
      if (token && nesting(token) > 0) open.push(token);
      else if (last && token?.text === CLOSERS[last.text]) open.pop();
      else if (last && (!token || nesting(token) < 0)) throw unmatched(last, token);
    } while (open.length > 0);
    return this.#tokens.slice(start, this.position);
  }

  /** Items between commas, up to and with `close`. */
  list<T>(close: string, item: () => T): T[] {
    const items = [];
    while (!this.take(close)) {
      items.push(item());
      if (this.peek() !== close && !this.take(',')) throw this.unexpected(`',' or '${close}'`);
    }
    return items;
  }
}

/** Of the binary operators, which the preprocessor shares with both languages. Higher binds tighter. */
export const PRECEDENCE = new Map(
  ['||', '^^', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap((level, i) =>
    level.split(' ').map((operator) => [operator, i + 1] as const),
  ),
);
