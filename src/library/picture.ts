import type { TaskOptions } from '../core/tasks.ts';
import { Device } from '../gpu/device.ts';
import { Display, type Look } from '../render/display.ts';
import { GpuScene } from '../render/gpu-scene.ts';
import { PathTracer } from '../render/path-tracer.ts';
import { validateSampler } from '../render/sampler-shader.ts';
import type { Sampler } from '../core/samplers.ts';
import type { Scene } from '../scene/scene.ts';

export type Canvas = HTMLCanvasElement | OffscreenCanvas;

export interface PictureState extends Look {
  scene: Scene;
  width: number;
  height: number;
  sampler: Sampler;
  seed: number;
}

/** All that a renderer holds on its canvas's context, and loses with it. */
export class Picture {
  readonly tracer: PathTracer;
  readonly display: Display;
  state: PictureState;

  static async create(canvas: Canvas, state: PictureState, options: TaskOptions): Promise<Picture> {
    const device = new Device(canvas);
    let gpuScene, tracer;
    try {
      gpuScene = await GpuScene.create(device, state.scene, options);
      tracer = new PathTracer(gpuScene, state);
      await tracer.prepare();
      const picture = new Picture(tracer, await Display.create(device), state);
      options.signal?.throwIfAborted();
      picture.show();
      return picture;
    } catch (error) {
      for (const part of [tracer, gpuScene, device]) part?.dispose();
      throw error;
    }
  }

  private constructor(tracer: PathTracer, display: Display, state: PictureState) {
    this.tracer = tracer;
    this.display = display;
    this.state = state;
  }

  get device(): Device {
    return this.tracer.gpuScene.device;
  }

  /** What can be refused comes first, so that a refused change leaves the picture as it was. */
  async change(state: PictureState, options: TaskOptions): Promise<void> {
    const { scene, width, height, sampler, seed } = state;
    const { tracer, device } = this;
    if (width !== this.state.width || height !== this.state.height)
      device.createTarget(width, height).dispose();
    await validateSampler(device, sampler);
    if (scene !== this.state.scene) {
      await tracer.gpuScene.update(scene, options);
      tracer.restart();
    }
    tracer.configure({ width, height, sampler, seed });
    this.state = state;
    this.show();
  }

  /** With no samples yet, the canvas keeps the last picture, so that a moving camera does not flicker. */
  show(): void {
    const { canvas } = this.device.gl;
    const { width, height } = this.state;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    if (this.tracer.samples > 0) this.display.show(this.tracer.target, this.state);
  }

  dispose(): void {
    for (const part of [this.tracer, this.tracer.gpuScene, this.device]) part.dispose();
  }
}
