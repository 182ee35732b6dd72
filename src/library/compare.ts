import { ContextLostError } from '../gpu/context.ts';
import { Device } from '../gpu/device.ts';
import { Timer } from '../gpu/timer.ts';
import { Comparison, type ComparisonOptions } from '../lab/compare/comparison.ts';
import { FrameTiming, TIMING_ROUNDS } from '../lab/compare/frame-timing.ts';
import { GpuScene } from '../render/gpu-scene.ts';
import { validate } from '../scene/validate.ts';
import { count, given, innerOptions, PICTURE, sampler, someOf } from './arguments.ts';
import { SceneHandle } from './handles.ts';
import type { CompareOptions, CompareResult, Scene, TaskOptions } from './types.ts';

const OPTIONS = someOf({ ...PICTURE, a: sampler, b: sampler, samples: count });
const DEFAULTS = { a: 'heitz', b: 'caps', width: 384, height: 256, samples: 64, seed: 0 } as const;
const HIDDEN_MILLISECONDS = 250;
/** A scene that resets the device each time must not be tried for ever. */
const MAX_ATTEMPTS = 3;

type Settings = ComparisonOptions & { samples: number; seed: number };

/** Tests whether two samplers give the same image, and times one against the other. */
export async function compare(scene: Scene, options: CompareOptions = {}): Promise<CompareResult> {
  const { signal, onProgress, ...rest } = options;
  const settings = { ...DEFAULTS, ...given(validate(OPTIONS, rest, 'compare')) };
  const data = SceneHandle.dataOf(scene);
  const task = { signal, onProgress };

  for (let attempt = 1; ; attempt++) {
    const device = new Device(globalThis.document?.createElement('canvas') ?? new OffscreenCanvas(1, 1));
    try {
      return await compareOn(await GpuScene.create(device, data, innerOptions(task)), settings, task);
    } catch (error) {
      signal?.throwIfAborted();
      if (!device.isLost) throw error;
      if (attempt === MAX_ATTEMPTS) throw new ContextLostError();
    } finally {
      device.dispose();
      device.gl.getExtension('WEBGL_lose_context')?.loseContext(); // Frees all that was made on it.
    }
  }
}

async function compareOn(
  gpuScene: GpuScene,
  { samples, ...settings }: Settings,
  { signal, onProgress }: TaskOptions,
): Promise<CompareResult> {
  const report = (stage: string, fraction: number) => {
    signal?.throwIfAborted();
    onProgress?.({ stage, fraction });
  };

  const comparison = new Comparison(gpuScene, settings);
  while (comparison.samples < samples) {
    report('Comparing', comparison.samples / samples);
    await comparison.step(samples);
  }
  const timer = await Timer.create(gpuScene.device);
  const timing = new FrameTiming(gpuScene, { ...settings, timer });
  await timeWhileVisible(timing, timer, () => report('Timing', timing.rounds / TIMING_ROUNDS));

  const { sameImage, pValue, conclusive } = comparison.verdict();
  const { a, b } = comparison.latest;
  const setting = { timer: timer.kind, device: gpuScene.device.name, warnings: gpuScene.warnings };
  return { sameImage, pValue, conclusive, time: timing.ratio!, images: { a, b }, ...setting };
}

/** A browser starves a hidden page, which would spoil the times. */
async function timeWhileVisible(timing: FrameTiming, timer: Timer, afterStep: () => void): Promise<void> {
  const page = globalThis.document as Document | undefined;
  const onVisibility = () => timer.setHidden(page!.hidden);
  page?.addEventListener('visibilitychange', onVisibility);
  try {
    while (!timing.isDone) {
      await (page?.hidden ? new Promise((wake) => setTimeout(wake, HIDDEN_MILLISECONDS)) : timing.step());
      afterStep();
    }
  } finally {
    page?.removeEventListener('visibilitychange', onVisibility);
  }
}
