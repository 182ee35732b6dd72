// Meshes that close around a light or the camera. three's light passes through them, and real light does not.
import * as THREE from 'three';
import { sceneBounds } from '../scene/bounds.ts';
import type { LayeredMaterial } from '../scene/layered.ts';
import { isShut, roomAround } from '../scene/room.ts';
import type { Light, Mesh, MeshObject, Scene, Vec3 } from '../scene/scene.ts';
import { forEachTriangle } from '../scene/triangles.ts';
import { readMesh, WHOLE_SHAPE } from './geometry.ts';
import type { Reading } from './reading.ts';
import { materialsOf, type Drawable } from './roles.ts';

/** Shares of all directions. A bulb may be open at its neck, and a dome may end a little above the horizon. */
const [BULB_COVER, DOME_COVER] = [0.9, 0.4];

const SHUT_ROOM =
  'scene: a closed room keeps out the sun, the environment and ambient light, which three lets through walls. Put a point or area light in it, or open a wall.';

const ownBoxes = new WeakMap<Mesh, THREE.Box3>();

export function boxOf(object: MeshObject): THREE.Box3 {
  const matrix = new THREE.Matrix4();
  if (!ownBoxes.has(object.mesh)) {
    const { min, max } = sceneBounds([{ ...object, transform: matrix.toArray() }]);
    ownBoxes.set(object.mesh, new THREE.Box3().setFromArray([...min, ...max]));
  }
  return ownBoxes.get(object.mesh)!.clone().applyMatrix4(matrix.fromArray(object.transform));
}

/**
 * The shares of all directions from `point` in which the object shows its back and its front, with every layer counted,
 * and how far it reaches. The solid angles are Van Oosterom and Strackee's (1983).
 */
function seenFrom(point: THREE.Vector3, object: MeshObject) {
  const seen = { back: 0, front: 0, reach: 0 };
  const [a, b, c] = [0, 1, 2].map(() => new THREE.Vector3());
  const isMirrored = new THREE.Matrix4().fromArray(object.transform).determinant() < 0;
  forEachTriangle([object], (corners) => {
    const [la, lb, lc] = [a, b, c].map((own, at) => own.fromArray(corners[at]).sub(point).length());
    const divisor = la * lb * lc + a.dot(b) * lc + b.dot(c) * la + c.dot(a) * lb;
    const share = Math.atan2(a.dot(b.cross(c)), divisor) / (2 * Math.PI);
    seen[share > 0 === isMirrored ? 'front' : 'back'] += Math.abs(share);
    seen.reach = Math.max(seen.reach, la, lb, lc);
  });
  return seen;
}

/** three's Sky, or an unlit mesh that arches over the eye and hides next to none of itself. */
export function isSky(object: Drawable, eye: THREE.Vector3, reading: Reading): boolean {
  if ('isSky' in object) return true;
  const isUnlit = (own?: THREE.Material) =>
    own && ('isMeshBasicMaterial' in own || 'isShaderMaterial' in own);
  const position = object.geometry.attributes.position as THREE.BufferAttribute | undefined;
  const isPlain = object.isMesh && !['isInstancedMesh', 'isBatchedMesh'].some((flag) => flag in object);
  if (!isPlain || !position || !materialsOf(object).every(isUnlit)) return false;
  const world = reading.worldOf(object);
  if (!new THREE.Box3().setFromBufferAttribute(position).applyMatrix4(world).containsPoint(eye)) return false;
  const mesh = readMesh(object.geometry, WHOLE_SHAPE, reading);
  if (!mesh) return false;
  const { back, front } = seenFrom(eye, { shape: 'mesh', mesh, transform: world.toArray(), material: 0 });
  return Math.abs(back - front) > Math.max(DOME_COVER, BULB_COVER * (back + front));
}

/** Lets each light out of the solids that it lies in. Glass passes it anyway, and a solid with the eye in it is a room. */
export function outOfBulbs(
  lights: Light[],
  objects: MeshObject[],
  materials: LayeredMaterial[],
  eye: THREE.Vector3,
): Light[] {
  if (lights.every(({ type }) => type === 'directional')) return lights;
  const solids = objects
    .map((object) => ({ object, box: boxOf(object) }))
    .filter(({ object, box }) => !materials[object.material].transmission && !box.containsPoint(eye));
  return lights.map((light) => {
    if (light.type === 'directional') return light;
    const place = new THREE.Vector3(...light.position);
    const around = solids
      .filter(({ box }) => box.containsPoint(place))
      .map(({ object }) => seenFrom(place, object));
    const radii = around.filter(({ back, front }) => back - front > BULB_COVER).map(({ reach }) => reach);
    return { ...light, bulbRadius: Math.max(0, ...radii) };
  });
}

/** Warns if one of `places` lies in a room that light from outside cannot enter. */
export function roomWarnings(
  { environment, lights = [], camera, materials, objects }: Scene,
  places: Vec3[],
): string[] {
  if (!environment.color.some(Boolean) && !lights.some(({ type }) => type === 'directional')) return [];
  const walls = (objects as MeshObject[]).filter(({ material }) => {
    const { transmission, opacity } = materials[material] as LayeredMaterial;
    return transmission === undefined && opacity === undefined;
  });
  const boxes = walls.map(boxOf);
  // It spares most scenes a pass over their triangles.
  const hasRoof = (place: Vec3) => {
    const upwards = new THREE.Ray(new THREE.Vector3(...place), new THREE.Vector3(0, 1, 0));
    return boxes.some((box) => upwards.intersectsBox(box));
  };
  const rooms = places.filter(hasRoof).map((position) => roomAround(walls, { ...camera, position }));
  return rooms.some((room) => room && isShut(room)) ? [SHUT_ROOM] : [];
}
