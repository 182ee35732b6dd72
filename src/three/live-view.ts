import * as THREE from 'three';
import type { Size } from '../core/image.ts';
import type { Frame } from '../engine/frame.ts';
import { capture, standInFor } from './capture.ts';
import { compose } from './compose.ts';
import { LiveTracer } from './live-tracer.ts';
import { checkCapture } from './options.ts';
import { PictureLayer } from './picture-layer.ts';
import type { Conversion } from './scene-reader.ts';
import { Survey } from './survey.ts';
import { temporarily } from './temporarily.ts';
import type { CaptureOptions, LiveView, LiveViewOptions } from './types.ts';
import { Watcher } from './watcher.ts';

/** Milliseconds without a change before tracing starts. Less would start it in a drag's pauses, and more feel slow. */
const REST = 150;
/** Milliseconds over which the traced picture appears. A matter of taste: less pops, and more lingers. */
const FADE = 400;

/** With fewer samples per pixel, three's own picture looks better. */
const FIRST_SAMPLES = 4;

/** The tracing since the last change. */
interface Task {
  controller: AbortController;
  conversion?: Conversion;
  /** When its picture was first drawn. */
  shownAt?: number;
  isDone?: boolean;
}

/** When to trace and when to draw. `compose` is one frame at rest. */
export class ThreeLiveView implements LiveView {
  samples = 0;
  warnings: readonly string[] = [];
  readonly #three: { renderer: THREE.WebGLRenderer; scene: THREE.Scene; camera: THREE.Camera };
  readonly #options: LiveViewOptions;
  readonly #watcher: Watcher;
  readonly #tracer: LiveTracer;
  readonly #layer: PictureLayer;
  readonly #life = new AbortController();
  #task: Task | undefined;
  /** The task whose scene the picture has. */
  #showing: Task | undefined;
  /** Tasks take turns, since an abandoned one may still be compiling. */
  #queue = Promise.resolve();
  #resets = 0;
  /** three's count of frames after our last one, if that went to the canvas. */
  #lastFrame: number | undefined;
  #frameRequest = 0;

  constructor(
    renderer: THREE.WebGLRenderer,
    scene: THREE.Scene,
    camera: THREE.Camera,
    options: LiveViewOptions,
  ) {
    this.#three = { renderer, scene, camera };
    this.#options = options;
    this.#watcher = new Watcher(renderer, scene, camera);
    this.#tracer = new LiveTracer(renderer, options, this.#show);
    this.#layer = new PictureLayer(renderer);
    renderer.domElement.addEventListener('webglcontextrestored', this.#redrawAll, {
      signal: this.#life.signal,
    });
  }

  get usesCache(): boolean {
    return this.#tracer.picture?.usesCache ?? false;
  }

  get isDone(): boolean {
    return !!this.#task?.isDone;
  }

  render(): void {
    const { renderer, scene, camera } = this.#three;
    if (this.#life.signal.aborted) return renderer.render(scene, camera);
    cancelAnimationFrame(this.#frameRequest);
    if (this.#watcher.hasChanged(this.#size)) this.#stop();
    const task = (this.#task ??= this.#start());
    if (this.samples > 0) this.#drawAtRest(task);
    else
      temporarily((set) => {
        set(scene, { matrixWorldAutoUpdate: false }); // The watcher has just done that.
        renderer.render(scene, camera);
      });
    this.#lastFrame = renderer.getRenderTarget() ? undefined : renderer.info.render.frame;
  }

  reset(): void {
    this.#resets++;
    this.#stop();
    this.#requestRender();
  }

  async capture(options: CaptureOptions = {}): Promise<Blob> {
    checkCapture(options);
    const { renderer, scene: root, camera } = this.#three;
    const { x, y } = renderer.getDrawingBufferSize(new THREE.Vector2());
    const { height = options.width ? Math.ceil((options.width * y) / x) : y, samples = this.#goal } = options;
    const size = { width: options.width ?? Math.ceil((height * x) / y), height };
    if (this.#watcher.look(this.#size)) this.reset();
    const converting = this.#convert();
    const stage = { renderer, scene: root, camera: standInFor(camera, size), survey: new Survey(renderer) };
    const { scene, conversion } = await converting;
    const { options: own, denoise } = this.#tracer.settings;
    const request = {
      ...size,
      scene: { cache: this.usesCache, ...scene },
      options: own,
      look: { denoise },
      limits: { samples },
    };
    return capture(this.#tracer.engine, { ...stage, conversion }, request, options);
  }

  async dispose(): Promise<void> {
    this.#life.abort();
    cancelAnimationFrame(this.#frameRequest);
    this.#task?.controller.abort();
    this.samples = 0;
    await this.#queue;
    await this.#tracer.engine.dispose();
    this.#layer.dispose();
  }

  get #goal(): number {
    return this.#options.samples ?? 1024;
  }

  /** Of the traced picture. It has the camera's shape, which three stretches over the canvas. */
  get #size(): Size {
    const { x, y } = this.#three.renderer.getDrawingBufferSize(new THREE.Vector2());
    const { elements } = this.#three.camera.projectionMatrix;
    const sides = [y * Math.abs(elements[5] / elements[0]) || x, y];
    const [width, height] = sides.map((side) => Math.max(1, Math.round(side * (this.#options.scale ?? 1))));
    return { width, height };
  }

  #drawAtRest(task: Task): void {
    const opacity = Math.min((performance.now() - (task.shownAt ??= performance.now())) / FADE, 1);
    compose(
      { ...this.#three, survey: this.#watcher.survey, conversion: task.conversion! },
      this.#layer,
      opacity,
    );
    if (opacity < 1) return this.#requestRender();
    if (task.isDone || this.samples < this.#goal) return;
    task.isDone = true;
    // A composer's other passes come first.
    queueMicrotask(() => this.#options.onDone?.());
  }

  /** An app that renders on demand may say how. Otherwise the view draws itself, unless something else has drawn since. */
  #requestRender(): void {
    if (this.#life.signal.aborted) return;
    cancelAnimationFrame(this.#frameRequest);
    this.#frameRequest = requestAnimationFrame(() => {
      const { renderer } = this.#three;
      if (this.#options.requestRender) this.#options.requestRender();
      else if (this.#lastFrame === renderer.info.render.frame && !renderer.getRenderTarget()) this.render();
    });
  }

  /** three has lost its shadow maps, which only a frame of its own makes again. */
  readonly #redrawAll = () => {
    const { renderer, scene, camera } = this.#three;
    if (this.samples > 0) renderer.render(scene, camera);
    if (this.#lastFrame !== undefined) this.#lastFrame = renderer.info.render.frame;
    this.#requestRender();
  };

  #stop(): void {
    this.#task?.controller.abort();
    this.#task = undefined;
    this.#setSamples(0);
  }

  #setSamples(samples: number): void {
    if (samples === this.samples) return;
    this.samples = samples;
    this.#options.onProgress?.(samples, this.#goal);
  }

  #start(): Task {
    const task = { controller: new AbortController() };
    const { signal } = task.controller;
    const { onError = console.error } = this.#options;
    const enqueue = () => {
      this.#queue = this.#queue
        .then(() => this.#trace(task))
        .catch((error) => void (signal.aborted || onError(error)));
    };
    // The app's next frame comes first, or one whose frames are slow would seem to rest between them.
    const timer = setTimeout(() => requestAnimationFrame(() => setTimeout(enqueue)), REST);
    signal.addEventListener('abort', () => clearTimeout(timer));
    return task;
  }

  #convert() {
    return this.#tracer.convert(this.#three.scene, this.#three.camera, [
      this.#watcher.sceneChanges,
      this.#resets,
    ]);
  }

  async #trace(task: Task): Promise<void> {
    const { signal } = task.controller;
    signal.throwIfAborted();
    // No frame need have been drawn since the last change.
    this.#watcher.look(this.#size);
    this.#watcher.settle();
    const { scene, conversion } = await this.#convert();
    const picture = await this.#tracer.follow({ scene, ...this.#size });
    for (const warning of picture.warnings)
      if (!this.warnings.includes(warning)) console.warn(`Caplight: ${warning}`);
    this.warnings = picture.warnings;
    this.#showing = Object.assign(task, { conversion });
    await picture.render({ samples: this.#goal }, { signal });
  }

  readonly #show = async (frame: Frame): Promise<void> => {
    const task = this.#showing;
    if (!task || task !== this.#task || frame.samples < Math.min(FIRST_SAMPLES, this.#goal)) return;
    await this.#layer.load(await frame.halves(), this.#tracer.picture!.settings.scene.background);
    if (task.controller.signal.aborted) return;
    this.#setSamples(frame.samples);
    this.#requestRender();
  };
}
