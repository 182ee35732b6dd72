// The shaders that Caplight can build. Passes and features are read from glsl/, so a new one is covered at once.
import { ATTRIBUTE_SIZES } from '../../../src/accel/layout.ts';
import { OPTIONS } from '../../../src/scene/options.ts';
import { PASS_INCLUDES } from '../../../src/render/denoiser.ts';
import { DISPLAY_DEFINES } from '../../../src/render/display.ts';
import { samplerShader } from '../../../src/render/sampler-shader.ts';
import { samplerName } from '../../../src/core/samplers.ts';

const FILES = import.meta.glob('../../../glsl/**/*.glsl', { query: '?raw', import: 'default', eager: true });

export const PASSES = Object.keys(FILES).flatMap((path) => path.match(/passes\/.*/) ?? []);

const SWITCHES = [
  ...new Set(
    Object.values(FILES)
      .join('\n')
      .match(/\b(HAS|IS|USES)_[A-Z_]+/g),
  ),
];
export const FEATURES = [...SWITCHES, ...Object.keys(ATTRIBUTE_SIZES)];

/** What the passes' callers define besides. The values do not matter to a compiler. */
const CONSTANTS = {
  STACK_DEPTH: 16,
  SAMPLES: 64,
  BUILD: 1,
  ...DISPLAY_DEFINES,
};

/** As in a packed scene: a switch is always defined, and an attribute only if some mesh has it. */
function definesFor(features) {
  const defines = { ...CONSTANTS, ATTRIBUTE_TEXELS: 0 };
  for (const name of SWITCHES) defines[name] = features.includes(name);
  for (const [name, size] of Object.entries(ATTRIBUTE_SIZES)) {
    if (!features.includes(name)) continue;
    defines[name] = defines.ATTRIBUTE_TEXELS;
    defines.ATTRIBUTE_TEXELS += size;
  }
  return defines;
}

/** Text that the passes' callers supply besides the sampler. */
const INCLUDES = {
  ...PASS_INCLUDES[0],
  call: 'vec4 call(vec3 a, vec3 b, vec2 alpha) { return vec4(a, alpha.x); }',
};

export function variant(pass, features, sampler = OPTIONS.sampler.default) {
  return {
    name: `${pass} with ${samplerName(sampler)} and [${features.join(' ')}]`,
    source: samplerShader(pass, sampler, { defines: definesFor(features), includes: INCLUDES }),
  };
}
