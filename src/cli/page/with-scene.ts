import { InputError } from '../../core/errors.ts';
import { Device } from '../../gpu/device.ts';
import { GpuScene } from '../../render/gpu-scene.ts';
import type { Host } from './host.ts';
import { loadRequestedScene, type SceneRequest } from './scene-request.ts';

/** What every job that draws a scene is told. */
export interface PictureRequest {
  scene: SceneRequest;
  width: number;
  height: number;
  spp: number;
  seed: number;
}

/** Holds the requested scene on a device for the length of `work`. */
export async function withScene<Result>(
  { scene, width, height }: PictureRequest,
  host: Host,
  work: (gpuScene: GpuScene) => Promise<Result>,
): Promise<Result> {
  const device = new Device(document.createElement('canvas'));
  try {
    if (Math.max(width, height) > device.maxSize) {
      throw new InputError(`--size ${width}x${height}: this device allows ${device.maxSize} pixels a side.`);
    }
    return await work(await GpuScene.create(device, await loadRequestedScene(scene, host.files)));
  } finally {
    device.dispose();
    device.gl.getExtension('WEBGL_lose_context')?.loseContext(); // Frees all that the job made.
  }
}
