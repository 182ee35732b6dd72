// A sky that is made of meshes. Like scene.background it is seen, and gives no light.
import * as THREE from 'three';
import type { Environment } from '../scene/scene.ts';
import { imageOfFloats } from './lat-long.ts';
import { idOf } from './memo.ts';
import { photograph } from './read-back.ts';
import { is, type Reading } from './reading.ts';
import { materialsOf, type Drawable } from './roles.ts';
import { temporarily } from './temporarily.ts';
import { contentKey } from './textures.ts';

/** Pixels along a cube face's side. A live view needs fewer, since there the image shows only through glass. */
const SIDE = { live: 128, still: 512 };

export interface Dome {
  meshes: Drawable[];
  eye: THREE.Vector3;
}

export function domeSky(
  { background }: Partial<THREE.Scene>,
  { meshes, eye }: Dome,
  reading: Reading,
): Environment {
  const scene = Object.assign(new THREE.Scene(), { background: background ?? null });
  const box = new THREE.Box3();
  for (const mesh of meshes) {
    const standIn = new THREE.Mesh(mesh.geometry, mesh.material);
    Object.assign(standIn, {
      matrixAutoUpdate: false,
      matrix: reading.worldOf(mesh),
      renderOrder: mesh.renderOrder,
    });
    box.expandByObject(scene.add(standIn));
  }
  const paint = () =>
    temporarily((_, afterwards) => {
      const renderer = reading.renderer ?? new THREE.WebGLRenderer({ canvas: new OffscreenCanvas(1, 1) });
      if (!reading.renderer) afterwards(() => renderer.forceContextLoss());
      const far = 2 * box.expandByPoint(eye).getSize(new THREE.Vector3()).length();
      return imageOfFloats(
        photograph(scene, renderer, { side: SIDE[reading.isLive ? 'live' : 'still'], eye, far }),
      );
    });
  const looks = meshes.flatMap(materialsOf).map((material) => lookOf(material, reading));
  return { color: [1, 1, 1], image: reading.memo.get(['dome', looks], paint), intensity: 1, rotation: 0 };
}

function lookOf(material: THREE.Material, reading: Reading): unknown[] {
  const { color, map, uniforms = {} } = material as Partial<THREE.MeshBasicMaterial & THREE.ShaderMaterial>;
  const values = [color, map, ...Object.values(uniforms).map(({ value }) => value)];
  return [
    idOf(material),
    ...values.map((own) => (is<THREE.Texture>(own, 'isTexture') ? contentKey(own, reading) : own)),
  ];
}
