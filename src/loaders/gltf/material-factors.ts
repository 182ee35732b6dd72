import { glMatrix } from 'gl-matrix';
import type { LayeredMaterial, TextureSlot } from '../../scene/layered.ts';
import type { Rgb } from '../../scene/scene.ts';
import type { GltfMaterial, TextureInfo } from './material-schema.ts';

/** Some of a material's numbers, and the textures that go with them, not yet read. */
type Description = Partial<Omit<LayeredMaterial, 'textures'>> & {
  maps: Partial<Record<TextureSlot, TextureInfo>>;
};

const NOTHING: Description = { maps: {} };

/** Layers that change nothing are left out, since each one present lengthens the shader. */
export function describeMaterial(source: GltfMaterial, hasVertexColors: boolean): Description {
  const layers = source.extensions?.KHR_materials_unlit
    ? [base(source), unlit(source, hasVertexColors)]
    : [
        base,
        emission,
        specular,
        specularGlossiness,
        anisotropy,
        transmission,
        diffuseTransmission,
        volume,
        iridescence,
        sheen,
        clearcoat,
      ].map((layer) => layer(source));
  return layers.reduce((all, layer) => ({ ...all, ...layer, maps: { ...all.maps, ...layer.maps } }));
}

function base(source: GltfMaterial): Description {
  const pbr = source.pbrMetallicRoughness;
  return {
    ...colorAndOpacity(source, pbr.baseColorFactor),
    metallic: pbr.metallicFactor,
    roughness: pbr.roughnessFactor,
    backFace: source.doubleSided ? 'same' : 'hidden',
    maps: {
      color: pbr.baseColorTexture,
      normal: source.normalTexture,
      metallicRoughness: pbr.metallicRoughnessTexture,
    },
  };
}

function colorAndOpacity({ alphaMode, alphaCutoff }: GltfMaterial, [red, green, blue, factor]: number[]) {
  const color: Rgb = [red, green, blue];
  if (alphaMode === 'OPAQUE') return { color };
  return { color, opacity: factor, ...(alphaMode === 'MASK' && { mask: true, maskCutoff: alphaCutoff }) };
}

/** It emits its colour and reflects nothing. */
function unlit(source: GltfMaterial, hasVertexColors: boolean): Description {
  const { baseColorFactor, baseColorTexture } = source.pbrMetallicRoughness;
  return {
    metallic: 0,
    roughness: 1,
    specular: 0,
    color: [0, 0, 0],
    emission: colorAndOpacity(source, baseColorFactor).color,
    ...(hasVertexColors && { vertexEmission: true }),
    maps: { normal: undefined, metallicRoughness: undefined, emission: baseColorTexture },
  };
}

function emission({ emissiveFactor, emissiveTexture, extensions }: GltfMaterial): Description {
  const strength = extensions?.KHR_materials_emissive_strength?.emissiveStrength ?? 1;
  const emission = emissiveFactor.map((channel) => channel * strength) as Rgb;
  return emission.some(Boolean) ? { emission, maps: { emission: emissiveTexture } } : NOTHING;
}

function specular({ extensions }: GltfMaterial): Description {
  const ior = extensions?.KHR_materials_ior?.ior ?? 1.5;
  const own = extensions?.KHR_materials_specular;
  return {
    // Below 1, only 0 has a meaning.
    ior: ior && Math.max(ior, 1),
    specular: own?.specularFactor ?? 1,
    specularColor: own?.specularColorFactor ?? [1, 1, 1],
    maps: { specular: own?.specularTexture, specularColor: own?.specularColorTexture },
  };
}

/** With an index of 0, a non-metal's reflectance head-on is its specular colour, and the diffuse base gets the rest. */
function specularGlossiness(source: GltfMaterial): Description {
  const own = source.extensions?.KHR_materials_pbrSpecularGlossiness;
  if (!own) return NOTHING;
  const texture = own.specularGlossinessTexture;
  return {
    ...colorAndOpacity(source, own.diffuseFactor),
    metallic: 0,
    roughness: 1 - own.glossinessFactor,
    ior: 0,
    specularColor: own.specularFactor,
    maps: {
      color: own.diffuseTexture,
      specularColor: texture,
      glossiness: texture,
      metallicRoughness: undefined,
    },
  };
}

function anisotropy({ extensions }: GltfMaterial): Description {
  const own = extensions?.KHR_materials_anisotropy;
  if (!own?.anisotropyStrength) return NOTHING;
  return {
    anisotropy: own.anisotropyStrength,
    anisotropyRotation: glMatrix.toDegree(own.anisotropyRotation),
    maps: { anisotropy: own.anisotropyTexture },
  };
}

function transmission({ extensions }: GltfMaterial): Description {
  const own = extensions?.KHR_materials_transmission;
  if (!own?.transmissionFactor) return NOTHING;
  return { transmission: own.transmissionFactor, maps: { transmission: own.transmissionTexture } };
}

function diffuseTransmission({ extensions }: GltfMaterial): Description {
  const own = extensions?.KHR_materials_diffuse_transmission;
  if (!own?.diffuseTransmissionFactor) return NOTHING;
  return {
    diffuseTransmission: own.diffuseTransmissionFactor,
    diffuseTransmissionColor: own.diffuseTransmissionColorFactor,
    maps: {
      diffuseTransmission: own.diffuseTransmissionTexture,
      diffuseTransmissionColor: own.diffuseTransmissionColorTexture,
    },
  };
}

/** Rays measure the real thickness, so the stated one says only whether there is a volume. */
function volume(source: GltfMaterial): Description {
  const medium = source.extensions?.KHR_materials_volume;
  const letsLightIn = transmission(source) !== NOTHING || diffuseTransmission(source) !== NOTHING;
  if (!medium?.thicknessFactor || !letsLightIn) return NOTHING;
  const { attenuationColor: volumeColor, attenuationDistance: volumeDistance } = medium;
  const dispersion = source.extensions?.KHR_materials_dispersion?.dispersion ?? 0;
  return {
    volume: true,
    ...(volumeDistance > 0 && { volumeColor, volumeDistance }),
    ...(dispersion > 0 && { dispersion }),
    maps: {},
  };
}

function iridescence({ extensions }: GltfMaterial): Description {
  const own = extensions?.KHR_materials_iridescence;
  if (!own?.iridescenceFactor) return NOTHING;
  return {
    iridescence: own.iridescenceFactor,
    iridescenceIor: own.iridescenceIor,
    iridescenceThickness: own.iridescenceThicknessMaximum,
    iridescenceThicknessMin: own.iridescenceThicknessMinimum,
    maps: { iridescence: own.iridescenceTexture, iridescenceThickness: own.iridescenceThicknessTexture },
  };
}

function sheen({ extensions }: GltfMaterial): Description {
  const own = extensions?.KHR_materials_sheen;
  if (!own?.sheenColorFactor.some(Boolean)) return NOTHING;
  return {
    sheenColor: own.sheenColorFactor,
    sheenRoughness: own.sheenRoughnessFactor,
    maps: { sheenColor: own.sheenColorTexture, sheenRoughness: own.sheenRoughnessTexture },
  };
}

function clearcoat({ extensions }: GltfMaterial): Description {
  const own = extensions?.KHR_materials_clearcoat;
  if (!own?.clearcoatFactor) return NOTHING;
  return {
    clearcoat: own.clearcoatFactor,
    clearcoatRoughness: own.clearcoatRoughnessFactor,
    maps: {
      clearcoat: own.clearcoatTexture,
      clearcoatRoughness: own.clearcoatRoughnessTexture,
      clearcoatNormal: own.clearcoatNormalTexture,
    },
  };
}
