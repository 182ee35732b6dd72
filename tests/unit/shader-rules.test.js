import { describe, expect, test } from 'vitest';
import { SAMPLERS } from '../../src/core/samplers.ts';
import { countTraversals, RULES } from './shaders/rules.js';
import { parseShader } from './shaders/syntax.js';
import { FEATURES, PASSES, variant } from './shaders/variants.js';

const brokenRules = (shader) =>
  Object.fromEntries(
    Object.entries(RULES)
      .map(([rule, offenders]) => [rule, offenders(shader)])
      .filter(([, offenders]) => offenders.length > 0),
  );

describe('the rules for real GPUs hold in', () => {
  test.each(PASSES)('%s with all features', (pass) => {
    expect(brokenRules(parseShader(variant(pass, FEATURES).source))).toEqual({});
  });

  test('the tracer with no feature, which has one traversal', () => {
    const shader = parseShader(variant('passes/trace.glsl', []).source);
    expect(brokenRules(shader)).toEqual({});
    expect(countTraversals(shader)).toBe(1);
  });

  test.each(Object.keys(SAMPLERS))('the sampler %s', (sampler) => {
    expect(brokenRules(parseShader(variant('passes/check.glsl', [], sampler).source))).toEqual({});
  });
});

const PREAMBLE =
  'precision highp float; precision highp int; precision highp sampler2D; uniform sampler2D t; uniform int n;';
const OFFENCES = {
  'no array is a parameter': ['void f(float x[2]) {}', 'void f(float[2] x) {}'],
  'no struct holds a sampler': ['struct S { float x; sampler2D image; };'],
  'no parameter is `out`': ['void f(int a, out float x) {}'],
  'nothing takes a derivative': [
    'vec4 f() { return texture(t, vec2(0.0)); }',
    'float f(float x) { return dFdx(x); }',
  ],
  'the traversal has few call sites': [
    'void takeStep() {} void f() { takeStep(); } void main() { f(); f(); f(); }',
  ],
  'everything is highp': ['mediump float x;', 'precision lowp int;', 'uniform isampler2D other;'],
  'no integer is bit-cast from a float texture': [
    'float f() { return texelFetch(t, ivec2(0), 0).x; } int g() { float x = f(); return floatBitsToInt(x); }',
  ],
  'nothing relies on isnan or isinf': ['bool f(float x) { return isnan(x); }'],
  'every loop has a hard cap': [
    'void f() { while (n > 0) {} }',
    'void f() { do {} while (n > 0); }',
    'void f() { for (;;) {} }',
    'void f() { for (int i = 0; i < n; i++) {} }',
    'void f() { for (int i = n; i < 4; i++) {} }',
    'void f() { for (int i = 0; i < 4 || n > 0; i++) {} }',
    'void f() { for (int i = 0; i < 4; i++) { i--; } }',
    'void f() { int m = 4; m = n; for (int i = 0; i < m; i++) {} }',
    'void f(int m) { for (int i = 0; i < m; i++) {} } void main() { f(4); f(n); }',
  ],
  'there are at most 16 samplers': [
    Array.from({ length: 16 }, (_, i) => `uniform sampler2D t${i};`).join(''),
  ],
  'tables are textures, not uniforms': ['uniform vec4 materials[100];', 'uniform Materials { vec4 color; };'],
};

test.each(Object.keys(RULES))('"%s" catches its offences, and no other rule does', (rule) => {
  for (const offence of OFFENCES[rule]) {
    expect(Object.keys(brokenRules(parseShader(PREAMBLE + offence))), offence).toEqual([rule]);
  }
});
