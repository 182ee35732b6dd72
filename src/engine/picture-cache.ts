import { viewpointOf } from '../accel/viewpoint.ts';
import { isSame } from '../core/same.ts';
import { NoRoomForTargetError } from '../gpu/allocation.ts';
import type { LightCache } from '../render/cache/light-cache.ts';
import type { PathTracer, TracerSettings } from '../render/path-tracer.ts';
import { withoutCamera } from '../scene/scene.ts';
import { cachePays } from './cache-trial.ts';
import { pixelCount } from './resolution.ts';
import type { Session } from './session.ts';

/** One picture's use of the light cache: whether it has one, and which generation serves which samples. */
export class PictureCache {
  isUsed = false;
  /** `lighting` is what its light depends on, and `view` what its bits depend on besides. */
  #learnt: { cache: LightCache; session: Session; lighting: unknown; view: unknown } | undefined;
  #trial: { inputs: unknown; steps?: AsyncGenerator<void, boolean>; pays?: boolean } | undefined;

  /** `isAutomatic` leaves it to a trial, unless the scene says. A preview keeps what was learnt from another camera. */
  async follow(session: Session, tracing: TracerSettings, isAutomatic: boolean, isPreview: boolean) {
    const { gpuScene } = session;
    const { scene } = gpuScene;
    const { width, height } = tracing.tile ?? tracing;
    const lighting = [session, withoutCamera(scene), viewpointOf(scene)];
    const shot = [scene.camera, width / height, tracing.seed];
    const view = [shot, tracing.sampler];
    if (!isSame(lighting, this.#learnt?.lighting) || (!isPreview && !isSame(view, this.#learnt?.view)))
      this.#forget();

    const start = async () => {
      const { LightCache } = await import('../render/cache/light-cache.ts');
      this.#learnt ??= {
        cache: session.own(new LightCache(gpuScene, tracing, { width, height })),
        session,
        lighting,
        view,
      };
      await this.#learnt.cache.prepare();
      return this.#learnt.cache;
    };
    if (scene.cache !== undefined || !isAutomatic) [this.isUsed, this.#trial] = [!!scene.cache, undefined];
    else if (isPreview) this.isUsed &&= !!this.#learnt;
    // Both samplers must get the same answer, so a swap keeps it.
    else if (!isSame([lighting, shot], this.#trial?.inputs))
      this.#trial = { inputs: [lighting, shot], steps: cachePays(gpuScene, tracing, start) };
    else this.isUsed = this.#trial?.pays ?? this.isUsed;
    if (this.isUsed && !isPreview && !this.#trial?.steps) await start();
  }

  /** For a preview: the best that is known. */
  get latest(): PathTracer['cache'] {
    return this.#learnt?.cache.generations.at(-1);
  }

  /**
   * Readies `tracer` for its next sample, and resolves to the count of samples that it may then go up to.
   * Resolves to nothing if it has done a slice of its own work instead.
   */
  async ready(tracer: PathTracer, isFlatOut: boolean): Promise<number | undefined> {
    if (this.#trial?.steps) return void (await this.#stepTrial(this.#trial.steps));
    tracer.configure({ usesCache: this.isUsed });
    tracer.cache = undefined;
    if (!this.isUsed) return Infinity;
    const { cache } = this.#learnt!;
    const { generation, until } = cache.schedule(
      tracer.samples,
      pixelCount(tracer.settings.tile ?? tracer.settings),
    );
    const due = cache.generations.at(generation);
    tracer.cache = due ?? this.latest;
    return due ? until : void (await cache.learn(isFlatOut));
  }

  dispose(): void {
    this.#forget();
    this.#trial = undefined;
  }

  async #stepTrial(steps: AsyncGenerator<void, boolean>): Promise<void> {
    const { done, value } = await steps.next().catch((error) => {
      // Learning takes four layers, which some devices refuse.
      if (error instanceof NoRoomForTargetError) return { done: true, value: false };
      throw error;
    });
    if (!done) return;
    this.isUsed = !!value;
    Object.assign(this.#trial!, { steps: undefined, pays: this.isUsed });
    if (!value) this.#forget();
  }

  #forget(): void {
    if (!this.#learnt) return;
    this.#learnt.session.release(this.#learnt.cache);
    this.#learnt = undefined;
    if (this.#trial?.steps) this.#trial = undefined;
  }
}
