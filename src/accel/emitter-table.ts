import { luminance } from '../core/image.ts';
import type { TextureImage } from '../scene/layered.ts';
import { hasPatternedEmission } from '../scene/materials.ts';
import type { Material } from '../scene/scene.ts';
import { emitterLeaves, type Emitter } from './emitter-leaves.ts';
import type { PackedGeometry } from './geometry.ts';
import type { GlowMap } from './glow-map.ts';
import { KIND, RECORD_WORDS, ownMaterial, recordKind } from './layout.ts';
import { buildLightTree } from './light-tree.ts';
import { primitiveArea } from './primitives.ts';
import { asFloats, createTable, type Table } from './table.ts';

/**
 * Where so few plain emitters give this share of the light, a walk down a tree costs more than it saves.
 * Tuned values, which trade time against noise: the alias table is faster, but ignores distance.
 */
const FEW = { count: 128, share: 0.9 };

export interface PackedEmitters {
  /** A light tree, or else an alias table. */
  table: Table<Uint32Array | Float32Array>;
  count: number;
  /** The sum of area times luminance. */
  power: number;
  /** Only with a tree: about how far its lights lie from their middle. */
  spread?: number;
}

/** Resolves to nothing for an image that cannot be read. */
export type GlowReader = (image: TextureImage) => Promise<GlowMap | undefined>;

/**
 * How keenly light sampling seeks a material out, for each unit of area. A dim emissive texture is mostly
 * black, and would waste shadow rays, so paths are left to find it.
 */
export function lightWeight(material: Material): number {
  const isDimTexture = hasPatternedEmission(material) && Math.max(...material.emission) <= 1;
  return isDimTexture ? 0 : luminance(...material.emission);
}

const glowTextureOf = (material: Material) =>
  material.type === 'layered' && lightWeight(material) > 0 ? material.textures.emission : undefined;

/** The inputs that the emitters' table takes from a material. It is rebuilt when they change. */
export const glowOf = (own: Material) => [
  lightWeight(own),
  glowTextureOf(own),
  'backFace' in own && own.backFace,
];

export async function packEmitters(
  geometry: PackedGeometry,
  materials: Material[],
  readGlow?: GlowReader,
): Promise<PackedEmitters> {
  const glows: Emitter['glow'][] = [];
  for (const texture of materials.map(glowTextureOf)) {
    const map = texture && (await readGlow?.(texture.image));
    glows.push(map && map.mean > 0 ? { texture, map } : undefined);
  }
  const emitters = findEmitters(geometry.records.texels, materials, glows);
  if (fewGiveMost(emitters) && !emitters.some(({ glow }) => glow)) return aliasTable(emitters);

  const leaves = emitterLeaves(emitters, geometry);
  const { texels, radius } = buildLightTree(leaves);
  const table = createTable(Float32Array, texels.length / 4);
  table.texels.set(texels);
  return { table, count: leaves.length, power: powerOf(leaves), spread: radius / 2 };
}

const powerOf = (lights: { power: number }[]) => lights.reduce((sum, { power }) => sum + power, 0);

function fewGiveMost(emitters: Emitter[]): boolean {
  const strongest = Float64Array.from(emitters, ({ power }) => power)
    .sort()
    .subarray(-FEW.count);
  return strongest.reduce((sum, power) => sum + power, 0) >= FEW.share * powerOf(emitters);
}

/**
 * Chooses by power in one fetch (Vose 1991). A row is a chance (a float's bits), the primitive taken with that chance,
 * and the one taken otherwise.
 */
function aliasTable(emitters: Emitter[]): PackedEmitters {
  const primitives = emitters.map(({ primitive }) => primitive);
  const count = primitives.length;
  const power = powerOf(emitters);
  const table = createTable(Uint32Array, count);
  const chances = asFloats(table.texels);

  const shares = emitters.map((own) => (own.power * count) / power);
  const under: number[] = [];
  const over: number[] = [];
  const file = (row: number) => (shares[row] < 1 ? under : over).push(row);
  primitives.forEach((primitive, row) => {
    table.texels.fill(primitive, 4 * row + 1, 4 * row + 3);
    file(row);
  });
  while (under.length > 0 && over.length > 0) {
    const [row, donor] = [under.pop()!, over.pop()!];
    chances[4 * row] = shares[row];
    table.texels[4 * row + 2] = primitives[donor];
    shares[donor] -= 1 - shares[row];
    file(donor);
  }
  return { table, count, power };
}

function findEmitters(records: Uint32Array, materials: Material[], glows: Emitter['glow'][]): Emitter[] {
  const found: Emitter[] = [];
  const luminances = materials.map(lightWeight);
  if (luminances.every((value) => value === 0)) return found;

  const floats = asFloats(records);
  for (let primitive = 0; (primitive + 1) * RECORD_WORDS <= records.length; primitive++) {
    const own = recordKind(records, primitive) < KIND.NODE ? (ownMaterial(records, primitive) ?? -1) : -1;
    const power = luminances[own] > 0 ? luminances[own] * primitiveArea(records, floats, primitive) : 0;
    if (power > 0) found.push({ primitive, material: materials[own], power, glow: glows[own] });
  }
  return found;
}
