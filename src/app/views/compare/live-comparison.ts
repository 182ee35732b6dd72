import { ComparisonRun } from '../../../engine/comparison-run.ts';
import { editScene } from '../../../scene/edit.ts';
import { optionsOf } from '../../../scene/options.ts';
import type { Snapshot } from '../../../lab/compare/comparison.ts';
import type { Findings } from '../../../lab/compare/findings.ts';
import type { Size } from '../../../core/image.ts';
import { changeDetector } from '../../../core/same.ts';
import { Picture } from '../../../engine/picture.ts';
import { STAGE_SAMPLES } from '../../../engine/stages.ts';
import { SIDES } from '../../../lab/paired-timing.ts';
import type { Settings } from '../../state/settings.ts';
import { pixelSizeOf } from '../../ui/dom.ts';
import type { ViewContext } from '../view.ts';
import { automaticSizes, LARGEST_AUTOMATIC, sizeOnScreen } from './picture-size.ts';
import { pairOf } from './pictures.ts';

/** All that a run depends on, besides the scene. */
function jobOf(settings: Settings, reference?: Size) {
  const { compare, resolution } = settings;
  return {
    ...pairOf(settings),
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
  readonly #previews: Picture[] = [];
  /** A preview counts as no samples. */
  readonly #previewed = { samples: 0 } as Snapshot;
  readonly #pane: HTMLElement;
  #draft?: ComparisonRun;
  readonly #isNew = changeDetector();

  /** The pictures aim for the resolution of `pane`. */
  constructor(context: ViewContext, pane: HTMLElement) {
    this.#pane = pane;
    this.#context = context;
  }

  /** The draft or the run, once it has pictures to show in place of the preview's. */
  get shownRun(): ComparisonRun | undefined {
    const run = this.#draft ?? this.run;
    return run?.comparison.samples ? run : undefined;
  }

  findings({ targetSamples }: Settings): Findings | undefined {
    return this.shownRun && this.run!.findings(targetSamples, this.#draft);
  }

  get isSharpening(): boolean {
    return this.#draft !== undefined;
  }

  get snapshot(): Snapshot {
    return this.shownRun?.comparison.latest ?? this.#previewed;
  }

  /** A pause still lets the preview follow the camera. */
  hasWork({ paused, targetSamples }: Settings): boolean {
    return !this.run || (!paused && (this.isSharpening || this.run.hasWork(targetSamples)));
  }

  /** With a `reference` of the user's, the pictures take its size. */
  async step(settings: Settings, reference?: Size): Promise<void> {
    const job = jobOf(settings, reference);
    const { targetSamples } = settings;
    const draftSamples = Math.min(STAGE_SAMPLES, targetSamples);
    this.#follow(job);
    if (!this.run) {
      const speed = await this.#stepPreviews(job);
      if (speed !== undefined) this.#start(job, speed);
    } else if (this.hasWork(settings)) {
      if (this.#draft?.hasWork(draftSamples)) await this.#draft.step(draftSamples);
      else await this.run.step(targetSamples);
      if (this.run.comparison.samples >= draftSamples) this.#dropDraft();
    }
    this.shownRun?.judge(targetSamples, settings.paused);
  }

  dispose(): void {
    for (const picture of this.#previews) picture.dispose();
    this.#dropRun();
  }

  #follow(job: Job): void {
    if (!this.#isNew(this.#context.session.gpuScene.scene, job)) return;
    this.#dropRun();
    if (this.#previews.length === 0) this.#context.status.show('Compiling shaders…');
  }

  /** A's preview chooses the size, and B's follows it. Resolves to the speed of both together, once they have rested. */
  async #stepPreviews(job: Job): Promise<number | undefined> {
    const { engine, session } = this.#context;
    const shared = session.gpuScene.scene;
    let [size, samples] = [this.#fixedSize(job) ?? LARGEST_AUTOMATIC, 1];
    for (const [at, side] of SIDES.entries()) {
      const options = optionsOf({ sampler: job[side] }, 'picture');
      const sizing = side === 'a' ? ('preview' as const) : undefined;
      const scene = job.own[side] ? editScene(shared, job.own[side].settings) : shared;
      const settings = { ...options, ...size, scene, sizing, exposure: 0, isForLab: true };
      const picture = (this.#previews[at] ??= new Picture(engine, settings, async () => {}));
      picture.configure(settings);
      do await picture.step({ samples });
      while (picture.samples < samples);
      const image = (this.#previewed[side] = await (await picture.wholeFrame()).linear());
      [size, samples] = [{ width: image.width, height: image.height }, picture.samples];
    }
    await session.setScene(shared);
    const { isSettled, speed } = this.#previews[0].state;
    return isSettled ? speed / 2 : undefined;
  }

  #fixedSize({ size }: Job): Size | undefined {
    const { canvas } = this.#context;
    if (size === 'auto') return undefined;
    return typeof size === 'number' ? sizeOnScreen(pixelSizeOf(canvas), size) : size;
  }

  #start(job: Job, speed: number): void {
    const { session } = this.#context;
    const { a, b, own, seed, withReference } = job;
    const fixed = this.#fixedSize(job);
    const { size, draft } = fixed
      ? { size: fixed }
      : automaticSizes(pixelSizeOf(this.#pane), speed, withReference);
    const options = { a, b, own, seed, withReference };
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
