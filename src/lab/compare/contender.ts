import type { FloatImage, Size } from '../../core/image.ts';
import { LightCache } from '../../render/cache/light-cache.ts';
import type { GpuScene } from '../../render/gpu-scene.ts';
import { PathTracer } from '../../render/path-tracer.ts';
import { readLayers } from '../../render/read-layers.ts';
import { editScene } from '../../scene/edit.ts';
import type { Scene } from '../../scene/scene.ts';
import type { Side } from '../paired-timing.ts';
import { showsBackground, type Pair } from './sides.ts';

/** One picture of a comparison, with the scene and the light cache that are its alone, if it has any. */
export class Contender {
  readonly tracer: PathTracer;
  readonly seed: number;
  readonly #scene: Scene | undefined;
  #prepared: Promise<void> | undefined;
  #cache: LightCache | undefined;

  /** With no `side` it is the reference, which has neither side's settings. */
  constructor(shared: GpuScene, options: Pair & Size & { seed?: number }, side?: Side) {
    const { settings, scene } = (side && options.own?.[side]) ?? {};
    const { width, height } = options;
    this.seed = settings?.seed ?? options.seed ?? 0;
    this.#scene = scene ?? (settings && editScene(shared.scene, { ...settings, camera: undefined }));
    this.tracer = new PathTracer(settings ? shared.branch() : shared, {
      width,
      height,
      sampler: side ? options[side] : 'heitz',
      showsBackground: showsBackground(options.own?.a?.settings, options.own?.b?.settings),
      usesCache: !!settings?.cache,
    });
  }

  async prepare(): Promise<void> {
    if (this.#scene) await (this.#prepared ??= this.tracer.gpuScene.update(this.#scene));
  }

  /** Resolves to whether the cache has learnt what a render's would have after `samples`. If not, it learns one step. */
  async isReadyAfter(samples: number, isFlatOut: boolean): Promise<boolean> {
    await this.prepare();
    const { tracer, seed } = this;
    const { settings, gpuScene } = tracer;
    if (!settings.usesCache) return true;
    const cache = (this.#cache ??= new LightCache(gpuScene, { ...settings, seed }, settings));
    const due = cache.generations.at(cache.schedule(samples, settings.width * settings.height).generation);
    if (due) tracer.cache = due;
    else await cache.learn(isFlatOut);
    return !!due;
  }

  read(): FloatImage {
    const { width, height, data } = readLayers(this.tracer.target, this.tracer.gpuScene.scene.background);
    return { width, height, data };
  }

  dispose(): void {
    this.tracer.dispose();
    this.#cache?.dispose();
    if (this.#scene) this.tracer.gpuScene.dispose();
  }
}
