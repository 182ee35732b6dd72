import * as THREE from 'three';
import { Engine } from '../engine/engine.ts';
import type { Frame } from '../engine/frame.ts';
import { Picture } from '../engine/picture.ts';
import { SceneHandle } from '../library/handles.ts';
import { hasAlpha } from '../scene/background.ts';
import { optionsOf } from '../scene/options.ts';
import type { Camera } from '../scene/scene.ts';
import { fingerprintOf, isSameFingerprint, type Fingerprint } from './fingerprint.ts';
import { Overlay } from './overlay.ts';
import { SceneReader } from './scene-reader.ts';
import { clearColorOf } from './sky.ts';
import type { LiveView, LiveViewOptions } from './types.ts';

/** In milliseconds: how long nothing must change before tracing starts, and how long the picture takes to appear. */
const REST = 150;
const FADE = 400;

/** With fewer samples per pixel, three's own picture looks better. */
const FIRST_SAMPLES = 4;

export class ThreeLiveView implements LiveView {
  samples = 0;
  warnings: readonly string[] = [];
  readonly #three: { renderer: THREE.WebGLRenderer; scene: THREE.Scene; camera: THREE.Camera };
  readonly #options: LiveViewOptions;
  readonly #reader: SceneReader;
  readonly #overlay = new Overlay();
  readonly #engine = new Engine();
  #picture: Picture | undefined;
  #homeCamera: Camera | undefined;
  /** Of the task whose scene the picture has. */
  #showing: AbortSignal | undefined;
  #fingerprint: Fingerprint = [];
  #changedAt = 0;
  /** Of the tracing since the last change. */
  #task: AbortController | undefined;
  /** Tasks take turns, since an abandoned one may still be compiling. */
  #queue = Promise.resolve();
  #shownAt = 0;
  #drawn = '';
  #isDisposed = false;

  constructor(
    renderer: THREE.WebGLRenderer,
    scene: THREE.Scene,
    camera: THREE.Camera,
    options: LiveViewOptions,
  ) {
    this.#three = { renderer, scene, camera };
    this.#options = options;
    this.#reader = new SceneReader(renderer);
  }

  get usesCache(): boolean {
    return this.#picture?.usesCache ?? false;
  }

  render(): void {
    const { renderer, scene, camera } = this.#three;
    if (this.#isDisposed) return renderer.render(scene, camera);
    const fingerprint = [...fingerprintOf(scene, camera), ...this.#size];
    if (!isSameFingerprint(fingerprint, this.#fingerprint)) {
      this.reset();
      this.#fingerprint = fingerprint;
    }
    const now = performance.now();
    if (!this.#task && now - this.#changedAt > REST) this.#start();

    // At rest nothing is drawn twice, which leaves the GPU to the tracer.
    const opacity = this.samples > 0 ? Math.min((now - this.#shownAt) / FADE, 1) : 0;
    const clear = clearColorOf(scene, renderer);
    const frame = JSON.stringify([
      this.samples,
      opacity,
      clear,
      renderer.toneMapping,
      renderer.toneMappingExposure,
    ]);
    if (frame === this.#drawn && this.#task) return;
    this.#drawn = frame;
    if (opacity < 1) renderer.render(scene, camera);
    if (opacity > 0) this.#overlay.draw(renderer, opacity, clear);
  }

  reset(): void {
    this.#task?.abort();
    this.#task = undefined;
    this.#changedAt = performance.now();
    this.samples = 0;
  }

  async dispose(): Promise<void> {
    this.#isDisposed = true;
    this.reset();
    await this.#queue;
    this.#overlay.dispose();
    await this.#engine.dispose();
  }

  get #size(): number[] {
    const { x, y } = this.#three.renderer.getDrawingBufferSize(new THREE.Vector2());
    return [x, y].map((side) => Math.max(1, Math.round(side * (this.#options.scale ?? 1))));
  }

  #start(): void {
    const { signal } = (this.#task = new AbortController());
    const { onError = console.error } = this.#options;
    this.#queue = this.#queue
      .then(() => this.#trace(signal))
      .catch((error) => void (signal.aborted || onError(error)));
  }

  async #trace(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    const picture = await this.#follow();
    this.#showing = signal;
    await picture.render({ samples: this.#goal }, { signal });
  }

  get #goal(): number {
    return this.#options.samples ?? 1024;
  }

  readonly #show = async (frame: Frame): Promise<void> => {
    const signal = this.#showing;
    if (!signal || frame.samples < Math.min(FIRST_SAMPLES, this.#goal)) return;
    const radiance = await frame.linear();
    if (signal.aborted) return;
    this.#overlay.setPicture(radiance);
    if (this.samples === 0) this.#shownAt = performance.now();
    this.samples = frame.samples;
  };

  /** It is never cut short, so that a touch of the camera does not throw away a tree or a shader. */
  async #follow(): Promise<Picture> {
    const { denoise = true, changes = {} } = this.#options;
    const data = await this.#reader.read(this.#three.scene, this.#three.camera);
    // The overlay puts the clear colour behind the picture.
    const background = hasAlpha(data.background) ? 'transparent' : data.background;
    const homeCamera = (this.#homeCamera ??= data.camera);
    const handle = new SceneHandle({ ...data, background, homeCamera, keepsMeshTrees: true }).with(changes);
    const [width, height] = this.#size;
    const view = { scene: SceneHandle.dataOf(handle), width, height };
    const settings = {
      ...optionsOf(this.#options, 'picture'),
      ...view,
      denoise,
      sizing: 'fitted' as const,
      autoCache: true,
    };
    const picture = (this.#picture ??= new Picture(this.#engine, settings, this.#show));
    await picture.change(view);
    for (const warning of picture.warnings)
      if (!this.warnings.includes(warning)) console.warn(`Caplight: ${warning}`);
    this.warnings = picture.warnings;
    return picture;
  }
}
