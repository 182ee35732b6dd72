import * as THREE from 'three';
import { InputError } from '../core/errors.ts';
import type { Camera, MeshObject } from '../scene/scene.ts';
import { boxOf } from './enclosures.ts';
import { is, type Reading } from './reading.ts';

/** A target nearer than this would be lost in the rounding of the position. */
const MIN_DEPTH = 1e-3;

/** three has no target. Ours is level with the middle of the objects, where floats are then finest. */
export function readCamera(camera: THREE.Camera, objects: MeshObject[], reading: Reading): Camera {
  const world = reading.worldOf(camera);
  const position = new THREE.Vector3().setFromMatrixPosition(world);
  const axis = (x: number, y: number, z: number) => new THREE.Vector3(x, y, z).transformDirection(world);
  const [forward, up] = [axis(0, 0, -1), axis(0, 1, 0)];
  const framed = (fovAt: (depth: number) => number) => {
    const ahead = middleOf(objects).sub(position).dot(forward);
    const depth = ahead > MIN_DEPTH ? ahead : 1;
    const target = position.clone().addScaledVector(forward, depth).toArray();
    const fov = fovAt(depth);
    if (!(fov > 0 && fov < 180) || !target.every(Number.isFinite) || forward.lengthSq() === 0)
      throw new InputError('camera: it has no usable view. Check its position, field of view and zoom.');
    return { position: position.toArray(), target, up: up.toArray(), fov };
  };

  if ((camera as THREE.PerspectiveCamera).view?.enabled || (camera as THREE.PerspectiveCamera).filmOffset)
    reading.warn(camera, 'its view offset was left out. Render the whole view, and crop it.');
  if (is<THREE.PerspectiveCamera>(camera, 'isPerspectiveCamera'))
    return framed(() => camera.getEffectiveFOV());
  if (!is<THREE.OrthographicCamera>(camera, 'isOrthographicCamera'))
    throw new InputError('camera: expected a PerspectiveCamera or an OrthographicCamera');
  const { left, right, top, bottom, near, zoom } = camera;
  position.addScaledVector(axis(1, 0, 0), (left + right) / 2).addScaledVector(up, (top + bottom) / 2);
  position.addScaledVector(forward, near);
  const halfHeight = Math.abs(top - bottom) / (2 * zoom);
  return {
    ...framed((depth) => THREE.MathUtils.radToDeg(2 * Math.atan(halfHeight / depth))),
    orthographic: true,
  };
}

function middleOf(objects: MeshObject[]): THREE.Vector3 {
  const [box, point] = [new THREE.Box3(), new THREE.Vector3()];
  for (const object of objects) box.expandByPoint(boxOf(object).getCenter(point));
  return box.getCenter(point);
}
