import type { PathTracer } from '../../../render/path-tracer.ts';
import { optionsOf, type PictureOptions } from '../../../scene/options.ts';
import type { Scene } from '../../../scene/scene.ts';
import type { Size } from '../../../core/image.ts';
import { pixelSizeOf, affordableScale, scaleSize, STILL_BUDGET } from '../../loop/resolution.ts';
import { chosenSampler } from '../../state/sampler-choice.ts';
import type { Settings } from '../../state/settings.ts';
import { Preview } from '../shared/preview.ts';
import { REPAINT_MILLISECONDS, showProgress } from '../shared/progress.ts';
import { Throttle } from '../shared/throttle.ts';
import type { ViewContext } from '../view.ts';

type Draw = (tracer: PathTracer, settings: Settings, isPreview: boolean) => void;

interface Job {
  scene: Scene;
  options: PictureOptions;
  /** The largest that the picture may be. */
  size: Size;
  isAutomatic: boolean;
}

/**
 * A picture that follows the settings. After a change it is traced small and fast, and that
 * preview stays up until the first pass at full size is complete.
 */
export class LiveRender {
  readonly #context: ViewContext;
  readonly #draw: Draw;
  readonly #preview: Preview;
  readonly #repaint = new Throttle(REPAINT_MILLISECONDS);
  /** Absent while the picture moves. */
  #still?: PathTracer;
  #job?: Job;
  #drawn?: { settings: Settings; samples: number };

  constructor(context: ViewContext, draw: Draw) {
    this.#context = context;
    this.#draw = draw;
    this.#preview = new Preview(context.session);
  }

  /** The one whose picture is on screen, from the first step on. */
  get tracer(): PathTracer | undefined {
    return this.#still?.samples ? this.#still : this.#preview.tracers[0];
  }

  async step(settings: Settings): Promise<boolean> {
    const job = this.#follow(settings);
    if (!this.#still) {
      await this.#preview.step();
      if (this.#preview.isSettled) this.#still = this.#createStill(job);
    } else if (this.#hasWork(settings)) {
      await this.#still.step(settings.targetSamples);
    }
    if (this.#needsDrawing(settings)) await this.#show(settings);
    return this.#hasWork(settings);
  }

  dispose(): void {
    this.#preview.dispose();
    this.#dropStill();
  }

  /** A pause still lets the preview follow the camera. */
  #hasWork({ paused, targetSamples }: Settings): boolean {
    return !this.#still || (!paused && this.#still.samples < targetSamples);
  }

  #follow(settings: Settings): Job {
    const { resolution } = settings;
    const options = { ...optionsOf(settings, 'picture'), sampler: chosenSampler(settings, settings.sampler) };
    const { session, canvas, status } = this.#context;
    const isAutomatic = resolution === 'auto';
    const size = scaleSize(pixelSizeOf(canvas), isAutomatic ? 1 : resolution);
    const job = { scene: session.gpuScene.scene, options, size, isAutomatic };
    if (this.#job && isSameJob(job, this.#job)) return job;

    if (!this.#job) status.show('Compiling shaders…');
    this.#dropStill();
    this.#preview.restart([options], size);
    return (this.#job = job);
  }

  #createStill({ options, size, isAutomatic }: Job): PathTracer {
    const scale = isAutomatic ? affordableScale(size, this.#preview.speed, STILL_BUDGET) : 1;
    return this.#context.session.createTracer(options, scaleSize(size, scale));
  }

  #dropStill(): void {
    if (this.#still) this.#context.session.release(this.#still);
    this.#still = undefined;
  }

  /** The first samples change the picture most, so each doubling is drawn at once. */
  #needsDrawing(settings: Settings): boolean {
    if (!this.#still || settings !== this.#drawn?.settings || !this.#hasWork(settings)) return true;
    const [now, drawn] = [this.#still.samples, this.#drawn.samples];
    return now > drawn && (now >= 2 * drawn || this.#repaint.isDue);
  }

  async #show(settings: Settings): Promise<void> {
    const { tracer } = this;
    if (!tracer) return;
    const samples = this.#still?.samples ?? 0;
    this.#repaint.run(() => {
      this.#draw(tracer, settings, samples === 0);
      showProgress(this.#context.status, settings, { samples, size: tracer.settings });
    });
    this.#drawn = { settings, samples };
    // Or the wall clock would count the drawing as part of the next frame.
    await this.#context.session.device.idle();
  }
}

function isSameJob(a: Job, b: Job): boolean {
  const describe = (job: Job) => JSON.stringify([job.options, job.size, job.isAutomatic]);
  return a.scene === b.scene && describe(a) === describe(b);
}
