import { getNodeValue, parseTree, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { InputError } from '../core/errors.ts';

const LONGEST_TEXT_SHOWN = 30;
/** A string, a comment, or else one of the odd spaces in text that was copied from a web page. */
const ODD_SPACE = /("(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?(?:\*\/|$))|[^\S \t\r\n]|\u200b/g;

/** Each completes "expected …". */
const EXPECTED: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'a number, true, false, or text in straight double quotes',
  InvalidNumberFormat: 'a number',
  UnexpectedEndOfNumber: 'a number that ends in a digit',
  PropertyNameExpected: 'a key in double quotes',
  ValueExpected: 'a value',
  ColonExpected: 'a colon',
  CommaExpected: 'a comma',
  CloseBraceExpected: 'a closing }',
  CloseBracketExpected: 'a closing ]',
  EndOfFileExpected: 'the end of the file',
  UnexpectedEndOfComment: 'a comment that ends in */',
  UnexpectedEndOfString: 'text that ends in a double quote',
  InvalidUnicode: 'text in which each backslash is doubled',
  InvalidEscapeCharacter: 'text in which each backslash is doubled',
  InvalidCharacter: 'text with no tab or control character',
};

/** JSON with comments and trailing commas. A syntax error gives its line and column, from 1. */
export function parseTypedJson(typed: string, path: string): unknown {
  const text = typed.replace(ODD_SPACE, (_, kept?: string) => kept ?? ' ');
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  if (errors.length === 0) return getNodeValue(tree!);

  const [{ error, offset, length }] = errors;
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const place = `line ${lines.length}, column ${lines.at(-1)!.length + 1}`;
  const [token] = text.slice(offset, offset + Math.min(length, LONGEST_TEXT_SHOWN)).split(/[\r\n]/);
  const expected = EXPECTED[printParseErrorCode(error)] ?? 'a value';
  throw new InputError(
    `${path}: not valid JSON at ${place}: expected ${expected}, found ${token || 'the end of the file'}`,
  );
}
