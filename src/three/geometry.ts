import type { BufferAttribute, BufferGeometry, InterleavedBufferAttribute } from 'three';
import { applySkin } from '../loaders/gltf/skin.ts';
import { keepUsedVertices } from '../loaders/gltf/triangles.ts';
import type { Mesh } from '../scene/scene.ts';
import { idOf } from './memo.ts';
import type { Reading } from './reading.ts';

type Attribute = BufferAttribute | InterleavedBufferAttribute;

/** Which part of a geometry is drawn, and how. Plain data, since it is also a key. */
export interface Draw {
  /** In corners. */
  start: number;
  end: number;
  isInsideOut: boolean;
  isFlat: boolean;
  hasColors: boolean;
  uvChannels: number[];
  tangentUvSet: 0 | 1;
  /** Of the morph targets. */
  weights: number[];
  /** Each bone's matrix, from the mesh at rest to the object's space. */
  joints?: number[][];
}

/** Every triangle, at rest, with no more than its shape. */
export const WHOLE_SHAPE: Draw = {
  start: 0,
  end: Infinity,
  isInsideOut: false,
  isFlat: true,
  hasColors: false,
  uvChannels: [],
  tangentUvSet: 0,
  weights: [],
};

export function versionsOf({ index, attributes, morphAttributes }: BufferGeometry): number[] {
  const versions: number[] = [];
  const add = (own: Attribute | null) =>
    own && versions.push(idOf(own), 'data' in own ? own.data.version : own.version);
  add(index);
  for (const name in attributes) add(attributes[name]);
  for (const name in morphAttributes) morphAttributes[name as 'position']?.forEach(add);
  return versions;
}

/** Nothing, if it has no whole triangle. */
export function readMesh(geometry: BufferGeometry, draw: Draw, { memo }: Reading): Mesh | undefined {
  return memo.get(['mesh', versionsOf(geometry), draw], () => meshOf(geometry, draw));
}

function meshOf(geometry: BufferGeometry, draw: Draw): Mesh | undefined {
  const indices = listTriangles(geometry, draw);
  if (indices.length === 0) return undefined;
  const used = keepUsedVertices(indices);
  const read = (name: string, width: number) => readMorphed(geometry, name, width, used, draw.weights);
  const [uvs, secondUvs] = draw.uvChannels.map((channel) => read(`uv${channel || ''}`, 2));
  const normals = draw.isFlat ? undefined : read('normal', 3);
  const mesh: Mesh = {
    positions: read('position', 3)!,
    indices,
    normals,
    tangents: normals && read('tangent', 4),
    uvs,
    secondUvs,
    colors: draw.hasColors ? read('color', 4) : undefined,
    tangentUvSet: draw.tangentUvSet,
  };
  const [joints, weights] = draw.joints ? [read('skinIndex', 4), read('skinWeight', 4)] : [];
  if (joints && weights) applySkin(mesh, draw.joints!, [{ joints, weights }]);
  if (draw.isInsideOut) {
    mesh.normals &&= mesh.normals.map((value) => -value);
    mesh.tangents &&= mesh.tangents.map((value, at) => (at % 4 === 3 ? -value : value));
  }
  return mesh;
}

function listTriangles({ index, attributes: { position } }: BufferGeometry, draw: Draw): Uint32Array {
  const end = Math.min(draw.end, (index ?? position)?.count ?? 0);
  const order = draw.isInsideOut ? [0, 2, 1] : [0, 1, 2];
  const indices = new Uint32Array(position ? Math.max(end - draw.start, 0) : 0);
  let length = 0;
  for (let first = draw.start; position && first + 3 <= end; first += 3) {
    for (let k = 0; k < 3; k++) indices[length + k] = index ? index.getX(first + order[k]) : first + order[k];
    if (Math.max(indices[length], indices[length + 1], indices[length + 2]) < position.count) length += 3;
  }
  return indices.slice(0, length);
}

/** three's getters know of interleaving, half floats and normalised integers. A missing alpha is 1. */
function gather(attribute: Attribute, width: number, vertices: Uint32Array): Float32Array {
  const values = new Float32Array(width * vertices.length);
  const getters = (['getX', 'getY', 'getZ', 'getW'] as const).slice(0, Math.min(width, attribute.itemSize));
  for (let row = 0; row < vertices.length; row++) {
    if (width === 4) values[4 * row + 3] = 1;
    for (let k = 0; k < getters.length; k++) values[width * row + k] = attribute[getters[k]](vertices[row]);
  }
  return values;
}

function readMorphed(
  geometry: BufferGeometry,
  name: string,
  width: number,
  vertices: Uint32Array,
  weights: number[],
) {
  const attribute = geometry.attributes[name];
  if (!attribute) return undefined;
  const rest = gather(attribute, width, vertices);
  const targets: Attribute[] = geometry.morphAttributes[name as 'position'] ?? [];
  const values = targets.length > 0 ? rest.slice() : rest;
  targets.forEach((target, index) => {
    if (!weights[index]) return;
    gather(target, width, vertices).forEach((value, at) => {
      if (at % width < target.itemSize)
        values[at] += weights[index] * (geometry.morphTargetsRelative ? value : value - rest[at]);
    });
  });
  return values;
}
