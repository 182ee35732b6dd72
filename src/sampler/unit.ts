import { builtIn, isBuiltIn } from './built-ins.ts';
import { DeclarationReader, type Signature } from './declarations.ts';
import { outline, type FunctionText } from './outline.ts';
import { preprocess } from './preprocess.ts';
import { Scope, type Globals, type Meaning } from './scope.ts';
import { atLine, StatementReader } from './statements.ts';
import { Fault, type Token } from './tokens.ts';
import {
  BOOL,
  call,
  commonVector,
  conversionCost,
  convert,
  FLOAT,
  looksLikeHlsl,
  RESHAPING,
  spell,
  vector,
  type Type,
  type Value,
} from './types.ts';
import { isWgsl, readWgsl } from './wgsl.ts';

export type Language = 'glsl' | 'hlsl' | 'wgsl';

/**
 * The most tokens in a function once every call is inlined, as a shader's compiler sees it.
 * Our own trace pass, with every feature on, has about 74,000.
 */
const MAX_INLINED = 500_000;

interface Written {
  name: string;
  inlinedSize: number;
  /** The functions that it reaches. */
  calls: Set<string>;
}

/** The translation so far, with each declaration after all that it uses. */
export interface Output {
  declarations: string[];
  /** Assignments to globals, which must run before an entry does. */
  setUp: string[];
}

export interface Overload extends Signature {
  text: FunctionText;
  /** What a template's type parameters stand for. */
  bound: Map<string, Meaning>;
}

const FRAGMENT_INPUTS = new Map([
  ['gl_FragCoord', vector('float', 4)],
  ['gl_PointCoord', vector('float', 2)],
  ['gl_FrontFacing', BOOL],
]);

const writtenTypes = ({ parameters }: Signature) =>
  parameters.map(({ written, type }) => written + spell(type)).join();

/** One text, the user's or the library. A declaration is translated when it is first used, wherever it stands. */
export class Unit implements Globals {
  readonly functions: FunctionText[];
  readonly language: Language;
  readonly #declarations: Map<string, Token[]>;
  readonly #hasIncludes: boolean;
  readonly #prefix: string;
  readonly #output: Output;
  readonly #library?: Unit;
  readonly #meanings = new Map<string, Meaning>();
  readonly #begun = new Set<Token[]>();
  readonly #written = new Map<string, Written>();
  /** The functions that are being written, the innermost last. */
  readonly #callers: Written[] = [];

  constructor(source: string, prefix: string, output: Output, library?: Unit) {
    const { tokens, hasIncludes } = (isWgsl(source) ? readWgsl : preprocess)(source);
    ({ functions: this.functions, declarations: this.#declarations } = outline(tokens));
    this.language = isWgsl(source) ? 'wgsl' : looksLikeHlsl(tokens) ? 'hlsl' : 'glsl';
    this.#hasIncludes = hasIncludes;
    this.#prefix = prefix;
    this.#output = output;
    this.#library = library;
  }

  /** Each declaration has its own dialect, so that lines in one language can adapt a function in the other. */
  #isHlsl(tokens: Token[]): boolean {
    return this.language === 'wgsl' || (looksLikeHlsl(tokens) ?? this.language === 'hlsl');
  }

  rename(name: string): string {
    return this.#prefix + name.replace(/_(?=_)/g, `_${this.#prefix}`); // GLSL reserves two underscores in a row.
  }

  undeclared(name: string): Fault {
    const directive = this.language === 'wgsl' ? '#import' : '#include';
    const hint = this.#hasIncludes ? `. ${directive} is not followed, so paste its definition too` : '';
    return new Fault(`'${name}' : undeclared identifier${hint}`);
  }

  hasFunction(name: string): boolean {
    return this.functions.some((text) => text.name === name);
  }

  isCalled(name: string): boolean {
    return [...this.#written.values()].some((own) => own.name === name);
  }

  /** The functions that the translation of `name` reaches. */
  callsOf(name: string): string[] {
    return [...this.#written.values()].flatMap((own) => (own.name === name ? [...own.calls] : []));
  }

  find(name: string): Meaning | undefined {
    const tokens = this.#declarations.get(name);
    if (tokens && !this.#begun.has(tokens)) {
      this.#begun.add(tokens);
      const reader = new DeclarationReader(tokens, new Scope(this, this.#meanings), this.#isHlsl(tokens));
      const at = atLine(tokens[0].line);
      const code = reader.located(() =>
        reader.global((assignment) => this.#output.setUp.push(at + assignment)),
      );
      this.#output.declarations.push(at + code);
    }
    const input = FRAGMENT_INPUTS.get(name);
    if (input) return { value: { code: name, type: input, isConstant: false } };
    return this.#meanings.get(name) ?? this.#library?.find(name);
  }

  /** Throws if the function's head uses what the text lacks. A template takes its types from `given`. */
  overload(text: FunctionText, given: Type[] = []): Overload {
    const read = (bound: Map<string, Meaning>) => {
      const reader = new DeclarationReader(text.head, new Scope(this, bound), this.#isHlsl(text.head));
      return { ...reader.located(() => reader.signature()), text, bound };
    };
    const plain = read(new Map(text.generics.map((name) => [name, { type: FLOAT }])));
    if (text.generics.length === 0) return plain;
    const typeOf = (generic: string): Type => {
      const types = given.filter((_, i) => plain.parameters[i]?.written === generic);
      return types.every((type) => type.kind === 'vector')
        ? commonVector(types, this.#library ? 'bool' : 'float')
        : types[0];
    };
    return read(new Map(text.generics.map((name) => [name, { type: typeOf(name) }])));
  }

  /** The functions called `name` that take `given`, best first, and the faults of those that cannot be read. */
  #rank(name: string, given: Type[], isHlsl: boolean) {
    const [ranked, faults] = [[] as { overload: Overload; cost: number }[], [] as Fault[]];
    for (const text of this.functions.filter((text) => text.name === name)) {
      try {
        const overload = this.overload(text, given);
        const costs = overload.parameters.map(({ type, fallback }, i) =>
          given[i] ? conversionCost(given[i], type, isHlsl) : fallback ? 0 : Infinity,
        );
        const cost = costs.reduce((a, b) => a + b, text.generics.length / 2);
        if (given.length <= costs.length && cost < Infinity) ranked.push({ overload, cost });
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        faults.push(error);
      }
    }
    return { ranked: ranked.sort((a, b) => a.cost - b.cost), faults };
  }

  /** The user's functions come before built-in ones, unless they would reshape an argument. */
  call(name: string, values: Value[], isHlsl: boolean): Value {
    const types = values.map(({ type }) => type);
    const {
      ranked: [best, ...others],
      faults,
    } = this.#rank(name, types, isHlsl);
    const library = this.#library?.hasFunction(name) ? this.#library : undefined;
    if (!best || best.cost >= RESHAPING) {
      // HLSL's compilers multiply here, so engines rely on it for a negative base, where GLSL may give NaN.
      const isSquare = isHlsl && name === 'pow' && values.length === 2 && /^2(\.0*)?$/.test(values[1].code);
      const value = isSquare
        ? this.#library?.call('square', [values[0]], isHlsl)
        : builtIn(name, values, isHlsl);
      if (value) return value;
      if (library && !best && faults.length === 0) return library.call(name, values, isHlsl);
    }
    if (!best) {
      if (!this.hasFunction(name) && !isBuiltIn(name)) throw this.undeclared(name);
      const written = types.map((type) => spell(type, isHlsl)).join(', ');
      throw faults[0] ?? new Fault(`'${name}' : no matching function takes (${written})`);
    }

    const { parameters, result, text } = best.overload;
    const duplicate = others.find(
      ({ overload, cost }) => cost === best.cost && writtenTypes(overload) === writtenTypes(best.overload),
    );
    if (duplicate)
      throw new Fault(
        `'${name}' : it is defined on line ${text.line} too, so remove one`,
        duplicate.overload.text.line,
      );
    const [callee, caller] = [this.#write(best.overload), this.#callers.at(-1)];
    if (caller) {
      for (const reached of [name, ...callee.calls]) caller.calls.add(reached);
      if ((caller.inlinedSize += callee.inlinedSize) > MAX_INLINED)
        throw new Fault(
          `'${caller.name}' : with its calls inlined, as a shader's are, it is too large to compile`,
        );
    }
    const converted = parameters.map(({ type, direction, fallback }, i) =>
      direction === 'in' ? convert(values[i] ?? fallback, type, isHlsl) : (values[i] ?? fallback),
    );
    return { ...call(this.rename(name), result, converted), isConstant: false };
  }

  #write({ text, bound, parameters, result, precision }: Overload): Written {
    const key = `${text.name}(${parameters.map(({ type }) => spell(type)).join()})`;
    const known = this.#written.get(key);
    if (this.#callers.includes(known!))
      throw new Fault(`'${text.name}' : a shader's function may not call itself`);
    if (known) return known;
    const written = { name: text.name, inlinedSize: text.body.length, calls: new Set<string>() };
    this.#written.set(key, written);
    this.#callers.push(written);
    const scope = new Scope(this, new Map(bound));
    const declared = parameters.map(({ name, type, direction, precision }) => {
      scope.declare(name, { value: { code: this.rename(name), type, isConstant: false } });
      return `${direction} ${precision} ${spell(type)} ${this.rename(name)}`;
    });
    const reader = new StatementReader(text.body, scope, this.#isHlsl([...text.head, ...text.body]));
    const body = reader.located(() => reader.body(result));
    const head = `${precision} ${spell(result)} ${this.rename(text.name)}(${declared.join(', ')})`;
    this.#output.declarations.push(`${atLine(text.line)}${head} ${body}`);
    return this.#callers.pop()!;
  }

  /** The functions whose heads can be read: all, or those called `name`. */
  overloads(name?: string): Overload[] {
    return this.functions.flatMap((text) => {
      try {
        return name && name !== text.name ? [] : [this.overload(text)];
      } catch (error) {
        if (error instanceof Fault) return [];
        throw error;
      }
    });
  }
}
