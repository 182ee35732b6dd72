import type { Size } from '../core/image.ts';
import type { TaskOptions } from '../core/tasks.ts';
import type { PathTracer } from '../render/path-tracer.ts';
import { validateSampler } from '../render/sampler-shader.ts';
import { optionsOf, type OptionValues } from '../scene/options.ts';
import type { Scene } from '../scene/scene.ts';
import type { Engine } from './engine.ts';
import type { Session } from './session.ts';

export interface PictureSettings extends Size, OptionValues<'picture' | 'look'> {
  scene: Scene;
}

type Work<Result> = (tracer: PathTracer, session: Session, signal: AbortSignal) => Promise<Result> | Result;

/** One picture on an engine's canvas. After a lost context it is traced again, to the same bits. */
export class Picture {
  settings: PictureSettings;
  /** A pixel, as last shown. */
  samples = 0;
  warnings: string[] = [];
  readonly #engine: Engine;
  #held: { session: Session; tracer: PathTracer } | undefined;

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
      await session.setScene(settings.scene, { ...task, signal });
      if (settings.scene !== this.settings.scene) tracer.restart();
      tracer.configure({ ...optionsOf(settings, 'picture'), width, height });
      this.settings = settings;
      this.samples = tracer.samples;
    }, task);
  }

  /** Traces to `goal` samples a pixel: in short slices, between which a change applies, or else flat out. */
  async render(goal: number, { signal, onProgress }: TaskOptions, isWatched = true): Promise<void> {
    const report = (fraction: number) => onProgress?.('Rendering', Math.min(1, fraction));
    const slice: Work<number> = async (tracer, _, ownSignal) => {
      if (!isWatched) await tracer.renderTo(goal, { signal: ownSignal, onProgress: report });
      else await tracer.step(goal);
      if (isWatched && tracer.samples >= goal) await tracer.renderTo(goal); // Mends paths cut short.
      return (this.samples = tracer.samples);
    };
    for (let reached = 0; reached < goal; report(reached / goal))
      reached = await this.#use(slice, { signal });
  }

  /** Lends `take` the tracer, with all the samples that were last shown. */
  read<Result>(take: Work<Result>): Promise<Result> {
    return this.#use(async (tracer, session, signal) => {
      await tracer.renderTo(this.samples, { signal });
      return take(tracer, session, signal);
    });
  }

  #use<Result>(work: Work<Result>, task: TaskOptions = {}): Promise<Result> {
    return this.#engine.use(async (session, signal) => {
      if (this.#held?.session !== session) {
        await session.setScene(this.settings.scene, { ...task, signal });
        const tracer = session.createTracer(optionsOf(this.settings, 'picture'), this.settings);
        await tracer.prepare();
        this.#held = { session, tracer };
      }
      const result = await work(this.#held.tracer, session, signal);
      await session.show(this.#held.tracer, this.settings);
      this.warnings = session.gpuScene.warnings;
      return result;
    }, task.signal);
  }
}
