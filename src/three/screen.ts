import * as THREE from 'three';
import { temporarily } from './temporarily.ts';

/** The vertex shader of a material for `drawOver`. */
export const SCREEN_VERTICES =
  'varying vec2 vUv; void main() { vUv = uv; gl_Position = vec4(position, 1.0); }';

const screen = Object.assign(
  new THREE.Mesh<THREE.BufferGeometry, THREE.Material>(new THREE.PlaneGeometry(2, 2)),
  { frustumCulled: false },
);
const camera = new THREE.OrthographicCamera();

/** Covers the renderer's target with `material`, over what is there. */
export function drawOver(renderer: THREE.WebGLRenderer, material: THREE.Material): void {
  temporarily((set) => {
    set(screen, { material });
    set(renderer, { autoClear: false });
    renderer.render(screen, camera);
  });
}

export function drawInto(
  renderer: THREE.WebGLRenderer,
  target: THREE.WebGLRenderTarget,
  draw: () => void,
): void {
  const before = [
    renderer.getRenderTarget(),
    renderer.getActiveCubeFace(),
    renderer.getActiveMipmapLevel(),
  ] as const;
  try {
    renderer.setRenderTarget(target);
    draw();
  } finally {
    renderer.setRenderTarget(...before);
  }
}
