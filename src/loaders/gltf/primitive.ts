import { clamp } from '../../core/clamp.ts';
import type { Mesh } from '../../scene/scene.ts';
import { readAccessor, toFloats, type Elements } from './accessors.ts';
import type { Asset } from './asset.ts';
import type { GltfPrimitive } from './schema.ts';
import { applySkin, type Influences } from './skin.ts';
import { keepUsedVertices, listTriangles, MODE, triangleCount } from './triangles.ts';

/** What a node does to its mesh's vertices. */
export interface Pose {
  /** Of the morph targets. */
  weights: number[];
  /** Each joint's matrix, from the mesh at rest to the node's space. */
  joints?: number[][];
}

/** Which of a primitive's TEXCOORD sets become `Mesh.uvs` and `Mesh.secondUvs`, and which gives tangents. */
export interface UvLayout {
  sets: number[];
  tangentUvSet: 0 | 1;
}

/** What the JSON says that a primitive holds, known before anything is read. */
export function claimedSize(asset: Asset, { attributes, indices, mode }: GltfPrimitive) {
  if (!('POSITION' in attributes)) return { triangles: 0, vertices: 0 };
  const countOf = (accessor: number) => asset.item('accessors', accessor).count;
  const triangles = triangleCount(mode, countOf(indices ?? attributes.POSITION));
  return { triangles, vertices: Math.min(countOf(attributes.POSITION), 3 * triangles) };
}

/** Nothing, if the primitive has no triangles. */
export async function readPrimitive(
  asset: Asset,
  primitive: GltfPrimitive,
  pose: Pose,
  { sets, tangentUvSet }: UvLayout,
): Promise<Mesh | undefined> {
  const vertices = await openVertices(asset, primitive, pose.weights);
  if (!vertices) return undefined;
  const { indices, read } = vertices;
  const normals = await read('NORMAL', 3);
  const mesh: Mesh = {
    positions: (await read('POSITION', 3))!,
    indices,
    normals,
    // The specification voids tangents that come without normals.
    tangents: normals && (await read('TANGENT', 4)),
    uvs: await read(`TEXCOORD_${sets[0]}`, 2),
    secondUvs: sets.length > 1 ? await read(`TEXCOORD_${sets[1]}`, 2) : undefined,
    colors: (await read('COLOR_0', 4))?.map((channel) => clamp(channel, 0, 1)),
    tangentUvSet,
  };
  if (pose.joints) applySkin(mesh, pose.joints, await readInfluences(read));
  if (!mesh.positions.every(Number.isFinite)) throw asset.fault('its pose moves vertices out of range');
  return mesh;
}

/** An attribute of the vertices in use, with its morph targets added. */
type AttributeReader = (name: string, width: number) => Promise<Float32Array | undefined>;

async function openVertices(asset: Asset, primitive: GltfPrimitive, weights: number[]) {
  const { attributes, targets, extensions } = primitive;
  if (primitive.mode < MODE.triangles) asset.warn('points and lines have no surface, and were left out');
  if (primitive.mode < MODE.triangles || !('POSITION' in attributes)) return undefined;

  const compressed = extensions?.KHR_draco_mesh_compression;
  const draco = compressed && (await (await import('./draco.ts')).decodeDraco(asset, compressed, attributes));
  const positions = draco?.attributes.POSITION ?? (await readAccessor(asset, attributes.POSITION, 3, 4));
  const corners =
    draco?.corners ??
    (primitive.indices === undefined ? undefined : await readAccessor(asset, primitive.indices, 1));
  const mode = draco ? MODE.triangles : primitive.mode;
  const indices = listTriangles(mode, positions, corners);
  if (indices.length < 3 * triangleCount(mode, (corners ?? positions).count)) {
    asset.hasBrokenTriangles = true;
    asset.warn('triangles with a missing or non-finite vertex were left out');
  }
  if (indices.length === 0) return undefined;
  const used = keepUsedVertices(indices);

  const gather = (name: string, source: Elements, width: number, filler: number) => {
    if (source.count > used[used.length - 1]) return toFloats(source, width, used, filler);
    asset.warn(`a ${name} attribute is too short for its mesh, and was left out`);
  };
  const read: AttributeReader = async (name, width) => {
    if (!(name in attributes)) return undefined;
    const source =
      name === 'POSITION'
        ? positions
        : (draco?.attributes[name] ?? (await readAccessor(asset, attributes[name], 1, 2, 3, 4)));
    // A colour without alpha is opaque.
    const values = gather(name, source, width, name === 'COLOR_0' ? 1 : 0);
    for (const [i, target] of targets.entries()) {
      if (!values || !weights[i] || !(name in target)) continue;
      const shifts = gather(name, await readAccessor(asset, target[name], 2, 3, 4), width, 0);
      shifts?.forEach((shift, at) => (values[at] += weights[i] * shift));
    }
    return values;
  };
  return { indices, read };
}

async function readInfluences(read: AttributeReader): Promise<Influences[]> {
  const sets: Influences[] = [];
  for (;;) {
    const joints = await read(`JOINTS_${sets.length}`, 4);
    const weights = await read(`WEIGHTS_${sets.length}`, 4);
    if (!joints || !weights) return sets;
    sets.push({ joints, weights });
  }
}
