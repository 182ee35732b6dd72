import { mat4 } from 'gl-matrix';
import { once } from '../../core/once.ts';
import type { Mesh } from '../../scene/scene.ts';
import { compose, IDENTITY } from '../../scene/transform.ts';
import type { ModelPart } from '../model.ts';
import { checkLimit } from '../limits.ts';
import type { Asset } from './asset.ts';
import { materialReader } from './materials.ts';
import { allNodes, instanceCount, instanceTransforms, type PlacedNode } from './nodes.ts';
import { claimedSize, readPrimitive, type Pose } from './primitive.ts';
import type { GltfPrimitive } from './schema.ts';
import { readSkin } from './skin.ts';
import { variantMaterials } from './variants.ts';

/** A mesh in one pose, and the nodes that show it so. It is read and stored once. */
interface Shape {
  primitives: GltfPrimitive[];
  weights: number[];
  skin?: number;
  users: PlacedNode[];
}

export async function readParts(asset: Asset, nodes: PlacedNode[]): Promise<ModelPart[]> {
  const shapes = shapesOf(asset, nodes);
  checkClaims(asset, shapes);
  const readMaterial = materialReader(asset);
  const worlds = once<void, Map<number, number[]>>(
    () => new Map(allNodes(asset).map(({ index, world }) => [index, world])),
  );

  const parts: ModelPart[] = [];
  for (const { primitives, weights, skin, users } of shapes) {
    // Joints alone place a skinned mesh. It is kept in its node's space all the same, since that node's
    // handedness decides which side is the front.
    const toNode = skin === undefined ? IDENTITY : (mat4.invert([], users[0].world) as number[] | null);
    const joints =
      skin === undefined
        ? undefined
        : (await readSkin(asset, skin, worlds())).map((joint) => compose(toNode ?? IDENTITY, joint));
    const transforms = await Promise.all(
      users.map(({ node, world }) => instanceTransforms(asset, node, toNode ? world : IDENTITY)),
    );
    for (const primitive of primitives) {
      const part = await readPart(asset, primitive, { weights, joints }, readMaterial);
      if (part) for (const transform of transforms.flat()) parts.push({ ...part, transform });
    }
  }
  return parts;
}

/** Its variants share its mesh, but for those whose materials read other sets of UVs. */
async function readPart(
  asset: Asset,
  primitive: GltfPrimitive,
  pose: Pose,
  readMaterial: ReturnType<typeof materialReader>,
): Promise<Omit<ModelPart, 'transform'> | undefined> {
  const meshes = new Map<string, Mesh | undefined>();
  const withMaterial = async (index: number | undefined) => {
    const { material, uvLayout } = await readMaterial({ ...primitive, material: index });
    const key = JSON.stringify(uvLayout);
    if (!meshes.has(key)) meshes.set(key, await readPrimitive(asset, primitive, pose, uvLayout));
    const mesh = meshes.get(key);
    return mesh && { mesh, material };
  };

  const own = await withMaterial(primitive.material);
  const materials = own && variantMaterials(asset, primitive);
  if (!materials) return own;
  const variants = [];
  for (const index of materials) variants.push((await withMaterial(index))!);
  return { ...own, variants };
}

function shapesOf(asset: Asset, nodes: PlacedNode[]): Shape[] {
  const shapes = new Map<string, Shape>();
  for (const placed of nodes) {
    const { mesh, skin, weights: ownWeights } = placed.node;
    if (mesh === undefined || !placed.isVisible) continue;
    const { primitives, weights: meshWeights } = asset.item('meshes', mesh);
    const weights = ownWeights ?? meshWeights ?? [];
    const key = [mesh, skin === undefined ? '' : placed.index, ...weights].join();
    const shape = shapes.get(key) ?? { primitives, weights, skin, users: [] };
    shape.users.push(placed);
    shapes.set(key, shape);
  }
  return [...shapes.values()];
}

function checkClaims(asset: Asset, shapes: Shape[]): void {
  const total = { triangles: 0, vertices: 0, objects: 0 };
  for (const { primitives, users } of shapes) {
    for (const { node } of users)
      total.objects += Math.max(primitives.length, 1) * instanceCount(asset, node);
    for (const primitive of primitives) {
      const { triangles, vertices } = claimedSize(asset, primitive);
      total.triangles += triangles;
      total.vertices += vertices;
    }
  }
  for (const limit of ['triangles', 'vertices', 'objects'] as const)
    checkLimit(asset.path, total[limit], limit);
}
