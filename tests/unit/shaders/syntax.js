// Questions about a shader's syntax tree.
import { generate, parse } from '@shaderfrog/glsl-parser';
import { preprocess } from '@shaderfrog/glsl-parser/preprocessor/index.js';

/** A node's source, without white space. */
export const textOf = (node) => generate(node).replace(/\s+/g, '');

/** Every node of a type, at any depth. */
export function all(node, type, found = []) {
  if (typeof node !== 'object' || node === null) return found;
  if (node.type === type) found.push(node);
  for (const key in node) all(node[key], type, found);
  return found;
}

export const nameOf = (definition) => definition.prototype.header.name.identifier;
export const calleeOf = (call) => textOf(call.identifier);
export const argumentsOf = (call) => call.args.filter(({ literal }) => literal !== ',');
export const callsIn = (node) => all(node, 'function_call');

/** The variables that are declared in `node`, each with its type and qualifiers. */
export function variablesIn(node) {
  return all(node, 'declarator_list').flatMap(({ specified_type: { qualifiers, specifier }, declarations }) =>
    (declarations ?? []).map(({ identifier, quantifier, initializer }) => ({
      name: identifier.identifier,
      type: textOf(specifier),
      qualifiers: (qualifiers ?? []).map(textOf),
      isArray: !!quantifier?.length || textOf(specifier).includes('['),
      initializer,
    })),
  );
}

/** Cuts preprocessed GLSL after each top-level declaration. */
function* declarationsOf(code) {
  let [start, depth] = [0, 0];
  for (const { 0: mark, index } of code.matchAll(/[{};]/g)) {
    if (mark !== ';') depth += mark === '{' ? 1 : -1;
    if (depth > 0) continue;
    const text = code.slice(start, index + 1);
    if (mark === '}' && !/^[^{]*\)\s*\{/.test(text)) continue; // Only a function ends at its brace.
    yield text.trim();
    start = index + 1;
  }
}

/** The parser takes seconds over a whole tracer, and variants share most of their declarations. */
const parsed = new Map();
function parseOnce(text) {
  if (!parsed.has(text)) parsed.set(text, parse(text, { quiet: true }).program);
  return parsed.get(text);
}

export function parseShader(source) {
  const tree = [...declarationsOf(preprocess(source.replace(/^#version.*/, ''), {}))].flatMap(parseOnce);
  const globals = variablesIn(tree.filter(({ type }) => type !== 'function'));
  const functions = tree.filter(({ type }) => type === 'function');
  const uniforms = globals.filter(({ qualifiers }) => qualifiers.includes('uniform'));

  /** The calls that `definition` makes once everything is inlined, as Direct3D does. */
  const inlinedCalls = (definition) =>
    callsIn(definition.body).flatMap((call) => [
      call,
      ...functions
        .filter((other) => other !== definition && nameOf(other) === calleeOf(call))
        .flatMap(inlinedCalls),
    ]);
  return { tree, globals, functions, uniforms, inlinedCalls };
}
