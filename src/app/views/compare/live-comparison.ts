import { ComparisonRun } from '../../../engine/comparison-run.ts';
import { optionsOf } from '../../../scene/options.ts';
import type { Snapshot } from '../../../lab/compare/comparison.ts';
import type { Scene } from '../../../scene/scene.ts';
import type { Size } from '../../../core/image.ts';
import { pixelSizeOf } from '../../loop/resolution.ts';
import { chosenSampler } from '../../state/sampler-choice.ts';
import type { Settings } from '../../state/settings.ts';
import { Preview } from '../shared/preview.ts';
import type { ViewContext } from '../view.ts';
import { automaticSize, LARGEST_AUTOMATIC, sizeOnScreen } from './picture-size.ts';

/** All that a run depends on, besides the scene. */
function jobOf(settings: Settings, reference?: Size) {
  const { pair, compare, resolution } = settings;
  return {
    a: chosenSampler(settings, pair.a),
    b: chosenSampler(settings, pair.b),
    seed: compare.seed,
    withReference: compare.traceReference,
    size: reference ? { width: reference.width, height: reference.height } : resolution,
  };
}

type Job = ReturnType<typeof jobOf>;

/** A comparison that follows the settings: a preview while they change, and a new run once they rest. */
export class LiveComparison {
  /** Absent while the picture moves. */
  run?: ComparisonRun;
  readonly #context: ViewContext;
  readonly #preview: Preview;
  #following?: { scene: Scene; job: string };

  constructor(context: ViewContext) {
    this.#context = context;
    this.#preview = new Preview(context.session);
  }

  /** The run, once it has pictures to show in place of the preview's. */
  get shownRun(): ComparisonRun | undefined {
    return this.run?.comparison.samples ? this.run : undefined;
  }

  /** A preview counts as no samples. */
  read(): Snapshot {
    if (this.shownRun) return this.shownRun.comparison.latest;
    const [a, b] = this.#preview.tracers.map((tracer) => tracer.read());
    return { samples: 0, a, b };
  }

  /** A pause still lets the preview follow the camera. */
  hasWork({ paused, targetSamples }: Settings): boolean {
    return !this.run || (!paused && this.run.hasWork(targetSamples));
  }

  /** With a `reference` of the user's, the pictures take its size. */
  async step(settings: Settings, reference?: Size): Promise<void> {
    const job = jobOf(settings, reference);
    this.#follow(job);
    if (!this.run) {
      await this.#preview.step();
      if (this.#preview.isSettled) this.run = this.#createRun(job);
    } else if (this.hasWork(settings)) {
      await this.run.step(settings.targetSamples);
    }
    this.run?.judge(settings.targetSamples);
  }

  dispose(): void {
    this.#preview.dispose();
    this.#dropRun();
  }

  #follow(job: Job): void {
    const { session, status } = this.#context;
    const next = { scene: session.gpuScene.scene, job: JSON.stringify(job) };
    if (next.scene === this.#following?.scene && next.job === this.#following.job) return;
    if (!this.#following) status.show('Compiling shaders…');
    this.#dropRun();
    this.#preview.restart(
      [job.a, job.b].map((sampler) => ({ ...optionsOf({ sampler }, 'picture'), backdrop: false })),
      this.#fixedSize(job) ?? LARGEST_AUTOMATIC,
    );
    this.#following = next;
  }

  #fixedSize({ size }: Job): Size | undefined {
    const { canvas } = this.#context;
    if (size === 'auto') return undefined;
    return typeof size === 'number' ? sizeOnScreen(pixelSizeOf(canvas), size) : size;
  }

  #createRun(job: Job): ComparisonRun {
    const { session } = this.#context;
    const { a, b, seed, withReference } = job;
    const size = this.#fixedSize(job) ?? automaticSize(this.#preview.speed, withReference);
    return new ComparisonRun(session, { a, b, seed, withReference, ...size });
  }

  #dropRun(): void {
    if (this.run) this.#context.session.release(this.run);
    this.run = undefined;
  }
}
