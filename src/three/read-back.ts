// Reads what only the GPU holds, by having three draw it: compressed textures, render targets and skies. Values come out linear.
import * as THREE from 'three';
import COPY from '../../glsl/three/copy.glsl?raw';
import { clamp } from '../core/clamp.ts';
import type { Size } from '../core/image.ts';
import { is } from './reading.ts';
import { drawInto, drawOver, SCREEN_VERTICES } from './screen.ts';
import { temporarily } from './temporarily.ts';

/** The width of a cube's lat-long image. Even a cube of single texels needs some width for its edges. */
export const latLongWidth = (faceSide: number) => clamp(4 * faceSide, 256, 4096);

/** In older releases of three, PMREM lays a cube out in a flat texture. */
const CUBE_UV_MAPPING: number = 306;

const isCube = (texture: THREE.Texture) =>
  is<THREE.CubeTexture>(texture, 'isCubeTexture') || Array.isArray(texture.image);

/** A cube counts as a lat-long image that loses none of it. */
function sizeOf(texture: THREE.Texture): Size {
  const { width, height } = [texture.image as Size].flat()[0];
  return isCube(texture) ? { width: 4 * width, height: 2 * width } : { width, height };
}

/** Kept, since three drops a program with its last material. */
const copiers = [false, true].map(
  (IS_CUBE) =>
    new THREE.ShaderMaterial({
      defines: { IS_CUBE },
      uniforms: { map: { value: null }, size: { value: [] }, taps: { value: [] }, handedness: { value: 1 } },
      vertexShader: SCREEN_VERTICES,
      fragmentShader: COPY,
    }),
);

/** RGBA, bottom row first. At a `size` other than its own, each pixel is the mean of the texels under it. */
export function readBack(texture: THREE.Texture, renderer: THREE.WebGLRenderer, size = sizeOf(texture)) {
  const { width, height } = size;
  const own = sizeOf(texture);
  const filters = { minFilter: THREE.NearestFilter, magFilter: THREE.NearestFilter };
  const target = new THREE.WebGLRenderTarget(width, height, {
    type: THREE.FloatType,
    depthBuffer: false,
    ...filters,
  });
  const material = copiers[Number(isCube(texture))];
  // A lat-long pixel is wider than the texels in a face's corners.
  const density = isCube(texture) ? 2 : 1;
  const data = new Float32Array(4 * width * height);
  temporarily((set, afterwards) => {
    afterwards(() => target.dispose());
    set(material.uniforms.map, { value: texture });
    set(material.uniforms.size, { value: [width, height] });
    set(material.uniforms.taps, {
      value: [own.width / width, own.height / height].map((ratio) => density * Math.ceil(ratio)),
    });
    // three mirrors a cube of pictures, whose convention is left-handed.
    set(material.uniforms.handedness, { value: texture.isRenderTargetTexture ? 1 : -1 });
    drawInto(renderer, target, () => drawOver(renderer, material));
    renderer.readRenderTargetPixels(target, 0, 0, width, height, data);
  });
  return { width, height, data };
}

/** As a lat-long image. */
export function readBackSky(texture: THREE.Texture, renderer: THREE.WebGLRenderer) {
  const { width, height } = sizeOf(texture);
  if (isCube(texture))
    return readBack(texture, renderer, {
      width: latLongWidth(width / 4),
      height: latLongWidth(width / 4) / 2,
    });
  if (texture.mapping !== CUBE_UV_MAPPING) return readBack(texture, renderer);
  const scene = Object.assign(new THREE.Scene(), { background: texture });
  return photograph(scene, renderer, { side: height / 4, eye: new THREE.Vector3(), far: 10 });
}

/** All that three shows around `eye`, as a lat-long image. */
export function photograph(
  scene: THREE.Scene,
  renderer: THREE.WebGLRenderer,
  { side, eye, far }: { side: number; eye: THREE.Vector3; far: number },
) {
  const target = new THREE.WebGLCubeRenderTarget(side, { type: THREE.HalfFloatType });
  const camera = new THREE.CubeCamera(far * 1e-6, far, target);
  camera.position.copy(eye);
  return temporarily((set, afterwards): ReturnType<typeof readBack> => {
    afterwards(() => target.dispose());
    set(renderer, { autoClear: true, clippingPlanes: [] });
    camera.update(renderer, scene);
    return readBackSky(target.texture, renderer);
  });
}
