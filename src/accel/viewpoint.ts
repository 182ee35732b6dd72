import { vec3 } from 'gl-matrix';
import type { Camera, Scene, Vec3 } from '../scene/scene.ts';

/** All that the BVH takes from the camera. */
export interface Viewpoint {
  /** The point of the scene that the tables call zero. Floats are finest there. */
  origin: Vec3;
  /** From the camera to what it looks at. Coincident surfaces are parted in proportion to it. */
  viewDistance: number;
}

/**
 * In view distances: how far the camera may go before the tables are too coarse for it. Parted surfaces have 8 times
 * the gap that they need, and a gap 64 times too wide is still under a pixel. So is a float's step at 1024.
 */
const REACH = { out: 8, in: 64, aside: 1024 };

const distanceOf = ({ position, target }: Camera) => vec3.distance(position, target);
const powerOfTwoAbove = (value: number) => 2 ** Math.ceil(Math.log2(value));

/** Most scenes stay where they are. */
function originNear(camera: Camera): Vec3 {
  const cell = powerOfTwoAbove(4 * distanceOf(camera));
  return camera.target.map((coordinate) => Math.round(coordinate / cell) * cell || 0) as Vec3;
}

/** It follows from the scene alone, so a picture's bits never depend on where the camera has been. */
export function viewpointOf({ camera, homeCamera = camera }: Scene): Viewpoint {
  const home = { origin: originNear(homeCamera), viewDistance: distanceOf(homeCamera) };
  const distance = distanceOf(camera);
  const isInReach =
    distance <= REACH.out * home.viewDistance &&
    distance >= home.viewDistance / REACH.in &&
    vec3.distance(camera.target, home.origin) <= REACH.aside * distance;
  return isInReach ? home : { origin: originNear(camera), viewDistance: powerOfTwoAbove(distance) };
}
