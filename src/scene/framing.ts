import { glMatrix, vec3 } from 'gl-matrix';
import { centerOf, diagonalOf, sceneBounds } from './bounds.ts';
import type { Camera, Environment, SceneObject, Vec3 } from './scene.ts';

const DEFAULT_FOV = 35;
/** From the target to the eye: in front, a little above and to the right. */
const VIEW_DIRECTION = vec3.normalize([0, 0, 0], [0.4, 0.35, 1]);

/** A plain array: gl-matrix's own are float32, too coarse far from the origin, and are not JSON. */
export const vector = (): Vec3 => [0, 0, 0];

/** In degrees, for a picture of this width over height. */
export function verticalFov({ fov, aspect: least = 0 }: Camera, aspect: number): number {
  if (aspect >= least) return fov;
  return glMatrix.toDegree(2 * Math.atan((Math.tan(glMatrix.toRadian(fov) / 2) * least) / aspect));
}

/** In degrees, as the camera sees it. */
export function rotationOf({ rotation, turnsWithCamera }: Environment, { position, target }: Camera): number {
  if (!turnsWithCamera) return rotation;
  return rotation + glMatrix.toDegree(Math.atan2(position[0] - target[0], position[2] - target[2]));
}

/** Fills in what `camera` lacks so that all the objects are in view. */
export function frameCamera(objects: readonly SceneObject[], camera: Partial<Camera> = {}): Camera {
  const fov = camera.fov ?? DEFAULT_FOV;
  if (camera.position && camera.target)
    return { ...camera, position: camera.position, target: camera.target, fov };

  const bounds = sceneBounds(objects);
  const center = centerOf(bounds);
  const target = camera.target ?? center;
  if (camera.position) {
    // An eye at the very centre, as in a room built around it, looks along −Z.
    const [x, y, z] = camera.position;
    const isAtCenter = vec3.exactEquals(camera.position, center);
    return { ...camera, position: camera.position, target: isAtCenter ? [x, y, z - 1] : center, fov };
  }
  const radius = diagonalOf(bounds) / 2 + vec3.distance(center, target) || 1;
  const distance = radius / Math.sin((fov * Math.PI) / 360);
  const position = vec3.scaleAndAdd([0, 0, 0], target, VIEW_DIRECTION, distance) as Vec3;
  return { ...camera, position, target, fov };
}
