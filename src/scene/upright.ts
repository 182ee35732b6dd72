import { frameCamera } from './framing.ts';
import { placeCamera, placeLight } from './placement.ts';
import type { Scene, Vec3 } from './scene.ts';
import { compose, placementMatrix } from './transform.ts';

/** The `rotate` that stands up a model whose author took +Z for up, as CAD tools and scanners do. */
export const FROM_Z_UP: Vec3 = [-90, 0, 0];

/** A model's scene, with +Z turned to +Y, and framed again. */
export function standUpright(scene: Scene): Scene {
  const turn = placementMatrix({ rotate: FROM_Z_UP });
  const objects = scene.objects.map((object) => {
    if (object.shape !== 'mesh') throw new Error(`A model has no ${object.shape}.`);
    return { ...object, transform: compose(turn, object.transform) };
  });
  return {
    ...scene,
    objects,
    camera: frameCamera(objects),
    cameras: scene.cameras?.map(({ name, camera }) => ({ name, camera: placeCamera(camera, turn) })),
    lights: scene.lights?.map((light) => placeLight(light, turn)),
  };
}
