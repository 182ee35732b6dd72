import type { Size } from '../../core/image.ts';
import { deriveSeed } from '../../core/random.ts';
import type { Uniforms } from '../../gpu/device.ts';
import { createDataTexture } from '../../gpu/textures.ts';
import type { PictureOptions } from '../../scene/options.ts';
import type { GpuScene } from '../gpu-scene.ts';
import { PathTracer } from '../path-tracer.ts';
import { Cells } from './cells.ts';

/** The cache learns from passes of one path through each of about this many pixels. */
const PASS_PATHS = 2 ** 14;
/**
 * The passes that each generation has learnt from. They double at first, to get the picture's mean right soon. Later
 * steps are short, since the picture waits for each. Beyond the last, the cells' own width limits the cache.
 */
const PASSES = [2, 4, 8, 16, 20, 24, 32, 40, 48, 64, 80, 96, 128, 160, 192, 256];

/** A smaller picture learns as much as one of this size, since its mean is to be as right at the same samples per pixel. */
const LEAST_PIXELS = 2 ** 15;

const LAYERS = ['sums', 'second', 'third', 'fourth'];
/** A side of the squares of pixels over which the cache's error is measured. */
const BLOCK = 16;

/** What the cache knew after one of the `PASSES`. */
export interface Generation {
  uniforms: Uniforms & { uCache: WebGLTexture };
  /** The root mean square of the relative error that its noise gives the light at a first surface. */
  error: number;
}

/**
 * The light that leaves a scene's diffuse surfaces, learnt from whole paths through the camera's view.
 * It follows from the scene, the seed and the picture's shape alone, so tiles and schedules change none of it.
 */
export class LightCache {
  readonly generations: Generation[] = [];
  readonly #gpuScene: GpuScene;
  readonly #tracer: PathTracer;
  readonly #cells = new Cells();

  constructor(gpuScene: GpuScene, { sampler, seed }: PictureOptions, picture: Size) {
    const scale = Math.sqrt(PASS_PATHS / (picture.width * picture.height));
    const [width, height] = [picture.width, picture.height].map((side) =>
      Math.min(Math.ceil(scale * side), 1024),
    );
    const { bounces } = gpuScene.scene;
    const uCacheEye = gpuScene.uniforms(1, 1).uCameraPosition;
    const pass = {
      entry: 'passes/learn-cache.glsl',
      layers: LAYERS,
      defines: { HAS_DIFFUSE: true },
      uniforms: { uCacheEye, uPictureBounces: bounces, uBounces: 2 * bounces },
    };
    this.#gpuScene = gpuScene;
    this.#tracer = new PathTracer(gpuScene, { width, height, sampler, seed: deriveSeed(seed, 0), pass });
  }

  /**
   * Which generation serves a picture's next sample, and the count of samples at which the following one takes over.
   * The cache's paths grow as the square root of the picture's, so learning takes less and less of the time.
   */
  schedule(samples: number, pixels: number): { generation: number; until: number } {
    for (let generation = 0; generation < PASSES.length - 1; generation++) {
      const until = Math.floor((PASS_PATHS * PASSES[generation] ** 2) / Math.max(pixels, LEAST_PIXELS));
      if (samples < until) return { generation, until };
    }
    return { generation: PASSES.length - 1, until: Infinity };
  }

  prepare(): Promise<void> {
    return this.#tracer.prepare();
  }

  /** One slice of work towards the next generation. */
  async learn(isFlatOut: boolean): Promise<void> {
    const tracer = this.#tracer;
    const passes = tracer.samples + 1;
    await (isFlatOut ? tracer.stepFlatOut(passes) : tracer.step(passes));
    if (tracer.samples < passes) return;
    const notes = LAYERS.map((layer) => tracer.target.readFloats(layer));
    for (const layer of notes) this.#cells.add(layer, (path) => ((path + passes) & 1 ? 1 : -1));
    if (passes < PASSES[this.generations.length]) return;
    const { bits, table } = this.#cells.table();
    const uCache = createDataTexture(this.#gpuScene.device.gl, table);
    const { uCacheEye } = tracer.settings.pass!.uniforms!;
    this.generations.push({
      uniforms: { uCache, uCacheBits: bits, uCacheEye },
      error: this.#errorAlong(notes[0]),
    });
  }

  dispose(): void {
    this.#tracer.dispose();
    for (const { uniforms } of this.generations) this.#gpuScene.device.gl.deleteTexture(uniforms.uCache);
  }

  /** The cells that a block of pixels leads to give its light, and their errors give the part of it that does not average out. */
  #errorAlong(firstNotes: Float32Array): number {
    const { width } = this.#tracer.settings;
    const blocks = new Map<number, { mean: number; error: number }>();
    for (let path = 0; path < firstNotes.length / 4; path++) {
      const cell = this.#cells.estimate(firstNotes[4 * path + 3]);
      if (!cell?.mean) continue;
      const at = Math.floor(path / width / BLOCK) * width + Math.floor((path % width) / BLOCK);
      const { mean = 0, error = 0 } = blocks.get(at) ?? {};
      blocks.set(at, { mean: mean + cell.mean, error: error + cell.error });
    }
    const squares = [...blocks.values()].map(({ mean, error }) => (error / mean) ** 2);
    return Math.sqrt(squares.reduce((sum, square) => sum + square, 0) / squares.length) || 0;
  }
}
