import { Cursor, Fault, nesting, PRECEDENCE, tokenize, type Token } from './tokens.ts';

interface Macro {
  parameters?: string[];
  body: Token[];
}

/** A token, with the macros that it came from, which may not expand it again. */
type Expanded = Token & { from?: string[] };

/** A few nested macros can make billions of tokens. */
const MAX_EXPANDED = 100_000;

const PREDEFINED = { GL_ES: 1, GL_FRAGMENT_PRECISION_HIGH: 1, __VERSION__: 300, __FILE__: 1, __LINE__: 0 };
const IGNORED = ['', 'version', 'extension', 'pragma', 'line', 'warning'];

const ARITHMETIC: Record<string, (a: number, b: number) => number | boolean> = {
  '||': (a, b) => a !== 0 || b !== 0,
  '^^': (a, b) => !a !== !b,
  '&&': (a, b) => a !== 0 && b !== 0,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => Math.trunc(a / b),
  '%': (a, b) => a % b,
};

function operand(cursor: Cursor): number {
  if (cursor.isDone) throw cursor.unexpected('a number');
  const { text, kind, line } = cursor.next();
  if (text === '!') return Number(!operand(cursor));
  if (text === '-') return -operand(cursor);
  if (text === '+') return operand(cursor);
  if (text === '~') return ~operand(cursor);
  if (kind === 'number') return parseInt(text, /^0\d/.test(text) ? 8 : undefined);
  if (kind === 'name') {
    if (cursor.peek() === '(') cursor.group();
    return Number(text === 'true');
  }
  if (text !== '(') throw new Fault(`'${text}' : syntax error`, line);
  const value = evaluate(cursor);
  cursor.expect(')');
  return value;
}

function evaluate(cursor: Cursor, above = 0): number {
  let value = operand(cursor);
  while ((PRECEDENCE.get(cursor.peek()) ?? 0) > above) {
    const { text } = cursor.next();
    value = Number(ARITHMETIC[text](value, evaluate(cursor, PRECEDENCE.get(text))));
  }
  return value;
}

class Macros {
  readonly #macros = new Map<string, Macro>(
    Object.entries(PREDEFINED).map(([name, value]) => [name, { body: tokenize(String(value)) }]),
  );
  #budget = MAX_EXPANDED;

  define(tokens: Token[]): void {
    const cursor = new Cursor(tokens);
    const name = cursor.name();
    const parameter = () =>
      cursor.take('.') && cursor.take('.') && cursor.take('.') ? '__VA_ARGS__' : cursor.name();
    const parameters = !tokens[1]?.followsSpace && cursor.take('(') ? cursor.list(')', parameter) : undefined;
    this.#macros.set(name, { parameters, body: tokens.slice(cursor.position) });
  }

  remove(name: string): void {
    this.#macros.delete(name);
  }

  /** The condition of an `#if`, an `#ifdef` or their like. */
  holds(directive: string, tokens: Token[]): boolean {
    const cursor = new Cursor(tokens);
    if (directive.endsWith('def')) return this.#macros.has(cursor.name()) !== directive.endsWith('ndef');
    const resolved: Token[] = [];
    while (!cursor.isDone) {
      const token = cursor.next();
      if (token.text !== 'defined') resolved.push(token);
      else {
        const isDefined = cursor.group().some(({ text }) => this.#macros.has(text));
        resolved.push({ ...token, kind: 'number', text: isDefined ? '1' : '0' });
      }
    }
    return evaluate(new Cursor(this.expand(resolved))) !== 0;
  }

  expand(tokens: Expanded[]): Expanded[] {
    const [pending, done] = [tokens.toReversed(), [] as Expanded[]];
    for (let token; (token = pending.pop());) {
      const macro = token.from?.includes(token.text) ? undefined : this.#macros.get(token.text);
      if (token.text === '__LINE__') done.push({ ...token, kind: 'number', text: String(token.line) });
      else if (!macro || (macro.parameters && pending.at(-1)?.text !== '(')) done.push(token);
      else {
        const body = this.#substitute(
          token,
          macro,
          macro.parameters ? takeArguments(token, macro.parameters, pending) : [],
        );
        this.#budget -= body.length + 1;
        if (this.#budget < 0)
          throw new Fault(`'${token.text}' : the macros expand to too much text`, token.line);
        for (const part of body.reverse()) pending.push(part);
      }
    }
    return done;
  }

  #substitute(use: Expanded, { parameters = [], body }: Macro, given: Expanded[][]): Expanded[] {
    const from = [...(use.from ?? []), use.text];
    const result: Expanded[] = [];
    body.forEach((token, i) => {
      if (token.text === '##') return;
      const [joinsLast, joinsNext] = [body[i - 1]?.text === '##', body[i + 1]?.text === '##'];
      const argument = given[parameters.indexOf(token.text)];
      const own = { ...token, line: use.line, from };
      const parts = !argument ? [own] : joinsLast || joinsNext ? [...argument] : this.expand(argument);
      if (joinsLast && result.length > 0 && parts.length > 0) {
        const joined = tokenize(result.pop()!.text + parts.shift()!.text);
        parts.unshift(...joined.map(({ text, kind }) => ({ ...own, text, kind })));
      }
      for (const part of parts) result.push(part);
    });
    return result;
  }
}

/** Takes a macro's bracketed arguments from the end of `pending`. */
function takeArguments({ text, line }: Token, parameters: string[], pending: Expanded[]): Expanded[][] {
  const given: Expanded[][] = [[]];
  let depth = nesting(pending.pop()!);
  for (let token; (token = pending.pop());) {
    if (token.text === '(' || token.text === ')') depth += nesting(token);
    if (depth === 0) break;
    if (depth === 1 && token.text === ',' && parameters[given.length - 1] !== '__VA_ARGS__') given.push([]);
    else given.at(-1)!.push(token);
  }
  if (depth > 0 || given.length !== Math.max(1, parameters.length)) {
    throw new Fault(`'${text}' : the macro takes (${parameters.join(', ')})`, line);
  }
  return given;
}

/** Runs the C preprocessor. An `#include` is left out, since only what the sampler uses of it is missed. */
export function preprocess(source: string): { tokens: Token[]; hasIncludes: boolean } {
  const lines: Token[][] = [];
  for (const token of tokenize(source)) {
    if (token.startsLine) lines.push([]);
    lines.at(-1)!.push(token);
  }

  const macros = new Macros();
  const conditions: { line: number; isOn: boolean; isSettled: boolean }[] = [];
  const runs: Token[][] = [];
  let [waiting, hasIncludes] = [[] as Token[][], false];
  const flush = () => {
    runs.push(macros.expand(waiting.flat()));
    waiting = [];
  };

  const obey = (directive: string, rest: Token[], line: number) => {
    const open = conditions.at(-1);
    const isOn = open?.isOn ?? true;
    if (/^if(n?def)?$/.test(directive)) {
      const holds = isOn && macros.holds(directive, rest);
      conditions.push({ line, isOn: holds, isSettled: holds || !isOn });
    } else if (/^(elif|else|endif)$/.test(directive)) {
      if (!open) throw new Fault(`'#${directive}' : it has no #if`);
      if (directive === 'endif') conditions.pop();
      open.isOn = !open.isSettled && (directive !== 'elif' || macros.holds(directive, rest));
      open.isSettled ||= open.isOn;
    } else if (!isOn || IGNORED.includes(directive)) return;
    else if (directive === 'include') hasIncludes = true;
    else if (directive === 'error') throw new Fault(`#error ${rest.map(({ text }) => text).join(' ')}`);
    else if (directive !== 'define' && directive !== 'undef')
      throw new Fault(`'#${directive}' : unknown directive`);
    else {
      flush();
      if (directive === 'define') macros.define(rest);
      else macros.remove(new Cursor(rest).name());
    }
  };

  for (const tokens of lines) {
    const [{ text, line }, directive, ...rest] = tokens;
    try {
      if (text === '#') obey(directive?.text ?? '', rest, line);
      else if (conditions.at(-1)?.isOn ?? true) waiting.push(tokens);
    } catch (error) {
      if (error instanceof Fault) error.line ??= line;
      throw error;
    }
  }
  if (conditions.length > 0)
    throw new Fault("'#if' : unexpected end of file, with no #endif", conditions.at(-1)!.line);
  flush();
  return { tokens: runs.flat(), hasIncludes };
}
