import type { Scene } from './scene.ts';

/** Nothing, in the dark. It stands in until a scene has loaded. */
export const EMPTY_SCENE: Scene = {
  name: 'empty',
  camera: { position: [0, 0, 1], target: [0, 0, 0], fov: 35 },
  environment: { color: [0, 0, 0], intensity: 1, rotation: 0 },
  materials: [],
  objects: [],
  bounces: 0,
  warnings: [],
};
