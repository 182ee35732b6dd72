import type { Size } from '../core/image.ts';
import type { TaskOptions } from '../core/tasks.ts';
import type { Target } from '../gpu/target.ts';
import { estimateNoise } from '../render/noise.ts';
import type { PathTracer } from '../render/path-tracer.ts';
import { samplerWarnings } from '../render/reflection-alone.ts';
import { validateSampler } from '../render/sampler-shader.ts';
import { optionsOf, type OptionValues } from '../scene/options.ts';
import type { Scene } from '../scene/scene.ts';
import type { Engine } from './engine.ts';
import type { Session } from './session.ts';
import { traceUntil, type Limits } from './stopping.ts';

/** While a picture is traced, denoising it for the canvas may take this share of the time. */
const DENOISING_SHARE = 0.2;

export interface PictureSettings extends Size, OptionValues<'picture' | 'look'> {
  scene: Scene;
  /** In place of the scene's own. A change of it keeps the samples. */
  sceneExposure?: Scene['exposure'];
}

const exposed = ({ scene, sceneExposure }: PictureSettings) => ({
  ...scene,
  exposure: sceneExposure ?? scene.exposure,
});

type Work<Result> = (tracer: PathTracer, session: Session, signal: AbortSignal) => Promise<Result> | Result;

/** One picture on an engine's canvas. After a lost context it is traced again, to the same bits. */
export class Picture {
  settings: PictureSettings;
  /** A pixel, as last shown. */
  samples = 0;
  warnings: string[] = [];
  readonly #engine: Engine;
  #held: { session: Session; tracer: PathTracer } | undefined;
  #wantsGuides = false;
  #nextShowing = 0;

  /** Resolves once the scene is on the device and its shader is compiled. */
  static async create(engine: Engine, settings: PictureSettings, task: TaskOptions = {}): Promise<Picture> {
    const picture = new Picture(engine, settings);
    await picture.#use(() => task.signal?.throwIfAborted(), task);
    return picture;
  }

  private constructor(engine: Engine, settings: PictureSettings) {
    this.#engine = engine;
    this.settings = settings;
  }

  /** What can be refused comes first, so that a refused change leaves the picture as it was. */
  change(changes: Partial<PictureSettings>, task: TaskOptions): Promise<void> {
    return this.#use(async (tracer, session, signal) => {
      const settings = { ...this.settings, ...changes };
      const { width, height } = settings;
      if (width !== this.settings.width || height !== this.settings.height)
        session.device.createTarget(width, height).dispose();
      await validateSampler(session.device, settings.sampler);
      await session.setScene(exposed(settings), { ...task, signal });
      if (settings.scene !== this.settings.scene) tracer.restart();
      tracer.configure({ ...optionsOf(settings, 'picture'), width, height });
      this.settings = settings;
      this.samples = tracer.samples;
      await this.#followGuides(tracer, signal);
    }, task);
  }

  /** Traces in short slices, between which a change applies. */
  async render(limits: Limits, { signal, onProgress }: TaskOptions): Promise<void> {
    this.#wantsGuides ||= limits.noise !== undefined;
    const traceTo = async (goal: number, report: (fraction: number) => void) => {
      const slice: Work<number> = async (tracer) => {
        await tracer.step(goal);
        if (tracer.samples >= goal) await tracer.renderTo(goal); // Mends paths cut short.
        return (this.samples = tracer.samples);
      };
      for (let reached = 0; reached < goal; report(reached / goal))
        reached = await this.#use(slice, { signal }, true);
    };
    const noise = () => this.#use(({ target }) => estimateNoise(target), { signal }, true);
    // A change that is still in the queue may start the picture afresh.
    const samples = await this.#use((tracer) => tracer.samples, { signal }, true);
    const report = (fraction: number) => onProgress?.('Rendering', fraction);
    await traceUntil(limits, { samples, traceTo, noise }, report);
    if (this.settings.denoise) await this.#use(() => {}, { signal });
  }

  /** Lends `take` the tracer, with all the samples that were last shown. */
  read<Result>(take: Work<Result>): Promise<Result> {
    return this.#use(async (tracer, session, signal) => {
      await tracer.renderTo(this.samples, { signal });
      return take(tracer, session, signal);
    });
  }

  /** As `read`, but lends the sums, which are denoised if the settings say so. */
  readDeveloped<Result>(
    take: (sums: Target, session: Session) => Result,
    withGuides = false,
  ): Promise<Result> {
    this.#wantsGuides ||= withGuides;
    return this.read(async (tracer, session) => take(await session.develop(tracer, this.settings), session));
  }

  get #needsGuides(): boolean {
    return this.#wantsGuides || this.settings.denoise;
  }

  /** Guides are gathered with the samples, so the first call for them traces those again. */
  async #followGuides(tracer: PathTracer, signal: AbortSignal): Promise<void> {
    if (!this.#needsGuides || tracer.settings.guides) return;
    tracer.configure({ guides: true });
    await tracer.renderTo(this.samples, { signal });
  }

  #use<Result>(work: Work<Result>, task: TaskOptions = {}, isInterim = false): Promise<Result> {
    return this.#engine.use(async (session, signal) => {
      if (this.#held?.session !== session) {
        await session.setScene(exposed(this.settings), { ...task, signal });
        const options = { ...optionsOf(this.settings, 'picture'), guides: this.#needsGuides };
        const tracer = session.createTracer(options, this.settings);
        await tracer.prepare();
        this.#held = { session, tracer };
      }
      const { tracer } = this.#held;
      await this.#followGuides(tracer, signal);
      const result = await work(tracer, session, signal);
      await this.#show(tracer, session, isInterim);
      const { gpuScene } = session;
      this.warnings = [...gpuScene.warnings, ...(await samplerWarnings(gpuScene, tracer.settings.sampler))];
      return result;
    }, task.signal);
  }

  async #show(tracer: PathTracer, session: Session, isInterim: boolean): Promise<void> {
    const start = performance.now();
    if (isInterim && this.settings.denoise && start < this.#nextShowing) return;
    await session.show(tracer, this.settings);
    if (!this.settings.denoise) return;
    await session.device.idle();
    this.#nextShowing = start + (performance.now() - start) / DENOISING_SHARE;
  }
}
