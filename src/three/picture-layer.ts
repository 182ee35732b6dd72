import * as THREE from 'three';
import PICTURE from '../../glsl/three/picture.glsl?raw';
import { nextTask } from '../core/tasks.ts';
import { SLICE_BYTES } from '../gpu/read-later.ts';
import type { HalfImage } from '../render/read-halves.ts';
import { drawOver, SCREEN_VERTICES } from './screen.ts';

/** Every device can filter half floats. */
const textureOf = ({ width, height, data }: HalfImage) =>
  Object.assign(new THREE.DataTexture(data, width, height, THREE.RGBAFormat, THREE.HalfFloatType), {
    minFilter: THREE.LinearFilter,
    magFilter: THREE.LinearFilter,
  });

/** The traced picture, as a texture of three's. */
export class PictureLayer {
  readonly #renderer: THREE.WebGLRenderer;
  readonly #material = new THREE.ShaderMaterial({
    uniforms: { picture: { value: null }, opacity: { value: 1 }, underlay: { value: new THREE.Vector4() } },
    vertexShader: SCREEN_VERTICES,
    fragmentShader: PICTURE,
    depthTest: false,
    depthWrite: false,
    blending: THREE.CustomBlending,
    blendSrc: THREE.OneFactor,
  });

  constructor(renderer: THREE.WebGLRenderer) {
    this.#renderer = renderer;
  }

  /** It goes up in strips, so that no task is long. A `background` of `#rrggbb` lies behind it. */
  async load(image: HalfImage, background = ''): Promise<void> {
    const { width, height, data } = image;
    const { picture, underlay } = this.#material.uniforms;
    if (picture.value?.image.width !== width || picture.value.image.height !== height) {
      picture.value?.dispose();
      picture.value = Object.assign(textureOf(image), { needsUpdate: true });
      picture.value.source.dataReady = false;
      this.#renderer.initTexture(picture.value);
    }
    const texture: THREE.DataTexture = picture.value;
    // three loads it from here after a lost context.
    Object.assign(texture.source, { data: image, dataReady: true });
    const rows = Math.ceil(SLICE_BYTES / (8 * width));
    for (let y = 0; y < height; y += rows) {
      await nextTask();
      const strip = {
        width,
        height: Math.min(rows, height - y),
        data: data.subarray(4 * width * y, 4 * width * (y + rows)),
      };
      if (!this.#renderer.getContext().isContextLost())
        this.#renderer.copyTextureToTexture(textureOf(strip), texture, null, new THREE.Vector2(0, y));
    }
    const hasColor = background.startsWith('#');
    underlay.value.set(...new THREE.Color(hasColor ? background : 0), Number(hasColor));
  }

  draw(opacity: number): void {
    this.#material.uniforms.opacity.value = opacity;
    drawOver(this.#renderer, this.#material);
  }

  dispose(): void {
    this.#material.uniforms.picture.value?.dispose();
    this.#material.dispose();
  }
}
