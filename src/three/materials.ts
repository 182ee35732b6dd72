import * as THREE from 'three';
import { InputError } from '../core/errors.ts';
import { layeredMaterial, type LayeredMaterial, type TextureSlot } from '../scene/layered.ts';
import type { Rgb } from '../scene/scene.ts';
import { is, type Reading } from './reading.ts';
import { isLit } from './roles.ts';
import { isFlipped } from './texels.ts';
import { readMap, type MapUse } from './textures.ts';

/** Any of three's materials. Each has some of these keys. */
export type Source = THREE.Material &
  Partial<Omit<THREE.MeshPhysicalMaterial, keyof THREE.Material>> &
  Partial<Pick<THREE.MeshPhongMaterial, 'specular' | 'specularMap' | 'shininess'>>;

/** Some of a material's numbers, and the textures that go with them, not yet read. */
type Layer = Partial<Omit<LayeredMaterial, 'textures'>> & { maps?: Partial<Record<TextureSlot, MapUse>> };

export interface Surface {
  material: LayeredMaterial;
  /** Which of three's UV channels become the mesh's two sets. */
  uvChannels: number[];
}

export const rgbOf = ({ r, g, b }: THREE.Color, scale = 1): Rgb => [r * scale, g * scale, b * scale];

const isBasic = (source: Source): boolean => is<THREE.MeshBasicMaterial>(source, 'isMeshBasicMaterial');

/** What has no counterpart here, and what to do about it. */
const LEFT_OUT: Record<string, string> = {
  displacementMap: 'Move the vertices of the geometry.',
  lightMap: 'Add the lights that it was baked from.',
  envMap: 'Set scene.environment, which lights every material.',
  diffuseRoughness: 'Sheen gives a similar look.',
  retroreflectivity: 'Sheen gives a similar look.',
};

/** `hasTangents` tells whether the mesh has its own, which decides where a normal map's y points. */
export function readSurface(source: Source, hasTangents: boolean, reading: Reading): Surface {
  warnOfLosses(source, reading);
  const layers = isBasic(source)
    ? [base(source), unlit(source)]
    : [base(source), lit(source, hasTangents), gloss(source), ...physical(source, hasTangents)];
  const { maps = {}, ...factors } = layers.reduce((all, own) => ({
    ...all,
    ...own,
    maps: { ...all.maps, ...own.maps },
  }));
  const material = layeredMaterial({ ...factors, name: source.name || source.type });

  const used = Object.entries(maps).filter(([, use]) => use.texture) as [TextureSlot, MapUse][];
  const uvChannels = [...new Set([...used.map(([, use]) => use.texture!.channel), 0])].slice(0, 2).sort();
  for (const [slot, use] of used) {
    try {
      const uvSet = uvChannels.indexOf(use.texture!.channel);
      if (uvSet < 0) throw new InputError('it reads a third set of UVs. Use two channels at most.');
      material.textures[slot] = readMap(slot, use, uvSet as 0 | 1, reading);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      reading.warn(source, `its ${slot} texture was left out, because ${error.message}`);
      // Or the whole surface would glow.
      if (slot === 'emission' && !isBasic(source)) material.emission = [0, 0, 0];
    }
  }
  const framing = maps.anisotropy?.texture ?? maps.normal?.texture;
  if (material.anisotropy) material.anisotropyRotation *= upOf(hasTangents, !!framing && isFlipped(framing));
  return { material, uvChannels };
}

/** Our directions' y points up the image. three's follows the mesh's bitangent if it has one, and else v. */
const upOf = (hasTangents: boolean, flips: boolean) => (hasTangents === flips ? -1 : 1);

function warnOfLosses(source: Source, reading: Reading): void {
  const warn = (text: string) => reading.warn(source, text);
  if ('isMeshToonMaterial' in source || !(isBasic(source) || isLit(source)))
    warn('it is traced as matte. Use MeshStandardMaterial or MeshPhysicalMaterial.');
  for (const [key, advice] of Object.entries(LEFT_OUT))
    if (source[key as keyof Source]) warn(`its ${key} was left out. ${advice}`);
  if (source.normalMap && source.normalMapType === THREE.ObjectSpaceNormalMap)
    warn('its object-space normalMap was left out. Bake it in tangent space.');
  if (source.clippingPlanes?.length) warn('its clipping planes were left out. Cut the geometry itself.');
  if (Object.hasOwn(source, 'onBeforeCompile'))
    warn(
      "its changes to the shader were left out. Bake them into textures, or set the object's userData.pathTrace to false.",
    );
}

function base(source: Source): Layer {
  const { color, map, opacity, alphaMap, alphaTest, side } = source;
  const blends = source.transparent || source.alphaHash || (source.alphaToCoverage && alphaTest === 0);
  const isCutout = blends || alphaTest > 0;
  return {
    color: color ? rgbOf(color) : [0.5, 0.5, 0.5],
    backFace: side === THREE.DoubleSide ? 'same' : 'hidden',
    ...(isCutout && { opacity }),
    ...(alphaTest > 0 && { mask: true, maskCutoff: alphaTest, blendsAboveCutoff: blends }),
    ...(source.polygonOffset && { priority: -(source.polygonOffsetFactor || source.polygonOffsetUnits) }),
    maps: { color: { texture: map }, opacity: { texture: isCutout ? alphaMap : null, channels: 'ggg1' } },
  };
}

/** It emits its colour and reflects nothing. */
function unlit({ color, map, vertexColors }: Source): Layer {
  return {
    color: [0, 0, 0],
    specular: 0,
    emission: rgbOf(color!),
    ...(vertexColors && { vertexEmission: true }),
    maps: { emission: { texture: map } },
  };
}

/** From behind, three turns the whole mapped normal round. */
function normalUse(
  source: Source,
  texture: MapUse['texture'],
  scale: THREE.Vector2 | undefined,
  hasTangents: boolean,
): MapUse {
  const sign = source.side === THREE.BackSide ? -1 : 1;
  return { texture, gains: (flips) => [sign * scale!.x, sign * scale!.y * upOf(hasTangents, flips)] };
}

function lit(source: Source, hasTangents: boolean): Layer {
  const emission = source.emissive && rgbOf(source.emissive, source.emissiveIntensity);
  const normalMap = source.normalMapType === THREE.ObjectSpaceNormalMap ? null : source.normalMap;
  return {
    ...(emission && { emission }),
    maps: {
      emission: { texture: emission?.some(Boolean) ? source.emissiveMap : null },
      normal: normalUse(source, normalMap, source.normalScale, hasTangents),
      bump: {
        texture: source.normalMap ? null : source.bumpMap,
        gains: () => [source.bumpScale!, source.bumpScale!],
      },
    },
  };
}

const share = (value: number) => THREE.MathUtils.clamp(value, 0, 1);

/** The most that common non-metals reflect head on. */
const NON_METAL_REFLECTANCE = 0.08;

function gloss({
  color,
  metalness,
  metalnessMap,
  roughness,
  roughnessMap,
  specular,
  specularMap,
  shininess,
}: Source): Layer {
  if (metalness !== undefined) {
    const apart = {
      metallic: { texture: metalnessMap, channels: 'bbb1' },
      roughness: { texture: roughnessMap, channels: 'ggg1' },
    };
    const maps = metalnessMap === roughnessMap ? { metallicRoughness: { texture: roughnessMap } } : apart;
    return { metallic: share(metalness), roughness: share(roughness!), maps };
  }
  if (!specular || !rgbOf(specular).some(Boolean)) return { specular: 0 };
  // Phong adds its highlight to the colour. Real gloss takes its light from the colour, and would hide it if it were strong.
  const most = rgbOf(color!).some(Boolean) ? NON_METAL_REFLECTANCE : 1;
  // With an index of 0, the specular colour is the reflectance head on. Blinn's exponent is 2 / α² − 2.
  return {
    ior: 0,
    specularColor: rgbOf(specular, Math.min(1, most / Math.max(...rgbOf(specular)))),
    roughness: (2 / (shininess! + 2)) ** 0.25,
    maps: { specular: { texture: specularMap, channels: '111r' } },
  };
}

/** Layers that change nothing are left out, since each one present lengthens the shader. */
function physical(source: Source, hasTangents: boolean): Layer[] {
  if (!is<THREE.MeshPhysicalMaterial>(source, 'isMeshPhysicalMaterial')) return [];
  const own: THREE.MeshPhysicalMaterial = source;
  const isSolid = own.transmission > 0 && own.thickness > 0;
  const layers: (Layer | false)[] = [
    {
      ior: own.ior,
      specular: own.specularIntensity,
      specularColor: rgbOf(own.specularColor),
      maps: {
        specular: { texture: own.specularIntensityMap },
        specularColor: { texture: own.specularColorMap },
      },
    },
    own.transmission > 0 && {
      transmission: share(own.transmission),
      maps: { transmission: { texture: own.transmissionMap } },
    },
    isSolid && { volume: true, ...(own.dispersion > 0 && { dispersion: own.dispersion }) },
    isSolid &&
      own.attenuationDistance > 0 &&
      own.attenuationDistance < Infinity && {
        volumeColor: rgbOf(own.attenuationColor),
        volumeDistance: own.attenuationDistance,
      },
    own.anisotropy > 0 && {
      anisotropy: share(own.anisotropy),
      anisotropyRotation: THREE.MathUtils.radToDeg(own.anisotropyRotation),
      maps: { anisotropy: { texture: own.anisotropyMap, gains: (flips) => [1, upOf(hasTangents, flips)] } },
    },
    own.iridescence > 0 && {
      iridescence: share(own.iridescence),
      iridescenceIor: own.iridescenceIOR,
      ...filmThickness(own),
      maps: {
        iridescence: { texture: own.iridescenceMap },
        iridescenceThickness: { texture: own.iridescenceThicknessMap },
      },
    },
    own.sheen > 0 && {
      sheenColor: rgbOf(own.sheenColor, own.sheen),
      sheenRoughness: share(own.sheenRoughness),
      maps: {
        sheenColor: { texture: own.sheenColorMap },
        sheenRoughness: { texture: own.sheenRoughnessMap },
      },
    },
    own.clearcoat > 0 && {
      clearcoat: share(own.clearcoat),
      clearcoatRoughness: share(own.clearcoatRoughness),
      maps: {
        clearcoat: { texture: own.clearcoatMap },
        clearcoatRoughness: { texture: own.clearcoatRoughnessMap },
        clearcoatNormal: normalUse(own, own.clearcoatNormalMap, own.clearcoatNormalScale, hasTangents),
      },
    },
  ];
  return layers.filter((layer) => !!layer);
}

/** Older releases of three have the range alone, and newer ones warn when it is read. */
function filmThickness(own: THREE.MeshPhysicalMaterial): Layer {
  const { iridescenceThicknessMinimum: least, iridescenceThicknessMaximum: most } = own;
  const range = most === undefined ? own.iridescenceThicknessRange : [least, most];
  return { iridescenceThicknessMin: range[0], iridescenceThickness: range[1] };
}
