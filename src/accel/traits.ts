import { emits, entryOf } from '../scene/materials.ts';
import { hasVolume } from '../scene/medium.ts';
import type { Material } from '../scene/scene.ts';

/** What the packing of geometry needs to know of a material. */
export interface MaterialTraits {
  isEmissive: boolean;
  /** Of refraction, if it bounds a volume. Otherwise 0. */
  index: number;
  isCutout: boolean;
  /** A cut-out that shows from both sides. */
  isDecal: boolean;
  /** It looks the same everywhere, and from both sides. */
  isUniform: boolean;
  priority: number;
  /** Of two surfaces of one size in one place, the higher lies on top. */
  order: number;
}

export function traitsOf(materials: Material[]): MaterialTraits[] {
  const keys = materials.map(orderKey);
  const orders = new Map(keys.toSorted().map((key, order) => [key, order]));
  return materials.map((material, at) => {
    const { isSolid, ...kind } = kindOf(material);
    return {
      ...kind,
      index: isSolid ? (material as { ior: number }).ior : 0,
      isUniform: material.type !== 'layered' && !isSolid && !kind.isEmissive,
      order: orders.get(keys[at])!,
    };
  });
}

/** Glass over a lamp over a picture over a plain colour. Then the numbers decide, since names may follow the file's order. */
function orderKey(material: Material): string {
  const entry = entryOf(material);
  const images = material.type === 'layered' ? Object.values(material.textures) : [];
  const kinds = [material.type === 'dielectric' || !!entry.transmission, emits(material), images.length > 0];
  return JSON.stringify([kinds.map(Number), entry, images.map((texture) => texture?.image.name)]);
}

/** What in a material calls for another BVH. No other number counts, since a slider must not rebuild it. */
export function kindOf(material: Material) {
  const layered = material.type === 'layered' ? material : undefined;
  const isCutout = layered?.opacity !== undefined;
  return {
    isEmissive: emits(material),
    isSolid: material.type === 'dielectric' || (!!layered && hasVolume(layered)),
    priority: layered?.priority ?? 0,
    isCutout,
    isDecal: isCutout && layered.backFace !== 'hidden',
  };
}
