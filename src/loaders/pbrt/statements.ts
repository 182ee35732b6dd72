// pbrt's syntax: a directive, then numbers, quoted strings and bracketed lists of either.
import { fitsFloat } from '../limits.ts';
import { NumberList } from '../polygons/number-list.ts';
import { decodeText, narrowText } from '../text.ts';

export type Values = Float64Array | string[];

export interface Statement {
  directive: string;
  line: number;
  /** A value outside brackets is a list of one. */
  lists: Values[];
}

/** A fault of the statement at hand, or else of `line`. */
export class Fault extends Error {
  readonly line: number | undefined;

  constructor(message: string, line?: number) {
    super(message);
    this.line = line;
  }
}

const [NEWLINE, SPACE, QUOTE, HASH, OPEN, CLOSE, BACKSLASH] = [...'\n "#[]\\'].map((own) =>
  own.charCodeAt(0),
);
/** Words that are values without quotes. */
const BARE_VALUES = new Set(['true', 'false', 'All', 'StartTime', 'EndTime']);
const LONGEST_WORD = 200;

export function* statementsOf(file: Uint8Array): Generator<Statement> {
  const bytes = narrowText(file);
  let [at, line] = [0, 1];
  let statement: Statement | undefined;
  let open: { numbers: NumberList<Float64Array>; strings: string[]; line: number } | undefined;

  function add(value: number | string): void {
    if (!statement) throw new Fault('expected a directive, such as WorldBegin', line);
    if (!open) statement.lists.push(typeof value === 'string' ? [value] : Float64Array.of(value));
    else if (typeof value === 'string') open.strings.push(value);
    else open.numbers.push(value);
  }

  function readString(): string {
    const start = ++at;
    for (; bytes[at] !== QUOTE; at += bytes[at] === BACKSLASH ? 2 : 1)
      if (at >= bytes.length || bytes[at] === NEWLINE) throw new Fault('a string has no closing quote', line);
    return decodeText(bytes.subarray(start, at++)).replace(/\\(["\\])/g, '$1');
  }

  function readWord(): string {
    let word = '';
    for (
      let byte;
      (byte = bytes[at]) > SPACE && byte !== QUOTE && byte !== OPEN && byte !== CLOSE && byte !== HASH;
      at++
    )
      if ((word += String.fromCharCode(byte)).length > LONGEST_WORD)
        throw new Fault('this is not text in pbrt’s format', line);
    return word;
  }

  while (at < bytes.length) {
    const byte = bytes[at];
    if (byte <= SPACE) line += Number(bytes[at++] === NEWLINE);
    else if (byte === HASH) at = bytes.indexOf(NEWLINE, at) >>> 0;
    else if (byte === QUOTE) add(readString());
    else if (byte === OPEN) {
      if (open) throw new Fault('a list has no closing bracket', open.line);
      open = { numbers: new NumberList(Float64Array), strings: [], line };
      at++;
    } else if (byte === CLOSE) {
      if (!open || !statement) throw new Fault('this bracket closes no list', line);
      if (open.strings.length > 0 && open.numbers.length > 0)
        throw new Fault('a list mixes numbers and strings', open.line);
      statement.lists.push(open.strings.length > 0 ? open.strings : open.numbers.view());
      open = undefined;
      at++;
    } else {
      const word = readWord();
      const number = Number(word);
      if (fitsFloat(number)) add(number);
      else if (BARE_VALUES.has(word)) add(word);
      else if (open || !/^[a-z]+$/i.test(word))
        throw new Fault(
          `expected a finite number${open ? ' or a closing bracket' : ''}, found "${word}"`,
          line,
        );
      else {
        if (statement) yield statement;
        statement = { directive: word, line, lists: [] };
      }
    }
  }
  if (open) throw new Fault('a list has no closing bracket', open.line);
  if (statement) yield statement;
}
