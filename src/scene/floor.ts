import { GROUND_GAP } from './background.ts';
import { centerOf, diagonalOf, sceneBounds } from './bounds.ts';
import type { Material, Quad, Scene } from './scene.ts';

/** In diagonals of the scene. Wide enough to fill a framed picture, and small enough to keep rays precise. */
const HALF_WIDTH = 20;

export const FLOOR_MATERIAL: Material = {
  name: 'floor',
  type: 'diffuse',
  color: [0.35, 0.35, 0.35],
  emission: [0, 0, 0],
};

/** The scene over a wide grey square, which is its last object and has its last material. */
export function withFloor(scene: Scene): Scene {
  const bounds = sceneBounds(scene.objects);
  const size = diagonalOf(bounds) || 1;
  const [x, , z] = centerOf(bounds);
  const half = HALF_WIDTH * size;
  const floor: Quad = {
    shape: 'quad',
    corner: [x - half, (scene.groundHeight ?? bounds.min[1]) - GROUND_GAP * size, z + half],
    u: [2 * half, 0, 0],
    v: [0, 0, -2 * half],
    material: scene.materials.length,
  };
  return { ...scene, objects: [...scene.objects, floor], materials: [...scene.materials, FLOOR_MATERIAL] };
}
