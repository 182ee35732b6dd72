import * as z from 'zod/mini';
import { extensions, index, name, numberOr, optionalGroup, vectorOr } from './schema-parts.ts';

const fraction = (fallback: number) => numberOr(fallback, 0, 1);
const signed = (fallback: number) => numberOr(fallback, -Infinity);

const textureInfo = z.object({
  index,
  texCoord: z.catch(index, 0),
  scale: signed(1),
  extensions: extensions({
    KHR_texture_transform: z.object({
      offset: vectorOr([0, 0], -Infinity),
      rotation: signed(0),
      scale: vectorOr([1, 1], -Infinity),
      texCoord: z.optional(index),
    }),
  }),
});

// Some exporters write an index of -1, or null, for no texture.
const texture = z.catch(z.optional(textureInfo), undefined);

export const materialSchema = z.object({
  name,
  pbrMetallicRoughness: optionalGroup({
    baseColorFactor: vectorOr([1, 1, 1, 1], 0, 1),
    baseColorTexture: texture,
    metallicFactor: fraction(1),
    roughnessFactor: fraction(1),
    metallicRoughnessTexture: texture,
  }),
  normalTexture: texture,
  emissiveFactor: vectorOr([0, 0, 0]),
  emissiveTexture: texture,
  alphaMode: z.catch(z.enum(['OPAQUE', 'MASK', 'BLEND']), 'OPAQUE'),
  alphaCutoff: numberOr(0.5),
  doubleSided: z.catch(z.boolean(), false),
  extensions: extensions({
    KHR_materials_anisotropy: z.object({
      anisotropyStrength: fraction(0),
      anisotropyRotation: signed(0),
      anisotropyTexture: texture,
    }),
    KHR_materials_clearcoat: z.object({
      clearcoatFactor: fraction(0),
      clearcoatTexture: texture,
      clearcoatRoughnessFactor: fraction(0),
      clearcoatRoughnessTexture: texture,
      clearcoatNormalTexture: texture,
    }),
    KHR_materials_diffuse_transmission: z.object({
      diffuseTransmissionFactor: fraction(0),
      diffuseTransmissionTexture: texture,
      diffuseTransmissionColorFactor: vectorOr([1, 1, 1], 0, 1),
      diffuseTransmissionColorTexture: texture,
    }),
    KHR_materials_dispersion: z.object({ dispersion: numberOr(0) }),
    KHR_materials_emissive_strength: z.object({ emissiveStrength: numberOr(1) }),
    KHR_materials_ior: z.object({ ior: numberOr(1.5) }),
    KHR_materials_iridescence: z.object({
      iridescenceFactor: fraction(0),
      iridescenceTexture: texture,
      iridescenceIor: numberOr(1.3, 1),
      iridescenceThicknessMinimum: numberOr(100),
      iridescenceThicknessMaximum: numberOr(400),
      iridescenceThicknessTexture: texture,
    }),
    KHR_materials_pbrSpecularGlossiness: z.object({
      diffuseFactor: vectorOr([1, 1, 1, 1], 0, 1),
      diffuseTexture: texture,
      specularFactor: vectorOr([1, 1, 1], 0, 1),
      glossinessFactor: fraction(1),
      specularGlossinessTexture: texture,
    }),
    KHR_materials_sheen: z.object({
      sheenColorFactor: vectorOr([0, 0, 0], 0, 1),
      sheenColorTexture: texture,
      sheenRoughnessFactor: fraction(0),
      sheenRoughnessTexture: texture,
    }),
    KHR_materials_specular: z.object({
      specularFactor: fraction(1),
      specularTexture: texture,
      specularColorFactor: vectorOr([1, 1, 1]),
      specularColorTexture: texture,
    }),
    KHR_materials_transmission: z.object({ transmissionFactor: fraction(0), transmissionTexture: texture }),
    KHR_materials_unlit: z.object({}),
    KHR_materials_volume: z.object({
      thicknessFactor: numberOr(0),
      attenuationColor: vectorOr([1, 1, 1], 0, 1),
      attenuationDistance: numberOr(0),
    }),
  }),
});

export type GltfMaterial = z.output<typeof materialSchema>;
export type TextureInfo = z.output<typeof textureInfo>;
