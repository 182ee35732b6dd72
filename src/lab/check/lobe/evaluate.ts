import type { CustomSampler } from '../../../core/samplers.ts';
import type { Device } from '../../../gpu/device.ts';
import { createDataTexture } from '../../../gpu/textures.ts';
import { assertLoopsEnd, customProgram } from '../../../render/sampler-shader.ts';
import type { CustomSource } from '../../../sampler/custom-source.ts';
import type { Alpha, Vector } from '../cases.ts';

export interface Arguments {
  a: Vector;
  b: Vector;
  alpha: Alpha;
}

const WIDTH = 256;

/** Runs `call`, a GLSL vec4 of `a`, `b` and `alpha`, with the user's own functions. Gives four floats for each input. */
export async function evaluate(
  device: Device,
  sampler: CustomSampler,
  source: CustomSource,
  call: string,
  inputs: Arguments[],
): Promise<Float32Array> {
  const includes = { call: `vec4 call(vec3 a, vec3 b, vec2 alpha) { return ${call}; }` };
  const program = await customProgram(device, 'passes/check-lobe.glsl', sampler, source, { includes });
  const size = { width: WIDTH, height: Math.ceil(inputs.length / WIDTH) || 1 };
  const [uFirst, uSecond] = (['a', 'b'] as const).map((key, axis) => {
    const texels = new Float32Array(4 * size.width * size.height);
    // The last row is filled up with a real input, on which every right loop ends.
    for (let i = 0; i < texels.length / 4 && inputs.length > 0; i++) {
      const input = inputs[i] ?? inputs[0];
      texels.set([...input[key], input.alpha[axis]], 4 * i);
    }
    return createDataTexture(device.gl, { ...size, texels });
  });
  const target = device.createTarget(size.width, size.height);
  try {
    device.draw(program, { uFirst, uSecond }, target);
    await device.idle();
    const texels = target.readFloats();
    assertLoopsEnd(sampler, texels);
    return texels;
  } finally {
    target.dispose();
    for (const texture of [uFirst, uSecond]) device.gl.deleteTexture(texture);
  }
}
