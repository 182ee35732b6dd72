import { describe, expect, test } from 'vitest';
import { translateSampler } from '../../src/sampler/index.ts';
import { RIGHT_SAMPLERS } from '../fixtures/samplers/index.js';
import { WGSL_LOBE } from '../fixtures/samplers/lobes.js';
import { useProbes } from './support.js';

const probe = useProbes();

const hlsl = (body, before = '') =>
  `${before}\nfloat3 sampleVisibleHemisphere(float2 u, float3 v) { ${body} }`;
const glsl = (body, before = '') => `${before}\nvec3 sampleVisibleHemisphere(vec2 u, vec3 v) { ${body} }`;
const wgsl = (body, before = '') =>
  `${before}\nfn sampleVisibleHemisphere(u: vec2f, v: vec3<f32>) -> vec3f { ${body} }`;
const M = 'float3x3 m = float3x3(1, 2, 3, 4, 5, 6, 7, 8, 9);';

// prettier-ignore
test.each([
  ['integer division', hlsl('int n = 7; return float3(1 / 2 + u.x, n / 2, n / 2.);'), [0.5, 3, 3.5]],
  ['suffixes', hlsl('return float3(1.f + 1.0h, .5F + 1e1f, 0x10 + 3u + 2.0lf);'), [2, 10.5, 21]],
  ['a matrix times a column', hlsl(`${M} return mul(m, float3(1, 0, 2));`), [7, 16, 25]],
  ['a row times a matrix', hlsl(`${M} return mul(float3(1, 0, 2), m);`), [15, 18, 21]],
  ['rows and cells', hlsl(`${M} m._m00 = 0; return m[0] + float3(m._m12, m._21, m[2][0]);`), [6, 6, 10]],
  ['products of matrices', hlsl(`${M} return mul(m, transpose(m))[0] + (m * m)[0];`), [15, 36, 59]],
  ['a matrix that is not square', hlsl('float3x2 m = { {1, 2}, {3, 4}, {5, 6} }; return mul(m, float2(1, 10));'), [21, 43, 65]],
  ['GLSL’s columns', glsl('mat3 m = mat3(1, 2, 3, 4, 5, 6, 7, 8, 9); return m * vec3(1, 0, 2) * 1;'), [15, 18, 21]],
  ['casts', hlsl('return (float3)(int)2.7 + ((float3x3)1)[0] + (float)1 / 2;'), [3.5, 3.5, 3.5]],
  ['spreading and truncation', hlsl('half3 a = 1; float2 b = float4(2, 3, 4, 5); float c = b; return a + float3(c.xx, b.y) + 1.0.xxx;'), [4, 4, 5]],
  ['intrinsics', hlsl('return float3(saturate(3) + rsqrt(4), lerp(2, 4, u.x) + frac(1.25), mad(2, 3, 1) + rcp(4));'), [1.5, 3.25, 7.25]],
  ['squares', hlsl('return float3(pow(-6 * u.x, 2), Sq(3) / 2, 2.xx.y);'), [9, 4.5, 2]],
  ['remainders', hlsl('return float3(fmod(-5.5, 2), 5.5 % 2, 7 % 4);'), [-1.5, 1.5, 3]],
  ['angles', hlsl('float2 p; sincos(PI / 6, p.y, p.x); return float3(p, atan2(1, 0));'), [Math.sqrt(0.75), 0.5, Math.PI / 2]],
  ['choices', hlsl('float3 a = {1, 2, 3}; return select(a > 1 && a < 3, a, 0) + (a == 3 ? 10 : 0) + any(a.xy) + (u.x > 0);'), [2, 4, 12]],
  ['GLSL’s equality', glsl('return vec3(u == vec2(0.5, 1), u != vec2(0.5, 1), !(1 > 2));'), [0, 1, 1]],
  ['compound assignment', hlsl('int n = 5; n *= 0.5; float x = 1; x -= 2 + n; x /= 2; uint k = 3; k <<= 2; return float3(n, x, k);'), [2, -1.5, 12]],
  ['bits', hlsl('return float3(asfloat(0x3f800000 | asuint(0.0)), reversebits(1u) >> 30, float(0xffffffff) > 0);'), [1, 2, 1]],
  ['loops and switches', hlsl('float s = 0; [unroll] for (uint i = 0, n = 4; i < n; ++i) { [branch] switch (i) { case 1: continue; default: s += i; } } do s++; while (s < 7); if (s) return s; else return 0;'), [7, 7, 7]],
  ['overloads and defaults', hlsl('float x = 1; bump(x); return float3(f(1), f(u), f(1.0, 2) + x);', 'inline float f(float a, float b = 10) { return a + b; } float f(float2 a) { return 5; } void bump(inout float x) { x *= 2; }'), [11, 5, 5]],
  ['structs', hlsl('S a = (S)0; S b = { float2(1, 2), 3 }; a.input = b.input + K[1]; return float3(a.p + b.p, a.input);', 'struct S { float2 p; float input; float get() { return input; } }; static const float K[] = { 1, 2 };'), [1, 2, 5]],
  ['templates and namespaces', hlsl('return float3(twice(u), Math::E + std::max<float>(0, 1));', 'template<typename T> T twice(T x) { return 2 * x; } namespace Math { static const float E = twice(2); }'), [1, 1, 5]],
  ['macros', hlsl('return V(3)(ADD(1, ADD(2, 3)), N, M_PI);', '#pragma once\n#define V(n) float##n\n#define ADD(a, b) \\\n ((a) + (b))\n#if defined(V) && !UNSET\n#define N 2\n#elif 1\n#error no\n#endif\n#ifndef M_PI\n#define M_PI 3\n#endif'), [6, 2, 3]],
  ['desktop GLSL', glsl('precise float a = fma(u.x, 2, 1); const float b = a * 2; vec3 c = { b, M_PI_2, INV_PI * TWO_PI }; return max(c, 0);', '#version 460 core\n#extension GL_EXT_ray_tracing : require'), [4, Math.PI / 2, 2]],
  ['the user’s own built-ins', glsl('float half2 = saturate(5.0), sign = sign(-2.0); return vec3(half2, sign, PI);', 'const float PI = 3.0; float saturate(float x) { return x; }'), [5, -1, 3]],
  ['engine code that is never called', hlsl('return 1;', '#include "Common.hlsl"\nTexture2D<float4> t : register(t0);\ncbuffer C : register(b0) { float4 k; }\n[numthreads(8, 8, 1)] void main(uint3 id : SV_DispatchThreadID) { t.Load(id); }\nfloat4 ps(Input i) : SV_Target { return k; }'), [1, 1, 1]],
  ['WGSL’s inference', wgsl('let a = vec3(1, 2, 3); let b = vec2(u.x, 1); return vec3f(a / 2) + vec3(b, 7 % 4) + vec3();'), [0.5, 2, 4]],
  ['WGSL’s choices', wgsl('let a = vec3f(1, 2, 3); if (u.x + 1) > 1 && all(a == a) { return select(a, -a, a > vec3(1.5)) + select(0, 10, u.x > 0); } else { return a; }'), [11, 8, 7]],
  ['WGSL’s matrices and members', wgsl('let m = mat3x3<f32>(1, 2, 3, 4, 5, 6, 7, 8, 9); return ((m * vec3(1.0, 0, 2)).zyx).xyz + m[0] * inverseSqrt(4.0);'), [21.5, 19, 16.5]],
  ['WGSL’s loops', wgsl('var s: f32; var i = 0u; loop { if i == 1 { continue; } s += f32(i); continuing { i++; break if i >= 4; } } for (var k = 0; k < 2; k++) { switch k { case 0, 5: { s += 1; s *= 2; s -= 1; } default { s += 100; } } } while s > 50 { s -= 50; } return vec3(s);'), [11, 11, 11]],
  ['WGSL’s pointers and globals', wgsl('var s = S(Pair(0, 0), 0); let p = &s.list; (*p)[1] = K[2]; _ = bump(&s); _ = bump(&s); return vec3(s.list[1], s.n, count);', 'const N = 2; alias Pair = array<f32, N>; struct S { list: Pair, n: f32 } const K = array(1, 2, 3.5); var<private> count: f32; override step = 2.0; fn bump(s: ptr<function, S>) -> bool { s.n += step; count += 1; return true; }'), [3.5, 4, 2]],
  ['WGSL’s free names', wgsl('let float3 = 2.0; var out = vec3f(twice(float3)); return out;', 'fn twice(in: f32) -> f32 { return 2 * in; }'), [4, 4, 4]],
  ['WGSL’s bits', wgsl('let h = 747796405u * 3 + 0xffffffff; return vec3(bitcast<f32>(0x3f800000u), f32(h & 0xff), 0x1.8p1 + f32(-5i % 3) + f32(i32(-14 * u.x) % 4));'), [1, 30, -2]],
  ['C++', 'inline vec3 sampleVisibleHemisphere(const vec2& u, const vec3& v) { constexpr float k = 2.f; auto x = std::sqrt(4.0f) * static_cast<float>(3); return glm::vec3{k, x, std::clamp(u.x, 0.f, 1.f)}; }', [2, 6, 0.5]],
  ['Slang', 'import common;\n[ForceInline] public float3 sampleVisibleHemisphere(float2 u, float3 v) { let a = u * 2; var b = 3.0; b += a.x; return { a.x, b, 0 }; }', [1, 4, 0]],
])('%s', async (_, text, expected) => {
  const found = await probe('custom-sampler', 'resultOf', text);
  expected.forEach((value, i) => expect(found[i]).toBeCloseTo(value, 3));
});

test.each(Object.keys(RIGHT_SAMPLERS))('GLSL ES keeps its bits: %s', async (name) => {
  const [translated, plain] = await probe(
    'custom-sampler',
    'withAndWithoutTranslation',
    RIGHT_SAMPLERS[name],
  );
  expect(new Set(plain).size).toBeGreaterThan(500);
  expect(translated).toEqual(plain);
});

const CAP = `float3 OnCap(float3 w, float2 xi) {
  float3 c;
  sincos(TWO_PI * xi.x, c.y, c.x);
  c.z = lerp(1, -w.z, xi.y);
  c.xy *= sqrt(saturate(1 - c.z * c.z));
  return c + w;
}
#define DRAW(w, a, xi) normalize(float3(a, 1) * OnCap(normalize(float3(a, 1) * w), xi))
`;

const passes = async (text) => {
  const options = { sampler: { name: 'mine', glsl: text }, seed: 0, side: 64 };
  return (await probe('check', 'runCheck', options, { stopEarly: true })).passed;
};

function suggestionFor(text) {
  try {
    translateSampler({ name: 'mine', glsl: text });
  } catch ({ problems }) {
    return problems[0].adapter.lines;
  }
}

describe('the check passes', () => {
  test.each([
    'vec3 SampleVndf_GGX(vec2 u, vec3 wi, vec2 alpha) { return DRAW(wi, alpha, u); }',
    'vec3 sampleGGXVNDF(vec3 Ve, float ax, float ay, float U1, float U2) { return DRAW(Ve, vec2(ax, ay), vec2(U1, U2)); }',
    'float3 SampleVndf_Hemisphere(float2 u, float3 wi) { return OnCap(wi, u); }',
  ])('%s', async (entry) => expect(await passes(CAP + entry)).toBe(true));

  test.each([
    'float3 SampleVndf_GGX(float2 alpha, float3 wi, float2 u) { return DRAW(wi, alpha, u); }',
    'float3 Visible(float2 E, float roughness, float3 V, out float weight) { float alpha = roughness * roughness; weight = 1; return DRAW(V, alpha.xx, E); }',
    'void SampleGGX(float r1, float r2, float3 V, float3x3 frame, float ax, float ay, out float3 H) { H = DRAW(mul(frame, V), float2(ax, ay), float2(r1, r2)); }',
    'vec3 sampleGgx(vec3 V, float a2, vec2 Xi) { return reflect(-V, DRAW(V, vec2(sqrt(a2)), Xi)); }',
    'vec3 sampleGgx(mat3 tbn, vec3 V, vec2 a, vec2 Xi) { return tbn * DRAW((V * tbn), a, Xi); }',
    'inline vec3 sample_vndf(const vec3& wo, float alpha_x, float alpha_y, const vec2& u) { return DRAW(wo, vec2(alpha_x, alpha_y), u); }',
  ])('with the offered lines, %s', async (other) => {
    expect(await passes(`${CAP}${other}\n${suggestionFor(CAP + other)}`)).toBe(true);
  });
});

test('the check passes WGSL with the offered lines', async () => {
  const text = `${WGSL_LOBE.replace('sampleNormal', 'draw')}
fn sample_visible_ggx(xi: vec3f, roughness: f32, V: vec3<f32>, flip: bool, wi: ptr<function, vec3f>) -> f32 {
  *wi = reflect(-V, draw(xi.xy, V, vec2(roughness)));
  return ggxPdf(V, *wi, vec2(roughness));
}`;
  const lines = suggestionFor(text);
  expect(lines).toMatch(
    /^fn sampleReflection[^]*rest of xi is fixed[^]*flip is fixed at false[^]*taken for the density/,
  );
  expect(await passes(text + lines)).toBe(true);
});
