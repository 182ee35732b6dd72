// The layout of every table that TypeScript writes and GLSL reads. The shaders get `LAYOUT_DEFINES`.
import ALBEDO_GRIDS from './albedo/grids.json' with { type: 'json' };
import { TEXTURE_SLOTS, type TextureSlot } from '../scene/layered.ts';
import { parametersOf, type ParameterName } from '../scene/material-parameters.ts';

/** Tables wrap at 4096 texels, a width that every WebGL2 device in use allows. */
export const TABLE_WIDTH_BITS = 12;

/**
 * A record is twelve 32-bit words, in three texels:
 *
 * | Word    | Primitive                 | Node                                            |
 * | ------- | ------------------------- | ----------------------------------------------- |
 * | 0 to 2  | First point               | Low corner of the node's grid                   |
 * | 3       | Kind, then material       | Kind, then first child (its siblings follow it) |
 * | 4 to 6  | Second point, or a radius | Each child's low cell in x, y, z: a byte each   |
 * | 7       | Row of attributes         | Cell size in x and y: the top half of a float   |
 * | 8 to 10 | Third point               | Each child's high cell                          |
 * | 11      | Flags                     | Cell size in z                                  |
 *
 * A placed copy of a shared mesh is two nodes of one child each. An instance has its translation for a first
 * point, its material in word 7, and flags. Its child, a transform, has the inverse matrix for points.
 */
export const RECORD_TEXELS = 3;
export const RECORD_WORDS = 4 * RECORD_TEXELS;
export const WORD = {
  header: 3,
  low: 4,
  row: 7,
  material: 7,
  cellXy: 7,
  high: 8,
  flags: 11,
  cellZ: 11,
} as const;
export const KIND_BITS = 3;

/** A record of zeros is a triangle that no ray hits. Kinds from `NODE` on have children. */
export const KIND = { TRIANGLE: 0, QUAD: 1, SPHERE: 2, NODE: 3, INSTANCE: 4, TRANSFORM: 5 } as const;

/**
 * The texels of each kind of attribute, with a word for each corner: a direction on the octahedron;
 * u, then v; red and green, then blue and alpha, as 16-bit fractions. A row has the kinds in the scene.
 */
export const ATTRIBUTE_SIZES = {
  ATTRIBUTE_NORMALS: 1,
  ATTRIBUTE_TANGENTS: 1,
  ATTRIBUTE_UVS: 2,
  ATTRIBUTE_SECOND_UVS: 2,
  ATTRIBUTE_COLORS: 2,
};
export const ATTRIBUTE_FLAG = {
  FLAG_NORMALS: 1,
  FLAG_TANGENTS: 2,
  FLAG_LEFT_HANDED: 4,
  FLAG_COLORS: 8,
} as const;

/** A shared triangle takes its material, and the other flags, from its instance. */
export const SURFACE_FLAG = {
  FLAG_SHARED: 16,
  FLAG_ONE_SIDED: 32,
  FLAG_CUTOUT: 64,
  FLAG_GLASS: 128,
  FLAG_UNSEEN: 256,
} as const;

/** Above its flags, a primitive has the rank of its solid, which follows the logarithm of the volume. 0 is none. */
export const RANK = { shift: 9, most: 2047, stepsPerDoubling: 8, materialBits: 20 };

export const MATERIAL_TYPE = { DIFFUSE: 0, CONDUCTOR: 1, DIELECTRIC: 2, LAYERED: 3 } as const;

/** Keeps D finite where a surface is smooth along one axis alone. It is below the shader's SMOOTH_ALPHA. */
export const MIN_ALPHA = 1e-4;

function numbered<Name extends string>(names: Name[]): Record<Name, number> {
  return Object.fromEntries(names.map((name, index) => [name, index])) as Record<Name, number>;
}

/** Every material's first texels. The tint is a colour, a conductor's eta or a dielectric's index. */
export const MATERIAL_TEXEL = numbered([
  'MATERIAL_EMISSION_TYPE',
  'MATERIAL_TINT_ALPHA_X',
  'MATERIAL_K_ALPHA_Y',
]);

/** The floats in each value that material-table.ts works out from a layered material's parameters. */
export const DERIVED_SIZES = {
  absorption: 3,
  grain: 2,
  isSolid: 1,
  lightWeight: 1,
  emitsBehind: 1,
  /** A bit for each slot that glsl/materials/maps.glsl reads from that atlas. A float holds 24. */
  colorMaps: 1,
  dataMaps: 1,
  scattering: 3,
  phaseAnisotropy: 1,
  bumpUnit: 1,
};

/** Parameters that the shader gets only in its first texels, or through a derived value. */
const NOT_STORED: ParameterName[] = [
  'color',
  'emission',
  'anisotropyRotation',
  'volume',
  'volumeColor',
  'volumeDistance',
  'scatterColor',
  'scatterDistance',
  'scatterAnisotropy',
  'backFace',
];

/** Puts each value in the first texel that has room for all of it, so that one fetch reads it. */
function placeLayeredValues() {
  const stored = parametersOf('layered')
    .filter(([name]) => !NOT_STORED.includes(name))
    .map(([name, { defaults }]) => [name, [defaults.layered].flat().length] as const);
  const filled = Object.keys(MATERIAL_TEXEL).map(() => 4);
  const addresses = [...stored, ...Object.entries(DERIVED_SIZES)].map(([name, size]) => {
    let texel = filled.findIndex((floats) => floats + size <= 4);
    if (texel < 0) texel = filled.push(0) - 1;
    filled[texel] += size;
    return [name, 4 * texel + filled[texel] - size] as const;
  });
  return { addresses, texels: filled.length };
}

/** The float at which each value of a layered material starts. `clearcoatRoughness` is AT_CLEARCOAT_ROUGHNESS in GLSL. */
export const { addresses: LAYERED_ADDRESSES, texels: MATERIAL_TEXTURES } = placeLayeredValues();

export function defineName(name: string): string {
  return name.replace(/[A-Z]/g, '_$&').toUpperCase();
}

/** From texel MATERIAL_TEXTURES on, each slot has a float: the texel at which its texture is described, or 0. */
export const SLOTS = Object.keys(TEXTURE_SLOTS) as TextureSlot[];
export const MATERIAL_TEXELS = MATERIAL_TEXTURES + Math.ceil(SLOTS.length / 4);

/**
 * Textures are described after the materials: each row of the transform with a wrap mode, the image's
 * rectangle, then its layer, its UV set, whether it is unfiltered, and a normal map's scale.
 */
export const TEXTURE_TEXELS = 4;
export const BUMP_UNIT = { scene: 0, texel: 1, pixel: 2 } as const;
export const WRAP = { repeat: 0, clamp: 1, mirror: 2 } as const;

/** Position and 1 / range (negative if directional); intensity and a cone's scale; direction and its offset; decay. */
export const PUNCTUAL_TEXELS = 4;

/** A light sample weighs up to this many punctual lights exactly. More than this go into a tree. */
export const PUNCTUAL_CANDIDATES = 8;

/**
 * A light tree's node: its box's centre and its power; half the box's size and its first child, or 0 in a leaf;
 * the mean of its lights' axes and the mean cosine that the rest has; and in a leaf, what it stands for.
 */
export const LIGHT_NODE_TEXELS = 4;

/** The light cache's grid and hash table, for glsl/cache. */
export const CACHE = {
  /** A cell's width as the eye sees it, give or take a factor of √2: about 3°. Half of it changes the error little. */
  CELL_RADIANS: 0.05,
  /** Enough for the cubes of one width, which lie within √2 / CELL_RADIANS widths of the eye. */
  CELLS_A_SIDE: 64,
  /** Widths whose keys differ. With the offset, every key is a whole number that a float holds. */
  CELL_LEVELS: 20,
  CELL_KEY_OFFSET: 2 ** 24,
  NO_CELL_KEY: 2 ** 24,
  /** Knuth's multiplier, 2³² over the golden ratio, as a signed integer. */
  CELL_HASH: 0x9e3779b1 | 0,
  CACHE_PROBES: 4,
  /**
   * Sample n ends in the cache with a chance of (1 + n / this)^(−1/3), so the picture converges. The paths that go on
   * are up to fifteen times noisier, and this is slow enough that the error still falls.
   */
  FADING_SAMPLES: 2048,
};

export type AlbedoName = keyof typeof ALBEDO_GRIDS;

function placeAlbedoTables() {
  let end = 0;
  return Object.entries<Record<string, number>>(ALBEDO_GRIDS).map(([name, grid]) => {
    const start = end;
    end += Object.values(grid).reduce((nodes, count) => nodes * count);
    return { name: name as AlbedoName, grid, start, end };
  });
}

/** The tables of glsl/bsdf/albedo.glsl, end to end in one texture. `grid` counts the nodes along each axis. */
export const ALBEDO_TABLES = placeAlbedoTables();

export const LAYOUT_DEFINES = {
  TABLE_WIDTH_BITS,
  RECORD_TEXELS,
  KIND_BITS,
  RANK_SHIFT: RANK.shift,
  MATERIAL_BITS: RANK.materialBits,
  MATERIAL_TEXELS,
  MIN_ALPHA,
  PUNCTUAL_TEXELS,
  PUNCTUAL_CANDIDATES,
  LIGHT_NODE_TEXELS,
  ...CACHE,
  WRAP_CLAMP: WRAP.clamp,
  WRAP_MIRROR: WRAP.mirror,
  ...KIND,
  ...ATTRIBUTE_FLAG,
  ...SURFACE_FLAG,
  ...MATERIAL_TYPE,
  ...MATERIAL_TEXEL,
  MATERIAL_TEXTURES,
  ...Object.fromEntries(LAYERED_ADDRESSES.map(([name, address]) => [`AT_${defineName(name)}`, address])),
  ...Object.fromEntries(
    ALBEDO_TABLES.flatMap(({ name, grid, start }) =>
      Object.entries({ start, ...grid }).map(([key, value]) => [defineName(`${name}_${key}`), value]),
    ),
  ),
  BUMP_TEXEL: BUMP_UNIT.texel,
  BUMP_PIXEL: BUMP_UNIT.pixel,
  SLOT_COUNT: SLOTS.length,
  ...numbered(SLOTS.map((slot) => `SLOT_${defineName(slot)}`)),
};

export function recordHeader(kind: number, link: number): number {
  return kind | (link << KIND_BITS);
}

export function recordKind(records: Uint32Array, index: number): number {
  return records[index * RECORD_WORDS + WORD.header] & ((1 << KIND_BITS) - 1);
}

/** The material of an instance, or of a primitive that is not shared. */
export function ownMaterial(records: Uint32Array, index: number): number | undefined {
  const at = index * RECORD_WORDS;
  const kind = recordKind(records, index);
  if (kind === KIND.INSTANCE) return records[at + WORD.material];
  const hasOwn = kind < KIND.NODE && !(records[at + WORD.flags] & SURFACE_FLAG.FLAG_SHARED);
  return hasOwn ? records[at + WORD.header] >>> KIND_BITS : undefined;
}
