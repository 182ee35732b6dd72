import { oncePerObject } from '../core/once.ts';
import { sceneBounds } from './bounds.ts';
import type { Scene, SceneObject } from './scene.ts';

/** As a share of the model's size: too small to see, but it keeps a floor from coinciding with a flat base. */
export const GROUND_GAP = 1e-4;

/** Whether the picture is traced with an alpha channel, and laid over its background afterwards. */
export function hasAlpha(background = 'sky'): boolean {
  return background !== 'sky' && background !== 'blurred';
}

/** The sRGB-encoded channels of `#rrggbb`, from 0 to 1. */
export function backgroundColor(background = 'sky'): number[] | undefined {
  if (!background.startsWith('#')) return undefined;
  return [1, 3, 5].map((at) => parseInt(background.slice(at, at + 2), 16) / 255);
}

const groundUnder = oncePerObject((objects: SceneObject[]) => {
  const { min, max } = sceneBounds(objects);
  return min[1] - GROUND_GAP * (max[1] - min[1] || max[0] - min[0]);
});

export function groundHeightOf({ groundHeight, objects }: Scene): number {
  return groundHeight ?? groundUnder(objects);
}
