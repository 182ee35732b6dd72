const FILES = import.meta.glob<string>('../../glsl/**/*.glsl', {
  query: '?raw',
  import: 'default',
  eager: true,
});

const PREAMBLE = ['float', 'int', 'sampler2D', 'usampler2D', 'sampler2DArray'].map(
  (type) => `precision highp ${type};`,
);

/** Constants for the preprocessor. A whole number is an `int` in GLSL, and a boolean becomes 0 or 1, for `#if`. */
export type Defines = Record<string, number | boolean>;

export interface ShaderOptions {
  defines?: Defines;
  /** Text for `#include` names that are not files of `glsl/`, such as the chosen sampler. */
  includes?: Record<string, string>;
}

/** The text of a file, by its path below `glsl/`. */
export function glslFile(path: string): string {
  const text = FILES[`../../glsl/${path}`];
  if (text === undefined) throw new Error(`There is no shader file ${path}`);
  return text;
}

/** A complete shader: `entry` with every `#include` expanded, each file once. */
export function shaderSource(entry: string, { defines = {}, includes = {} }: ShaderOptions = {}): string {
  const included = new Set<string>();
  const expand = (path: string): string => {
    if (included.has(path)) return '';
    included.add(path);
    const text = includes[path] ?? glslFile(path);
    return text.replace(/^#include "(.+)"\r?$/gm, (_, name: string) => expand(name));
  };
  const constants = Object.entries(defines).map(([name, value]) => `#define ${name} ${Number(value)}`);
  return ['#version 300 es', ...PREAMBLE, ...constants, expand(entry)].join('\n');
}
