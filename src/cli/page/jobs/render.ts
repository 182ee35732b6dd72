import { InputError } from '../../../core/errors.ts';
import { encodeRender, type ImageFormat } from '../../../export/render-file.ts';
import { Device } from '../../../gpu/device.ts';
import { Display, type Look } from '../../../render/display.ts';
import { GpuScene } from '../../../render/gpu-scene.ts';
import { PathTracer } from '../../../render/path-tracer.ts';
import type { Sampler } from '../../../render/samplers.ts';
import type { Host } from '../host.ts';
import { loadRequestedScene, type SceneRequest } from '../scene-request.ts';

export interface RenderRequest {
  scene: SceneRequest;
  width: number;
  height: number;
  spp: number;
  sampler: Sampler;
  seed: number;
  look: Look;
  format: ImageFormat;
}

export async function render(request: RenderRequest, host: Host) {
  const { width, height, spp, sampler, seed, look, format } = request;
  const start = performance.now();
  const device = new Device(document.createElement('canvas'));
  try {
    if (Math.max(width, height) > device.maxSize) {
      throw new InputError(`--size ${width}x${height}: this device allows ${device.maxSize} pixels a side.`);
    }
    const scene = await loadRequestedScene(request.scene, host.files);
    const tracer = new PathTracer(await GpuScene.create(device, scene), { width, height, sampler, seed });
    await tracer.prepare();
    const display = await Display.create(device);

    host.progress(0);
    const loaded = performance.now();
    await tracer.renderTo(spp, { onProgress: host.progress });
    const rendered = performance.now();

    return {
      image: await host.upload(encodeRender(tracer, display, look, format)),
      device: device.name,
      spp: tracer.samples,
      bounces: scene.bounces,
      loadSeconds: (loaded - start) / 1000,
      renderSeconds: (rendered - loaded) / 1000,
      warnings: scene.warnings,
    };
  } finally {
    device.dispose();
  }
}
