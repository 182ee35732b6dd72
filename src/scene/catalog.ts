/** Each is the scene file `scenes/NAME.json`. */
export const BUILT_IN_SCENES = {
  'orb-conductor': { label: 'Orb, rough conductor' },
  'orb-dielectric': { label: 'Orb, rough dielectric' },
  'roughness-ladder': { label: 'Roughness ladder' },
  'brushed-metal': { label: 'Brushed metal' },
  veach: { label: 'Veach’s plates' },
  cornell: { label: 'Cornell box, rough glass' },
  furnace: { label: 'White furnace' },
};

/** Poly Haven panoramas (CC0), under the names they have in `@pmndrs/assets`. */
export const PHOTOGRAPHED_SKIES = {
  studio: { label: 'Studio' },
  warehouse: { label: 'Warehouse' },
  apartment: { label: 'Apartment' },
  city: { label: 'City' },
  dawn: { label: 'Dawn' },
  sunset: { label: 'Sunset' },
};

/** The last two are computed, and `black-cards` is the studio's own. */
export const BUILT_IN_SKIES = {
  ...PHOTOGRAPHED_SKIES,
  softbox: { label: 'Soft boxes' },
  'black-cards': { label: 'Soft boxes and black cards' },
};

export type SceneName = keyof typeof BUILT_IN_SCENES;
export type SkyName = keyof typeof BUILT_IN_SKIES;

export const DEFAULT_SCENE: SceneName = 'orb-conductor';
export const DEFAULT_SKY: SkyName = 'apartment';

export function isSceneName(name: string): name is SceneName {
  return Object.hasOwn(BUILT_IN_SCENES, name);
}

export function isSkyName(name: string): name is SkyName {
  return Object.hasOwn(BUILT_IN_SKIES, name);
}
