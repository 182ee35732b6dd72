import type { Size } from '../../../core/image.ts';
import { estimateNoise } from '../../../render/noise.ts';
import type { PathTracer } from '../../../render/path-tracer.ts';
import { optionsOf, type PictureOptions } from '../../../scene/options.ts';
import type { Scene } from '../../../scene/scene.ts';
import { affordableScale, pixelCount, pixelSizeOf, scaleSize, STILL_BUDGET } from '../../loop/resolution.ts';
import { chosenSampler } from '../../state/sampler-choice.ts';
import type { Settings } from '../../state/settings.ts';
import { Preview } from '../shared/preview.ts';
import { REPAINT_MILLISECONDS, showProgress } from '../shared/progress.ts';
import { Throttle } from '../shared/throttle.ts';
import type { ViewContext } from '../view.ts';

/** A picture below the full size stops here, and one of twice its width takes over once it has as many. */
const STAGE_SAMPLES = 16;

/** `tracer` is the one at work, or nothing while the preview is. */
type OnDrawn = (tracer: PathTracer | undefined, settings: Settings) => void;

interface Job {
  scene: Scene;
  /** Guides are always gathered, so that the denoiser's switch changes neither the samples nor the time a frame. */
  options: PictureOptions & { guides: true };
  size: Size;
  isAutomatic: boolean;
}

/**
 * A picture that follows the settings. After a change it is traced small and fast. At rest it grows in stages to
 * its full size, and each stage stays on screen until the next is no noisier.
 */
export class LiveRender {
  readonly #context: ViewContext;
  readonly #onDrawn: OnDrawn;
  readonly #preview: Preview;
  readonly #repaint = new Throttle(REPAINT_MILLISECONDS);
  /** The stage at work. Absent while the picture moves. */
  #still?: { tracer: PathTracer; scale: number };
  /** The stage before it, while that is the better picture. */
  #coarser?: PathTracer;
  #job?: Job;
  #drawn?: { settings: Settings; tracer: PathTracer; samples: number; noise: number };

  constructor(context: ViewContext, onDrawn: OnDrawn) {
    this.#context = context;
    this.#onDrawn = onDrawn;
    this.#preview = new Preview(context.session);
  }

  /** The one whose picture is on screen, from the first step on. */
  get tracer(): PathTracer | undefined {
    return this.#coarser ?? (this.#still?.tracer.samples ? this.#still.tracer : this.#preview.tracers[0]);
  }

  /** The picture on screen is of these settings, and has come to rest. */
  hasFollowed(settings: Settings): boolean {
    return !!this.#still && settings === this.#drawn?.settings;
  }

  async step(settings: Settings): Promise<boolean> {
    const job = this.#follow(settings);
    if (!this.#still) {
      await this.#preview.step();
      const scale = job.isAutomatic ? affordableScale(job.size, this.#preview.speed, STILL_BUDGET) : 1;
      if (this.#preview.isSettled) this.#startStage(job, scale);
    } else if (this.#hasWork(settings)) {
      await this.#refine(job, this.#still, settings);
    }
    if (this.#needsDrawing(settings)) await this.#show(settings);
    else this.#report(settings);
    return this.#hasWork(settings);
  }

  dispose(): void {
    this.#preview.dispose();
    this.#dropStages();
  }

  /** A pause still lets the preview follow the camera. */
  #hasWork(settings: Settings): boolean {
    return !this.#still || (!settings.paused && !this.#isDone(settings));
  }

  #isDone({ targetSamples, targetNoise }: Settings): boolean {
    if (this.#still?.scale !== 1 || this.#coarser) return false;
    const { tracer } = this.#still;
    const isQuiet =
      targetNoise !== null && this.#drawn?.tracer === tracer && this.#drawn.noise <= targetNoise;
    return isQuiet || tracer.samples >= targetSamples;
  }

  #follow(settings: Settings): Job {
    const { resolution } = settings;
    const sampler = chosenSampler(settings, settings.sampler);
    const options = { ...optionsOf(settings, 'picture'), sampler, guides: true as const };
    const { session, canvas, status } = this.#context;
    const isAutomatic = resolution === 'auto';
    const size = scaleSize(pixelSizeOf(canvas), isAutomatic ? 1 : resolution);
    const job = { scene: session.gpuScene.scene, options, size, isAutomatic };
    if (this.#job && isSameJob(job, this.#job)) return job;

    if (!this.#job) status.show('Compiling shaders…');
    this.#dropStages();
    this.#preview.restart([options], size);
    return (this.#job = job);
  }

  #startStage({ options, size }: Job, scale: number): void {
    this.#still = { tracer: this.#context.session.createTracer(options, scaleSize(size, scale)), scale };
  }

  async #refine(job: Job, { tracer, scale }: { tracer: PathTracer; scale: number }, settings: Settings) {
    const goal = scale < 1 ? Math.min(STAGE_SAMPLES, settings.targetSamples) : settings.targetSamples;
    await tracer.step(goal);
    if (this.#coarser && tracer.samples >= Math.min(this.#coarser.samples, goal)) this.#dropCoarser();
    if (scale === 1 || tracer.samples < goal) return;
    this.#coarser = tracer;
    // A last step of less than a half again would not be worth its wait.
    this.#startStage(job, 3 * scale > 1 ? 1 : 2 * scale);
  }

  #dropCoarser(): void {
    if (this.#coarser) this.#context.session.release(this.#coarser);
    this.#coarser = undefined;
  }

  #dropStages(): void {
    this.#dropCoarser();
    if (this.#still) this.#context.session.release(this.#still.tracer);
    this.#still = undefined;
  }

  /** The first samples change the picture most, so each doubling is drawn at once. */
  #needsDrawing(settings: Settings): boolean {
    const [drawn, tracer] = [this.#drawn, this.tracer];
    if (!this.#still || settings !== drawn?.settings || tracer !== drawn.tracer) return true;
    const isDue = tracer.samples >= 2 * drawn.samples || this.#repaint.isDue || !this.#hasWork(settings);
    return tracer.samples > drawn.samples && isDue;
  }

  async #show(settings: Settings): Promise<void> {
    const { tracer } = this;
    if (!tracer) return;
    const { session } = this.#context;
    const start = performance.now();
    const isPreview = tracer === this.#preview.tracers[0];
    const noise = isPreview ? Infinity : estimateNoise(tracer.target);
    await session.show(tracer, settings.look);
    this.#drawn = { settings, tracer, samples: tracer.samples, noise };
    this.#report(settings, true);
    // Or the wall clock would count the drawing as part of the next frame.
    await session.device.idle();
    this.#repaint.waitAfter(start);
  }

  /** Between drawings, only a stage that is still out of sight has news. */
  #report(settings: Settings, hasDrawn = false): void {
    const working = this.#still?.tracer;
    if (!this.#drawn || !(hasDrawn || this.#coarser)) return;
    const { tracer, noise } = this.#drawn;
    const samples = tracer === this.#preview.tracers[0] ? 0 : this.#drawn.samples;
    const isSharpening = samples > 0 && (this.#still?.scale !== 1 || !!this.#coarser);
    showProgress(this.#context.status, settings, {
      samples,
      size: tracer.settings,
      noise,
      isDone: this.#isDone(settings),
      pending: isSharpening ? 'sharpening' : undefined,
      secondsLeft: working && this.#secondsLeft(working, settings),
    });
    this.#onDrawn(samples > 0 ? working : undefined, settings);
  }

  /** Noise falls with the root of the samples, or faster. */
  #secondsLeft(working: PathTracer, { targetSamples, targetNoise }: Settings): number {
    const { noise, samples } = this.#drawn!;
    const forNoise = targetNoise === null ? Infinity : samples * (noise / targetNoise) ** 2;
    const goal = Math.min(targetSamples, forNoise || Infinity);
    const frames = (goal * pixelCount(this.#job!.size)) / pixelCount(working.settings) - working.samples;
    return (frames * working.frameMilliseconds) / 1000;
  }
}

function isSameJob(a: Job, b: Job): boolean {
  const describe = (job: Job) => JSON.stringify([job.options, job.size, job.isAutomatic]);
  return a.scene === b.scene && describe(a) === describe(b);
}
