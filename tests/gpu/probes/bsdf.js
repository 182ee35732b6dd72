import { packAlbedos } from '../../../src/accel/albedo-tables.ts';
import { packMaterials } from '../../../src/accel/material-table.ts';
import { glslFile } from '../../../src/gpu/shader-source.ts';
import { createDataTexture } from '../../../src/gpu/textures.ts';
import { samplerShader } from '../../../src/render/sampler-shader.ts';
import { seededRandom } from '../../support/random.js';
import probe from './bsdf.glsl?raw';
import { device } from './device.js';

const MODES = ['normal', 'direction', 'weight', 'evaluate', 'straight'];
const WIDTH = 512;

let albedos;

/**
 * Runs bsdf.glsl on `inputs`, four floats each. `sabotage` is [file, text, replacement], to show that a
 * test can fail.
 */
export async function runBsdf(
  mode,
  { sampler, material, wi, fromFront = true, wavelength = 0, sabotage, defines: extra, multipleScattering },
  inputs,
) {
  const { table, defines } = packMaterials([{ emission: [0, 0, 0], ...material }]);
  albedos = await packAlbedos([material], multipleScattering, albedos);
  const includes = { probe };
  if (sabotage) {
    const [file, text, replacement] = sabotage;
    const source = glslFile(file === 'sampler' ? `samplers/${sampler}.glsl` : file);
    if (!source.includes(text)) throw new Error(`${file} no longer holds "${text}"`);
    includes[file] = source.replace(text, replacement);
  }
  const program = await device.program(
    samplerShader('probe', sampler, {
      defines: { ...defines, ...albedos.defines, ATTRIBUTE_TEXELS: 0, HAS_NESTED_SOLIDS: false, ...extra },
      includes,
    }),
  );

  const height = Math.ceil(inputs.length / 4 / WIDTH);
  const texels = new Float32Array(4 * WIDTH * height);
  texels.set(inputs);
  const uInputs = createDataTexture(device.gl, { width: WIDTH, height, texels });
  const uMaterials = createDataTexture(device.gl, table);
  const uAlbedos = createDataTexture(device.gl, albedos.table);
  const target = device.createTarget(WIDTH, height);
  device.draw(
    program,
    {
      uInputs,
      uMaterials,
      uAlbedos,
      uWi: wi,
      uFromFront: fromFront,
      uWavelength: wavelength,
      uMode: MODES.indexOf(mode),
    },
    target,
  );
  const results = target.readFloats().subarray(0, inputs.length);
  target.dispose();
  for (const texture of [uInputs, uMaterials, uAlbedos]) device.gl.deleteTexture(texture);
  return results;
}

export function randomInputs(count, seed = 1) {
  return new Float32Array(4 * count).map(seededRandom(seed));
}

/** Every mode on the given random numbers and directions, as lists of four numbers. */
export async function runAllModes(setup, numbers, directions) {
  const results = {};
  for (const mode of MODES) {
    const inputs = (mode === 'evaluate' ? directions : numbers).flatMap((input) => [...input, 0]);
    const values = await runBsdf(mode, setup, inputs);
    results[mode] = Array.from({ length: values.length / 4 }, (_, i) => [
      ...values.subarray(4 * i, 4 * i + 4),
    ]);
  }
  return results;
}

/** The mean weight of the sampled directions, in red, and how far sampling and evaluation disagree. */
export async function measureWeights(setup, count) {
  const inputs = randomInputs(count);
  const directions = await runBsdf('direction', setup, inputs);
  const sampled = await runBsdf('weight', setup, inputs);
  const evaluated = await runBsdf('evaluate', setup, directions);
  let [reflected, transmitted, squares, disagreeing] = [0, 0, 0, 0];
  for (let at = 0; at < inputs.length; at += 4) {
    if (directions[at + 2] > 0) reflected += sampled[at] / count;
    else transmitted += sampled[at] / count;
    squares += sampled[at] ** 2 / count;
    const differs = (i) => !(Math.abs(evaluated[i] / sampled[i] - 1) < 0.01);
    if (sampled[at + 3] > 0 && (differs(at) || differs(at + 3))) disagreeing += 1 / count;
  }
  const standardError = Math.sqrt(Math.max(0, squares - (reflected + transmitted) ** 2) / count);
  return { reflected, transmitted, standardError, disagreeing };
}

/** Roberts's R3 sequence, whose error on these integrands is far below that of random numbers. */
const EVEN_STEPS = [0.8191725134, 0.6710436067, 0.5497004779, 0];
const evenInputs = new Float32Array(4 * 131072).map((_, i) => ((i >> 2) * EVEN_STEPS[i % 4] + 0.5) % 1);

/** The share of red light that is reflected, and transmitted. */
export async function integrateWeights(setup, count = evenInputs.length / 4) {
  const inputs = evenInputs.subarray(0, 4 * count);
  const directions = await runBsdf('direction', setup, inputs);
  const weights = await runBsdf('weight', setup, inputs);
  const sums = { reflected: 0, transmitted: 0 };
  for (let at = 0; at < weights.length; at += 4) {
    sums[directions[at + 2] > 0 ? 'reflected' : 'transmitted'] += (4 * weights[at]) / weights.length;
  }
  return sums;
}
