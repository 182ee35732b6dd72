import * as THREE from 'three';
import type { Radiance } from '../library/types.ts';
import { drawOver, SCREEN_VERTICES } from './screen.ts';

// three maps the tones, so that the traced picture has the look of the drawn one. It leaves a clear colour alone.
const FRAGMENTS = `
uniform sampler2D picture;
uniform vec4 clearColor;
varying vec2 vUv;

void main() {
  vec4 traced = texture2D(picture, vec2(vUv.x, 1.0 - vUv.y));
  gl_FragColor = vec4(traced.rgb / max(traced.a, 1e-4), 1.0);
  #include <tonemapping_fragment>
  #include <colorspace_fragment>
  gl_FragColor = mix(linearToOutputTexel(vec4(clearColor.rgb, 1.0)) * clearColor.a, gl_FragColor, traced.a);
}`;

/** The traced picture, as three draws it over its own. */
export class Overlay {
  readonly #material = new THREE.ShaderMaterial({
    uniforms: { picture: { value: null }, clearColor: { value: new THREE.Vector4() } },
    vertexShader: SCREEN_VERTICES,
    fragmentShader: FRAGMENTS,
    depthTest: false,
    depthWrite: false,
    blending: THREE.CustomBlending,
    blendSrc: THREE.ConstantAlphaFactor,
    blendDst: THREE.OneMinusConstantAlphaFactor,
  });

  /** In half floats, which every device can filter. */
  setPicture({ width, height, data, alpha }: Radiance): void {
    const halves = new Uint16Array(4 * width * height);
    const toHalf = (value: number) => THREE.DataUtils.toHalfFloat(Math.min(value, 65504));
    for (let pixel = 0; pixel < width * height; pixel++) {
      for (let channel = 0; channel < 3; channel++)
        halves[4 * pixel + channel] = toHalf(data[3 * pixel + channel]);
      halves[4 * pixel + 3] = toHalf(alpha?.[pixel] ?? 1);
    }
    const texture = new THREE.DataTexture(halves, width, height, THREE.RGBAFormat, THREE.HalfFloatType);
    const { picture } = this.#material.uniforms;
    picture.value?.dispose();
    picture.value = Object.assign(texture, { magFilter: THREE.LinearFilter, needsUpdate: true });
  }

  draw(renderer: THREE.WebGLRenderer, opacity: number, clear: { color: THREE.Color; alpha: number }): void {
    this.#material.blendAlpha = opacity;
    this.#material.uniforms.clearColor.value.set(...clear.color, clear.alpha);
    drawOver(renderer, this.#material);
  }

  dispose(): void {
    this.#material.uniforms.picture.value?.dispose();
    this.#material.dispose();
  }
}
