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
import { automaticSizes, LARGEST_AUTOMATIC, sizeOnScreen } from './picture-size.ts';

/** A draft stops here, and stays on screen until the run has as many. */
const DRAFT_SAMPLES = 16;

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

/**
 * A comparison that follows the settings: a preview while they change, and a new run once they rest. On a slow
 * device a small draft comes between them. No size depends on what was found, and a draft's verdict is never final.
 */
export class LiveComparison {
  /** Absent while the picture moves. */
  run?: ComparisonRun;
  readonly #context: ViewContext;
  readonly #preview: Preview;
  readonly #pane: HTMLElement;
  #draft?: ComparisonRun;
  #following?: { scene: Scene; job: string };

  /** The pictures aim for the resolution of `pane`. */
  constructor(context: ViewContext, pane: HTMLElement) {
    this.#pane = pane;
    this.#context = context;
    this.#preview = new Preview(context.session);
  }

  /** The draft or the run, once it has pictures to show in place of the preview's. */
  get shownRun(): ComparisonRun | undefined {
    const run = this.#draft ?? this.run;
    return run?.comparison.samples ? run : undefined;
  }

  get isSharpening(): boolean {
    return this.#draft !== undefined;
  }

  /** A preview counts as no samples. */
  read(): Snapshot {
    if (this.shownRun) return this.shownRun.comparison.latest;
    const [a, b] = this.#preview.tracers.map((tracer) => tracer.read());
    return { samples: 0, a, b };
  }

  /** A pause still lets the preview follow the camera. */
  hasWork({ paused, targetSamples }: Settings): boolean {
    return !this.run || (!paused && (this.isSharpening || this.run.hasWork(targetSamples)));
  }

  /** With a `reference` of the user's, the pictures take its size. */
  async step(settings: Settings, reference?: Size): Promise<void> {
    const job = jobOf(settings, reference);
    const { targetSamples } = settings;
    const draftSamples = Math.min(DRAFT_SAMPLES, targetSamples);
    this.#follow(job);
    if (!this.run) {
      await this.#preview.step();
      if (this.#preview.isSettled) this.#start(job);
    } else if (this.hasWork(settings)) {
      if (this.#draft?.hasWork(draftSamples)) await this.#draft.step(draftSamples);
      else await this.run.step(targetSamples);
      if (this.run.comparison.samples >= draftSamples) this.#dropDraft();
    }
    this.shownRun?.judge(targetSamples);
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

  #start(job: Job): void {
    const { session } = this.#context;
    const { a, b, seed, withReference } = job;
    const fixed = this.#fixedSize(job);
    const { size, draft } = fixed
      ? { size: fixed }
      : automaticSizes(pixelSizeOf(this.#pane), this.#preview.speed, withReference);
    const options = { a, b, seed, withReference };
    this.run = new ComparisonRun(session, { ...options, ...size });
    this.#draft = draft && new ComparisonRun(session, { ...options, ...draft, skipsTiming: true });
  }

  #dropDraft(): void {
    if (this.#draft) this.#context.session.release(this.#draft);
    this.#draft = undefined;
  }

  #dropRun(): void {
    this.#dropDraft();
    if (this.run) this.#context.session.release(this.run);
    this.run = undefined;
  }
}
