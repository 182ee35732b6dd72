import type { Size } from '../core/image.ts';
import { isSame } from '../core/same.ts';
import { nextTask, type TaskOptions } from '../core/tasks.ts';
import { Throttle } from '../core/throttle.ts';
import { NoRoomForTargetError } from '../gpu/allocation.ts';
import type { PathTracer, TracerSettings } from '../render/path-tracer.ts';
import { samplerWarnings, validateSampler } from '../render/sampler-program.ts';
import { optionsOf, type Look, type PictureOptions } from '../scene/options.ts';
import type { Scene } from '../scene/scene.ts';
import type { Engine } from './engine.ts';
import type { LookOptions } from './exposure.ts';
import { Frame } from './frame.ts';
import { MemoryBudget } from './memory.ts';
import { PictureCache } from './picture-cache.ts';
import { STAGE_SAMPLES, Stages, type Sizing } from './stages.ts';
import { Stopping, type Limits } from './stopping.ts';

/** On a software rasteriser a repaint of the window costs as much as the tracing, so a still picture gets few. */
export const REPAINT_MILLISECONDS = 330;

export interface PictureSettings
  extends Size, PictureOptions, LookOptions, Pick<TracerSettings, 'guides' | 'tile'> {
  scene: Scene;
  /** `exact` unless given. */
  sizing?: Sizing;
  /** As the lab sees a scene: under the sky alone, and with no light cache. */
  isForLab?: boolean;
  /** Uses the light cache where it pays, unless the scene says whether to. */
  autoCache?: boolean;
}

/** Gets the picture whenever it is worth showing anew. */
export type Screen = (frame: Frame) => Promise<void>;

/** A change of these starts a picture afresh. */
const tracedBy = ({ scene, width, height, tile, sizing, autoCache, ...rest }: PictureSettings) => [
  [scene, width, height, tile, sizing, autoCache],
  optionsOf(rest, 'picture'),
];

/**
 * The one driver of a picture, for the page, the library, the three.js view and the command line. Start at `#advance`.
 * After a lost context it traces its samples again, to the same bits.
 */
export class Picture {
  /** Samples per pixel in the stage that is shown. */
  samples = 0;
  warnings: string[] = [];
  readonly #engine: Engine;
  readonly #screen: Screen | undefined;
  readonly #memory = new MemoryBudget();
  readonly #cache = new PictureCache();
  readonly #repaint = new Throttle(REPAINT_MILLISECONDS);
  #settings: PictureSettings;
  #stages: Stages | undefined;
  #stopping: Stopping | undefined;
  #look!: Look;
  #shown?: { revision: symbol; samples: number; view: unknown };

  /** With no screen it traces flat out, and holds the engine until it has finished. */
  constructor(engine: Engine, settings: PictureSettings, screen?: Screen) {
    this.#engine = engine;
    this.#settings = settings;
    this.#screen = screen;
  }

  get settings(): Readonly<PictureSettings> {
    return this.#settings;
  }

  get usesCache(): boolean {
    return this.#cache.isUsed;
  }

  /** How the last step left it. */
  get state() {
    const { working, shown, isFinal, isSettled, speed } = this.#stages!;
    const { samples, settings, frameMilliseconds } = working.tracer;
    const frames = (this.#stopping?.expected ?? NaN) / working.scale ** 2 - samples;
    return {
      tracing: { ...settings, usesCache: false },
      shownSize: { width: shown.tracer.settings.width, height: shown.tracer.settings.height },
      isPreview: shown.isPreview,
      isSettled,
      isSharpening: !shown.isPreview && (!isFinal || shown !== working),
      isDone: isFinal && !!this.#stopping?.isDone,
      secondsLeft: (frames * frameMilliseconds) / 1000,
      speed,
    };
  }

  /** It takes effect at the next step. Guides, once gathered, stay, so that the denoiser's switch keeps the samples. */
  configure(changes: Partial<PictureSettings>): void {
    const before = this.#settings;
    this.#settings = { ...before, ...changes, guides: before.guides || before.denoise || changes.guides };
    if (!isSame(tracedBy(before), tracedBy(this.#settings))) this.#restart();
  }

  /** Resolves once the changes are on the device and on screen. A refused change leaves the picture as it was. */
  change(changes: Partial<PictureSettings>, task: TaskOptions = {}): Promise<void> {
    return this.#use(async (signal) => {
      const session = this.#engine.session!;
      const { width, height, sampler, scene, sizing = 'exact' } = { ...this.#settings, ...changes };
      const isResized = width !== this.#settings.width || height !== this.#settings.height;
      if (isResized && sizing === 'exact') session.device.createTarget(width, height).dispose();
      await validateSampler(session.device, sampler);
      await session.setScene(scene, { ...task, signal });
      if (scene !== this.#settings.scene) this.#restart();
      this.configure(changes);
      const { tracer } = (await this.#catchUp(signal)).working;
      await tracer.prepare();
      signal.throwIfAborted();
    }, task.signal);
  }

  /** For a job that holds the engine: one short slice of work. While paused it still follows changes. */
  step(limits: Limits, isPaused = false): Promise<boolean> {
    return this.#withinMemory(() => {
      const samples = this.samples > 0 && this.#stages?.isFinal ? this.#stages.working.tracer.samples : 0;
      if (!isSame(limits, this.#stopping?.limits)) this.#stopping = new Stopping(limits, samples);
      return this.#advance(isPaused ? undefined : this.#stopping);
    });
  }

  /** Steps until a limit is reached. With a screen, a change may come between two steps. */
  async render(limits: Limits, { signal, onProgress }: TaskOptions = {}): Promise<Stopping> {
    if (limits.noise !== undefined) this.configure({ guides: true });
    let stopping: Stopping | undefined;
    const work = async (own: AbortSignal) => {
      stopping ??= new Stopping(limits, this.samples);
      do {
        own.throwIfAborted();
        await this.#advance(stopping);
        onProgress?.('Rendering', stopping.progress(this.samples));
        if (!this.#screen) await nextTask();
      } while (!this.#screen && !stopping.isDone);
    };
    while (!stopping?.isDone) await this.#use(work, signal);
    return stopping;
  }

  /** Lends `take` the picture, with all of its samples. */
  read<Result>(take: (frame: Frame) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    return this.#use(async (own) => take(await this.wholeFrame(own)), signal);
  }

  /** As `read`, for a job that holds the engine. */
  async wholeFrame(signal?: AbortSignal): Promise<Frame> {
    return this.#frameOf(await this.#catchUp(signal));
  }

  dispose(): void {
    this.#cache.dispose();
    this.#stages?.session.release(this.#stages);
    this.#stages = undefined;
  }

  /** One frame's work, from the settings to the screen. Resolves to whether more is left. */
  async #advance(stopping?: Stopping): Promise<boolean> {
    const stages = await this.#followSettings();
    const isWanted = () =>
      stopping ? !stopping.isDone || !stages.isFinal : stages.shown.tracer.samples === 0;
    if (stages.working.isPreview) await stages.stepPreview();
    else if (isWanted()) await this.#trace(stages, stopping);
    this.samples = stages.shown.tracer.samples;
    const hasMore = stages.working.isPreview || isWanted();
    await this.#show(stages, hasMore);
    return hasMore;
  }

  /** Brings the scene, the exposure and the tracers into step with the settings, on the engine's present session. */
  async #followSettings(): Promise<Stages> {
    const session = this.#engine.session!;
    const { scene, width, height, tile, sizing = 'exact', isForLab, guides, denoise } = this.#settings;
    await session.setScene(scene);
    this.#look = await session.expose(this.#settings);
    if (this.#stages?.session !== session) this.#stages = session.own(new Stages(session));

    const options = optionsOf(this.#settings, 'picture');
    const wanted = { ...options, width, height, tile, showsBackground: !isForLab, guides: guides || denoise };
    const tracing = sizing === 'exact' ? wanted : this.#memory.fit(wanted, session.gpuScene);
    this.#stages.follow(scene, tracing, sizing);
    if (!isForLab) await this.#followCache(this.#stages, tracing);
    const ofSampler = await samplerWarnings(session.gpuScene, options.sampler);
    this.warnings = [...session.gpuScene.warnings, ...ofSampler, ...this.#memory.warnings];
    return this.#stages;
  }

  async #followCache({ session, working: { tracer, isPreview } }: Stages, tracing: TracerSettings) {
    await this.#cache.follow(session, tracing, !!this.#settings.autoCache, isPreview);
    tracer.configure({ usesCache: this.#cache.isUsed });
    if (isPreview) tracer.cache = this.#cache.latest;
  }

  async #trace(stages: Stages, stopping?: Stopping): Promise<void> {
    const { tracer } = stages.working;
    const stageGoal = Math.min(STAGE_SAMPLES, stopping?.limits.samples ?? Infinity);
    const goal = !stopping ? 1 : stages.isFinal ? stopping.goal : stageGoal;
    await this.#stepTracer(tracer, goal, !this.#screen, stopping);
    stages.promoteIfBetter();
    if (!stopping || tracer.samples < goal) return;
    await tracer.catchUp();
    if (!stages.isFinal) return stages.grow();
    stopping.endRound(tracer.samples, () => new Frame(stages.session, tracer, this.#look, false).noise());
    if (stopping.isDone) stages.dropCoarser();
  }

  async #stepTracer(
    tracer: PathTracer,
    goal: number,
    isFlatOut: boolean,
    stopping?: Stopping,
  ): Promise<void> {
    if (tracer.samples >= goal) return;
    const start = performance.now();
    const until = await this.#cache.ready(tracer, isFlatOut);
    if (until === undefined) return stopping?.setAside((performance.now() - start) / 1000, tracer.samples);
    await (isFlatOut ? tracer.stepFlatOut(Math.min(goal, until)) : tracer.step(Math.min(goal, until)));
    // Paths that were cut short must be traced again with the cache that they were meant to have.
    if (tracer.samples === until) await tracer.catchUp();
  }

  /** Traces again what a lost context, the first call for guides, or a draw that was cut short has left out. */
  async #catchUp(signal?: AbortSignal): Promise<Stages> {
    const stages = await this.#followSettings();
    const { tracer, isPreview } = stages.shown;
    while (tracer.samples < this.samples && !isPreview) {
      signal?.throwIfAborted();
      await this.#stepTracer(tracer, this.samples, true);
      await nextTask();
    }
    if (this.samples > 0) await tracer.renderTo(this.samples, { signal });
    await this.#show(stages, false);
    return stages;
  }

  /** The first samples change the picture most, so each doubling is shown at once. Later ones wait their turn. */
  async #show(stages: Stages, canWait: boolean): Promise<void> {
    const { tracer, isPreview } = stages.shown;
    const { revision, samples } = tracer;
    const view = [tracer, isPreview, this.#look];
    const before = isSame(view, this.#shown?.view) ? this.#shown : undefined;
    if (!this.#screen || revision === before?.revision) return;
    const isSlight = before && samples >= before.samples && samples < 2 * before.samples && !isPreview;
    if (canWait && isSlight && !this.#repaint.isDue) return;
    const start = performance.now();
    await this.#screen(this.#frameOf(stages));
    await stages.session.device.idle(); // Or the wall clock would count the drawing as part of the next frame.
    this.#shown = { revision, samples, view };
    this.#repaint.waitAfter(start);
  }

  #frameOf({ session, shown }: Stages): Frame {
    return new Frame(session, shown.tracer, this.#look, shown.isPreview);
  }

  #restart(): void {
    this.samples = 0;
    this.#stopping = undefined;
    this.#stages?.working?.tracer.restart();
  }

  #use<Result>(work: (signal: AbortSignal) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    return this.#engine.use((_, own) => this.#withinMemory(() => work(own)), signal);
  }

  /** Where the device has no room for the picture, it starts again with less. */
  async #withinMemory<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      const { sizing = 'exact' } = this.#settings;
      if (!(error instanceof NoRoomForTargetError) || sizing === 'exact') throw error;
      if (!this.#memory.stepDown(error, this.#engine.session!.device)) throw error;
      this.dispose();
      this.#restart();
      return this.#withinMemory(work);
    }
  }
}
