import { isSame } from '../core/same.ts';
import type { TaskOptions } from '../core/tasks.ts';
import { ContextLostError } from '../gpu/context.ts';
import { Device } from '../gpu/device.ts';
import type { Target } from '../gpu/target.ts';
import { Timer } from '../gpu/timer.ts';
import { Display } from '../render/display.ts';
import { GpuScene } from '../render/gpu-scene.ts';
import type { Denoiser } from '../render/denoiser.ts';
import type { PathTracer } from '../render/path-tracer.ts';
import { HalfReader } from '../render/read-halves.ts';
import { findFaults } from '../render/start-up.ts';
import { optionsOf, type Look } from '../scene/options.ts';
import { EMPTY_SCENE, type Scene } from '../scene/scene.ts';
import { Exposure, type LookOptions } from './exposure.ts';

export type Canvas = HTMLCanvasElement | OffscreenCanvas;

interface Resource {
  dispose(): void;
}

/** All that lives on one WebGL context and is lost with it. It holds nothing that a new session cannot rebuild. */
export class Session {
  readonly device: Device;
  readonly display: Display;
  readonly gpuScene: GpuScene;
  /** The wall clock, until `calibrateTimer` finds a better one. */
  timer: Timer;
  readonly #exposure: Exposure;
  #denoiser: Denoiser | undefined;
  #halfReader: HalfReader | undefined;
  #denoised: { revision: symbol; target: Target } | undefined;
  readonly #resources = new Set<Resource>();
  readonly #followVisibility = () => this.timer.setHidden(globalThis.document?.hidden ?? false);

  static async create(canvas: Canvas): Promise<Session> {
    const device = new Device(canvas);
    try {
      const [display, faults] = await Promise.all([Display.create(device), findFaults(device)]);
      return new Session(display, Object.assign(await GpuScene.create(device, EMPTY_SCENE), { faults }));
    } catch (error) {
      const cause = device.isLost ? new ContextLostError() : error;
      device.dispose();
      throw cause;
    }
  }

  private constructor(display: Display, gpuScene: GpuScene) {
    this.device = gpuScene.device;
    this.display = display;
    this.gpuScene = this.own(gpuScene);
    this.#exposure = new Exposure(gpuScene);
    this.timer = Timer.wallClock(this.device);
    globalThis.document?.addEventListener('visibilitychange', this.#followVisibility);
  }

  /** It takes a moment, so only work that reports times asks for it. */
  async calibrateTimer(): Promise<void> {
    this.timer = await Timer.create(this.device);
    this.#followVisibility();
  }

  /** Tracers keep their samples if nothing has changed. */
  async setScene(scene: Scene, task?: TaskOptions): Promise<void> {
    if (!isSame(scene, this.gpuScene.scene)) await this.gpuScene.update(scene, task);
  }

  /** The look of the scene on the device, with its exposure worked out. */
  async expose(options: LookOptions): Promise<Look> {
    const look = optionsOf({ ...options, toneMap: options.toneMap ?? this.gpuScene.scene.toneMap }, 'look');
    return { ...look, exposure: await this.#exposure.stopsFor(options) };
  }

  /** A denoised copy of a tracer's sums, valid until the next call. */
  async denoise({ target, revision }: PathTracer): Promise<Target> {
    this.#denoiser ??= this.own(await (await import('../render/denoiser.ts')).Denoiser.create(this.device));
    if (this.#denoised?.revision !== revision) {
      this.#denoised = undefined;
      this.#denoised = { revision, target: await this.#denoiser.apply(target) };
    }
    return this.#denoised.target;
  }

  get halfReader(): HalfReader {
    return (this.#halfReader ??= this.own(new HalfReader(this.device)));
  }

  /** `resource` is disposed with the session, unless it is released first. */
  own<Owned extends Resource>(resource: Owned): Owned {
    this.#resources.add(resource);
    return resource;
  }

  release(resource: Resource): void {
    if (this.#resources.delete(resource)) resource.dispose();
  }

  dispose(): void {
    globalThis.document?.removeEventListener('visibilitychange', this.#followVisibility);
    for (const resource of [...this.#resources].reverse()) this.release(resource);
    this.device.dispose();
  }
}
