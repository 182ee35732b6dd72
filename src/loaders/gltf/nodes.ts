import { mat4, quat } from 'gl-matrix';
import type { Vec3 } from '../../scene/scene.ts';
import { compose } from '../../scene/transform.ts';
import { checkLimit, fitsFloat } from '../limits.ts';
import { readAccessor, toFloats } from './accessors.ts';
import type { Asset } from './asset.ts';
import type { GltfNode } from './schema.ts';

export interface PlacedNode {
  index: number;
  node: GltfNode;
  /** From the node's space to the model's. */
  world: number[];
  isVisible: boolean;
}

/** The default scene's nodes, parents first. A file with no scene shows all of its nodes. */
export function sceneNodes(asset: Asset): PlacedNode[] {
  const { scenes, scene } = asset.json;
  return scenes.length > 0 ? place(asset, asset.item('scenes', scene).nodes) : allNodes(asset);
}

export function allNodes(asset: Asset): PlacedNode[] {
  const { nodes } = asset.json;
  const children = new Set(nodes.flatMap((node) => node.children));
  const roots = [...nodes.keys()].filter((index) => !children.has(index));
  return place(asset, roots);
}

function place(asset: Asset, roots: number[]): PlacedNode[] {
  const placed: PlacedNode[] = [];
  const ancestors = new Set<number>();
  const visit = (index: number, parent?: PlacedNode) => {
    if (ancestors.has(index)) throw asset.fault(`nodes[${index}] contains itself`);
    ancestors.add(index);
    checkLimit(asset.path, ancestors.size, 'nesting', 'or more levels of nodes');
    checkLimit(asset.path, placed.length + 1, 'objects', 'or more nodes');
    const node = asset.item('nodes', index);
    const local = node.matrix ?? trsMatrix(node.translation, node.rotation, node.scale);
    const world = parent ? compose(parent.world, local) : local;
    if (!world.every(fitsFloat)) throw asset.fault(`the transform of nodes[${index}] is out of range`);
    const isVisible = parent?.isVisible !== false && node.extensions?.KHR_node_visibility?.visible !== false;
    const own = { index, node, world, isVisible };
    placed.push(own);
    for (const child of node.children) visit(child, own);
    ancestors.delete(index);
  };
  for (const root of new Set(roots)) visit(root);
  return placed;
}

/** How many copies of its mesh a node places. */
export function instanceCount(asset: Asset, node: GltfNode): number {
  const accessors = Object.values(node.extensions?.EXT_mesh_gpu_instancing?.attributes ?? {});
  const counts = accessors.map((accessor) => asset.item('accessors', accessor).count);
  return counts.length > 0 ? counts.reduce((least, count) => Math.min(least, count)) : 1;
}

/** From each copy of a node's mesh to the model's space. */
export async function instanceTransforms(asset: Asset, node: GltfNode, world: number[]): Promise<number[][]> {
  const attributes = node.extensions?.EXT_mesh_gpu_instancing?.attributes;
  if (!attributes) return [world];
  const count = instanceCount(asset, node);
  const reader = async (name: string, width: number) => {
    if (!(name in attributes)) return undefined;
    const values = toFloats({ ...(await readAccessor(asset, attributes[name], width)), count }, width);
    return (i: number) => [...values.subarray(width * i, width * (i + 1))];
  };
  const translation = await reader('TRANSLATION', 3);
  const rotation = await reader('ROTATION', 4);
  const scale = await reader('SCALE', 3);
  return Array.from({ length: count }, (_, i) =>
    compose(world, trsMatrix(translation?.(i), rotation?.(i), scale?.(i))),
  );
}

function trsMatrix(translation = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1]): number[] {
  // A rounded quaternion would scale as well as turn.
  const unit = quat.normalize([0, 0, 0, 1], rotation);
  return mat4.fromRotationTranslationScale(new Array<number>(16), unit, translation, scale) as number[];
}

/** Cameras and lights look down their node's -Z. A scale of zero leaves them without a direction. */
export function frameOf(world: number[]): { position: Vec3; forward?: Vec3; up?: Vec3 } {
  const axis = (at: number, sign: number) => {
    const column = world.slice(at, at + 3);
    const length = Math.hypot(...column);
    return length > 0 ? (column.map((value) => (sign * value) / length) as Vec3) : undefined;
  };
  return { position: world.slice(12, 15) as Vec3, forward: axis(8, -1), up: axis(4, 1) };
}
