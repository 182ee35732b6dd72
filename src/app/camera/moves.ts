import { glMatrix, quat, vec3, type ReadonlyVec3 } from 'gl-matrix';
import { clamp } from '../../core/clamp.ts';
import { vector, verticalFov } from '../../scene/framing.ts';
import type { Camera, Vec3 } from '../../scene/scene.ts';
import { focusAt } from './lens.ts';

/** Radians. Stopping short of the poles keeps "up" defined, so the picture never flips. */
const MAX_ELEVATION = Math.PI / 2 - 0.01;
/** Nearer than this share of the target's coordinates, float32 can no longer aim the camera. */
const MIN_RELATIVE_DISTANCE = 1e-5;
const MIN_DISTANCE = 1e-9;
const MAX_DISTANCE = 1e12;
/** The sine of a roll that is only the rounding of a file's float32 rotation. */
const MAX_LEVEL_ROLL = 1e-4;

function moved(point: Vec3, direction: ReadonlyVec3, distance: number): Vec3 {
  return vec3.scaleAndAdd(vector(), point, direction, distance) as Vec3;
}

function turned(direction: ReadonlyVec3, axis: ReadonlyVec3, radians: number): ReadonlyVec3 {
  return vec3.transformQuat(vector(), direction, quat.setAxisAngle([0, 0, 0, 1], axis, radians));
}

function frameOf({ position, target, up: vertical = [0, 1, 0] }: Camera) {
  const offset = vec3.subtract(vector(), position, target);
  const back = vec3.normalize(vector(), offset);
  const side = vec3.cross(vector(), vertical, back);
  // Looking straight along the vertical, +X is on the right.
  const right = vec3.normalize(vector(), vec3.length(side) > 1e-9 ? side : [1, 0, 0]);
  return { right, up: vec3.cross(vector(), back, right), back, distance: vec3.length(offset) };
}

/** Swings the camera to its right and up about the target, in radians. */
export function orbit({ up: ownUp, ...rest }: Camera, right: number, up: number): Camera {
  const frame = frameOf({ ...rest, up: ownUp });
  // A file's camera has an `up` that tilts with it. Unless it is rolled, it orbits about +Y like any other.
  const isLevel = !ownUp || (Math.abs(frame.right[1]) < MAX_LEVEL_ROLL && frame.up[1] > -MAX_LEVEL_ROLL);
  const pole = vec3.normalize(vector(), isLevel ? [0, 1, 0] : ownUp);
  const elevation = Math.asin(clamp(vec3.dot(frame.back, pole), -1, 1));
  const rise = clamp(elevation + up, -MAX_ELEVATION, MAX_ELEVATION) - elevation;
  const back = turned(turned(frame.back, frame.right, -rise), pole, right);
  return { ...rest, ...(!isLevel && { up: ownUp }), position: moved(rest.target, back, frame.distance) };
}

/** Slides the camera and its target, in units of the height that is seen at the target. */
export function pan(camera: Camera, right: number, up: number): Camera {
  const frame = frameOf(camera);
  const height = 2 * frame.distance * Math.tan(glMatrix.toRadian(camera.fov) / 2);
  const shift = moved(moved(vector(), frame.right, right), frame.up, up);
  return {
    ...camera,
    position: moved(camera.position, shift, height),
    target: moved(camera.target, shift, height),
  };
}

/** Multiplies the distance to the target. What was in focus stays so, while it is in front of the camera. */
export function zoom(camera: Camera, factor: number): Camera {
  const { back, distance } = frameOf(camera);
  const nearest = Math.max(MIN_DISTANCE, MIN_RELATIVE_DISTANCE * vec3.length(camera.target));
  const next = clamp(distance * factor, nearest, MAX_DISTANCE);
  const focus = (camera.lens?.focusDistance ?? distance) + next - distance;
  const focused = camera.lens?.radius ? focusAt(camera, focus > 0 ? focus : next) : camera;
  return { ...focused, position: moved(camera.target, back, next) };
}

/** In an upright picture the field of view spans the width, so that a phone does not crop the subject. */
export function fitToAspect({ aspect: least = 1, ...camera }: Camera, aspect: number): Camera {
  return { ...camera, fov: verticalFov({ ...camera, aspect: least }, aspect) };
}

/** The camera of a `picture` that shows in `frame` what `camera` would, and more around it. Both are in CSS pixels. */
export function framedIn(camera: Camera, frame: DOMRect, picture: DOMRect): Camera {
  // Whole pixels, so that a layout's rounding does not restart the picture.
  const [left, top, width, height, wholeWidth, wholeHeight] = [
    ...[frame.left - picture.left, frame.top - picture.top, frame.width, frame.height],
    ...[picture.width, picture.height],
  ].map(Math.round);
  const fitted = fitToAspect(camera, width / height);
  const halfHeight = (Math.tan(glMatrix.toRadian(fitted.fov) / 2) * wholeHeight) / height;
  const [right, down] = [(wholeWidth - width) / 2 - left, (wholeHeight - height) / 2 - top];
  return {
    ...fitted,
    fov: glMatrix.toDegree(2 * Math.atan(halfHeight)),
    shift: [right / wholeHeight, -down / wholeHeight],
  };
}
