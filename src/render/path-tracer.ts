import { DeviceError, InputError } from '../core/errors.ts';
import type { FloatImage, Size } from '../core/image.ts';
import { isSame } from '../core/same.ts';
import { nextTask, type TaskOptions } from '../core/tasks.ts';
import type { Rect, Uniforms } from '../gpu/device.ts';
import type { Program } from '../gpu/programs.ts';
import type { Defines } from '../gpu/shader-source.ts';
import type { Target } from '../gpu/target.ts';
import { Timer } from '../gpu/timer.ts';
import { optionsOf, type PictureOptions } from '../scene/options.ts';
import type { Scene } from '../scene/scene.ts';
import { Accumulator } from './accumulator.ts';
import { DrawSizer } from './draw-sizer.ts';
import type { GpuScene } from './gpu-scene.ts';
import { readLayers, type LayeredImage } from './read-layers.ts';
import { samplerProgram, standInsFor } from './sampler-program.ts';

export interface TracerSettings extends Size, PictureOptions {
  /** Takes the place of `seed` for scattering, so that two pictures can share all their other numbers. */
  scatterSeed?: number;
  /** Shows the scene's background and ground, where the lab sees the sky alone. */
  showsBackground?: boolean;
  /** Also gathers albedo, normals, depth and variance. */
  guides?: boolean;
  /** Paths may end in the light cache that `cache` holds. */
  usesCache?: boolean;
  /** The whole picture's size, and where the tracer's own pixels lie in it, from the bottom left. */
  tile?: Rect;
  /** A shader that runs in the place of `passes/trace.glsl`, with what it needs besides the scene. */
  pass?: { entry: string; defines?: Defines; uniforms?: Uniforms; layers?: string[] };
}

type TracerOptions = Size & Partial<TracerSettings>;

/**
 * With nothing to show meanwhile, a tracer takes long slices, and thin strips with many samples each, which even out
 * the lengths of a lane's paths. Too few pixels leave cores idle. Cached paths are even already, so they take more pixels.
 */
const FLAT_OUT = { sliceMilliseconds: 200, stripRows: 4, stripPixels: 2048, cachedStripPixels: 4096 };

function definesOf({ defines, backgroundDefines }: GpuScene, settings: TracerSettings): Defines {
  const { showsBackground, guides = false, usesCache = false, pass } = settings;
  const own = { USES_GUIDES: guides, USES_CACHE: usesCache };
  return { ...defines, ...(showsBackground && backgroundDefines), ...own, ...pass?.defines };
}

/** As `glsl/path/film.glsl` writes them. */
export function layersOf(gpuScene: GpuScene, settings: TracerSettings): string[] {
  const { HAS_COVERAGE, USES_GUIDES } = definesOf(gpuScene, settings);
  const extras = [...(HAS_COVERAGE ? ['coverage'] : []), ...(USES_GUIDES ? ['albedo', 'normal'] : [])];
  return settings.pass?.layers ?? ['sums', ...extras];
}

/** A small picture that is traced only to be measured. */
export async function traceOnce(
  gpuScene: GpuScene,
  options: TracerOptions,
  samples: number,
  cache?: PathTracer['cache'],
): Promise<LayeredImage> {
  const tracer = Object.assign(new PathTracer(gpuScene, { ...options, usesCache: !!cache }), { cache });
  try {
    await tracer.renderTo(samples);
    return readLayers(tracer.target, 'transparent');
  } finally {
    tracer.dispose();
  }
}

/** Adds up samples of a scene at one size. It starts afresh whenever the scene or a setting changes. */
export class PathTracer {
  readonly gpuScene: GpuScene;
  /** The latest time for one sample of every pixel. */
  frameMilliseconds = NaN;
  /** For the samples to come. A change keeps those so far. */
  cache: { uniforms: Uniforms; error: number } | undefined;
  readonly #timer: Timer;
  readonly #sizer = new DrawSizer();
  #settings: TracerSettings;
  #accumulator: Accumulator;
  #tracedScene: Scene;
  #compiled: { variant: unknown; program: Program } | undefined;
  /** The latest revision that is known to lack no samples. */
  #wholeRevision: symbol | undefined;
  #sinceLastFrame = { paths: 0, milliseconds: 0 };

  constructor(gpuScene: GpuScene, options: TracerOptions, timer = Timer.wallClock(gpuScene.device)) {
    this.gpuScene = gpuScene;
    this.#timer = timer;
    this.#settings = { ...options, ...optionsOf(options, 'picture') };
    this.#accumulator = this.#createAccumulator(this.#settings);
    this.#tracedScene = gpuScene.scene;
  }

  get settings(): Readonly<TracerSettings> {
    return this.#settings;
  }

  get samples(): number {
    return isSame(this.#tracedScene, this.gpuScene.scene) ? this.#accumulator.samples : 0;
  }

  /** Each pixel's sum of samples, with their count in alpha. */
  get target(): Target {
    return this.#accumulator.front;
  }

  get revision(): symbol {
    return this.#accumulator.revision;
  }

  configure(changes: Partial<TracerSettings>): void {
    const before = this.#settings;
    const after = { ...before, ...changes };
    this.#fitAccumulator(after);
    this.#settings = after;
    if (!isSame(after, before)) this.restart();
  }

  restart(): void {
    this.#accumulator.clear();
    this.#tracedScene = this.gpuScene.scene;
    this.#sinceLastFrame = { paths: 0, milliseconds: 0 };
  }

  /** Compiles the program for the present scene and sampler, unless the device has it. It draws nothing. */
  async compile(): Promise<Program> {
    const { entry, sampler, defines } = this.#variant;
    const standIns = await standInsFor(this.gpuScene, sampler);
    return samplerProgram(this.gpuScene.device, entry, sampler, { defines: { ...defines, ...standIns } });
  }

  /** Makes that program ready to draw. */
  async prepare(): Promise<void> {
    // The scene or the sampler may change again during the wait.
    while (!this.#isPrepared) {
      const variant = this.#variant;
      const program = await this.compile();
      if (!isSame(variant, this.#variant)) continue;
      this.#fitAccumulator(this.#settings);
      this.#accumulator.warmUp(program, this.#uniforms());
      await this.gpuScene.device.idle();
      this.#compiled = { variant, program };
    }
  }

  /** Traces for about `milliseconds`, up to `sampleLimit` samples per pixel, without blocking the thread. */
  step(sampleLimit: number, milliseconds = 20): Promise<void> {
    return this.#slice(sampleLimit, milliseconds, false);
  }

  /** A longer slice, which blocks the thread. */
  stepFlatOut(sampleLimit: number): Promise<void> {
    return this.#slice(sampleLimit, FLAT_OUT.sliceMilliseconds, true);
  }

  /** Traces as fast as it can until every pixel has `samples` samples. */
  async renderTo(samples: number, { signal }: TaskOptions = {}): Promise<void> {
    while (this.samples < samples) {
      signal?.throwIfAborted();
      await this.stepFlatOut(samples);
      if (this.samples < samples) await nextTask();
    }
    await this.catchUp();
  }

  /** Queues one whole pass, in strips of `rows`, and returns its target. `prepare` must have finished. */
  queuePass(samples: number, rows = this.#settings.height): Target {
    const { program, uniforms } = this.#readyToDraw();
    this.#accumulator.abandonPass();
    do this.#accumulator.drawStrip(program, uniforms, samples, rows);
    while (this.#accumulator.passSamples !== undefined);
    return this.target;
  }

  read(): FloatImage {
    return readLayers(this.target);
  }

  dispose(): void {
    this.#accumulator.dispose();
  }

  async #slice(sampleLimit: number, milliseconds: number, isFlatOut: boolean): Promise<void> {
    // Beside a slow app, the tracer takes as long a turn as the app does.
    const lag = await this.gpuScene.device.lag();
    const budget = milliseconds + lag;
    do await this.prepare();
    while (!this.#isPrepared);
    const { program, uniforms } = this.#readyToDraw();
    const { width, height, usesCache } = this.#settings;
    const accumulator = this.#accumulator;
    const sizer = this.#sizer;
    if (accumulator.samples >= sampleLimit) return;
    if (accumulator.samples + (accumulator.passSamples ?? 0) > sampleLimit) accumulator.abandonPass();

    const leastPixels = usesCache ? FLAT_OUT.cachedStripPixels : FLAT_OUT.stripPixels;
    const thinStrip = Math.max(width * FLAT_OUT.stripRows, leastPixels);
    const stripPixels = Math.min(width * height, isFlatOut ? thinStrip : Infinity);
    const tally = this.#sinceLastFrame;
    let paths = 0;
    const timing = await this.#timer.time(() => {
      let drawn;
      do {
        const wanted = Math.min(sizer.passSamples(stripPixels, budget), sampleLimit - accumulator.samples);
        const samples = accumulator.passSamples ?? wanted;
        drawn = accumulator.drawStrip(program, uniforms, samples, sizer.stripRows(width * samples, budget));
        paths += drawn;
      } while (accumulator.samples < sampleLimit && paths + drawn <= sizer.pathsWithin(budget));
      return isFlatOut ? accumulator.lastDrawn : undefined;
    });
    sizer.record(paths, Math.max(timing.wallMilliseconds - lag, 0));

    // Strips differ in cost, so a frame's time is known only once a pass is complete.
    tally.paths += paths;
    tally.milliseconds += timing.milliseconds;
    if (tally === this.#sinceLastFrame && tally.paths >= width * height) {
      if (tally.milliseconds > 0)
        this.frameMilliseconds = (tally.milliseconds * width * height) / tally.paths;
      this.#sinceLastFrame = { paths: 0, milliseconds: 0 };
    }
  }

  /** Traces again the paths that the device cut short (see `MAX_ROUNDS` in glsl/common/tuning.glsl), in passes that add none. */
  async catchUp(): Promise<void> {
    if (this.#wholeRevision === this.revision) return;
    let before = Infinity;
    for (let missing; (missing = await this.#accumulator.countMissing()).total > 0; before = missing.total) {
      if (missing.total === before) {
        throw new DeviceError(
          'Some paths are too long for this device to finish. Use fewer bounces, or fewer layers of cut-outs.',
        );
      }
      this.#accumulator.abandonPass();
      do {
        while (!this.#isPrepared) await this.prepare();
        const { program, uniforms } = this.#readyToDraw();
        const rows = this.#sizer.stripRows(this.#settings.width * missing.most);
        this.#accumulator.drawStrip(program, uniforms, 0, rows);
        await this.gpuScene.device.idle();
      } while (this.#accumulator.passSamples === 0);
    }
    this.#wholeRevision = this.revision;
  }

  #readyToDraw(): { program: Program; uniforms: Uniforms } {
    if (!this.#isPrepared) throw new Error('The tracer is not prepared');
    if (!isSame(this.#tracedScene, this.gpuScene.scene)) this.restart();
    const { program } = this.#compiled!;
    this.#sizer.expect(this.#tracedScene, program);
    return { program, uniforms: this.#uniforms() };
  }

  /** Everything that the program's source depends on. */
  get #variant(): { entry: string; sampler: TracerSettings['sampler']; defines: Defines } {
    const { sampler, pass } = this.#settings;
    return {
      entry: pass?.entry ?? 'passes/trace.glsl',
      sampler,
      defines: definesOf(this.gpuScene, this.#settings),
    };
  }

  get #isPrepared(): boolean {
    return isSame(this.#compiled?.variant, this.#variant);
  }

  #uniforms(): Uniforms {
    const { width, height, seed: uSeed, scatterSeed: uScatterSeed = uSeed, pass } = this.#settings;
    const { tile = { x: 0, y: 0, width, height } } = this.#settings;
    return {
      ...this.gpuScene.uniforms(tile.width, tile.height),
      uTileCorner: [tile.x, tile.y],
      uSeed,
      uScatterSeed,
      ...(this.cache?.uniforms ?? { uCache: null, uCacheBits: 0 }),
      ...pass?.uniforms,
    };
  }

  #fitAccumulator(settings: TracerSettings): void {
    const { width, height, layers } = this.target;
    if (isSame([width, height, layers], [settings.width, settings.height, layersOf(this.gpuScene, settings)]))
      return;
    // There may be no room for both. After a refusal the tracer has its old size again, with no samples.
    this.#accumulator.dispose();
    try {
      this.#accumulator = this.#createAccumulator(settings);
    } catch (error) {
      this.#accumulator = new Accumulator(this.gpuScene.device, width, height, [...layers]);
      throw error;
    }
  }

  #createAccumulator(settings: TracerSettings): Accumulator {
    const { width, height } = settings;
    if (![width, height].every((side) => Number.isInteger(side) && side > 0)) {
      throw new InputError(`A picture's size must be whole numbers above zero, not ${width}×${height}`);
    }
    return new Accumulator(this.gpuScene.device, width, height, layersOf(this.gpuScene, settings));
  }
}
