import { DeviceError, InputError } from '../core/errors.ts';
import type { FloatImage } from '../core/image.ts';
import { nextTask } from '../core/tasks.ts';
import type { Uniforms } from '../gpu/device.ts';
import type { Program } from '../gpu/programs.ts';
import type { Defines } from '../gpu/shader-source.ts';
import type { Target } from '../gpu/target.ts';
import { Timer } from '../gpu/timer.ts';
import { optionsOf } from '../scene/options.ts';
import type { Scene } from '../scene/scene.ts';
import { Accumulator } from './accumulator.ts';
import { isLightScarce, tryLight } from './beacons/scarce-light.ts';
import type { Scout } from './beacons/scout.ts';
import { DrawSizer } from './draw-sizer.ts';
import type { GpuScene } from './gpu-scene.ts';
import { readLayers } from './read-layers.ts';
import { needsPlainCaps } from './reflection-alone.ts';
import { samplerProgram } from './sampler-shader.ts';
import type { TracerOptions, TracerSettings } from './tracer-settings.ts';

export interface RenderOptions {
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

/** An offline render shows no passes, so it takes long slices, and thin strips with many samples each. */
const OFFLINE = { sliceMilliseconds: 200, stripRows: 4 };

/** Accumulates one picture of a scene. It starts afresh whenever the scene or a setting changes. */
export class PathTracer {
  readonly gpuScene: GpuScene;
  /** The latest time for one sample of every pixel. */
  frameMilliseconds = NaN;
  readonly #timer: Timer;
  readonly #sizer = new DrawSizer();
  #settings: TracerSettings;
  #accumulator: Accumulator;
  #scout: Scout | undefined;
  #tracedScene: Scene;
  #compiled: { key: string; program: Program } | undefined;
  #sinceLastFrame = { paths: 0, milliseconds: 0 };

  constructor(gpuScene: GpuScene, options: TracerOptions) {
    const { width, height, scatterSeed, backdrop, guides, beacons, tile, pass } = options;
    this.gpuScene = gpuScene;
    this.#timer = options.timer ?? Timer.wallClock(gpuScene.device);
    this.#settings = {
      ...optionsOf(options, 'picture'),
      width,
      height,
      scatterSeed,
      backdrop,
      guides,
      beacons,
      tile,
      pass,
    };
    this.#accumulator = this.#createAccumulator(this.#settings);
    this.#tracedScene = gpuScene.scene;
  }

  get settings(): Readonly<TracerSettings> {
    return this.#settings;
  }

  get samples(): number {
    return this.#tracedScene === this.gpuScene.scene ? this.#accumulator.samples : 0;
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
    if (JSON.stringify(after) !== JSON.stringify(before)) this.restart();
  }

  restart(): void {
    this.#accumulator.clear();
    this.#tracedScene = this.gpuScene.scene;
    this.#sinceLastFrame = { paths: 0, milliseconds: 0 };
  }

  /** Compiles the program for the present scene and sampler, unless the device has it. It draws nothing. */
  async compile(): Promise<Program> {
    const { entry, sampler, defines } = this.#variant;
    if (await needsPlainCaps(this.gpuScene, sampler)) defines.SERVES_REFLECTION_ALONE = true;
    return samplerProgram(this.gpuScene.device, entry, sampler, { defines });
  }

  /** Makes that program ready to draw. */
  async prepare(): Promise<void> {
    const { device } = this.gpuScene;
    // The scene or the sampler may change again during the wait.
    while (!this.#isPrepared) {
      if (this.#usesBeacons === undefined) {
        await tryLight((trial) => new PathTracer(this.gpuScene, { ...this.#settings, ...trial }));
        continue;
      }
      const key = JSON.stringify(this.#variant);
      const program = await this.compile();
      if (key !== JSON.stringify(this.#variant)) continue;
      this.#fitAccumulator(this.#settings);
      this.#accumulator.warmUp(program, this.#uniforms());
      await device.idle();
      this.#compiled = { key, program };
    }
    if (!this.#usesBeacons) return;
    const { Scout } = await import('./beacons/scout.ts');
    await (this.#scout ??= new Scout((options) => new PathTracer(this.gpuScene, options))).prepare();
  }

  /** Traces for about `milliseconds`, up to `sampleLimit` samples a pixel, without blocking the thread. */
  step(sampleLimit: number, milliseconds = 20): Promise<void> {
    return this.#slice(sampleLimit, milliseconds, false);
  }

  /** Traces as fast as it can until every pixel has `samples` samples. */
  async renderTo(samples: number, { signal, onProgress }: RenderOptions = {}): Promise<void> {
    while (this.samples < samples) {
      signal?.throwIfAborted();
      await this.#slice(samples, OFFLINE.sliceMilliseconds, true);
      onProgress?.(this.samples / samples);
      if (this.samples < samples) await nextTask();
    }
    await this.#catchUp();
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

  /** As `read`, once any paths that the device cut short have been traced again. */
  async readComplete(): Promise<FloatImage> {
    await this.#catchUp();
    return this.read();
  }

  dispose(): void {
    this.#accumulator.dispose();
    this.#scout?.dispose();
  }

  async #slice(sampleLimit: number, budget: number, isOffline: boolean): Promise<void> {
    do await this.prepare();
    while (!this.#isPrepared || (this.#usesBeacons && !this.#scout));
    if (this.#usesBeacons && !this.#beacons) return this.#scout!.step(this.#settings.seed, budget);
    const { program, uniforms } = this.#readyToDraw();
    const { width, height } = this.#settings;
    const accumulator = this.#accumulator;
    const sizer = this.#sizer;
    if (accumulator.samples >= sampleLimit) return;
    if (accumulator.samples + (accumulator.passSamples ?? 0) > sampleLimit) accumulator.abandonPass();

    const stripPixels = width * (isOffline ? Math.min(height, OFFLINE.stripRows) : height);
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
      return isOffline ? accumulator.lastDrawn : undefined;
    });
    sizer.record(paths, timing.wallMilliseconds);

    // Strips differ in cost, so a frame's time is known only once a pass is complete.
    tally.paths += paths;
    tally.milliseconds += timing.milliseconds;
    if (tally === this.#sinceLastFrame && tally.paths >= width * height) {
      if (tally.milliseconds > 0)
        this.frameMilliseconds = (tally.milliseconds * width * height) / tally.paths;
      this.#sinceLastFrame = { paths: 0, milliseconds: 0 };
    }
  }

  /** Traces again the paths that the device cut short (see `MAX_ROUNDS` in the shader), in passes that add none. */
  async #catchUp(): Promise<void> {
    let before = Infinity;
    for (let missing; (missing = this.#accumulator.countMissing()).total > 0; before = missing.total) {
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
  }

  #readyToDraw(): { program: Program; uniforms: Uniforms } {
    if (!this.#isPrepared) throw new Error('The tracer is not prepared');
    if (this.#tracedScene !== this.gpuScene.scene) this.restart();
    const { program } = this.#compiled!;
    this.#sizer.expect(this.#tracedScene, program);
    return { program, uniforms: this.#uniforms() };
  }

  /** Everything that the program's source depends on. */
  get #variant(): { entry: string; sampler: TracerSettings['sampler']; defines: Defines } {
    const { sampler, pass = { entry: 'passes/trace.glsl' } } = this.#settings;
    return { entry: pass.entry, sampler, defines: { ...this.#definesFor(this.#settings), ...pass.defines } };
  }

  #definesFor({ backdrop = false, guides = false, beacons }: TracerSettings): Defines {
    const { defines, backdropDefines } = this.gpuScene;
    const USES_BEACONS = !!beacons && !!isLightScarce(this.gpuScene);
    return { ...defines, ...(backdrop && backdropDefines), USES_GUIDES: guides, USES_BEACONS };
  }

  /** Unknown until the room's light has been tried. */
  get #usesBeacons(): boolean | undefined {
    return !!this.#settings.beacons && isLightScarce(this.gpuScene);
  }

  /** Nothing while the scout is still at work. */
  get #beacons(): Float32Array | undefined {
    return this.#usesBeacons ? this.#scout?.beaconsFor(this.#settings.seed) : undefined;
  }

  get #isPrepared(): boolean {
    return this.#usesBeacons !== undefined && this.#compiled?.key === JSON.stringify(this.#variant);
  }

  #uniforms(): Uniforms {
    const { width, height, seed: uSeed, scatterSeed: uScatterSeed = uSeed, pass } = this.#settings;
    const { tile = { x: 0, y: 0, width, height } } = this.#settings;
    return {
      ...this.gpuScene.uniforms(tile.width, tile.height),
      uTileCorner: [tile.x, tile.y],
      uSeed,
      uScatterSeed,
      ...(this.#beacons && { uBeacons: this.#beacons }),
      ...pass?.uniforms,
    };
  }

  /** As `glsl/path/film.glsl` writes them. */
  #layersFor(settings: TracerSettings): string[] {
    if (settings.pass?.layers) return settings.pass.layers;
    const { HAS_MATTE, USES_GUIDES } = this.#definesFor(settings);
    return ['sums', ...(HAS_MATTE ? ['matte'] : []), ...(USES_GUIDES ? ['albedo', 'normal'] : [])];
  }

  #fitAccumulator(settings: TracerSettings): void {
    const { width, height, layers } = this.target;
    if (
      width === settings.width &&
      height === settings.height &&
      `${layers}` === `${this.#layersFor(settings)}`
    )
      return;
    const fitted = this.#createAccumulator(settings);
    this.#accumulator.dispose();
    this.#accumulator = fitted;
  }

  #createAccumulator(settings: TracerSettings): Accumulator {
    const { width, height } = settings;
    if (![width, height].every((side) => Number.isInteger(side) && side > 0)) {
      throw new InputError(`A picture's size must be whole numbers above zero, not ${width}×${height}`);
    }
    return new Accumulator(this.gpuScene.device, width, height, this.#layersFor(settings));
  }
}
