import type { Size } from '../core/image.ts';
import type { TaskOptions } from '../core/tasks.ts';
import { ContextLostError } from '../gpu/context.ts';
import { Device } from '../gpu/device.ts';
import type { Target } from '../gpu/target.ts';
import { Timer } from '../gpu/timer.ts';
import { Display } from '../render/display.ts';
import { GpuScene } from '../render/gpu-scene.ts';
import type { Denoiser } from '../render/denoiser.ts';
import { PathTracer } from '../render/path-tracer.ts';
import type { TracerSettings } from '../render/tracer-settings.ts';
import { findFaults } from '../render/start-up.ts';
import { optionsOf, type Look, type PictureOptions } from '../scene/options.ts';
import { EMPTY_SCENE, type Scene } from '../scene/scene.ts';
import type { Meter } from './exposure.ts';

export type Canvas = HTMLCanvasElement | OffscreenCanvas;

interface Resource {
  dispose(): void;
}

/** Objects, materials and images count by identity, and the small parts by value. */
function isSameScene(a: Scene, b: Scene): boolean {
  const large = ({ objects, materials, lights, environment, backdrop }: Scene) => [
    objects,
    materials,
    lights,
    environment.image,
    backdrop?.image,
  ];
  const small = (scene: Scene) =>
    JSON.stringify([
      [scene.environment, scene.backdrop].map((sky) => ({ ...sky, image: null })),
      [scene.name, scene.camera, scene.warnings, scene.groundHeight, optionsOf(scene, 'scene')],
    ]);
  return large(a).every((part, index) => part === large(b)[index]) && small(a) === small(b);
}

/** All that lives on one WebGL context and is lost with it. It holds nothing that a new session cannot rebuild. */
export class Session {
  readonly device: Device;
  readonly display: Display;
  readonly gpuScene: GpuScene;
  /** The wall clock, until `calibrateTimer` finds a better one. */
  timer: Timer;
  #meter: Meter | undefined;
  #denoiser: Denoiser | undefined;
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
    if (!isSameScene(scene, this.gpuScene.scene)) await this.gpuScene.update(scene, task);
    const { exposure = 0 } = scene;
    if (exposure === 'auto') this.#meter ??= new (await import('./exposure.ts')).Meter(this.gpuScene);
    this.display.sceneStops = exposure === 'auto' ? await this.#meter!.stopsFor(scene) : exposure;
  }

  createTracer(options: PictureOptions & Partial<TracerSettings>, { width, height }: Size): PathTracer {
    return this.own(
      new PathTracer(this.gpuScene, {
        backdrop: true,
        beacons: true,
        ...options,
        width,
        height,
        timer: this.timer,
      }),
    );
  }

  /** What to display or read: the tracer's own sums, or a denoised copy that is valid until the next call. */
  async develop({ target, revision }: PathTracer, { denoise }: Look): Promise<Target> {
    if (!denoise || !target.layers.includes('normal')) return target;
    this.#denoiser ??= this.own(await (await import('../render/denoiser.ts')).Denoiser.create(this.device));
    if (this.#denoised?.revision !== revision) {
      this.#denoised = undefined;
      this.#denoised = { revision, target: await this.#denoiser.apply(target) };
    }
    return this.#denoised.target;
  }

  /** Sizes the canvas to the picture. With no samples yet it keeps the last one, so that a move does not flicker. */
  async show(tracer: PathTracer, look: Look): Promise<void> {
    const developed = tracer.samples > 0 && (await this.develop(tracer, look));
    const { canvas } = this.device.gl;
    const { width, height } = tracer.settings;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    if (developed) this.display.show(developed, look, this.gpuScene.scene.background);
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
