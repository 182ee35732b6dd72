// Reads compressed textures and render targets, such as PMREM's, by having three draw them. Values come out linear.
import {
  CubeCamera,
  FloatType,
  NearestFilter,
  Scene,
  ShaderMaterial,
  WebGLCubeRenderTarget,
  WebGLRenderTarget,
  type Texture,
  type WebGLRenderer,
} from 'three';
import type { Size } from '../core/image.ts';
import { drawOver, SCREEN_VERTICES } from './screen.ts';

const FLOATS = {
  type: FloatType,
  minFilter: NearestFilter,
  magFilter: NearestFilter,
  depthBuffer: false,
} as const;

/** PMREM's own size. */
const FACE_SIDE = 256;

const COPY =
  'uniform sampler2D map; varying vec2 vUv; void main() { gl_FragColor = textureLod(map, vUv, 0.0); }';

function pixelsOf(renderer: WebGLRenderer, target: WebGLRenderTarget, face?: number) {
  const { width, height } = target;
  const data = new Float32Array(4 * width * height);
  renderer.readRenderTargetPixels(target, 0, 0, width, height, data, face);
  return { width, height, data };
}

export function readBack(texture: Texture, renderer: WebGLRenderer) {
  const { width, height } = texture.image as Size;
  const target = new WebGLRenderTarget(width, height, FLOATS);
  const uniforms = { map: { value: texture } };
  const material = new ShaderMaterial({ uniforms, vertexShader: SCREEN_VERTICES, fragmentShader: COPY });
  const before = renderer.getRenderTarget();
  try {
    renderer.setRenderTarget(target);
    drawOver(renderer, material);
    return pixelsOf(renderer, target);
  } finally {
    renderer.setRenderTarget(before);
    material.dispose();
    target.dispose();
  }
}

/** The six faces of a sky, in WebGL's order. */
export function readBackSky(texture: Texture, renderer: WebGLRenderer) {
  const target = new WebGLCubeRenderTarget(FACE_SIDE, FLOATS);
  try {
    new CubeCamera(0.1, 10, target).update(renderer, Object.assign(new Scene(), { background: texture }));
    return [0, 1, 2, 3, 4, 5].map((face) => pixelsOf(renderer, target as unknown as WebGLRenderTarget, face));
  } finally {
    target.dispose();
  }
}
