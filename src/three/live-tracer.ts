import type * as THREE from 'three';
import { isSame } from '../core/same.ts';
import type { Size } from '../core/image.ts';
import { Engine } from '../engine/engine.ts';
import { Picture, type Screen } from '../engine/picture.ts';
import { SceneHandle } from '../library/handles.ts';
import { optionsOf } from '../scene/options.ts';
import type { Camera, Scene } from '../scene/scene.ts';
import { SceneReader, type Conversion } from './scene-reader.ts';
import type { LiveViewOptions } from './types.ts';

/** The tracer's side of a live view: the converted scene, and its picture. */
export class LiveTracer {
  readonly engine = Object.assign(new Engine(), { isShared: true });
  picture: Picture | undefined;
  readonly #reader: SceneReader;
  readonly #options: LiveViewOptions;
  readonly #screen: Screen;
  #read: { revision: unknown; conversion: Conversion } | undefined;
  #homeCamera: Camera | undefined;

  constructor(renderer: THREE.WebGLRenderer, options: LiveViewOptions, screen: Screen) {
    this.#reader = new SceneReader(renderer, true);
    this.#options = options;
    this.#screen = screen;
  }

  get settings() {
    return { options: optionsOf(this.#options, 'picture'), denoise: this.#options.denoise ?? true };
  }

  /** It reads the objects again only for a new `revision`, so a moved camera costs little. */
  async convert(root: THREE.Scene, camera: THREE.Camera, revision: unknown) {
    if (!this.#read || !isSame(revision, this.#read.revision))
      this.#read = { revision, conversion: await this.#reader.read(root, camera) };
    const { conversion } = this.#read;
    const own = conversion.view();
    const homeCamera = (this.#homeCamera ??= own.camera);
    const scene = SceneHandle.dataOf(
      new SceneHandle({ ...own, homeCamera, keepsMeshTrees: true }).with(this.#options.changes ?? {}),
    );
    // three draws the background, unless the changes make it one that three does not have.
    const backgroundOf = ({ background, backgroundSky, environment, camera }: Scene) => [
      background,
      backgroundSky ?? environment,
      camera.lens,
    ];
    return {
      conversion,
      scene: { ...scene, leavesBackground: isSame(backgroundOf(scene), backgroundOf(own)) },
    };
  }

  /** It is never cut short, so that a touch of the camera does not throw away a tree or a shader. */
  async follow(view: Size & { scene: Scene }): Promise<Picture> {
    const { options, denoise } = this.settings;
    const settings = { ...options, ...view, denoise, sizing: 'fitted', autoCache: true } as const;
    await (this.picture ??= new Picture(this.engine, settings, this.#screen)).change(view);
    return this.picture;
  }
}
