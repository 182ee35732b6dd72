import { describe, expect, test } from 'vitest';
import { adaptSampler } from '../../src/sampler/index.ts';
import {
  BOUNDED_LOBE,
  GLSL_LOBE,
  RIGHT_LOBES,
  SLIPS,
  WGSL_LOBE,
  WORLD_SAMPLER,
} from '../fixtures/samplers/lobes.js';
import { gold, useProbes } from './support.js';

const probe = useProbes();
const check = (glsl) => probe('check', 'runCheck', { sampler: { name: 'mine', glsl }, seed: 0, side: 64 });
const adapted = (glsl, chosen = {}) => `${glsl}\n${adaptSampler({ name: 'mine', glsl }, chosen).lines}`;

function changed(text, from, to) {
  expect(text).toContain(from);
  return text.replace(from, to);
}

test.each([
  ['correlated', 'height-correlated'],
  ['separable', 'separable'],
  ['bounded-lobe', 'height-correlated'],
  ['wgsl', 'separable'],
])('a right lobe passes, and its masking is told: %s', async (name, masking) => {
  const tested = expect.arrayContaining(['sampleNormal', 'ggxD', 'ggxG1', 'ggxEval', 'ggxPdf', 'ggxWeight']);
  expect(await check(RIGHT_LOBES[name].glsl)).toMatchObject({ passed: true, failed: [], masking, tested });
});

test.each(SLIPS)('a slip in %s fails there alone: %s', async (name, said, from, to) => {
  const { passed, failed, reason } = await check(changed(GLSL_LOBE, from, to));
  expect({ passed, failed }).toEqual({ passed: false, failed: [name] });
  expect(reason).toContain(name);
  expect(reason).toMatch(said);
});

test('the functions that call a wrong one are told apart from it', async () => {
  const { reason } = await check(changed(WGSL_LOBE, '1 / (PI * ', '1 / ('));
  expect(reason).toMatch(/ggxD lacks a division by π.*ggxEval, which calls ggxD, is wrong too/);
});

test('a verdict lists what it leaves untested', async () => {
  const { passed, untested, said } = await check(GLSL_LOBE.replaceAll('float ggx', 'float my'));
  expect(passed).toBe(true);
  expect(untested).toEqual(expect.arrayContaining(['myD', 'myEval', 'trowbridge']));
  expect(said).toMatch(/Tested: sampleNormal\. Not tested: .*myD.*Not tested: ggxD/);
});

describe('in world space', () => {
  test('a right sampler passes', async () => expect((await check(WORLD_SAMPLER)).passed).toBe(true));

  test.each([
    [/does not turn with the normal/, 'c = dot(axis, c) * axis / max(axis.z, 1e-6) - c;', ''],
    [/only where the surface's normal is −Z/, 'max(axis.z, 1e-6)', 'axis.z'],
  ])('one fails that %s', async (said, from, to) => {
    const glsl = changed(WORLD_SAMPLER, from, to);
    expect((await check(glsl)).reason).toMatch(said);
    expect((await check(adapted(glsl.replace('sampleWorldNormal', 'sampleVndf')))).reason).toMatch(said);
  });
});

describe('a density that comes with the sample', () => {
  const helpers = BOUNDED_LOBE.replace('sampleNormal', 'draw').replaceAll('float ggx', 'float my');
  const giving = (result) => `${helpers}
vec4 sampleGgxVndf(vec3 wi, vec2 alpha, vec2 rand) {
  vec3 m = normalize(draw(rand, wi, alpha));
  vec3 o = reflect(-wi, m);
  float pdf = myPdf(wi, o, alpha);
  return ${result};
}`;

  test.each([
    'vec4(o, pdf)',
    'vec4(m, pdf)',
    'vec4(m, 4.0 * dot(wi, m) * pdf)',
    'o.z <= 0.0 ? vec4(0) : vec4(reflect(-wi, m), pdf)',
  ])('is kept by the adapter: %s', async (result) =>
    expect(await check(adapted(giving(result)))).toMatchObject({ passed: true, reflectsOnly: true }),
  );

  test.each(['vec4(o, 1.05 * pdf)', 'vec4(o, pdf * (0.9 + 0.2 * rand.x))'])(
    'fails if it is wrong: %s',
    async (result) => {
      expect((await check(adapted(giving(result)))).passed).toBe(false);
    },
  );

  test('weighs the samples of a picture', async () => {
    const objects = [{ shape: 'sphere', center: [0, 0, 0], radius: 1, material: 0 }];
    const ball = { environment: { color: [1, 1, 1] }, materials: [gold([0.9, 0.9])], objects };
    const meanWith = async (sampler) => (await probe('render', 'render', ball, { sampler, spp: 256 })).mean;
    const own = await meanWith({ name: 'mine', glsl: adapted(giving('vec4(o, pdf)')) });
    expect(own / (await meanWith('caps'))).toBeCloseTo(1, 2);
  });
});

test.each([
  [
    'a sampler',
    GLSL_LOBE.replace(
      '  float z',
      '  float s = u.x;\n  while (s < 2.0) { for (int i = 0; i < 9; i++) s *= 0.5; }\n  float z',
    ).replace('u.y', 's'),
    12,
  ],
  [
    'a density',
    `${GLSL_LOBE}float normalPdf(vec3 wi, vec3 wm, vec2 a) {\nfor (;;) wm.z *= 0.5;\nreturn wm.z; }`,
    25,
  ],
])('a loop that never ends in %s is named', async (_, glsl, line) => {
  expect(await probe('custom-sampler', 'compileError', glsl)).toContain(
    `mine.glsl:${line}: this loop never ends`,
  );
});
