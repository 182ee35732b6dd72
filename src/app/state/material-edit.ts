import { FLOOR_MATERIAL } from '../../scene/floor.ts';
import { materialOf } from '../../scene/material-entry.ts';
import { convertMaterial, isLamp, METALS } from '../../scene/materials.ts';
import type { Material, Rgb } from '../../scene/scene.ts';
import type { MaterialEdit, SceneSettings } from './settings.ts';

export type MaterialValues = Required<MaterialEdit>;

/** What a material takes on when it changes to a type that needs more than it had. */
const FALLBACK: Omit<MaterialValues, 'type'> = {
  metal: 'gold',
  alphaX: 0.2,
  alphaY: 0.2,
  ior: 1.5,
  color: [0.5, 0.5, 0.5],
  metallic: 0,
  roughness: 0.5,
  transmission: 0,
  clearcoat: 0,
};

function presetOf(material: Material & { type: 'conductor' }): string | null {
  const constants = String([material.eta, material.k]);
  return Object.entries(METALS).find(([, { eta, k }]) => String([eta, k]) === constants)?.[0] ?? null;
}

/** Every editable value: the edit's, else the material's, else a fallback. */
export function materialValues(material: Material, edit: MaterialEdit = {}): MaterialValues {
  return {
    ...FALLBACK,
    type: material.type,
    ...('alpha' in material && { alphaX: material.alpha[0], alphaY: material.alpha[1] }),
    ...('color' in material && { color: material.color.map((channel) => Math.min(channel, 1)) as Rgb }),
    ...('ior' in material && { ior: material.ior }),
    ...(material.type === 'conductor' && { metal: presetOf(material) }),
    ...(material.type === 'layered' && {
      metallic: material.metallic,
      roughness: material.roughness,
      transmission: material.transmission?.factor ?? 0,
      clearcoat: material.clearcoat?.factor ?? 0,
    }),
    ...edit,
  };
}

/** Without its texture, a glow that was meant for a visor would cover the whole helmet. */
function plainEmission(material: Material): Rgb {
  return isLamp(material) ? material.emission : [0, 0, 0];
}

function editMaterial(material: Material, edit: MaterialEdit | undefined): Material {
  if (!edit) return material;
  const { type, metal, alphaX, alphaY, ior, color } = materialValues(material, edit);
  const { name } = material;
  const emission = plainEmission(material);
  const alpha: [number, number] = [alphaX, alphaY];
  if (type === 'layered') return materialOf(name, { ...edit, type }, material);
  if (type === 'diffuse') return { name, emission, type, color };
  if (type === 'dielectric') return { name, emission, type, ior, alpha };
  const keepsOwnMetal = metal === null && material.type === 'conductor';
  const { eta, k } = keepsOwnMetal ? material : METALS[(metal ?? FALLBACK.metal) as keyof typeof METALS];
  return { name, emission, type, eta, k, alpha };
}

/** What the override's edit applies to; nothing if it leaves this material alone, as it does lamps and our floor. */
export function overridden(material: Material, override: SceneSettings['override']): Material | undefined {
  if (!override || isLamp(material) || material === FLOOR_MATERIAL) return undefined;
  return convertMaterial({ ...material, emission: [0, 0, 0] }, override.type);
}

/** The override sets aside the edits of the materials that it covers, and they return when it ends. */
export function editMaterials(
  materials: Material[],
  { materials: edits, override }: Pick<SceneSettings, 'materials' | 'override'>,
): Material[] {
  return materials.map((material, index) => {
    const converted = overridden(material, override);
    return converted ? editMaterial(converted, override!) : editMaterial(material, edits[index]);
  });
}
