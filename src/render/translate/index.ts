import type { CustomSampler } from '../../core/samplers.ts';
import { USER_PREFIX, USER_SOURCE, type CustomSource } from '../custom-source.ts';

const COMMENT = /\/\*[\s\S]*?\*\/|\/\/(?:\\\n|.)*/g;
const DIRECTIVE = /^[ \t]*#(?:\\\n|.)*/gm;
/** A name that is neither a member, a swizzle nor the tail of a number. */
const NAME = /(?<![\w.])[A-Za-z_]\w*/g;

/** These would be errors half-way down a shader, or would lower the precision of the code after them. */
const NOT_THEIRS_TO_SET = /^[ \t]*#[ \t]*version\b.*|\bprecision\s+\w+\s+\w+\s*;/gm;

const blank = (text: string) => text.replace(/[^\n]+/g, ' ');

/** The macros, functions, structs and variables that `code` declares outside any function. */
function globalNames(code: string): string[] {
  const macros = [...code.matchAll(/^[ \t]*#[ \t]*define[ \t]+(\w+)/gm)].map(([, name]) => name);
  const names = [];
  let [depth, previous, isInitialiser] = [0, '', false];
  for (const token of code.replace(DIRECTIVE, '').match(/\w+|\S/g) ?? []) {
    if (depth === 0) {
      const endsName = /^[A-Za-z_]/.test(previous) && '({[=,;'.includes(token);
      if (endsName && !isInitialiser) names.push(previous);
      if ('=,;'.includes(token)) isInitialiser = token === '=';
    }
    if ('({['.includes(token)) depth++;
    if (')}]'.includes(token)) depth--;
    previous = token;
  }
  // A type stands before a bracket too, as in `float[3] weights`.
  return [...macros, ...names].filter((name) => !/^(float|u?int|bool|[biu]?vec\d|mat[\dx]+)$/.test(name));
}

/**
 * A user's GLSL, made fit to stand in the middle of our shaders with its own line numbers. Its global
 * names, and any that could be our macros, get a prefix, so that it may call its helpers what it likes.
 */
export function translateSampler({ glsl }: CustomSampler): CustomSource {
  const code = glsl
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n')
    .replace(/\u00A0/g, ' ') // Text copied from a web page has no-break spaces.
    .replace(COMMENT, blank)
    .replace(NOT_THEIRS_TO_SET, blank)
    .replace(/^#include/gm, ' #include'); // Left for the compiler to refuse, at the user's line.
  const own = new Set([...globalNames(code), ...(code.match(/\b(?!GL_|PI\b)[A-Z][A-Z\d_]+\b/g) ?? [])]);
  const samplesNormal = own.has('sampleNormal') && !own.has('sampleVisibleHemisphere');
  const statesDensity = own.delete('normalPdf');
  own.delete(samplesNormal ? 'sampleNormal' : 'sampleVisibleHemisphere');
  const renamed = code.replace(NAME, (name) => (own.has(name) ? USER_PREFIX + name : name));
  const flags =
    (samplesNormal ? '#define SAMPLES_NORMAL\n' : '') + (statesDensity ? '#define STATES_DENSITY\n' : '');
  return {
    glsl: `${flags}#line 1 ${USER_SOURCE}\n${renamed}\n\n#line 1 0`,
    statesDensity,
    callsInverse: /\ba(cos|sin|tan)\b/.test(code),
  };
}
