import { ExpressionReader } from './expressions.ts';
import { isPrecision } from './outline.ts';
import { Fault } from './tokens.ts';
import { spell, type Type, type Value } from './types.ts';

const QUALIFIERS = new Set(
  `const constexpr static inline precise invariant in out inout uniform extern volatile typedef lowp mediump highp
  row_major column_major nointerpolation flat smooth centroid groupshared public internal`.split(/\s+/),
);

export interface Parameter {
  name: string;
  type: Type;
  /** The type as the user wrote it. */
  written: string;
  direction: 'in' | 'out' | 'inout';
  precision: string;
  fallback?: Value;
}

export interface Signature {
  result: Type;
  precision: string;
  parameters: Parameter[];
}

const precisionOf = (qualifiers: string[]) => qualifiers.find(isPrecision) ?? '';

/** Parses variables, structs and the heads of functions. */
export class DeclarationReader extends ExpressionReader {
  #isQualifier(): boolean {
    return QUALIFIERS.has(this.cursor.peek()) && this.cursor.isName(1);
  }

  #qualifiers(): string[] {
    const words = [];
    for (;;) {
      if (this.#isQualifier()) words.push(this.cursor.name());
      else if (this.cursor.peek(1) === '(' && this.cursor.take('layout')) this.cursor.group();
      else return words;
    }
  }

  #skipSemantic(): void {
    if (!this.cursor.take(':')) return;
    this.cursor.name();
    if (this.cursor.peek() === '(') this.cursor.group();
  }

  protected startsDeclaration(): boolean {
    const { cursor } = this;
    if (this.#isQualifier() || cursor.peek() === 'struct' || (cursor.isName() && cursor.isName(1)))
      return true;
    if (!this.isType()) return false;
    const start = cursor.position;
    this.type();
    const isNamed = cursor.isName();
    cursor.position = start;
    return isNamed;
  }

  signature(): Signature {
    const { cursor } = this;
    const precision = precisionOf(this.#qualifiers());
    const result = this.type();
    cursor.name();
    cursor.expect('(');
    if (cursor.peek(1) === ')') cursor.take('void');
    return { result, precision, parameters: cursor.list(')', () => this.#parameter()) };
  }

  #parameter(): Parameter {
    const { cursor } = this;
    const qualifiers = this.#qualifiers();
    const written = cursor.peek();
    const element = this.type();
    qualifiers.push(...this.#qualifiers());
    const has = (word: string) => qualifiers.includes(word);
    const isReference = cursor.take('&') && !has('const');
    const name = cursor.isName() ? cursor.name() : `unnamed${cursor.position}`;
    const type = this.arrayOf(element);
    this.#skipSemantic();
    const direction =
      isReference || has('inout') || (has('in') && has('out')) ? 'inout' : has('out') ? 'out' : 'in';
    const fallback = cursor.take('=') ? this.initialiser(type) : undefined;
    return { name, type, written, direction, precision: precisionOf(qualifiers), fallback };
  }

  #struct(): { type: Type; code: string } {
    const { cursor, scope } = this;
    const name = cursor.isName() ? cursor.name() : `unnamed${cursor.line}x${cursor.position}`;
    const [members, lines] = [new Map<string, Type>(), [] as string[]];
    cursor.expect('{');
    while (!cursor.take('}')) {
      if (cursor.take(';') || this.#skipMethod()) continue;
      const precision = precisionOf(this.#qualifiers());
      const element = this.type();
      cursor.list(';', () => {
        const [member, type] = [cursor.name(), this.arrayOf(element)];
        this.#skipSemantic();
        members.set(member, type);
        lines.push(`${precision} ${spell(type)} ${scope.globals.rename(member)};`);
      });
    }
    const type: Type = { kind: 'struct', code: scope.globals.rename(name), members };
    scope.declare(name, { type });
    return { type, code: `struct ${type.code} { ${lines.join(' ')} };` };
  }

  #skipMethod(): boolean {
    const { cursor } = this;
    const start = cursor.position;
    while (!/^[;{}]$/.test(cursor.peek())) cursor.group();
    const isMethod = cursor.peek() === '{';
    if (isMethod) cursor.group();
    else cursor.position = start;
    return isMethod;
  }

  /** A variable that takes its value's type, as in Slang and C++. */
  #inferred(isConst: boolean, defer?: (assignment: string) => void): string {
    this.cursor.next();
    const name = this.cursor.name();
    this.cursor.expect('=');
    const [{ code, type, ...value }, renamed] = [this.assignment(), this.scope.globals.rename(name)];
    const isConstant = isConst && value.isConstant;
    this.scope.declare(name, { value: { code: renamed, type, isConstant } });
    if (isConstant) return `const ${spell(type)} ${renamed} = ${code};`;
    defer?.(`${renamed} = ${code};`);
    return `${spell(type)} ${renamed}${defer ? '' : ` = ${code}`};`;
  }

  /**
   * Reads up to the semicolon. GLSL ES wants a global's first value to be constant, so a global passes
   * `defer`, which takes the assignments that must run later.
   */
  declaration(defer?: (assignment: string) => void): string {
    const { cursor, scope } = this;
    const qualifiers = this.#qualifiers();
    const isConst = qualifiers.some((word) => word.startsWith('const'));
    if (/^(auto|let|var)$/.test(cursor.peek()) && cursor.peek(2) === '=' && !this.isType())
      return this.#inferred(isConst, defer);
    const struct = cursor.take('struct') ? this.#struct() : undefined;
    const element = struct?.type ?? this.type();
    qualifiers.push(...this.#qualifiers());
    const variables: { code: string; isConstant: boolean; isUniform: boolean }[] = [];

    for (let isFirst = true; isFirst ? cursor.peek() !== ';' : cursor.take(','); isFirst = false) {
      const name = cursor.name();
      let type = this.arrayOf(element);
      if (qualifiers.includes('typedef')) {
        scope.declare(name, { type });
        continue;
      }
      this.#skipSemantic();
      const value = cursor.take('=') ? this.initialiser(type) : undefined;
      if (defer && !value && this.isHlsl && !qualifiers.includes('static')) {
        throw new Fault(`'${name}' : the engine sets it, so give it a value here`);
      }
      if (type.kind === 'array' && !type.length && value) type = value.type;
      const renamed = scope.globals.rename(name);
      const isDeferred = defer && value && !value.isConstant;
      if (isDeferred) defer(`${renamed} = ${value.code};`);
      const isConstant = qualifiers.some((word) => word.startsWith('const')) && value?.isConstant === true;
      const length = type.kind === 'array' ? `[${type.length}]` : '';
      const code = `${renamed}${length}${value && !isDeferred ? ` = ${value.code}` : ''}`;
      variables.push({ code, isConstant, isUniform: !value && qualifiers.includes('uniform') });
      scope.declare(name, { value: { code: renamed, type, isConstant } });
    }

    const head = `${precisionOf(qualifiers)} ${spell(element.kind === 'array' ? element.element : element)}`;
    const storage = variables.map(({ isConstant, isUniform }) =>
      isConstant ? 'const' : isUniform ? 'uniform' : '',
    );
    // Kept as one statement where they can be, since the head of a `for` has room for no more.
    const parts = variables.map(({ code }, i) =>
      i > 0 && storage[i] === storage[i - 1]
        ? `, ${code}`
        : `${i > 0 ? '; ' : ''}${storage[i]} ${head} ${code}`,
    );
    return (struct?.code ?? '') + (parts.length > 0 ? `${parts.join('')};` : '');
  }

  /** A whole declaration outside any function. */
  global(defer: (assignment: string) => void): string {
    const code = this.declaration(defer);
    this.cursor.expect(';');
    return code;
  }
}
