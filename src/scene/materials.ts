import { layeredMaterial } from './layered.ts';
import {
  defaultsOf,
  METALS,
  parametersOf,
  type MaterialChanges,
  type MaterialType,
  type ParameterValues,
} from './material-parameters.ts';
import type { Material } from './scene.ts';
import type { MaterialEntry } from './schema-materials.ts';

/** As in `glsl/bsdf/microfacet.glsl`. */
const SMOOTH_ALPHA = 0.001;

/** For an object that names no material and brings none. */
export const DEFAULT_MATERIAL: Material = materialOf('default', { type: 'diffuse' });

export function emits(material: Material): boolean {
  return material.emission.some((channel) => channel > 0);
}

export const hasTextures = (material: Material) =>
  material.type === 'layered' && Object.keys(material.textures).length > 0;

/** Whether a texture or vertex colours vary its emission over a surface. */
export function hasPatternedEmission(material: Material): boolean {
  return material.type === 'layered' && !!(material.textures.emission ?? material.vertexEmission);
}

/** Emits all over. A textured glow, such as a visor's or a dial's, is not meant to light a scene. */
export function isLamp(material: Material): boolean {
  return emits(material) && !hasPatternedEmission(material);
}

/** Whether it has a GGX lobe that is no perfect mirror, and so calls the sampler. */
export function isRough(material: Material): boolean {
  if (material.type === 'diffuse') return false;
  if (material.type !== 'layered') return Math.max(...material.alpha) >= SMOOTH_ALPHA;
  const coat = material.clearcoat ? material.clearcoatRoughness : 0;
  return Math.max(material.roughness, coat, material.anisotropy ?? 0) ** 2 >= SMOOTH_ALPHA;
}

export function alphaPair(alpha: ParameterValues['alpha']): [number, number] {
  return typeof alpha === 'number' ? [alpha, alpha] : alpha;
}

/** Those of `values` that are given, and that a material of this type has. */
function valuesFor(type: MaterialType, values: MaterialChanges): Partial<ParameterValues> {
  const given = parametersOf(type).filter(([name]) => values[name] !== undefined);
  return Object.fromEntries(given.map(([name]) => [name, values[name]]));
}

/** A layered entry keeps the textures of a layered `base`, and every value that it does not give. */
export function materialOf(name: string, entry: MaterialEntry, base?: Material): Material {
  const { type } = entry;
  const given = valuesFor(type, entry);
  if (type === 'layered') {
    const material = base?.type === type ? base : layeredMaterial({ name });
    // A part that is left off is not added, so that no shader gains code for nothing.
    for (const [key, { part, defaults }] of parametersOf(type))
      if (part && String(given[key]) === String(defaults.layered) && entryOf(material)[key] === undefined)
        delete given[key];
    return { ...material, ...given };
  }
  const { metal, ...values } = { ...defaultsOf(type), ...given };
  if (values.alpha !== undefined) values.alpha = alphaPair(values.alpha);
  if (metal) values.eta ??= [...METALS[metal].eta];
  if (metal) values.k ??= [...METALS[metal].k];
  const medium = base?.type === 'dielectric' && type === 'dielectric' && base.medium;
  return { name, type, ...values, ...(medium && { medium }) } as Material;
}

/** The material as a scene file would give it. */
export function entryOf(material: Material): MaterialEntry {
  return { type: material.type, ...valuesFor(material.type, material) };
}
