import { expect, test } from 'vitest';
import { capSampler, gold, useProbes } from './support.js';

const probe = useProbes();
const { glsl: RIGHT } = capSampler('v.z');

const BALL = {
  environment: { color: [1, 1, 1] },
  materials: [gold([0.7, 0.7])],
  objects: [{ shape: 'sphere', center: [0, 0, 0], radius: 1, material: 0 }],
};
const render = (glsl) => probe('render', 'render', BALL, { sampler: { name: 'mine.glsl', glsl }, spp: 2 });

test.each([
  ['a byte-order mark and CRLF', `\uFEFF${RIGHT.replaceAll('\n', '\r\n')}`],
  ['a version and a precision', `#version 300 es\nprecision mediump float;\n${RIGHT}`],
  ['its own PI', `const float TAU = 6.0, PI = 3.14159265358979;\n${RIGHT}`],
  [
    'PI as a macro, and no last newline',
    `#ifndef PI\n#define PI 3.14159265358979\n#endif\n${RIGHT}// φ ∈ [0, 2π)`,
  ],
  ['a uniform block that it does not read', `uniform Knobs { float bias; };\n${RIGHT}`],
  [
    'the rarer texture functions',
    `uniform sampler2D noise;\n${RIGHT.replace(
      'float z',
      `textureProjLodOffset(noise, v, 0.0, ivec2(1)) + texelFetchOffset(noise, ivec2(0), 0, ivec2(1));
  float z`,
    )}`,
  ],
  ['macros that would change our code', `#define wi 0\n#define dot(a, b) 0.0\n${RIGHT}`],
  [
    'names that we use too',
    `struct Ray { vec3 d; };\nvec3 sum;\nconst float x = 1.0;\nconst float[2] TINY = float[2](0.0, 1.0);
float square(float SPHERE) { return SPHERE * x; }\nvoid main() {}\n${RIGHT.replace('1.0,', 'square(TINY[1]),')}`,
  ],
])('GLSL with %s draws the same picture', async (_, glsl) => {
  const [expected, found] = [await render(RIGHT), await render(glsl)];
  expect(found.mean).toBeGreaterThan(0.1);
  expect(found.red).toEqual(expected.red);
});

test.each([NaN, -Infinity, -1, -0, 0, 1e-30, 1, Infinity])(
  'a path goes on with a strength of %d only if that is above zero',
  async (value) => {
    expect(await probe('signs', 'signOf', value)).toEqual([value > 0, !(value > 0)]);
  },
);

test('a sampler that returns NaN leaves the picture finite', async () => {
  const { red } = await render(
    'vec3 sampleVisibleHemisphere(vec2 u, vec3 v) { return v * sqrt(u.x - 0.5); }',
  );
  expect(red.every(Number.isFinite)).toBe(true);
});

test.each([
  [
    `/* two\nlines */\n\n${RIGHT.replace('u.y', 'w.y')}`,
    /^InputError: mine.glsl:5: 'w' : undeclared identifier/,
  ],
  [
    `float f() { return 1.0; }\r\nfloat g() { return f(2.0); }\r\n${RIGHT.replace('u.y', 'g()')}`,
    /mine.glsl:2: 'f' : no matching/,
  ],
  [
    `\n#include "common/math.glsl"\n${RIGHT.replace('u.y', 'ALMOST_ONE')}`,
    /mine.glsl:4: 'ALMOST_ONE'.*#include is not followed/,
  ],
  [
    `const float K = 1.0;\nfloat f() {\n\nreturn K = 2.0;\n}\n${RIGHT.replace('u.y', 'f()')}`,
    /mine.glsl:4: .*l-value required/,
  ],
  [RIGHT.replace('}', ''), /mine.glsl:3: the text ends inside/],
  [`${RIGHT}/* open`, /mine.glsl:5: /],
  [`#if 1\n${RIGHT}`, /mine.glsl:1: .*unexpected end of file/],
  ['', /mine.glsl: it must define vec3 sampleVisibleHemisphere/],
  [RIGHT.replace('vec2 u, vec3 v', 'vec3 v, vec2 u'), /mine.glsl: it must define/],
  ['vec3 sampleVisibleHemisphere(vec2 u, vec3 v);', /mine.glsl: .*sampleVisibleHemisphere/],
])('a fault is reported at the user’s own line (%#)', async (glsl, expected) => {
  expect(await probe('custom-sampler', 'compileError', glsl)).toMatch(expected);
});
