// The layout of every table that TypeScript writes and GLSL reads. The shaders get `LAYOUT_DEFINES`.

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
 * | 11      | Attribute flags           | Cell size in z                                  |
 */
export const RECORD_TEXELS = 3;
export const RECORD_WORDS = 4 * RECORD_TEXELS;
export const WORD = { header: 3, low: 4, row: 7, cellXy: 7, high: 8, flags: 11, cellZ: 11 } as const;
export const KIND_BITS = 3;

/** A record of zeros is a triangle that no ray hits. */
export const KIND = { TRIANGLE: 0, QUAD: 1, SPHERE: 2, NODE: 3 } as const;

/** A triangle's row of attributes has a texel for each kind in the scene, and a word for each corner. */
export const ATTRIBUTE_FLAG = { FLAG_NORMALS: 1, FLAG_TANGENTS: 2 } as const;

export const MATERIAL_TYPE = { DIFFUSE: 0, CONDUCTOR: 1, DIELECTRIC: 2 } as const;

/** A material's texels. The tint is a diffuse colour, a conductor's eta or a dielectric's index. */
export const MATERIAL_TEXEL = {
  MATERIAL_EMISSION_TYPE: 0,
  MATERIAL_TINT_ALPHA_X: 1,
  MATERIAL_K_ALPHA_Y: 2,
} as const;
export const MATERIAL_TEXELS = Object.keys(MATERIAL_TEXEL).length;

export const LAYOUT_DEFINES = {
  TABLE_WIDTH_BITS,
  RECORD_TEXELS,
  KIND_BITS,
  MATERIAL_TEXELS,
  ...KIND,
  ...ATTRIBUTE_FLAG,
  ...MATERIAL_TYPE,
  ...MATERIAL_TEXEL,
};

export function recordHeader(kind: number, link: number): number {
  return kind | (link << KIND_BITS);
}

export function recordKind(records: Uint32Array, index: number): number {
  return records[index * RECORD_WORDS + WORD.header] & ((1 << KIND_BITS) - 1);
}

export function recordLink(records: Uint32Array, index: number): number {
  return records[index * RECORD_WORDS + WORD.header] >>> KIND_BITS;
}
