import { glMatrix, vec3 } from 'gl-matrix';
import { clamp } from '../core/clamp.ts';
import { centerOf, diagonalOf, distanceOutside, type Bounds } from './bounds.ts';
import type { Camera, SceneObject, Vec3 } from './scene.ts';
import type { Subject } from './studio-subject.ts';
import { forEachTriangle } from './triangles.ts';

/** Degrees: to the right from +Z, and up. */
export interface Viewpoint {
  azimuth: number;
  elevation: number;
}

// The angles and thresholds here are set by eye. tests/unit/studio-viewpoint.test.js shows where each view takes over.

/** The product photographer's view: most of the front, some of a side, and a little of the top. */
export const THREE_QUARTERS: Viewpoint = { azimuth: 28, elevation: 18 };
/** Off the face of a flat thing. Less hides its depth, and more foreshortens what is on it. */
const OFF_FACE: Viewpoint = { azimuth: 10, elevation: 8 };
/** The same for a plate that faces +X. */
const OFF_SIDE: Viewpoint = { azimuth: 75, elevation: 8 };
/** Off the open side of a stage. With more, the near wall hides the inside. */
const OFF_OPENING: Viewpoint = { azimuth: 6, elevation: 5 };
/** For a plate that lies flat. Lower foreshortens it, and higher hides its edge. */
const FROM_ABOVE: Viewpoint = { azimuth: 15, elevation: 48 };
/** A car or an animal shows more from its side. */
const ALONGSIDE: Viewpoint = { ...THREE_QUARTERS, azimuth: 55 };

/** A long lens, which distorts little: about 30° across the sphere around the subject. */
export const DISTANCE_IN_DIAGONALS = 2;
/** The share of the picture's width or height that the subject fills. More would crop its shadow. */
const FILL = 0.82;
/** The frame's width over its height stays within this and its inverse, so that a needle has room to turn. */
const MOST_ASPECT = 4;
/** A plate is thinner than this share of its other sides. More would show a shallow box face on. */
const THIN = 0.25;
/** A long thing is this many times deeper than wide. Less would show a near cube from its side. */
const LONG = 1.5;
/** The least length of a sheet's mean normal. A flat sheet's is 1, a hemisphere's 0.5 and a closed surface's 0. */
const SHEET = 0.8;
/** The least level part of an upright sheet's mean normal. A flat one may lean back by 60°. */
const UPRIGHT = 0.5;
/** The least level part of a stage's mean normal. That of a cube with one side missing is 0.2. */
const OPEN_SIDE = 0.1;
/** The least share of a stage's area that faces its middle. All of its walls do, and half of any prop. */
const INWARD = 0.7;

export function directionOf({ azimuth, elevation }: Viewpoint): Vec3 {
  const [around, up] = [azimuth, elevation].map(glMatrix.toRadian);
  return [Math.cos(up) * Math.sin(around), Math.sin(up), Math.cos(up) * Math.cos(around)];
}

/** Solids are seen from a corner, and flat things nearly face on. No view is from under the ground. */
export function chooseViewpoint({ bounds, samples }: Subject): Viewpoint {
  const facing = vec3.zero([0, 0, 0]);
  for (const { normal } of samples) vec3.scaleAndAdd(facing, facing, normal, 1 / samples.length);
  const [width, height, depth] = vec3.sub([0, 0, 0], bounds.max, bounds.min);
  const across = Math.hypot(facing[0], facing[2]);
  const azimuth = glMatrix.toDegree(Math.atan2(facing[0], facing[2]));
  if (vec3.length(facing) > SHEET && across > UPRIGHT) {
    return {
      azimuth: azimuth + OFF_FACE.azimuth,
      elevation: Math.max(OFF_FACE.elevation, glMatrix.toDegree(Math.atan2(facing[1], across))),
    };
  }
  // Walls that face inwards and lack one side, as a stage's do, are seen through that side.
  const center = centerOf(bounds);
  const inward = samples.filter(
    ({ point, normal }) => vec3.dot(vec3.sub([0, 0, 0], center, point), normal) > 0,
  );
  if (across > OPEN_SIDE && inward.length > INWARD * samples.length)
    return { ...OFF_OPENING, azimuth: azimuth + OFF_OPENING.azimuth };
  if (depth < THIN * Math.min(width, height)) return OFF_FACE;
  if (width < THIN * Math.min(depth, height)) return OFF_SIDE;
  if (height < THIN * Math.min(width, depth)) return FROM_ABOVE;
  return depth > LONG * width ? ALONGSIDE : THREE_QUARTERS;
}

/** The subject's outline fills the picture, whatever its shape: see `Camera.aspect`. */
export function fillingCamera(objects: readonly SceneObject[], { bounds }: Subject, from: Viewpoint): Camera {
  const distance = DISTANCE_IN_DIAGONALS * diagonalOf(bounds);
  const target = centerOf(bounds);
  const position = vec3.scaleAndAdd([0, 0, 0], target, directionOf(from), distance) as Vec3;
  for (const { axis, low, high } of outline(objects, bounds, position, target))
    vec3.scaleAndAdd(target, target, axis, (distance * (low + high)) / 2);
  const [wide, tall] = outline(objects, bounds, position, target).map(({ low, high }) =>
    Math.max(high, -low),
  );
  return cameraAround(position, target, wide, tall);
}

/** For an outline of this half width and half height, on a film at a distance of 1. */
export function cameraAround(position: Vec3, target: Vec3, wide: number, tall: number): Camera {
  const aspect = clamp(wide / tall, 1 / MOST_ASPECT, MOST_ASPECT);
  return {
    position,
    target,
    fov: glMatrix.toDegree(2 * Math.atan(Math.max(tall, wide / aspect) / FILL)),
    aspect,
  };
}

/** The span of the points within `bounds`, across and up a film at a distance of 1. */
function outline(objects: readonly SceneObject[], bounds: Bounds, position: Vec3, target: Vec3) {
  const [forward, right, up, offset] = Array.from({ length: 4 }, (): Vec3 => [0, 0, 0]);
  vec3.normalize(forward, vec3.sub(forward, target, position));
  vec3.normalize(right, vec3.cross(right, forward, [0, 1, 0]));
  vec3.cross(up, right, forward);
  const spans = [right, up].map((axis) => ({ axis, low: Infinity, high: -Infinity }));
  forEachTriangle(objects, (corners) => {
    for (const corner of corners) {
      if (distanceOutside(bounds, corner) > 0) continue;
      const depth = vec3.dot(vec3.sub(offset, corner, position), forward);
      for (const span of spans) {
        const at = vec3.dot(offset, span.axis) / depth;
        span.low = Math.min(span.low, at);
        span.high = Math.max(span.high, at);
      }
    }
  });
  return spans;
}
