import { vec3 } from 'gl-matrix';
import { quantile } from '../core/quantile.ts';
import { distanceOutside } from './bounds.ts';
import { emits } from './materials.ts';
import type { Camera, Light, Scene, SceneObject, Vec3 } from './scene.ts';
import { directionOf } from './studio-camera.ts';
import type { Subject } from './studio-subject.ts';
import { forEachTriangle } from './triangles.ts';

export interface Room {
  camera: Camera;
  /** From the camera to the nearest surface along each of `RAYS`, or Infinity. */
  distances: number[];
}

/** A golden-angle spiral, which covers the sphere evenly from the top down. The 7° keeps its first ray off x = 0. */
const RAYS = Array.from({ length: 48 }, (_, ray) =>
  directionOf({ azimuth: 137.508 * ray + 7, elevation: (Math.asin(1 - (ray + 0.5) / 24) * 180) / Math.PI }),
);
/** The share of those rays that may leave a room. From the middle of a cube, one missing wall lets out a sixth. */
const MOST_OPEN = 0.25;
/** Two of the rays. A room that lets out no more gets too little of the sky to be lit by it. */
const NEARLY_SHUT = 0.05;
/** Each costs a pass over the triangles. */
const MOST_CAMERAS = 4;
/** Of the way up to the ceiling, by eye. A higher lamp burns out the ceiling, and a lower one lights like a flash. */
const LAMP_RISE = 0.4;

const openShare = ({ distances }: Room) => distances.filter((own) => own === Infinity).length / RAYS.length;

export const isShut = (room: Room) => openShare(room) <= NEARLY_SHUT;

/** The first of these cameras that the model closes around. */
export function findRoom(
  objects: readonly SceneObject[],
  subject: Subject,
  cameras: Camera[],
): Room | undefined {
  const within = cameras.filter(({ position }) => distanceOutside(subject.bounds, position) === 0);
  for (const camera of within.slice(0, MOST_CAMERAS)) {
    const room = roomAround(objects, camera);
    if (room) return room;
  }
}

/** The one test for a room. It costs a pass over the triangles. */
export function roomAround(objects: readonly SceneObject[], camera: Camera): Room | undefined {
  const room = { camera, distances: castRays(objects, camera.position) };
  return openShare(room) <= MOST_OPEN ? room : undefined;
}

function castRays(objects: readonly SceneObject[], origin: Vec3): number[] {
  const distances = RAYS.map(() => Infinity);
  const [a, b, c, ab, bc, ca] = Array.from({ length: 6 }, (): Vec3 => [0, 0, 0]);
  forEachTriangle(objects, (corners, normal) => {
    vec3.cross(ab, vec3.sub(a, corners[0], origin), vec3.sub(b, corners[1], origin));
    vec3.cross(bc, b, vec3.sub(c, corners[2], origin));
    vec3.cross(ca, c, a);
    const height = vec3.dot(a, normal);
    if (height === 0) return;
    for (let index = 0; index < RAYS.length; index++) {
      const ray = RAYS[index];
      // It must pass on the inner side of the plane through each edge.
      if (height * vec3.dot(ray, ab) < 0 || height * vec3.dot(ray, bc) < 0 || height * vec3.dot(ray, ca) < 0)
        continue;
      distances[index] = Math.min(distances[index], height / vec3.dot(ray, normal));
    }
  });
  return distances;
}

/** For a room that has no light in it and lets next to none in: a bulb above the camera. */
export function lampFor(
  room: Room,
  { objects, materials, lights = [] }: Scene,
  subject: Subject,
): Light | undefined {
  const isLit =
    lights.some((light) => 'position' in light && distanceOutside(subject.bounds, light.position) === 0) ||
    objects.some(({ material }) => emits(materials[material]));
  if (isLit || !isShut(room)) return undefined;
  const typical = quantile(room.distances, 0.5)!;
  const rise = LAMP_RISE * Math.min(room.distances[0], typical);
  const position = vec3.scaleAndAdd([0, 0, 0], room.camera.position, RAYS[0], rise) as Vec3;
  // A wall at the typical distance gets an irradiance of 1.
  return { type: 'point', position, intensity: [typical ** 2, typical ** 2, typical ** 2] };
}
