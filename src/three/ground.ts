import * as THREE from 'three';
import type { Scene } from '../scene/scene.ts';
import type { Reading } from './reading.ts';
import { materialsOf, type Drawable } from './roles.ts';

/** The most that a level floor may slope, as height over width. A quarter turn typed as 1.57 stays within it. */
const TILT = 1e-3;

export type Ground = Pick<Scene, 'ground' | 'groundHeight' | 'shadowOpacity'>;

export const catchesShadows = (object: Drawable) =>
  !!object.isMesh && materialsOf(object).every((own) => own?.visible && 'isShadowMaterial' in own);

/** A mesh with a ShadowMaterial as our shadow catcher, if it is a level floor. */
export function readGround(object: Drawable, reading: Reading): Ground | undefined {
  const position = object.geometry.attributes.position as THREE.BufferAttribute | undefined;
  if (!position) return undefined;
  const box = new THREE.Box3().setFromBufferAttribute(position).applyMatrix4(reading.worldOf(object));
  const size = box.getSize(new THREE.Vector3());
  if (!(size.y <= TILT * Math.min(size.x, size.z))) return undefined;
  const [{ opacity }] = materialsOf(object);
  return { ground: 'shadow', groundHeight: (box.min.y + box.max.y) / 2, shadowOpacity: opacity };
}
