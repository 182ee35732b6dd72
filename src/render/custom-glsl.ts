/** GLSL numbers a shader's source strings. The user's text is string 1, and ours is string 0. */
export const USER_SOURCE = 1;

const ENTRY_POINT = 'sampleVisibleHemisphere';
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
 * names, and any that `reserved` lists, get a prefix, so that it may call its helpers what it likes.
 */
export function embedCustomGlsl(glsl: string, reserved: string[]): string {
  const code = glsl
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n')
    .replace(/\u00A0/g, ' ') // Text copied from a web page has no-break spaces.
    .replace(COMMENT, blank)
    .replace(NOT_THEIRS_TO_SET, blank)
    .replace(/^#include/gm, ' #include'); // Left for the compiler to refuse, at the user's line.
  const own = new Set([...globalNames(code), ...reserved]);
  own.delete(ENTRY_POINT);
  const renamed = code.replace(NAME, (name) => (own.has(name) ? prefixed(name) : name));
  return `#line 1 ${USER_SOURCE}\n${renamed}\n\n#line 1 0`;
}

/** GLSL reserves names that hold two underscores in a row, so the prefix ends in a letter. */
const PREFIX = 'user_x';
const prefixed = (name: string) => PREFIX + name;

/** A compiler's message, with the user's names as they wrote them. */
export function restoreNames(message: string): string {
  return message.replaceAll(PREFIX, '');
}
