import { Mesh, OrthographicCamera, PlaneGeometry, type Material, type WebGLRenderer } from 'three';

/** The vertex shader of a material for `drawOver`. */
export const SCREEN_VERTICES =
  'varying vec2 vUv; void main() { vUv = uv; gl_Position = vec4(position, 1.0); }';

/** Covers the renderer's target with `material`, over what is there. */
export function drawOver(renderer: WebGLRenderer, material: Material): void {
  const screen = Object.assign(new Mesh(new PlaneGeometry(2, 2), material), { frustumCulled: false });
  const { autoClear } = renderer;
  renderer.autoClear = false;
  try {
    renderer.render(screen, new OrthographicCamera());
  } finally {
    renderer.autoClear = autoClear;
    screen.geometry.dispose();
  }
}
