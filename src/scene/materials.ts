import type { Material, Rgb, Scene } from './scene.ts';

export interface Metal {
  label: string;
  eta: Rgb;
  k: Rgb;
}

/** Complex indices of refraction η + ik, reduced to RGB. */
export const METALS = {
  gold: { label: 'Gold', eta: [0.143, 0.375, 1.442], k: [3.983, 2.386, 1.603] },
  copper: { label: 'Copper', eta: [0.2, 0.924, 1.102], k: [3.913, 2.453, 2.142] },
  silver: { label: 'Silver', eta: [0.155, 0.117, 0.138], k: [4.828, 3.122, 2.147] },
  aluminium: { label: 'Aluminium', eta: [1.657, 0.88, 0.521], k: [9.224, 6.27, 4.837] },
  brass: { label: 'Brass', eta: [0.444, 0.527, 1.094], k: [3.695, 2.765, 1.829] },
  chromium: { label: 'Chromium', eta: [4.37, 2.917, 1.655], k: [5.206, 4.231, 3.755] },
  iron: { label: 'Iron', eta: [2.911, 2.95, 2.585], k: [3.089, 2.932, 2.767] },
} satisfies Record<string, Metal>;

export type MetalName = keyof typeof METALS;

export const DEFAULT_METAL: MetalName = 'aluminium';
export const DEFAULT_ALPHA = 0.2;
export const DEFAULT_IOR = 1.5;
export const DEFAULT_COLOR: Rgb = [0.5, 0.5, 0.5];

/** For an object that names no material and brings none. */
export const DEFAULT_MATERIAL: Material = {
  name: 'default',
  type: 'diffuse',
  color: DEFAULT_COLOR,
  emission: [0, 0, 0],
};

export function emits(material: Material): boolean {
  return material.emission.some((channel) => channel > 0);
}

/** Emits all over. A textured glow, such as a visor's or a dial's, is not meant to light a scene. */
export function isLamp(material: Material): boolean {
  return emits(material) && !(material.type === 'layered' && material.textures.emission);
}

/** The same material as another type. It keeps its name, its emission and, where it has one, its `alpha`. */
export function convertMaterial(material: Material, type: 'conductor' | 'dielectric'): Material {
  if (material.type === type) return material;
  const { name, emission } = material;
  const alpha: [number, number] = 'alpha' in material ? material.alpha : [DEFAULT_ALPHA, DEFAULT_ALPHA];
  if (type === 'dielectric') return { name, emission, type, alpha, ior: DEFAULT_IOR };
  const { eta, k } = METALS[DEFAULT_METAL];
  return { name, emission, type, alpha, eta, k };
}

/** Dupuy and Benyoub's profiling set-up: every material that emits nothing becomes a GGX surface of one type. */
export function overrideMaterials(scene: Scene, type: 'conductor' | 'dielectric'): Scene {
  const materials = scene.materials.map((material) =>
    emits(material) ? material : convertMaterial(material, type),
  );
  // On many a model one such material covers everything, and the override would seem to be broken.
  const kept = materials.filter((material) => emits(material) && !isLamp(material));
  const warnings = kept.map(
    ({ name }) => `The material "${name}" emits light through a texture, so it was kept.`,
  );
  return { ...scene, materials, warnings: [...scene.warnings, ...warnings] };
}
