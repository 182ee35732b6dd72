import { glMatrix, mat4, vec3 } from 'gl-matrix';
import { clamp } from '../../core/clamp.ts';
import { vector } from '../../scene/framing.ts';
import type { Camera, Scene, Vec3 } from '../../scene/scene.ts';
import { compose, placeCamera, placementMatrix } from '../../scene/transform.ts';
import type { Context } from './context.ts';
import type { Parameters } from './parameters.ts';

export interface PbrtCamera {
  type: string;
  parameters: Parameters;
  toWorld: number[];
}

/**
 * From pbrt's world to ours. A pbrt camera is left-handed unless its file mirrors it, and then the world is mirrored
 * in its place. A world whose camera has Z for up is stood on Y.
 */
export function frameOf({ toWorld }: PbrtCamera): number[] {
  const up = toWorld.slice(4, 7);
  // A level camera's right lies across the vertical, whichever way it looks.
  const standsOnZ = Math.abs(toWorld[2]) <= Math.abs(toWorld[1]) && Math.abs(up[2]) > Math.abs(up[1]);
  const turn = placementMatrix({ rotate: [standsOnZ ? -90 * Math.sign(up[2]) : 0, 0, 0] }).map(Math.round);
  return compose(turn, placementMatrix({ scale: [mat4.determinant(toWorld) > 0 ? -1 : 1, 1, 1] }));
}

/** It aims at the depth of the middle one of `places` that lie ahead, so that the page orbits about the subject. */
export function cameraOf(own: PbrtCamera, frame: number[], places: Vec3[], context: Context): Camera {
  const { type, parameters } = own;
  if (type !== 'perspective' && type !== 'orthographic')
    context.warn(`a camera of the type "${type}" is a perspective one.`);
  const toWorld = compose(frame, own.toWorld);
  const {
    position,
    target: ahead,
    up,
  } = placeCamera({ position: [0, 0, 0], target: [0, 0, 1], fov: 1 }, toWorld);
  const unit = vec3.distance(position, ahead);
  const forward = vec3.normalize(vector(), vec3.sub(vector(), ahead, position));
  const depths = places
    .map((place) => vec3.dot(vec3.sub(vector(), place, position), forward))
    .filter((depth) => depth > 0);
  const distance = depths.sort((a, b) => a - b)[depths.length >> 1] ?? unit;

  // Half the film's shorter side is 1 in the screen window.
  const reach =
    type === 'orthographic'
      ? unit / distance
      : Math.tan(
          glMatrix.toRadian(clamp(parameters.number('fov', type === 'realistic' ? 40 : 90), 0.01, 179) / 2),
        );
  const [left, right, bottom, top] = parameters.numbers('screenwindow', 4) ?? [];
  const hasWindow = top > bottom;
  const radius = unit * parameters.number('lensradius', 0);
  const focusDistance = unit * parameters.number('focaldistance', 1e6);
  // The page orbits about `up`. The world's own gives the same picture, unless the camera rolls.
  const isLevel = Math.abs(toWorld[1]) < 1e-6 * unit && up![1] > 1e-3;
  return {
    position,
    target: vec3.scaleAndAdd(vector(), position, forward, distance) as Vec3,
    ...(!isLevel && { up }),
    fov: glMatrix.toDegree(2 * Math.atan(reach * (hasWindow ? (top - bottom) / 2 : 1))),
    ...(hasWindow
      ? { shift: [left + right, bottom + top].map((sum) => sum / 2 / (top - bottom)) as [number, number] }
      : { aspect: 1 }),
    ...(type === 'orthographic' && { orthographic: true }),
    ...(radius > 0 && focusDistance > 0 && { lens: { radius, focusDistance } }),
  };
}

export function filmOf(film: Parameters, context?: Context): Pick<Scene, 'size' | 'exposure'> {
  if (film.has('sensor') || film.has('whitebalance'))
    context?.warn("the film's sensor and white balance are ignored.");
  if (film.has('cropwindow') || film.has('pixelbounds')) context?.warn('the picture is not cropped.');
  const side = (name: string, fallback: number) => Math.max(Math.round(film.number(name, fallback)), 1);
  const iso = film.number('iso', 0);
  return {
    size: { width: side('xresolution', 1280), height: side('yresolution', 720) },
    ...(iso > 0 && { exposure: Math.log2(iso / 100) }),
  };
}
