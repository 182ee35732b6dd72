// Cuts a file into its declarations by brackets alone, so that those which the sampler never uses may hold anything.
import { Cursor, Fault, nesting, type Token } from './tokens.ts';

export interface FunctionText {
  name: string;
  line: number;
  /** A template's type parameters. */
  generics: string[];
  /** From the return type to the parameters' closing bracket. */
  head: Token[];
  body: Token[];
}

export interface Outline {
  functions: FunctionText[];
  /** The declaration of each global variable and type. Names declared together share one array. */
  declarations: Map<string, Token[]>;
}

/** Each is one token, or a bracket with all that it holds. */
type Groups = Token[][];

const lead = (group?: Token[]) => group?.[0].text ?? '';

export const isPrecision = (word: string) => /^(low|medium|high)p$/.test(word);

function declaredNames(groups: Groups): string[] {
  let isInitialiser = false;
  return groups.flatMap(([{ text, kind }], i) => {
    if (text === '=' || text === ',') isInitialiser = text === '=';
    const isTag = lead(groups[i - 1]) === 'struct';
    const endsDeclarator = /^[=,;[:]?$/.test(lead(groups[i + 1]));
    const isArrayType = lead(groups[i + 1]) === '[' && groups[i + 2]?.[0].kind === 'name';
    return kind === 'name' && i > 0 && !isInitialiser && (isTag || (endsDeclarator && !isArrayType))
      ? [text]
      : [];
  });
}

/** Where the parameters are, if `groups` ends as a function's head does. */
function parametersAt(groups: Groups): number | undefined {
  const at = groups.length - (lead(groups.at(-2)) === ':' ? 3 : 1); // HLSL may add a semantic.
  return at >= 2 && lead(groups[at]) === '(' && groups[at - 1][0].kind === 'name' ? at : undefined;
}

function returnTypeAt(groups: Groups, parameters: number): number {
  let at = parameters - 2;
  if (lead(groups[at]) === '[') at--;
  if (lead(groups[at]) === '>') at = groups.findLastIndex((group) => lead(group) === '<') - 1;
  return Math.max(0, isPrecision(lead(groups[at - 1])) ? at - 1 : at);
}

export function outline(tokens: Token[]): Outline {
  const { functions, declarations }: Outline = { functions: [], declarations: new Map() };
  const declare = (groups: Groups) => {
    if (lead(groups[0]) === 'precision') return;
    const whole = groups.flat();
    for (const name of declaredNames(groups)) if (!declarations.has(name)) declarations.set(name, whole);
  };

  // Namespaces are flattened.
  const cursor = new Cursor(tokens.filter(({ text }, i) => text !== '::' && tokens[i + 1]?.text !== '::'));
  let [groups, namespaces] = [[] as Groups, 0];
  while (!cursor.isDone) {
    if (cursor.peek() === 'namespace' && cursor.peek(2) === '{') {
      cursor.position += 3;
      namespaces++;
      continue;
    }
    const group = cursor.group();
    const parameters = lead(group) === '{' ? parametersAt(groups) : undefined;
    if (nesting(group[0]) < 0) {
      if (lead(group) !== '}' || namespaces-- === 0)
        throw new Fault(`'${lead(group)}' : it closes nothing`, group[0].line);
    } else if (parameters !== undefined) {
      const start = returnTypeAt(groups, parameters);
      const before = groups.slice(0, start);
      const generics = before.filter((_, i) => /^(typename|class)$/.test(lead(before[i - 1]))).map(lead);
      const [{ text: name, line }] = groups[parameters - 1];
      functions.push({ name, line, generics, head: groups.slice(start, parameters + 1).flat(), body: group });
      if (before.some((part) => lead(part) === '=')) declare(before); // It lacks its semicolon, and says so if used.
      groups = [];
    } else if (lead(group) === ';') {
      declare([...groups, group]);
      groups = [];
    } else if (lead(group) === '{' && !groups.some((part) => /^(=|struct)$/.test(lead(part)))) {
      groups = []; // A block of the engine's inputs.
    } else groups.push(group);
  }
  return { functions, declarations };
}
