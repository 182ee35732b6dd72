import { shaderSource } from '../../../src/gpu/shader-source.ts';
import { device } from './device.js';
import probe from './sequence.glsl?raw';

/** For each pixel of a row, its four numbers in each of `count` samples. */
export async function draw({ pixels, count, first = 0, group = 1, seed = 0, usesCache = false }) {
  const program = await device.program(
    shaderSource('probe', { defines: { USES_SOBOL: true, USES_CACHE: usesCache }, includes: { probe } }),
  );
  const target = device.createTarget(pixels, 1);
  const samples = Array.from({ length: count }, (_, index) => {
    device.draw(program, { uSample: first + index, uGroup: group, uSeed: seed }, target);
    return target.readFloats();
  });
  target.dispose();
  return Array.from({ length: pixels }, (_, x) => samples.map((row) => [...row.subarray(4 * x, 4 * x + 4)]));
}
