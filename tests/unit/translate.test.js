import { expect, test } from 'vitest';
import { samplerShader } from '../../src/render/sampler-shader.ts';
import { translateSampler } from '../../src/sampler/index.ts';
import { glslangFaults, hasGlslang } from '../support/glslang.js';
import { FEATURES, variant } from './shaders/variants.js';

const translate = (glsl) => translateSampler({ name: 'mine.hlsl', glsl });
const entry = (body) => `float3 sampleNormal(float2 u, float3 wi, float2 alpha) {\n${body}\n}\n`;

test('the first of the entries is the one called, in whatever order they stand', () => {
  const heads = [
    'sampleVisibleHemisphere(vec2 u, vec3 v)',
    'sampleNormal(vec2 u, vec3 wi, vec2 alpha)',
    'SampleVndf_GGX(vec2 u, vec3 wi, vec2 alpha)',
    'sampleGGXVNDF(vec3 Ve, float alpha_x, float alpha_y, float U1, float U2)',
    'SampleVndf_Hemisphere(vec2 u, vec3 wi)',
  ];
  const functions = heads.map((head, i) => `vec3 ${head} { return vec3(${700 + i}); }`);
  heads.forEach((head, i) => {
    const { glsl } = translate(functions.slice(i).reverse().join('\n'));
    expect(glsl.match(/70\d/g)).toEqual([String(700 + i)]);
    expect(glsl.includes('#define SAMPLES_NORMAL')).toBe(!head.includes('Hemisphere'));
  });
});

test("a paper's name may have other capitals", () => {
  const head = 'float3 SampleGGXVNDF(float3 Ve, float alpha_x, float alpha_y, float U1, float U2)';
  expect(translate(`${head} { return Ve; }`).glsl).toContain('SampleGGXVNDF(wi, alpha.x, alpha.y, u.x, u.y)');
});

test('a file with sampleVisibleHemisphere may have a normalPdf of its own meaning', () => {
  const glsl =
    'float normalPdf(vec3 n) { return n.z; }\nvec3 sampleVisibleHemisphere(vec2 u, vec3 v) { return v; }';
  expect(translate(glsl).statesDensity).toBe(false);
});

test('a density and inverse functions are noticed', () => {
  const density = 'float normalPdf(float3 wi, float3 wm, float2 alpha) { return atan2(wm.y, wm.x); }';
  const unused = 'float angle(float x) { return acos(x); }';
  expect(translate(entry('return wi;') + density)).toMatchObject({ statesDensity: true, callsInverse: true });
  expect(translate(entry('return wi;') + unused)).toMatchObject({
    statesDensity: false,
    callsInverse: false,
  });
});

// Thousands of lines that were not written with the translator in mind.
test.skipIf(!hasGlslang).each(['trace', 'display', 'denoise'])(
  'our own %s pass, pasted as a sampler, still compiles',
  (name) => {
    const pass = variant(`passes/${name}.glsl`, FEATURES).source.replaceAll(
      'sampleVisibleHemisphere',
      'inner',
    );
    const translated = translate(
      `${pass}\nvec3 sampleVisibleHemisphere(vec2 u, vec3 v) { main(); return v; }`,
    );
    expect(glslangFaults([{ name, source: samplerShader('passes/try-sampler.glsl', translated) }])).toEqual(
      [],
    );
  },
);

const doubling = Array.from({ length: 40 }, (_, i) => `#define M${i + 1} M${i} M${i}\n`).join('');
const link = (i) => `float3 f${i + 1}(float3 w) { return f${i}(w) + f${i}(-w); }\n`;
const chain = `float3 f0(float3 w) { return w; }\n${Array.from({ length: 24 }, (_, i) => link(i)).join('')}`;

test.each([
  [entry('return wi +\n\n  lost;'), "mine.hlsl:4: 'lost' : undeclared identifier"],
  [entry('float x = 1\nreturn x;'), "mine.hlsl:2: syntax error: expected ';' before 'return'"],
  [entry('return u;'), "mine.hlsl:2: cannot convert from 'float2' to 'float3'"],
  [entry('Frame f;\nreturn wi;'), "mine.hlsl:2: 'Frame' : unknown type"],
  [entry('return u.xyz;'), "mine.hlsl:2: 'xyz' : 'float2' has no such member"],
  [entry('return sampleNormal(u, wi, alpha);'), /mine.hlsl:2: .*may not call itself/],
  [`#define A \\\n  lost\n${entry('return A;')}`, "mine.hlsl:4: 'lost'"],
  [`float trim;\n${entry('return wi * trim;')}`, "mine.hlsl:1: 'trim' : the engine sets it"],
  [entry('return wi;') + entry('return -wi;'), /mine.hlsl:4: .*defined on line 1 too/],
  [
    `${entry('return wi;')}float normalPdf(float3 wm, float a) { return a; }`,
    'mine.hlsl:4: a density must be',
  ],
  ['\nfloat G1(float x) { return x; }', /must define[^]*line 2: float G1\(float x\)$/],
  [`${chain}${entry('return f24(wi);')}`, /mine.hlsl:\d+: 'f\d+' : with its calls inlined/],
  [
    'fn sampleNormal(u: vec2f, wi: vec3f, alpha: vec2f) -> vec3f {\n\n return u; }',
    "mine.hlsl:3: cannot convert from 'vec2f' to 'vec3f'",
  ],
  ['#import a::{\n b }\nfn f() {\n let x = 1 2; }', 'mine.hlsl:4: syntax error'],
  [doubling + entry('return M40;'), 'the macros expand to too much text'],
  [entry(`return ${'('.repeat(20000)}wi${')'.repeat(20000)};`), 'it is nested too deeply'],
])('a fault is named in the user’s terms (%#)', (text, expected) => {
  expect(() => translate(text)).toThrow(expected);
});
