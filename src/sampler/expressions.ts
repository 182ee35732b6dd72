import { binary, choose, index, swizzle, unary, type Operation } from './operators.ts';
import type { Scope } from './scope.ts';
import { Cursor, Fault, PRECEDENCE, type Token } from './tokens.ts';
import {
  builtInType,
  cast,
  construct,
  convert,
  derived,
  FLOAT,
  BOOL,
  INT,
  isSame,
  isScalar,
  spell,
  vector,
  type Type,
  type Value,
} from './types.ts';

const INTEGER = /^(0x[\da-f]+|\d+)(u?)l{0,2}$/i;
const REAL = /^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(?:f|h|l|lf|hf|f16|f32)?$/i;
const ASSIGNMENT = /^([-+*/%&|^]|<<|>>|)=$/;

function literal(text: string, isHlsl: boolean): Value {
  const [, digits, unsigned] = INTEGER.exec(text) ?? [];
  if (digits) {
    const size = /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits);
    if (size >= 2 ** 32) return derived(size.toExponential(), FLOAT, []);
    const isUnsigned = unsigned || (isHlsl && size >= 2 ** 31);
    return isUnsigned ? derived(`${digits}u`, vector('uint'), []) : derived(digits, INT, []);
  }
  const [, real] = REAL.exec(text) ?? [];
  if (!real) throw new Fault(`'${text}' : it is not a number`);
  return derived(/^\d+$/.test(real) ? `${real}.0` : real, FLOAT, []);
}

/** Parses expressions and types, and writes each as GLSL ES as soon as its operands' types are known. */
export class ExpressionReader {
  protected readonly cursor: Cursor;
  protected readonly scope: Scope;
  protected readonly isHlsl: boolean;

  constructor(tokens: Token[], scope: Scope, isHlsl: boolean) {
    this.cursor = new Cursor(tokens);
    this.scope = scope;
    this.isHlsl = isHlsl;
  }

  /** Gives a fault that has no line yet the one that the reader has reached. */
  located<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      if (error instanceof Fault) error.line ??= this.cursor.line;
      throw error;
    }
  }

  /** The user's own names come first: `half2` or `real` is a fine name for a variable in GLSL. */
  protected isType(ahead = 0): boolean {
    const name = this.cursor.peek(ahead);
    if (!this.cursor.isName(ahead)) return false;
    const meaning = this.scope.find(name);
    if (meaning) return meaning.type !== undefined;
    if (this.scope.globals.hasFunction(name)) return false;
    return (
      builtInType(name) !== undefined ||
      (/^(vector|matrix)$/.test(name) && this.cursor.peek(ahead + 1) === '<')
    );
  }

  protected type(): Type {
    const { cursor } = this;
    if (!this.isType()) throw new Fault(`'${cursor.next().text}' : unknown type`);
    const name = cursor.name();
    return this.arrayOf(this.scope.find(name)?.type ?? builtInType(name) ?? this.#templateType());
  }

  /** The rest of `vector<float, 3>` or `matrix<float, 3, 3>`. */
  #templateType(): Type {
    const { cursor } = this;
    cursor.expect('<');
    const base = spell(this.type());
    cursor.expect(',');
    const name = base + cursor.list('>', () => cursor.next().text).join('x');
    const type = builtInType(name);
    if (!type) throw new Fault(`'${name}' : unknown type`);
    return type;
  }

  /** `element`, or an array of it if brackets follow. */
  protected arrayOf(element: Type): Type {
    if (!this.cursor.take('[')) return element;
    const length = this.cursor.peek() === ']' ? '' : this.assignment().code;
    this.cursor.expect(']');
    if (this.cursor.peek() === '[') throw new Fault('WebGL has no arrays of arrays');
    return { kind: 'array', element, length };
  }

  protected convert(value: Value, type: Type): Value {
    return convert(value, type, this.isHlsl);
  }

  /** A value of `type`, which may be a list in braces. */
  protected initialiser(type: Type): Value {
    if (!this.cursor.take('{')) return this.convert(this.assignment(), type);
    const members = type.kind === 'struct' ? [...type.members.values()] : [];
    const parts = this.cursor.list('}', () => {
      if (type.kind === 'matrix' && this.cursor.peek() === '{')
        return this.initialiser(vector('float', type.size));
      const part = type.kind === 'array' ? type.element : members.shift();
      return part ? this.initialiser(part) : this.assignment();
    });
    return this.#construct(type, parts);
  }

  protected expression(): Value {
    let value = this.assignment();
    while (this.cursor.take(',')) {
      const next = this.assignment();
      value = { code: `(${value.code}, ${next.code})`, type: next.type, isConstant: false };
    }
    return value;
  }

  protected assignment(): Value {
    const target = this.#binary(0);
    if (this.cursor.take('?')) {
      const chosen = this.expression();
      this.cursor.expect(':');
      return choose(target, chosen, this.assignment(), this.isHlsl);
    }
    if (!ASSIGNMENT.test(this.cursor.peek())) return target;
    const operator = this.cursor.next().text.slice(0, -1);
    const given = this.assignment();
    const result: Operation = operator ? this.#operate(target, operator, given) : given;
    const code =
      operator && result.right && isSame(result.type, target.type)
        ? `${operator}= ${result.right.code}`
        : `= ${this.convert(result, target.type).code}`;
    return { code: `(${target.code} ${code})`, type: target.type, isConstant: false };
  }

  #operate(a: Value, operator: string, b: Value): Operation {
    const hasFloat = [a, b].some(({ type }) => type.kind === 'vector' && type.base === 'float');
    if (operator === '%' && hasFloat) return this.scope.globals.call('fmod', [a, b], true);
    // GLSL leaves the remainder of a negative number undefined. The other languages give it the dividend's sign.
    if (operator === '%' && this.isHlsl && [a, b].every(({ type }) => isSame(type, INT)))
      return a.isConstant && b.isConstant
        ? derived(`(${a.code} - ${a.code} / ${b.code} * ${b.code})`, INT, [a, b])
        : this.scope.globals.call('signedRemainder', [a, b], true);
    return binary(a, operator, b, this.isHlsl);
  }

  #binary(above: number): Value {
    let value = this.#unary();
    while ((PRECEDENCE.get(this.cursor.peek()) ?? 0) > above) {
      const { text } = this.cursor.next();
      value = this.#operate(value, text, this.#binary(PRECEDENCE.get(text)!));
    }
    return value;
  }

  #unary(): Value {
    const { cursor } = this;
    if (/^([-+!~]|\+\+|--)$/.test(cursor.peek()))
      return unary(cursor.next().text, this.#unary(), this.isHlsl);
    if (cursor.peek() === '(' && this.isType(1)) {
      const start = cursor.position++;
      const type = this.type();
      if (cursor.take(')')) return cast(this.#unary(), type);
      cursor.position = start;
    }
    let value = this.#primary();
    for (;;) {
      if (cursor.take('.')) value = this.#member(value, cursor.name());
      else if (cursor.take('[')) {
        value = index(value, this.expression(), this.isHlsl);
        cursor.expect(']');
      } else if (/^(\+\+|--)$/.test(cursor.peek()))
        value = derived(`(${value.code}${cursor.next().text})`, value.type, [value]);
      else return value;
    }
  }

  #member(value: Value, name: string): Value {
    const { type, code } = value;
    if (this.cursor.take('(')) {
      if (name !== 'length') throw new Fault(`'${name}' : methods are not translated, so make it a function`);
      this.cursor.expect(')');
      if (type.kind === 'vector') return derived(String(type.size), INT, []);
      return derived(type.kind === 'matrix' ? String(type.count) : `${code}.length()`, INT, []);
    }
    const member = type.kind === 'struct' && type.members.get(name);
    const found = member
      ? derived(`${code}.${this.scope.globals.rename(name)}`, member, [value])
      : swizzle(value, name);
    if (!found) throw new Fault(`'${name}' : '${spell(type, this.isHlsl)}' has no such member`);
    return found;
  }

  #primary(): Value {
    const { cursor, scope } = this;
    if (this.isType()) {
      const type = this.type();
      if (cursor.peek() === '{') return this.initialiser(type);
      cursor.expect('(');
      return this.#construct(type, this.#arguments());
    }
    const { text, kind, line } = cursor.next();
    if (kind === 'number') return literal(text, this.isHlsl);
    if (text === 'true' || text === 'false') return derived(text, BOOL, []);
    if (text === '(') {
      const value = this.expression();
      cursor.expect(')');
      return value;
    }
    if (kind !== 'name') throw new Fault(`'${text}' : syntax error`);
    const stated =
      cursor.peek() === '<' && !scope.find(text) && this.isType(1) ? this.#statedType() : undefined;
    if (cursor.take('(')) {
      const given = this.#arguments();
      if (stated && text === 'static_cast') return cast(given[0], stated);
      const values =
        stated && !scope.globals.hasFunction(text) ? given.map((value) => cast(value, stated)) : given;
      try {
        return scope.globals.call(text, values, this.isHlsl);
      } catch (error) {
        if (error instanceof Fault) error.line ??= line;
        throw error;
      }
    }
    const value = scope.find(text)?.value;
    if (!value) throw scope.globals.undeclared(text);
    return value;
  }

  /** The listing of Heitz 2018 calls `std::max<float>`. */
  #statedType(): Type {
    this.cursor.expect('<');
    const type = this.type();
    this.cursor.expect('>');
    return type;
  }

  #arguments(): Value[] {
    if (this.cursor.peek(1) === ')') this.cursor.take('void');
    return this.cursor.list(')', () => this.assignment());
  }

  #construct(type: Type, parts: Value[]): Value {
    if (type.kind === 'array') {
      const sized = { ...type, length: type.length || String(parts.length) };
      return construct(
        sized,
        parts.map((part) => this.convert(part, type.element)),
      );
    }
    if (type.kind === 'struct') {
      const members = [...type.members.values()];
      return construct(
        type,
        parts.map((part, i) => this.convert(part, members[i] ?? part.type)),
      );
    }
    const fills = type.kind === 'matrix' && type.hasRows && parts.length === 1 && isScalar(parts[0].type);
    return fills ? cast(parts[0], type) : construct(type, parts);
  }
}
