import type { TaskOptions } from '../../core/tasks.ts';
import { ContextLostError } from '../../gpu/context.ts';
import { Device } from '../../gpu/device.ts';
import { Timer } from '../../gpu/timer.ts';
import { Display } from '../../render/display.ts';
import { GpuScene } from '../../render/gpu-scene.ts';
import { PathTracer } from '../../render/path-tracer.ts';
import type { Sampler } from '../../core/samplers.ts';
import { EMPTY_SCENE } from '../../scene/empty.ts';
import type { Scene } from '../../scene/scene.ts';
import { fitToAspect } from '../camera/moves.ts';
import type { Size } from './resolution.ts';

interface Resource {
  dispose(): void;
}

function looksTheSame(a: Scene, b: Scene): boolean {
  const parts = Object.keys(a) as (keyof Scene)[];
  return parts.every((part) =>
    part === 'camera' ? JSON.stringify(a.camera) === JSON.stringify(b.camera) : a[part] === b[part],
  );
}

/** Owns every GL object of the page, and holds no state that a new session could not rebuild. */
export class Session {
  readonly device: Device;
  readonly timer: Timer;
  readonly display: Display;
  readonly gpuScene: GpuScene;
  readonly #resources = new Set<Resource>();
  readonly #followVisibility = () => this.timer.setHidden(document.hidden);

  private constructor(device: Device, timer: Timer, display: Display, gpuScene: GpuScene) {
    this.device = device;
    this.timer = timer;
    this.display = display;
    this.gpuScene = this.own(gpuScene);
    document.addEventListener('visibilitychange', this.#followVisibility);
    this.#followVisibility();
  }

  static async create(canvas: HTMLCanvasElement): Promise<Session> {
    const device = new Device(canvas);
    try {
      const timer = await Timer.create(device);
      const display = await Display.create(device);
      return new Session(device, timer, display, await GpuScene.create(device, EMPTY_SCENE));
    } catch (error) {
      const cause = device.isLost ? new ContextLostError() : error;
      device.dispose();
      throw cause;
    }
  }

  /** Frames `scene` for a picture of this shape. Tracers keep their samples if nothing changed. */
  async setScene(scene: Scene, { width, height }: Size, options: TaskOptions): Promise<void> {
    const framed = { ...scene, camera: fitToAspect(scene.camera, width / height) };
    if (!looksTheSame(framed, this.gpuScene.scene)) await this.gpuScene.update(framed, options);
  }

  createTracer(sampler: Sampler, { width, height }: Size): PathTracer {
    return this.own(new PathTracer(this.gpuScene, { width, height, sampler, timer: this.timer }));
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
    document.removeEventListener('visibilitychange', this.#followVisibility);
    for (const resource of [...this.#resources].reverse()) this.release(resource);
    this.device.dispose();
  }
}
