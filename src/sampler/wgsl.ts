// Restates WGSL in the grammar that GLSL and HLSL share. Its vectors then behave as HLSL's, and its matrices as GLSL's.
import { parseSrcModule, throwOnParseError, WeslParseError } from 'wesl';
import type { AbstractElem, BlockElem, ExpressionElem, Statement, TypedDeclElem, TypeRefElem } from 'wesl';
import { preprocess } from './preprocess.ts';
import { Fault, tokenize, type Token } from './tokens.ts';

const SCALARS: Record<string, string> = { f: 'float', h: 'float', i: 'int', u: 'uint', b: 'bool' };

const RENAMED = new Map(
  Object.entries({
    inverseSqrt: 'inversesqrt',
    faceForward: 'faceforward',
    round: 'roundEven',
    reverseBits: 'reversebits',
    countOneBits: 'countbits',
    extractBits: 'bitfieldExtract',
    pack2x16float: 'packHalf2x16',
    unpack2x16float: 'unpackHalf2x16',
    // These take their type from their arguments.
    vec2: 'inferredVec2',
    vec3: 'inferredVec3',
    vec4: 'inferredVec4',
    array: 'inferredArray',
  }),
);

/** Free names in WGSL, which mean something in the shared grammar. */
const unreserved = (name: string) => name.replace(/^(in|out|inout|uniform|void|(float|u?int)[\dx]*)$/, '$&_');

export function isWgsl(source: string): boolean {
  return /\bfn\s+[^\s(]+\s*\(/.test(source.replace(/\/\/.*|\/\*[^]*?\*\//g, ''));
}

/** A message or an adapter, with HLSL's types spelled as WGSL's. */
export function withWgslTypes(text: string): string {
  return text.replace(/\b(float|int|uint)(\d(?:x\d)?)?\b/g, (_, [base], size) =>
    size ? `${size.length > 1 ? 'mat' : 'vec'}${size}${base}` : `${base}32`,
  );
}

/** Bevy's directives become C's. What a file imports is missed only if the sampler uses it. */
function withoutDirectives(source: string) {
  const { tokens, hasIncludes } = preprocess(
    source
      .replace(
        /^[ \t]*#import[^{\n]*(\{(?:[^{}]|\{[^{}]*\})*\})?/gm,
        (all) => `#include${all.replace(/.+/g, '')}`,
      )
      .replace(/#define_import_path.*/g, '')
      .replace(
        /#else\s+if(n?def)?/g,
        (_, test) => `#elif ${test === 'ndef' ? '!' : ''}${test ? 'defined' : ''}`,
      )
      .replace(/#\{(\w+)\}/g, '$1'),
  );
  const gap = ({ line, followsSpace }: Token, i: number) =>
    '\n'.repeat(line - (tokens[i - 1]?.line ?? 1)) || (followsSpace ? ' ' : '');
  return { text: tokens.map((token, i) => gap(token, i) + token.text).join(''), hasIncludes };
}

function literal(text: string): string {
  const [, whole, fraction = '', power] =
    /^0x([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+)[fh]?)?$/i.exec(text) ?? [];
  if (whole === undefined || !/[.p]/i.test(text)) return text.replace(/i$/, '');
  return (parseInt(whole + fraction, 16) * 2 ** (Number(power ?? 0) - 4 * fraction.length)).toExponential();
}

/** Marks where each statement stood in the user's text. */
const PLACE = /§(\d+)§/;

class Writer {
  readonly #ownNames: Set<string>;
  /** A pointer is written as what it points to. */
  #pointers = new Map<string, string>();
  /** What the innermost `loop` does before it goes round again. */
  #continuing = '';

  constructor(ownNames: Set<string>) {
    this.#ownNames = ownNames;
  }

  #nameOf(node: ExpressionElem): string {
    const name =
      node.kind === 'type' ? node.name.originalName : node.kind === 'ref' ? node.ident.originalName : '';
    return unreserved(name.split('::').at(-1)!);
  }

  #type(node: ExpressionElem): string {
    const name = this.#nameOf(node);
    const [first, second] = (node as TypeRefElem).templateParams ?? [];
    if (name === 'ptr' && second) return `inout ${this.#type(second)}`;
    if (name === 'array' && first) return `${this.#type(first)}[${second ? this.#expression(second) : ''}]`;
    if (/^mat\dx\d[fh]?$/.test(name)) return name.slice(0, 6);
    const [, size, suffix] = /^vec(\d)([fhiu])?$/.exec(name) ?? [];
    if (size && (suffix || first)) return (suffix ? SCALARS[suffix] : this.#type(first)) + size;
    return /^([fiu]32|f16)$/.test(name) ? SCALARS[name[0]] : name;
  }

  #call(callee: ExpressionElem, values: string[]): string {
    const [name, type] = [this.#nameOf(callee), this.#type(callee)];
    if (this.#ownNames.has(name)) return `${name}(${values})`;
    if (name === 'select') return `(${values[2]} ? ${values[1]} : ${values[0]})`;
    if (name === 'bitcast')
      return `as${this.#type((callee as TypeRefElem).templateParams![0]).replace(/\d/, '')}(${values})`;
    return values.length === 0 && type !== name
      ? `((${type})0)`
      : `${RENAMED.get(type) ?? type}(${values.join(', ') || 0})`;
  }

  #expression(node: ExpressionElem | undefined): string {
    const write = (part: ExpressionElem) => this.#expression(part);
    if (!node) return '';
    switch (node.kind) {
      case 'literal':
        return literal(node.value);
      case 'parenthesized-expression':
        return `(${write(node.expression)})`;
      case 'component-expression':
        return `${write(node.base)}[${write(node.access)}]`;
      case 'component-member-expression':
        return `${write(node.base)} .${node.access.name}`;
      case 'unary-expression':
        return `${node.operator.value.replace(/[&*]/, '')} ${write(node.expression)}`;
      case 'binary-expression':
        return `(${write(node.left)} ${node.operator.value} ${write(node.right)})`;
      case 'call-expression':
        return this.#call(node.function, node.arguments.map(write));
      default:
        return this.#pointers.get(this.#nameOf(node)) ?? this.#nameOf(node);
    }
  }

  #typed({ decl, typeRef }: TypedDeclElem): string {
    const name = unreserved(decl.ident.originalName);
    this.#pointers.delete(name);
    return `${typeRef ? this.#type(typeRef) : 'auto'} ${name}`;
  }

  #block({ body }: BlockElem): string {
    const outer = new Map(this.#pointers);
    const code = body.map((node) => this.write(node)).join(' ');
    this.#pointers = outer;
    return `{ ${code} }`;
  }

  #loop(head: string, body: BlockElem, continuing?: BlockElem): string {
    const outer = this.#continuing;
    this.#continuing = continuing ? this.#block(continuing) : '';
    const code = `${head} ${this.#block(body)}`;
    this.#continuing = outer;
    return code;
  }

  write(node: AbstractElem | Statement | undefined): string {
    return node && 'start' in node ? `§${node.start}§${this.#unplaced(node)}` : '';
  }

  #unplaced(node: AbstractElem): string {
    const value = (part?: ExpressionElem) => this.#expression(part);
    switch (node.kind) {
      case 'fn': {
        const parameters = node.params.map(({ name }) => this.#typed(name)).join(', ');
        const result = node.returnType ? this.#type(node.returnType) : 'void';
        return `${result} §${node.name.start}§${node.name.ident.originalName}(${parameters}) ${this.#block(node.body)}`;
      }
      case 'struct': {
        const members = node.members.map(({ name, typeRef }) => `${this.#type(typeRef)} ${name.name};`);
        return `struct ${node.name.ident.originalName} { ${members.join(' ')} };`;
      }
      case 'alias':
        return `typedef ${this.#type(node.typeRef)} ${node.name.ident.originalName};`;
      case 'const':
      case 'override':
      case 'gvar':
      case 'var':
      case 'let': {
        const initial = value(node.init);
        if (node.init?.kind === 'unary-expression' && node.init.operator.value === '&') {
          this.#pointers.set(unreserved(node.name.decl.ident.originalName), initial);
          return '';
        }
        // WebGL starts every variable at zero, as WGSL does.
        const isPrivate = node.kind === 'gvar' && node.template?.[0].name === 'private';
        const qualifier = node.kind === 'const' ? 'const' : isPrivate ? 'static' : '';
        return `${qualifier} ${this.#typed(node.name)}${initial && ` = ${initial}`};`;
      }
      case 'block':
        return this.#block(node);
      case 'if':
        return `if (${value(node.condition)}) ${this.#block(node.body)}${node.else ? ` else ${this.write(node.else)}` : ''}`;
      case 'for': {
        const step = this.write(node.update).replace(/;$/, '');
        return this.#loop(
          `for (${this.write(node.init) || ';'} ${value(node.condition)}; ${step})`,
          node.body,
        );
      }
      case 'while':
        return this.#loop(`while (${value(node.condition)})`, node.body);
      case 'loop':
        return this.#loop('while (true)', node.body, node.continuing?.body);
      case 'continuing':
        return this.#continuing;
      case 'continue':
        return `{ ${this.#continuing} continue; }`;
      case 'switch': {
        const label = (own: ExpressionElem | 'default') =>
          own === 'default' ? 'default:' : `case ${value(own)}:`;
        const clauses = node.clauses.map(
          (own) => `${own.selectors.map(label).join(' ')} ${this.#block(own.body)} break;`,
        );
        return `switch (${value(node.selector)}) { ${clauses.join(' ')} }`;
      }
      case 'return':
        return `return ${value(node.value)};`;
      case 'break':
        return node.condition ? `if (${value(node.condition)}) break;` : 'break;';
      case 'discard':
        return 'discard;';
      case 'assign':
        return `${node.lhs.kind === 'phony' ? '' : `${value(node.lhs)} ${node.op.value}`} ${value(node.rhs)};`;
      case 'increment':
      case 'decrement':
        return `${value(node.target)}${node.kind === 'increment' ? '++' : '--'};`;
      case 'call':
        return `${value(node.call)};`;
      default:
        return '';
    }
  }
}

/** As `preprocess`, for WGSL. */
export function readWgsl(source: string): ReturnType<typeof preprocess> {
  const { text, hasIncludes } = withoutDirectives(source);
  const breaks = [...text.matchAll(/\n/g)].map(({ index }) => index);
  const lineAt = (offset: number) => breaks.findLastIndex((index) => index < offset) + 2;
  let declarations;
  try {
    const parsed = parseSrcModule({ modulePath: 'sampler', debugFilePath: 'sampler', src: text });
    throwOnParseError(parsed); // Or wesl leaves out the statement, which would change the sampler in silence.
    declarations = parsed.moduleElem.decls;
  } catch (error) {
    if (!(error instanceof WeslParseError)) throw error;
    throw new Fault(`syntax error: ${error.diagnostics[0].message}`, lineAt(error.span[0]));
  }
  const ownNames = declarations.flatMap((node) => (node.kind === 'fn' ? [node.name.ident.originalName] : []));
  const writer = new Writer(new Set(ownNames));
  const parts = declarations
    .map((node) => writer.write(node))
    .join(' ')
    .split(PLACE);
  const tokens = parts.flatMap((part, i) => {
    if (i % 2 === 1) return [];
    const line = lineAt(Number(parts[i - 1]));
    // WGSL's names may hold any letter, and GLSL's only ASCII.
    const plain = part.replace(/[^\0-\x7f]/gu, (letter) => `u${letter.codePointAt(0)}`);
    return tokenize(` ${plain}`).map((token) => ({ ...token, line }));
  });
  return { tokens, hasIncludes };
}
