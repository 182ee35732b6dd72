import { describe, expect, test } from 'vitest';
import { glslFile } from '../../src/gpu/shader-source.ts';
import { SAMPLERS } from '../../src/core/samplers.ts';
import { translateSampler } from '../../src/sampler/index.ts';
import { glslangFaults, hasGlslang } from '../support/glslang.js';
import { FEATURES, PASSES, variant } from './shaders/variants.js';

const CUSTOM = { name: 'custom', glsl: glslFile('samplers/heitz.glsl') };
const TRANSLATED = { ...CUSTOM, ...translateSampler(CUSTOM) };
const hasOwnDensity = (name) => glslFile(`samplers/${name}.glsl`).includes('#define OWN_DENSITY');
const VISIBLE_SAMPLERS = [...Object.keys(SAMPLERS).filter((name) => !hasOwnDensity(name)), CUSTOM];
/** These call sampleVisibleHemisphere themselves. */
const VISIBLE_ONLY = { 'passes/explain.glsl': VISIBLE_SAMPLERS, 'passes/try-sampler.glsl': [TRANSLATED] };

/** Rows of a Hadamard matrix: any two features meet in all four states, and most triples in all eight. */
function mixtures() {
  const parity = (bits) => (bits === 0 ? 0 : 1 ^ parity(bits & (bits - 1)));
  const length = 2 ** Math.ceil(Math.log2(FEATURES.length + 1));
  return Array.from({ length }, (_, row) => FEATURES.filter((_, i) => parity(row & (i + 1))));
}

describe.skipIf(!hasGlslang)('glslangValidator', () => {
  test.each(PASSES)('accepts %s with every sampler, with no feature and with all', (pass) => {
    const samplers = VISIBLE_ONLY[pass] ?? [...Object.keys(SAMPLERS), CUSTOM];
    const shaders = samplers.flatMap((sampler) => [[], FEATURES].map((on) => variant(pass, on, sampler)));
    expect(glslangFaults(shaders)).toEqual([]);
  });

  describe.each(['passes/trace.glsl', 'passes/pick.glsl'])('accepts %s', (pass) => {
    test.each([
      ['each feature alone', FEATURES.map((name) => [name])],
      ['each feature beside the layered material', FEATURES.map((name) => ['HAS_LAYERED', name])],
      ['all features but one', FEATURES.map((name) => FEATURES.filter((other) => other !== name))],
      ['every two features in every state', mixtures()],
    ])('with %s', (_, sets) => {
      expect(glslangFaults(sets.map((features) => variant(pass, features)))).toEqual([]);
    });
  });

  test('names the one variant that is broken', () => {
    const glsl = `${CUSTOM.glsl}\nfloat broken() { return 1; }`;
    const shaders = [CUSTOM, { name: 'broken', glsl }, CUSTOM].map((s) =>
      variant('passes/check.glsl', [], s),
    );
    expect(glslangFaults(shaders)).toEqual([expect.stringMatching(/with broken.*ERROR/)]);
  });
});

test('the passes and features are found', () => {
  expect(PASSES).toContain('passes/trace.glsl');
  expect(FEATURES).toEqual(expect.arrayContaining(['HAS_INSTANCES', 'USES_SOBOL', 'ATTRIBUTE_UVS']));
});
