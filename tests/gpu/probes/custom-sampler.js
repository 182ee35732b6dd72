import { readCustomSampler, samplerProgram, validateSampler } from '../../../src/render/sampler-program.ts';
import { samplerShader } from '../../../src/render/sampler-shader.ts';
import { device } from './device.js';

export function compileError(glsl) {
  return validateSampler(device, { name: 'mine.glsl', glsl }).catch(
    ({ name, message }) => `${name}: ${message}`,
  );
}

function draw(program, side) {
  const target = device.createTarget(side, side);
  device.draw(program, { uWi: [0.48, -0.6, 0.64], uAlpha: [0.3, 0.7], uStream: [1, 2] }, target);
  const texels = Array.from(target.readFloats());
  target.dispose();
  return texels;
}

/** What the entry of `glsl` returns for u = (0.5, 0.5). */
export async function resultOf(glsl) {
  const program = await samplerProgram(device, 'passes/try-sampler.glsl', { name: 'mine', glsl });
  return draw(program, 1).slice(0, 3);
}

/** The normals of a sampler in GLSL ES, when it is translated and when the compiler has it as it stands. */
export async function withAndWithoutTranslation(sampler) {
  const sources = [(await readCustomSampler(device, sampler)).source, sampler].map((source) =>
    samplerShader('passes/check.glsl', source),
  );
  return Promise.all(sources.map(async (source) => draw(await device.program(source), 16)));
}
