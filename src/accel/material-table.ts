import type { Material } from '../scene/scene.ts';
import { MATERIAL_TEXEL, MATERIAL_TEXELS, MATERIAL_TYPE } from './layout.ts';
import { createTable, type Table } from './table.ts';

/** A surface that is smooth along one axis alone keeps this width there, so that D stays finite. */
const MIN_ALPHA = 1e-4;

export interface PackedMaterials {
  table: Table<Float32Array>;
  defines: Record<string, boolean>;
}

export function packMaterials(materials: Material[]): PackedMaterials {
  const table = createTable(Float32Array, materials.length * MATERIAL_TEXELS);
  materials.forEach((material, index) => {
    const write = (texel: number, values: number[]) =>
      table.texels.set(values, 4 * (index * MATERIAL_TEXELS + texel));
    const { type, tint, k = [0, 0, 0], alpha = [0, 0] } = parametersOf(material);
    write(MATERIAL_TEXEL.MATERIAL_EMISSION_TYPE, [...material.emission, type]);
    write(MATERIAL_TEXEL.MATERIAL_TINT_ALPHA_X, [...tint, Math.max(alpha[0], MIN_ALPHA)]);
    write(MATERIAL_TEXEL.MATERIAL_K_ALPHA_Y, [...k, Math.max(alpha[1], MIN_ALPHA)]);
  });
  const has = (type: Material['type']) => materials.some((material) => material.type === type);
  const defines = {
    HAS_DIFFUSE: has('diffuse'),
    HAS_CONDUCTOR: has('conductor'),
    HAS_DIELECTRIC: has('dielectric'),
  };
  return { table, defines };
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
  }
}
