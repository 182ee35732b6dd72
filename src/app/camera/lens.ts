import { vec3 } from 'gl-matrix';
import type { Camera } from '../../scene/scene.ts';

/** The aperture that a pinhole gains when it is focused. Less would hardly show, and more would blur the model away. */
const FIRST_APERTURE = 0.025;

export function focusDistanceOf({ lens, position, target }: Camera): number {
  return lens?.focusDistance ?? vec3.distance(position, target);
}

/** The lens's radius over the focus distance, which blurs alike in scenes of any size. */
export function apertureOf(camera: Camera): number {
  return (camera.lens?.radius ?? 0) / focusDistanceOf(camera);
}

export function withAperture(camera: Camera, aperture: number): Camera {
  return { ...camera, lens: { ...camera.lens, radius: aperture * focusDistanceOf(camera) } };
}

/** A pinhole, which is sharp everywhere, gains a lens. */
export function focusAt(camera: Camera, focusDistance: number): Camera {
  const radius = (apertureOf(camera) || FIRST_APERTURE) * focusDistance;
  return { ...camera, lens: { radius, focusDistance } };
}
