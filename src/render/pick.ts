import type { GpuScene } from './gpu-scene.ts';
import { samplerProgram } from './sampler-program.ts';
import { OPTIONS } from '../scene/options.ts';

export interface Picked {
  /** An index into the scene's materials. */
  material: number;
  /** Along the camera's axis: the focus distance that makes the point sharp. */
  depth: number;
}

/** The surface at a point of the picture, if any. `x` and `y` run from 0 to 1, from the top left corner. */
export async function pick(
  gpuScene: GpuScene,
  x: number,
  y: number,
  aspect: number,
): Promise<Picked | undefined> {
  const { device } = gpuScene;
  const defines = { ...gpuScene.defines, HAS_LENS: false };
  const program = await samplerProgram(device, 'passes/pick.glsl', OPTIONS.sampler.default, { defines });
  const target = device.createTarget(1, 1);
  device.draw(program, { ...gpuScene.uniforms(aspect, 1), uPixel: [x * aspect, 1 - y] }, target);
  const [material, depth] = target.readFloats();
  target.dispose();
  return depth > 0 ? { material, depth } : undefined;
}
