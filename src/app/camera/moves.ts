import { glMatrix, vec3, type ReadonlyVec3 } from 'gl-matrix';
import type { Camera, Vec3 } from '../../scene/scene.ts';

/** Radians. Stopping short of the poles keeps "up" defined, so the picture never flips. */
const MAX_ELEVATION = Math.PI / 2 - 0.01;
/** Nearer than this share of the target's coordinates, float32 can no longer aim the camera. */
const MIN_RELATIVE_DISTANCE = 1e-5;
const MIN_DISTANCE = 1e-9;
const MAX_DISTANCE = 1e12;

/** A plain array: gl-matrix's own are float32, too coarse far from the origin, and are not JSON. */
const vector = (): Vec3 => [0, 0, 0];

const clamp = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high);

function moved(point: Vec3, direction: ReadonlyVec3, distance: number): Vec3 {
  return vec3.scaleAndAdd(vector(), point, direction, distance) as Vec3;
}

function sphericalOf({ position, target }: Camera) {
  const [x, y, z] = vec3.subtract(vector(), position, target);
  return {
    azimuth: Math.atan2(x, z),
    elevation: Math.atan2(y, Math.hypot(x, z)),
    distance: Math.hypot(x, y, z),
  };
}

/** Turns an axis of the camera (x right, y up, z back) into a world direction. */
function toWorld(axis: Vec3, azimuth: number, elevation: number): ReadonlyVec3 {
  const tilted = vec3.rotateX(vector(), axis, vector(), -elevation);
  return vec3.rotateY(tilted, tilted, vector(), azimuth);
}

/** Swings the camera to its right and up about the target, in radians. */
export function orbit(camera: Camera, right: number, up: number): Camera {
  const { azimuth, elevation, distance } = sphericalOf(camera);
  const back = toWorld([0, 0, 1], azimuth + right, clamp(elevation + up, -MAX_ELEVATION, MAX_ELEVATION));
  return { ...camera, position: moved(camera.target, back, distance) };
}

/** Slides the camera and its target, in units of the height that is seen at the target. */
export function pan(camera: Camera, right: number, up: number): Camera {
  const { azimuth, elevation, distance } = sphericalOf(camera);
  const height = 2 * distance * Math.tan(glMatrix.toRadian(camera.fov) / 2);
  const shift = toWorld([right, up, 0], azimuth, elevation);
  return {
    ...camera,
    position: moved(camera.position, shift, height),
    target: moved(camera.target, shift, height),
  };
}

/** Multiplies the distance to the target. */
export function zoom(camera: Camera, factor: number): Camera {
  const { azimuth, elevation, distance } = sphericalOf(camera);
  const nearest = Math.max(MIN_DISTANCE, MIN_RELATIVE_DISTANCE * vec3.length(camera.target));
  const back = toWorld([0, 0, 1], azimuth, elevation);
  return { ...camera, position: moved(camera.target, back, clamp(distance * factor, nearest, MAX_DISTANCE)) };
}

/** In an upright picture the field of view spans the width, so that a phone does not crop the subject. */
export function fitToAspect(camera: Camera, aspect: number): Camera {
  if (aspect >= 1) return camera;
  const halfHeight = Math.tan(glMatrix.toRadian(camera.fov) / 2) / aspect;
  return { ...camera, fov: glMatrix.toDegree(2 * Math.atan(halfHeight)) };
}
