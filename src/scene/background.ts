import { sceneBounds } from './bounds.ts';
import type { Scene, SceneObject } from './scene.ts';

/** In heights of the scene. It keeps the ground clear of a model's own flat base. */
const GROUND_GAP = 1e-4;

/** Whether the picture is traced with an alpha channel, and laid over its background afterwards. */
export function hasAlpha(background = 'sky'): boolean {
  return background !== 'sky' && background !== 'blurred';
}

/** The sRGB-encoded channels of `#rrggbb`, from 0 to 1. */
export function backgroundColor(background = 'sky'): number[] | undefined {
  if (!background.startsWith('#')) return undefined;
  return [1, 3, 5].map((at) => parseInt(background.slice(at, at + 2), 16) / 255);
}

const lowestPoints = new WeakMap<SceneObject[], number>();

export function groundHeightOf({ groundHeight, objects }: Scene): number {
  if (groundHeight !== undefined) return groundHeight;
  if (!lowestPoints.has(objects)) {
    const { min, max } = sceneBounds(objects);
    lowestPoints.set(objects, min[1] - GROUND_GAP * (max[1] - min[1] || max[0] - min[0]));
  }
  return lowestPoints.get(objects)!;
}
