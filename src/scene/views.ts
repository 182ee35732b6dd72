// Views of a model from all round it, at one scale.
import { glMatrix, vec3 } from 'gl-matrix';
import { InputError } from '../core/errors.ts';
import { oncePerObject } from '../core/once.ts';
import { centerOf, diagonalOf, distanceOutside } from './bounds.ts';
import type { Camera, SceneObject, Vec3 } from './scene.ts';
import {
  cameraAround,
  directionOf,
  DISTANCE_IN_DIAGONALS,
  THREE_QUARTERS,
  type Viewpoint,
} from './studio-camera.ts';
import { findSubject } from './studio-subject.ts';
import { forEachTriangle } from './triangles.ts';

/** Straight above, a camera would have no way up. */
const STEEPEST = 89.99;

/** The front faces +Z, and the right +X. */
export const NAMED_VIEWS: Record<string, Viewpoint> = {
  front: { azimuth: 0, elevation: 0 },
  back: { azimuth: 180, elevation: 0 },
  left: { azimuth: -90, elevation: 0 },
  right: { azimuth: 90, elevation: 0 },
  top: { azimuth: 0, elevation: STEEPEST },
  'three-quarter': THREE_QUARTERS,
};

export const viewLabel = (view: string) => view[0].toUpperCase() + view.slice(1);

/** The shape that a model sweeps as it turns is kept as this many discs, each with this many points on its rim. */
const [DISCS, RIM_POINTS] = [64, 48];

export function viewpointOf(view: string): Viewpoint {
  if (Object.hasOwn(NAMED_VIEWS, view)) return NAMED_VIEWS[view];
  const angles = view.split(':').map((part) => (part.trim() ? Number(part) : NaN));
  const [azimuth, elevation] = angles;
  if (angles.length === 2 && Number.isFinite(azimuth) && Math.abs(elevation) <= 90)
    return { azimuth, elevation: Math.sign(elevation) * Math.min(Math.abs(elevation), STEEPEST) };
  throw new InputError(
    `view "${view}": expected ${Object.keys(NAMED_VIEWS).join(', ')}, or an azimuth and an elevation from -90 to 90 in degrees, such as 30:15`,
  );
}

const sweepOf = oncePerObject((objects: readonly SceneObject[]) => {
  const bounds = findSubject(objects)?.bounds;
  if (!bounds) return undefined;
  const center = centerOf(bounds);
  const [bottom, step] = [bounds.min[1], (bounds.max[1] - bounds.min[1]) / DISCS];
  const radii = new Float64Array(DISCS + 1);
  forEachTriangle(objects, (corners) => {
    for (const corner of corners) {
      if (distanceOutside(bounds, corner) > 0) continue;
      const disc = Math.round((corner[1] - bottom) / step) || 0;
      radii[disc] = Math.max(radii[disc], Math.hypot(corner[0] - center[0], corner[2] - center[2]));
    }
  });
  const offsets = [...radii].flatMap((radius, disc) =>
    Array.from({ length: RIM_POINTS }, (_, at): Vec3 => {
      const angle = (2 * Math.PI * at) / RIM_POINTS;
      return [radius * Math.cos(angle), (disc - DISCS / 2) * step, radius * Math.sin(angle)];
    }),
  );
  return { center, offsets, distance: DISTANCE_IN_DIAGONALS * diagonalOf(bounds) };
});

/** Its frame holds the model from every side, level and from three-quarters, and in the `others` of its set. */
export function cameraOfView(
  objects: readonly SceneObject[],
  view: string,
  others: string[] = [],
): Camera | undefined {
  const from = viewpointOf(view);
  const sweep = sweepOf(objects);
  if (!sweep) return undefined;
  const { center, offsets, distance } = sweep;
  const views = [from, NAMED_VIEWS.front, THREE_QUARTERS, ...others.map(viewpointOf)];
  let [wide, tall] = [0, 0];
  for (const elevation of new Set(views.map((own) => own.elevation))) {
    const [sin, cos] = [Math.sin, Math.cos].map((own) => own(glMatrix.toRadian(elevation)));
    for (const [x, y, z] of offsets) {
      const depth = distance - y * sin - z * cos;
      wide = Math.max(wide, Math.abs(x) / depth);
      tall = Math.max(tall, Math.abs(y * cos - z * sin) / depth);
    }
  }
  const position = vec3.scaleAndAdd([0, 0, 0], center, directionOf(from), distance) as Vec3;
  return cameraAround(position, center, wide, tall);
}
