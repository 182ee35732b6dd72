import { METALS } from '../../scene/materials.ts';
import type { Material } from '../../scene/scene.ts';
import type { MaterialEdit } from './settings.ts';

/** What a material takes on when it changes to a type that needs more than it had. */
const FALLBACK: Required<Omit<MaterialEdit, 'type'>> = {
  metal: 'gold',
  alphaX: 0.2,
  alphaY: 0.2,
  ior: 1.5,
  color: [0.5, 0.5, 0.5],
};

function presetOf(material: Material & { type: 'conductor' }): string | null {
  const constants = String([material.eta, material.k]);
  return Object.entries(METALS).find(([, { eta, k }]) => String([eta, k]) === constants)?.[0] ?? null;
}

/** Every editable value: the edit's, else the material's, else a fallback. */
export function materialValues(material: Material, edit: MaterialEdit = {}): Required<MaterialEdit> {
  return {
    ...FALLBACK,
    type: material.type === 'layered' ? 'diffuse' : material.type,
    ...('alpha' in material && { alphaX: material.alpha[0], alphaY: material.alpha[1] }),
    ...(material.type === 'diffuse' && { color: material.color }),
    ...(material.type === 'conductor' && { metal: presetOf(material) }),
    ...(material.type === 'dielectric' && { ior: material.ior }),
    ...edit,
  };
}

export function editMaterial(material: Material, edit: MaterialEdit | undefined): Material {
  if (!edit) return material;
  const { type, metal, alphaX, alphaY, ior, color } = materialValues(material, edit);
  const { name, emission } = material;
  const alpha: [number, number] = [alphaX, alphaY];
  if (type === 'diffuse') return { name, emission, type, color };
  if (type === 'dielectric') return { name, emission, type, ior, alpha };
  const keepsOwnMetal = metal === null && material.type === 'conductor';
  const { eta, k } = keepsOwnMetal ? material : METALS[(metal ?? FALLBACK.metal) as keyof typeof METALS];
  return { name, emission, type, eta, k, alpha };
}
