// Meshes of every kind, as the copies that three would draw.
import * as THREE from 'three';
import type { LayeredMaterial } from '../scene/layered.ts';
import type { MeshObject, Rgb } from '../scene/scene.ts';
import { readMesh, type Draw } from './geometry.ts';
import { readSurface, rgbOf, type Source, type Surface } from './materials.ts';
import { idOf } from './memo.ts';
import { is, type Reading } from './reading.ts';

interface Copy {
  matrix: THREE.Matrix4;
  tint?: Rgb;
  weights: number[];
  /** In place of the geometry's draw range. */
  range?: { start: number; count: number };
}

/** Gathers a scene's objects, and the materials that they index. */
export class ObjectList {
  readonly objects: MeshObject[] = [];
  readonly materials: LayeredMaterial[] = [];
  /** Those that show their inside alone, as a room does that is seen through its near wall. */
  readonly shells: MeshObject[] = [];
  readonly #reading: Reading;
  readonly #surfaces = new Map<string, Surface>();
  readonly #indices = new Map<string, number>();

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  add(object: THREE.Mesh, override?: THREE.Material | null): void {
    const reading = this.#reading;
    const { geometry, material } = object;
    const groups = Array.isArray(material)
      ? geometry.groups
      : [{ start: 0, count: Infinity, materialIndex: 0 }];
    const copies = copiesOf(object, reading.worldOf(object));
    const joints = is<THREE.SkinnedMesh>(object, 'isSkinnedMesh') ? jointsOf(object, reading) : undefined;
    for (const group of groups) {
      const own: Source | undefined = [material].flat()[group.materialIndex ?? 0];
      const source: Source | undefined = own?.visible ? (override ?? own) : undefined;
      if (source && !source.colorWrite && source.depthWrite)
        reading.warn(
          source,
          'it writes depth alone, which hides nothing in a traced picture. Hide what lies behind it.',
        );
      if (!source?.colorWrite || 'isShadowMaterial' in source) continue;
      const surface = this.#surfaceOf(source, geometry);
      const manner = mannerOf(source, surface);
      for (const { matrix, tint, weights, range = geometry.drawRange } of copies) {
        const start = Math.max(group.start, range.start);
        const end = Math.min(group.start + group.count, range.start + range.count);
        const mesh = readMesh(geometry, { start, end, weights, joints, ...manner }, reading);
        if (!mesh) continue;
        const index = this.indexOf(
          surface.material,
          tint,
          'isMeshBasicMaterial' in source ? 'emission' : 'color',
        );
        this.objects.push({ shape: 'mesh', mesh, transform: matrix.toArray(), material: index });
        if (manner.isInsideOut) this.shells.push(this.objects.at(-1)!);
      }
    }
  }

  /** An instance's colour makes a material of its own. */
  indexOf(material: LayeredMaterial, tint?: Rgb, key: 'color' | 'emission' = 'color'): number {
    const name = `${idOf(material)} ${tint}`;
    if (!this.#indices.has(name)) {
      const tinted = { ...material, [key]: material[key].map((value, at) => value * (tint?.[at] ?? 1)) };
      this.#indices.set(name, this.materials.push(tinted) - 1);
    }
    return this.#indices.get(name)!;
  }

  #surfaceOf(source: Source, { attributes }: THREE.BufferGeometry): Surface {
    const hasDirections = !!(source.normalMap || source.clearcoatNormalMap || source.anisotropy);
    const hasTangents = hasDirections && !!attributes.tangent && !!attributes.normal && !source.flatShading;
    const key = `${idOf(source)} ${hasTangents}`;
    if (!this.#surfaces.has(key)) this.#surfaces.set(key, readSurface(source, hasTangents, this.#reading));
    return this.#surfaces.get(key)!;
  }
}

function mannerOf(
  source: Source,
  { material, uvChannels }: Surface,
): Omit<Draw, 'start' | 'end' | 'weights'> {
  const { normal, clearcoatNormal, anisotropy } = material.textures;
  return {
    isInsideOut: source.side === THREE.BackSide,
    isFlat: !!source.flatShading,
    hasColors: source.vertexColors,
    uvChannels,
    tangentUvSet: (normal ?? clearcoatNormal ?? anisotropy)?.uvSet ?? 0,
  };
}

function copiesOf(object: THREE.Mesh, world: THREE.Matrix4): Copy[] {
  const weights = object.morphTargetInfluences ?? [];
  if (is<THREE.BatchedMesh>(object, 'isBatchedMesh')) return batchOf(object, world);
  if (!is<THREE.InstancedMesh>(object, 'isInstancedMesh')) return [{ matrix: world, weights }];
  return Array.from({ length: Math.min(object.count, object.instanceMatrix.count) }, (_, index) => {
    const [matrix, color] = [new THREE.Matrix4(), new THREE.Color()];
    const targets = Object.values(object.geometry.morphAttributes)[0] ?? [];
    const pose = { morphTargetInfluences: targets.map((_, at) => weights[at] ?? 0) };
    object.getMatrixAt(index, matrix);
    if (object.instanceColor) object.getColorAt(index, color);
    if (object.morphTexture) object.getMorphAt(index, pose as THREE.Mesh);
    return { matrix: matrix.premultiply(world), tint: rgbOf(color), weights: pose.morphTargetInfluences };
  });
}

function batchOf(batch: THREE.BatchedMesh, world: THREE.Matrix4): Copy[] {
  const copies: Copy[] = [];
  for (let id = 0; id < batch.maxInstanceCount && copies.length < batch.instanceCount; id++) {
    // three throws for an instance that is not in use, and in older releases for a colour where none is set.
    if (!attempt(() => batch.getVisibleAt(id))) continue;
    const [matrix, color] = [new THREE.Matrix4(), new THREE.Color()];
    batch.getMatrixAt(id, matrix);
    attempt(() => batch.getColorAt(id, color));
    const range = batch.getGeometryRangeAt(batch.getGeometryIdAt(id))!;
    copies.push({ matrix: matrix.premultiply(world), tint: rgbOf(color), weights: [], range });
  }
  return copies;
}

function attempt<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}

function jointsOf(object: THREE.SkinnedMesh, reading: Reading): number[][] | undefined {
  const { skeleton, bindMatrix, bindMode } = object;
  const toObject = (bindMode === THREE.AttachedBindMode ? reading.worldOf(object) : bindMatrix)
    .clone()
    .invert();
  return skeleton?.bones.map((bone, at) =>
    toObject
      .clone()
      .multiply(reading.worldOf(bone))
      .multiply(skeleton.boneInverses[at])
      .multiply(bindMatrix)
      .toArray(),
  );
}
