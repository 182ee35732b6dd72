import { glMatrix } from 'gl-matrix';
import type { LayeredMaterial, Texture } from '../scene/layered.ts';
import type { Placement } from './atlas.ts';
import { lightWeight } from './emitter-table.ts';
import { MATERIAL_TEXEL, WRAP } from './layout.ts';

/** Stands in for an index of 0, by which glTF means a surface that reflects everything. */
const HUGE_IOR = 1e6;

/** Black after any distance that a float can tell from zero, yet finite. */
const MAX_ABSORPTION = 1e20;

const ALONG_TANGENT = { strength: 0, rotation: 0 };

/** The texels that a layered material has besides its emission and colour, by their number. */
export function layeredTexels(material: LayeredMaterial): Record<number, number[]> {
  const { metallic, specular, specularColor, opacity, transmission, clearcoat, backFace } = material;
  const { strength, rotation } = material.anisotropy ?? ALONG_TANGENT;
  const ior = material.ior || HUGE_IOR;
  const volume = transmission?.volume;
  const f0 = specularColor.map((channel) => channel * ((ior - 1) / (ior + 1)) ** 2);
  const absorption = (volume?.color ?? [1, 1, 1]).map((channel) =>
    Math.min(-Math.log(channel) / (volume?.distance ?? 1) || 0, MAX_ABSORPTION),
  );
  // Between equal indices light goes straight on, however rough the surface.
  const roughness = volume && Math.fround(ior) === 1 ? 0 : material.roughness;
  const angle = glMatrix.toRadian(rotation);
  return {
    [MATERIAL_TEXEL.MATERIAL_METALLIC_ROUGHNESS_TRANSMISSION_ETA]: [
      metallic,
      roughness,
      transmission?.factor ?? 0,
      volume ? ior : 1,
    ],
    [MATERIAL_TEXEL.MATERIAL_F0_SPECULAR]: [...f0, specular],
    [MATERIAL_TEXEL.MATERIAL_ABSORPTION_CLEARCOAT]: [...absorption, clearcoat?.factor ?? 0],
    [MATERIAL_TEXEL.MATERIAL_ANISOTROPY_STRENGTH_COAT_ROUGHNESS]: [
      Math.cos(angle),
      Math.sin(angle),
      strength,
      clearcoat?.roughness ?? 0,
    ],
    [MATERIAL_TEXEL.MATERIAL_OPACITY_CUTOFF_LIGHT_BACK]: [
      opacity?.factor ?? 1,
      opacity?.cutoff ?? -1,
      lightWeight(material),
      Number(backFace === 'same'),
    ],
  };
}

export function textureTexels(texture: Texture, { x, y, width, height, layer }: Placement): number[] {
  const { transform, wrap, uvSet, filter, scale = 1 } = texture;
  return [
    [...transform.slice(0, 3), WRAP[wrap[0]]],
    [...transform.slice(3), WRAP[wrap[1]]],
    [x, y, width, height],
    [layer, uvSet, Number(filter === 'nearest'), scale],
  ].flat();
}
