import { Device } from '../gpu/device.ts';
import { Timer } from '../gpu/timer.ts';
import { Comparison } from '../lab/compare/comparison.ts';
import { FrameTiming, TIMING_ROUNDS } from '../lab/compare/frame-timing.ts';
import { GpuScene } from '../render/gpu-scene.ts';
import { validate } from '../scene/validate.ts';
import { count, given, innerOptions, PICTURE, sampler, someOf } from './arguments.ts';
import { SceneHandle } from './handles.ts';
import type { CompareOptions, CompareResult, Scene } from './types.ts';

const OPTIONS = someOf({ ...PICTURE, a: sampler, b: sampler, samples: count });
const DEFAULTS = { a: 'heitz', b: 'caps', width: 384, height: 256, samples: 64, seed: 0 } as const;
const HIDDEN_MILLISECONDS = 250;

/** Tests whether two samplers give the same image, and times one against the other. */
export async function compare(scene: Scene, options: CompareOptions = {}): Promise<CompareResult> {
  const { signal, onProgress, ...rest } = options;
  const { samples, ...settings } = { ...DEFAULTS, ...given(validate(OPTIONS, rest, 'compare')) };
  const data = SceneHandle.dataOf(scene);
  const report = (stage: string, fraction: number) => {
    signal?.throwIfAborted();
    onProgress?.({ stage, fraction });
  };

  const device = new Device(globalThis.document?.createElement('canvas') ?? new OffscreenCanvas(1, 1));
  const listening = new AbortController();
  try {
    const gpuScene = await GpuScene.create(device, data, innerOptions(options));
    const comparison = new Comparison(gpuScene, settings);
    while (comparison.samples < samples) {
      report('Comparing', comparison.samples / samples);
      await comparison.step(samples);
    }
    const timer = await Timer.create(device);
    const timing = new FrameTiming(gpuScene, { ...settings, timer });
    const page = globalThis.document as Document | undefined;
    const onVisibility = () => timer.setHidden(page!.hidden);
    page?.addEventListener('visibilitychange', onVisibility, { signal: listening.signal });
    while (!timing.isDone) {
      // A browser starves a hidden page, which would spoil the times.
      await (page?.hidden ? new Promise((wake) => setTimeout(wake, HIDDEN_MILLISECONDS)) : timing.step());
      report('Timing', timing.rounds / TIMING_ROUNDS);
    }

    const { sameImage, pValue, conclusive } = comparison.verdict();
    const { a, b } = comparison.latest;
    const setting = { timer: timer.kind, device: device.name, warnings: gpuScene.warnings };
    return { sameImage, pValue, conclusive, time: timing.ratio!, images: { a, b }, ...setting };
  } finally {
    listening.abort();
    device.dispose();
    device.gl.getExtension('WEBGL_lose_context')?.loseContext(); // Frees all that was made on it.
  }
}
