import { layeredMaterial, type LayeredMaterial } from './layered.ts';
import { DEFAULT_METAL, METALS } from './materials.ts';
import type { Material } from './scene.ts';
import type { MaterialEntry } from './schema-materials.ts';

type LayeredEntry = Extract<MaterialEntry, { type: 'layered' }>;

/** A layer that is set to 0 stays only if the material had it, so that no shader gains code for nothing. */
function changeLayered(base: LayeredMaterial, entry: LayeredEntry): LayeredMaterial {
  const { transmission = base.transmission?.factor, clearcoat = base.clearcoat?.factor } = entry;
  return {
    ...base,
    color: entry.color ?? base.color,
    emission: entry.emission ?? base.emission,
    metallic: entry.metallic ?? base.metallic,
    roughness: entry.roughness ?? base.roughness,
    ior: entry.ior ?? base.ior,
    ...((transmission || base.transmission) && {
      transmission: { ...base.transmission, factor: transmission ?? 0 },
    }),
    ...((clearcoat || base.clearcoat) && {
      clearcoat: { roughness: 0, ...base.clearcoat, factor: clearcoat ?? 0 },
    }),
  };
}

/** A layered entry keeps the textures of a layered `base`, and every number that it does not give. */
export function materialOf(name: string, entry: MaterialEntry, base?: Material): Material {
  if (entry.type === 'layered')
    return changeLayered(base?.type === 'layered' ? base : layeredMaterial({ name }), entry);
  const { type, emission } = entry;
  if (type === 'diffuse') return { name, type, emission, color: entry.color };
  const alpha: [number, number] = typeof entry.alpha === 'number' ? [entry.alpha, entry.alpha] : entry.alpha;
  if (type === 'dielectric') return { name, type, emission, alpha, ior: entry.ior };
  const metal = METALS[entry.metal ?? DEFAULT_METAL];
  return { name, type, emission, alpha, eta: entry.eta ?? metal.eta, k: entry.k ?? metal.k };
}

/** The keys that the scene file's schema has for a material of this type. */
export function entryOf(material: Material): MaterialEntry {
  const { type, emission } = material;
  if (type === 'diffuse') return { type, color: material.color, emission };
  if (type === 'dielectric') return { type, ior: material.ior, alpha: material.alpha, emission };
  if (type === 'conductor')
    return { type, eta: material.eta, k: material.k, alpha: material.alpha, emission };
  const { color, metallic, roughness, ior, transmission, clearcoat } = material;
  const layers = { transmission: transmission?.factor, clearcoat: clearcoat?.factor };
  return { type, color, metallic, roughness, ior, ...layers, emission };
}
