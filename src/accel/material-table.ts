import { TEXTURE_SLOTS, type LayeredMaterial } from '../scene/layered.ts';
import { emits } from '../scene/materials.ts';
import type { Material } from '../scene/scene.ts';
import { texturesOf, type Atlases } from './atlas.ts';
import { layeredTexels, textureTexels } from './layered-texels.ts';
import {
  MATERIAL_TEXEL,
  MATERIAL_TEXELS,
  MATERIAL_TYPE,
  SLOTS,
  SURFACE_FLAG,
  TEXTURE_TEXELS,
  slotDefine,
} from './layout.ts';
import { surfaceFlagsOf } from './surface-flags.ts';
import { createTable, type Table } from './table.ts';

/** A surface that is smooth along one axis alone keeps this width there, so that D stays finite. */
const MIN_ALPHA = 1e-4;

export interface PackedMaterials {
  table: Table<Float32Array>;
  defines: Record<string, boolean>;
}

/** `atlases` must hold every texture of the materials. */
export function packMaterials(materials: Material[], atlases?: Atlases): PackedMaterials {
  let nextTexture = materials.length * MATERIAL_TEXELS;
  const table = createTable(
    Float32Array,
    nextTexture + materials.flatMap(texturesOf).length * TEXTURE_TEXELS,
  );
  materials.forEach((material, index) => {
    const write = (texel: number, values: number[]) =>
      table.texels.set(values, 4 * (index * MATERIAL_TEXELS + texel));
    const { type, tint, k = [0, 0, 0], alpha = [0, 0] } = parametersOf(material);
    write(MATERIAL_TEXEL.MATERIAL_EMISSION_TYPE, [...material.emission, type]);
    write(MATERIAL_TEXEL.MATERIAL_TINT_ALPHA_X, [...tint, Math.max(alpha[0], MIN_ALPHA)]);
    write(MATERIAL_TEXEL.MATERIAL_K_ALPHA_Y, [...k, Math.max(alpha[1], MIN_ALPHA)]);
    if (material.type !== 'layered') return;

    for (const [texel, values] of Object.entries(layeredTexels(material))) write(Number(texel), values);
    const addresses = SLOTS.map(() => 0);
    for (const [slot, texture] of texturesOf(material)) {
      const atlas = TEXTURE_SLOTS[slot].isSrgb ? atlases!.color : atlases!.data;
      table.texels.set(textureTexels(texture, atlas.placements.get(texture.image)!), 4 * nextTexture);
      addresses[SLOTS.indexOf(slot)] = nextTexture;
      nextTexture += TEXTURE_TEXELS;
    }
    write(MATERIAL_TEXEL.MATERIAL_TEXTURES, addresses);
  });
  return { table, defines: definesOf(materials) };
}

/** Emission apart, these follow the parts that materials have and not their numbers, so that a slider compiles nothing. */
function definesOf(materials: Material[]): Record<string, boolean> {
  const has = (type: Material['type']) => materials.some((material) => material.type === type);
  const hasPart = (partOf: (material: LayeredMaterial) => unknown) =>
    materials.some((material) => material.type === 'layered' && partOf(material));
  const slots = SLOTS.map((slot) => [
    `HAS_${slotDefine(slot)}_TEXTURE`,
    hasPart(({ textures }) => textures[slot]),
  ]);
  return {
    HAS_DIFFUSE: has('diffuse'),
    HAS_CONDUCTOR: has('conductor'),
    HAS_DIELECTRIC: has('dielectric'),
    HAS_LAYERED: has('layered'),
    HAS_EMISSION: materials.some(emits),
    HAS_ONE_SIDED: hasPart((material) => surfaceFlagsOf(material) & SURFACE_FLAG.FLAG_ONE_SIDED),
    HAS_CUTOUTS: hasPart(({ opacity }) => opacity),
    HAS_ANISOTROPY: hasPart(({ anisotropy }) => anisotropy),
    HAS_TRANSMISSION: hasPart(({ transmission }) => transmission),
    HAS_VOLUMES: hasPart(({ transmission }) => transmission?.volume),
    HAS_CLEARCOAT: hasPart(({ clearcoat }) => clearcoat),
    ...Object.fromEntries(slots),
  };
}

function parametersOf(material: Material): { type: number; tint: number[]; k?: number[]; alpha?: number[] } {
  switch (material.type) {
    case 'diffuse':
      return { type: MATERIAL_TYPE.DIFFUSE, tint: material.color };
    case 'conductor':
      return { type: MATERIAL_TYPE.CONDUCTOR, tint: material.eta, k: material.k, alpha: material.alpha };
    case 'dielectric': {
      // Between equal indices light goes straight on, however rough the surface.
      const alpha = Math.fround(material.ior) === 1 ? [0, 0] : material.alpha;
      return { type: MATERIAL_TYPE.DIELECTRIC, tint: [material.ior, 0, 0], alpha };
    }
    case 'layered':
      return { type: MATERIAL_TYPE.LAYERED, tint: material.color };
  }
}
