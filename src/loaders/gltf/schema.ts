import * as z from 'zod/mini';
import { materialSchema } from './material-schema.ts';
import { extensions, index, list, name, numberOr, optionalGroup, vectorOr } from './schema-parts.ts';

// The parts of glTF 2.0 that a still picture depends on. Other keys are dropped.

const optionalIndex = z.optional(index);
const offset = z._default(index, 0);
const numbers = (length: number) => z.array(z.number()).check(z.length(length));
const attributes = z.record(z.string(), index);
const weights = z.optional(z.array(z.number()));

const componentType = z.literal([5120, 5121, 5122, 5123, 5125, 5126]);

const accessor = z.object({
  bufferView: optionalIndex,
  byteOffset: offset,
  // Any number, so that an accessor which nothing here reads may have a type from an extension.
  componentType: index,
  normalized: z.catch(z.boolean(), false),
  count: index,
  type: z.string(),
  sparse: z.optional(
    z.object({
      count: index,
      indices: z.object({ bufferView: index, byteOffset: offset, componentType }),
      values: z.object({ bufferView: index, byteOffset: offset }),
    }),
  ),
});

const range = { buffer: index, byteOffset: offset, byteLength: index };

const meshopt = z.object({
  ...range,
  byteStride: index.check(z.gte(2), z.lte(256)),
  count: index,
  mode: z.enum(['ATTRIBUTES', 'TRIANGLES', 'INDICES']),
  filter: z._default(z.enum(['NONE', 'OCTAHEDRAL', 'QUATERNION', 'EXPONENTIAL', 'COLOR']), 'NONE'),
});

const bufferView = z.object({
  ...range,
  byteStride: optionalIndex,
  extensions: extensions({ EXT_meshopt_compression: meshopt, KHR_meshopt_compression: meshopt }),
});

const primitive = z.object({
  attributes,
  indices: optionalIndex,
  // Some exporters write -1 or null for none.
  material: z.catch(optionalIndex, undefined),
  mode: z._default(index.check(z.lte(6)), 4),
  targets: list(attributes),
  extensions: extensions({
    KHR_draco_mesh_compression: z.object({ bufferView: index, attributes }),
    KHR_materials_variants: z.object({
      mappings: list(z.object({ material: z.catch(index, Infinity), variants: list(z.number()) })),
    }),
  }),
});

const node = z.object({
  name,
  children: list(index),
  matrix: z.optional(numbers(16)),
  translation: z.optional(numbers(3)),
  rotation: z.optional(numbers(4)),
  scale: z.optional(numbers(3)),
  mesh: optionalIndex,
  skin: optionalIndex,
  camera: optionalIndex,
  weights,
  extensions: extensions({
    KHR_lights_punctual: z.object({ light: index }),
    KHR_node_visibility: z.object({ visible: z.catch(z.boolean(), true) }),
    EXT_mesh_gpu_instancing: z.object({ attributes }),
  }),
});

const camera = z.object({
  name,
  perspective: z.optional(z.object({ yfov: numberOr(0) })),
  orthographic: z.optional(z.object({ ymag: numberOr(0, -Infinity) })),
});

const light = z.object({
  type: z.string(),
  color: vectorOr([1, 1, 1]),
  intensity: numberOr(1),
  range: numberOr(0),
  spot: optionalGroup({
    innerConeAngle: numberOr(0, 0, Math.PI / 2),
    outerConeAngle: numberOr(Math.PI / 4, 0, Math.PI / 2),
  }),
});

const source = z.object({ source: optionalIndex });

const texture = z.object({
  source: optionalIndex,
  sampler: z.catch(optionalIndex, undefined),
  extensions: extensions({ EXT_texture_webp: source, KHR_texture_basisu: source, EXT_texture_avif: source }),
});

export const gltfSchema = z.object({
  extensionsUsed: list(z.string()),
  extensionsRequired: list(z.string()),
  scene: offset,
  scenes: list(z.object({ nodes: list(index) })),
  nodes: list(node),
  meshes: list(z.object({ primitives: list(primitive), weights })),
  skins: list(z.object({ joints: list(index), inverseBindMatrices: optionalIndex })),
  cameras: list(camera),
  // Only their names are read, so a fault in them is no reason to refuse the file.
  animations: z.catch(list(z.object({ name })), []),
  accessors: list(accessor),
  bufferViews: list(bufferView),
  buffers: list(z.object({ uri: z.optional(z.string()) })),
  materials: list(materialSchema),
  textures: list(texture),
  samplers: list(z.object({ magFilter: numberOr(0), wrapS: numberOr(0), wrapT: numberOr(0) })),
  images: list(z.object({ name, uri: z.optional(z.string()), bufferView: optionalIndex })),
  extensions: extensions({
    KHR_lights_punctual: z.object({ lights: list(light) }),
    KHR_materials_variants: z.object({ variants: list(z.object({ name })) }),
  }),
});

export type Gltf = z.output<typeof gltfSchema>;
export type GltfAccessor = z.output<typeof accessor>;
export type GltfNode = z.output<typeof node>;
export type GltfPrimitive = z.output<typeof primitive>;
export type MeshoptView = z.output<typeof meshopt>;
