import type { PathTracer } from '../../../render/path-tracer.ts';
import type { Sampler } from '../../../render/samplers.ts';
import type { Scene } from '../../../scene/scene.ts';
import {
  affordableScale,
  PREVIEW_BUDGET,
  scaleSize,
  STILL_BUDGET,
  type Size,
} from '../../engine/resolution.ts';
import type { Settings } from '../../state/settings.ts';
import { formatSize } from '../../ui/format.ts';
import type { ViewContext } from '../view.ts';
import { TracerGroup } from './tracer-group.ts';

/** The first pass may include the driver's compiling; the later ones tell the device's real speed. */
const PREVIEW_SAMPLES = 3;
/** The picture counts as moving until nothing has changed for this long. */
const SETTLE_MILLISECONDS = 200;

/** Draws the tracers, one for each sampler, all at the same sample count. */
type Draw = (tracers: readonly PathTracer[], settings: Settings, isPreview: boolean) => void;

interface Job {
  scene: Scene;
  samplers: Sampler[];
  screen: Size;
  resolution: Settings['resolution'];
}

/**
 * Pictures that follow the settings. After a change they are traced small and fast, and that
 * preview stays up until the first pass at full size is complete.
 */
export class LiveRender {
  readonly #context: ViewContext;
  readonly #frame: HTMLElement;
  readonly #draw: Draw;
  readonly #preview: TracerGroup;
  readonly #still: TracerGroup;
  #job?: Job;
  #phase: 'moving' | 'still' = 'moving';
  #changedAt = 0;
  #previewScale = 0;
  /** The best seen since the last change, in pixels a millisecond. */
  #speed = 0;
  #drawnSettings?: Settings;

  /** Each picture has the size of `frame`. */
  constructor(context: ViewContext, frame: HTMLElement, draw: Draw) {
    this.#context = context;
    this.#frame = frame;
    this.#draw = draw;
    this.#preview = new TracerGroup(context.session);
    this.#still = new TracerGroup(context.session);
  }

  /** The tracers whose pictures are on screen. */
  get tracers(): readonly PathTracer[] {
    return this.#shown.tracers;
  }

  get #shown(): TracerGroup {
    return this.#phase === 'still' && this.#still.samples > 0 ? this.#still : this.#preview;
  }

  async step(settings: Settings, samplers: Sampler[]): Promise<boolean> {
    const job = this.#follow(settings, samplers);
    const group = this.#phase === 'moving' ? this.#preview : this.#still;
    const before = group.samples;
    const works = this.#hasWork(settings);
    if (group === this.#preview) await this.#stepPreview(job);
    else if (works) await group.step(settings.targetSamples);

    const needsDrawing = group.samples !== before || settings !== this.#drawnSettings || !works;
    if (needsDrawing && this.#shown.level && this.#shown.samples > 0) await this.#show(settings);
    this.#showProgress(settings);
    return this.#hasWork(settings);
  }

  dispose(): void {
    this.#preview.dispose();
    this.#still.dispose();
  }

  /** A pause lets the preview follow the camera, and lets every sampler reach the same count. */
  #hasWork({ paused, targetSamples }: Settings): boolean {
    if (this.#phase === 'moving' || !this.#still.level) return true;
    return !paused && this.#still.samples < targetSamples;
  }

  #follow({ resolution }: Settings, samplers: Sampler[]): Job {
    const { session, stage, status } = this.#context;
    const job = { scene: session.gpuScene.scene, samplers, screen: stage.sizeOf(this.#frame), resolution };
    if (this.#job && isSameJob(job, this.#job)) return job;

    if (!this.#job) status.show('Compiling shaders…');
    this.#restartPreview(job, this.#affordablePreviewScale(job));
    this.#job = job;
    this.#phase = 'moving';
    this.#changedAt = performance.now();
    this.#speed = 0;
    return job;
  }

  async #stepPreview(job: Job): Promise<void> {
    const preview = this.#preview;
    if (preview.level) {
      const scale = this.#affordablePreviewScale(job);
      const settled = performance.now() - this.#changedAt > SETTLE_MILLISECONDS;
      if (scale > this.#previewScale) {
        this.#restartPreview(job, scale);
      } else if (settled && preview.samples >= PREVIEW_SAMPLES) {
        this.#still.restart(job.samplers, scaleSize(job.screen, this.#stillScale(job)));
        this.#phase = 'still';
        return;
      }
    }
    // A whole pass at once: a drag changes the camera between steps, and would undo half of one.
    const goal = preview.samples + 1;
    while (preview.samples < goal) await preview.step(goal);
    this.#speed = Math.max(this.#speed, preview.speed);
  }

  #restartPreview({ samplers, screen }: Job, scale: number): void {
    this.#preview.restart(samplers, scaleSize(screen, scale));
    this.#previewScale = scale;
  }

  #affordablePreviewScale(job: Job): number {
    return Math.min(affordableScale(job.screen, this.#speed, PREVIEW_BUDGET), this.#stillScale(job));
  }

  #stillScale({ screen, resolution }: Job): number {
    return resolution === 'auto' ? affordableScale(screen, this.#speed, STILL_BUDGET) : resolution;
  }

  async #show(settings: Settings): Promise<void> {
    this.#draw(this.tracers, settings, this.#shown === this.#preview);
    this.#drawnSettings = settings;
    // Or the wall clock would count the drawing as part of the next frame.
    await this.#context.session.device.idle();
  }

  #showProgress({ paused, targetSamples }: Settings): void {
    const size = formatSize(this.tracers[0].settings);
    const isPreview = this.#shown === this.#preview;
    const samples = isPreview ? 0 : this.#still.samples;
    const progress = isPreview ? 'Preview' : `${samples} / ${targetSamples} samples/px`;
    const state = samples >= targetSamples ? ' · done' : paused ? ' · paused' : '';
    this.#context.status.show(`${progress} · ${size}${state}`, samples / targetSamples);
  }
}

function isSameJob(a: Job, b: Job): boolean {
  const describe = (job: Job) => JSON.stringify([job.samplers, job.screen, job.resolution]);
  return a.scene === b.scene && describe(a) === describe(b);
}
