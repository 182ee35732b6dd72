import { comparisonFiles } from '../../../export/comparison-files.ts';
import { Timer } from '../../../gpu/timer.ts';
import { Comparison } from '../../../lab/compare/comparison.ts';
import { checkReference } from '../../../lab/compare/error-curves.ts';
import { FrameTiming } from '../../../lab/compare/frame-timing.ts';
import { loadImage } from '../../../loaders/load-image.ts';
import { Display, type Look } from '../../../render/display.ts';
import type { Sampler } from '../../../core/samplers.ts';
import type { Host } from '../host.ts';
import type { Upload } from '../protocol.ts';
import { withScene, type PictureRequest } from '../with-scene.ts';

export interface CompareRequest extends PictureRequest {
  a: Sampler;
  b: Sampler;
  /** For scripts that count verdicts over many seeds. */
  skipsTiming?: boolean;
  /** Asks for the report and its files. */
  files?: { look: Look; reference?: string };
}

async function loadReference(request: CompareRequest, host: Host) {
  const name = request.files?.reference;
  if (name === undefined) return undefined;
  const image = await loadImage(name, host.files);
  checkReference(name, image, request);
  return { name, image };
}

export function compare(request: CompareRequest, host: Host) {
  const { a, b, width, height, spp, seed } = request;
  return withScene(request, host, async (gpuScene) => {
    const { device } = gpuScene;
    const loaded = await loadReference(request, host);
    const comparison = new Comparison(gpuScene, {
      a,
      b,
      width,
      height,
      seed,
      withReference: !!request.files,
    });
    await comparison.prepare();
    host.progress(0);
    await comparison.renderTo(spp, { onProgress: host.progress });

    const timer = request.skipsTiming ? Timer.wallClock(device) : await Timer.create(device);
    const timing = new FrameTiming(gpuScene, { a, b, width, height, seed, timer });
    while (!timing.isDone && !request.skipsTiming) await timing.step();

    const files: Record<string, Upload> = {};
    if (request.files) {
      const display = await Display.create(device);
      const record = { comparison, timing, timer: timer.kind, gpuScene, display, gain: 1, loaded };
      for (const [name, content] of Object.entries(
        comparisonFiles({ ...record, look: request.files.look }),
      )) {
        files[name] = await host.upload(
          typeof content === 'string' ? new TextEncoder().encode(content) : content,
        );
      }
    }
    return {
      files,
      verdict: comparison.verdict(),
      time: timing.ratio!,
      frameMilliseconds: { a: timing.frameMilliseconds('a'), b: timing.frameMilliseconds('b') },
      timer: timer.kind,
      device: device.name,
      warnings: gpuScene.warnings,
    };
  });
}
