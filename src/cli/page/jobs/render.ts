import { encodeRender, type ImageFormat } from '../../../export/render-file.ts';
import { Display, type Look } from '../../../render/display.ts';
import { PathTracer } from '../../../render/path-tracer.ts';
import type { Sampler } from '../../../core/samplers.ts';
import type { Host } from '../host.ts';
import { withScene, type PictureRequest } from '../with-scene.ts';

export interface RenderRequest extends PictureRequest {
  sampler: Sampler;
  look: Look;
  format: ImageFormat;
}

export function render(request: RenderRequest, host: Host) {
  const { width, height, spp, sampler, seed, look, format } = request;
  const start = performance.now();
  return withScene(request, host, async (gpuScene) => {
    const { device, scene } = gpuScene;
    const tracer = new PathTracer(gpuScene, { width, height, sampler, seed });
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
      warnings: gpuScene.warnings,
    };
  });
}
