import { USER_SOURCE } from './custom-source.ts';
import { DeclarationReader } from './declarations.ts';
import { BOOL, INT, VOID, type Type } from './types.ts';

/** Makes the compiler report what follows at the user's `line`. */
export const atLine = (line: number | undefined) => `\n#line ${line} ${USER_SOURCE}\n`;

/** Parses the body of a function. */
export class StatementReader extends DeclarationReader {
  #result = VOID;
  #switched: Type = INT;

  body(result: Type): string {
    this.#result = result;
    return this.#block();
  }

  #block(): string {
    this.cursor.expect('{');
    return this.scope.within(() => {
      let code = '';
      while (!this.cursor.take('}')) code += this.#statement();
      return `{${code}\n}`;
    });
  }

  #statement(): string {
    const { cursor } = this;
    while (cursor.peek() === '[') cursor.group(); // An attribute, such as [unroll].
    if (/^(UNITY_)?(UNROLL|LOOP|BRANCH|FLATTEN)$/.test(cursor.peek()) && cursor.isName(1)) cursor.next();
    const { text, line } = cursor.next();
    const code = this.#control(text, line);
    if (code !== undefined)
      return atLine(line) + (/^(for|while|do)$/.test(text) ? `{ int rounds = 0; ${code}\n}` : code);
    cursor.position--;
    return atLine(line) + (text === '{' ? this.#block() : this.#simple());
  }

  #nested(): string {
    return this.scope.within(() => this.#statement());
  }

  /** See `glsl/bsdf/loop-guard.glsl`. */
  #loopBody(line: number): string {
    return `{ if (isEndless(${line}, ++rounds)) break;${this.#nested()}\n}`;
  }

  #ended(code: string, end = ';'): string {
    this.cursor.expect(end);
    return code + end;
  }

  #simple(): string {
    if (this.cursor.take(';')) return ';';
    if (!this.startsDeclaration()) return this.#ended(this.expression().code);
    const code = this.declaration();
    this.cursor.expect(';');
    return code;
  }

  #test(): string {
    return this.startsDeclaration()
      ? this.declaration().slice(0, -1)
      : this.convert(this.expression(), BOOL).code;
  }

  #condition(): string {
    this.cursor.expect('(');
    return this.#ended(`(${this.#test()}`, ')');
  }

  /** The statement that `keyword` begins, if it is one. */
  #control(keyword: string, line: number): string | undefined {
    const { cursor, scope } = this;
    switch (keyword) {
      case 'if':
        return `if ${this.#condition()}${this.#nested()}${cursor.take('else') ? ` else${this.#nested()}` : ''}`;
      case 'while':
        return scope.within(() => `while ${this.#condition()}${this.#loopBody(line)}`);
      case 'do': {
        const body = this.#loopBody(line);
        cursor.expect('while');
        return this.#ended(`do${body} while ${this.#condition()}`);
      }
      case 'for':
        return scope.within(() => {
          cursor.expect('(');
          const start = this.#simple();
          const test = this.#ended(cursor.peek() === ';' ? '' : this.#test());
          const step = this.#ended(cursor.peek() === ')' ? '' : this.expression().code, ')');
          return `for (${start} ${test} ${step}${this.#loopBody(line)}`;
        });
      case 'switch': {
        cursor.expect('(');
        const [outer, { code, type }] = [this.#switched, this.expression()];
        this.#switched = type;
        const whole = this.#ended(`switch (${code}`, ')') + this.#block();
        this.#switched = outer;
        return whole;
      }
      case 'case':
        return this.#ended(`case ${this.convert(this.expression(), this.#switched).code}`, ':');
      case 'default':
        return this.#ended(keyword, ':');
      case 'return':
        return this.#ended(`return ${cursor.peek() === ';' ? '' : this.initialiser(this.#result).code}`);
      case 'break':
      case 'continue':
      case 'discard':
        return this.#ended(keyword);
      case 'precision':
        while (!cursor.take(';')) cursor.next();
        return ';';
      default:
        return undefined;
    }
  }
}
