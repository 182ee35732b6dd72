// A cheap account of all that a picture depends on, to be taken at every frame.
import * as THREE from 'three';
import { versionsOf } from './geometry.ts';
import { is } from './reading.ts';

/** What three itself changes whenever it draws. */
const RESTLESS =
  /^(version|modelViewMatrix|normalMatrix|matrixWorldNeedsUpdate|_indirectTexture|_multiDraw.*|_visibilityChanged|_currentLevel)$/;

/** Damped controls never quite stop. */
const TOLERANCE = 1e-6;

export type Fingerprint = unknown[];

export function fingerprintOf(scene: THREE.Object3D, camera: THREE.Camera): Fingerprint {
  const values: Fingerprint = [];
  const seen = new Set<object>();
  const addParts = (owner: object) => {
    if (seen.has(owner)) return;
    seen.add(owner);
    for (const [key, value] of Object.entries(owner)) if (!RESTLESS.test(key)) add(value);
  };
  const add = (value: unknown): void => {
    if (typeof value !== 'object' || value === null) values.push(value);
    else if (Array.isArray(value)) value.forEach(add);
    else if (is<THREE.Object3D>(value, 'isObject3D')) values.push(value.id, ...value.position);
    else if (is<THREE.BufferAttribute>(value, 'isBufferAttribute')) values.push(value, value.version);
    else if (is<THREE.BufferGeometry>(value, 'isBufferGeometry'))
      add([versionsOf(value), [value.drawRange, ...value.groups].map(Object.values)]);
    else if (is<THREE.Texture>(value, 'isTexture')) {
      values.push(value.version);
      addParts(value);
    } else if (is<THREE.Material>(value, 'isMaterial')) {
      values.push(value);
      addParts(value);
    } else if ('elements' in value) add(value.elements);
    else if (['isColor', 'isVector2', 'isEuler'].some((flag) => flag in value))
      values.push(...(value as THREE.Color));
    // Layers have a mask, and a batch's instances a visibility and a geometry.
    else
      for (const key of ['mask', 'visible', 'active', 'geometryIndex'])
        values.push((value as Record<string, unknown>)[key]);
  };
  scene.updateMatrixWorld();
  camera.updateMatrixWorld();
  addParts(camera);
  scene.traverseVisible(addParts);
  return values;
}

export function isSameFingerprint(a: Fingerprint, b: Fingerprint): boolean {
  const isClose = (value: unknown, at: number) =>
    Object.is(value, b[at]) ||
    (typeof value === 'number' &&
      !Number.isInteger(value) &&
      Math.abs(value - (b[at] as number)) < TOLERANCE);
  return a.length === b.length && a.every(isClose);
}
