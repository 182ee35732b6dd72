import type { Size } from '../../core/image.ts';
import { samplerProgram } from '../../render/sampler-program.ts';
import type { GpuScene } from '../../render/gpu-scene.ts';
import { OPTIONS } from '../../scene/options.ts';
import type { Camera } from '../../scene/scene.ts';
import { atMost } from '../../engine/resolution.ts';

/** A rule of thumb: more would lag behind the camera on a slow device, and fewer look blocky. */
const MOST_PIXELS = 800 * 450;

/** Draws `glsl/passes/sketch.glsl` straight onto the canvas, unless the tracer is ready by then. */
export async function drawSketch(gpuScene: GpuScene, camera: Camera, full: Size): Promise<void> {
  const { device, scene } = gpuScene;
  const defines = { ...gpuScene.defines, HAS_LENS: false };
  const program = await samplerProgram(device, 'passes/sketch.glsl', OPTIONS.sampler.default, { defines });
  if (!device.isCompiling || scene !== gpuScene.scene) return;
  const size = atMost(full, MOST_PIXELS);
  Object.assign(device.gl.canvas, size);
  device.draw(program, gpuScene.uniforms(size.width, size.height, camera), null);
  await device.idle();
}
