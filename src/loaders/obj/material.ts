import { layeredMaterial, type LayeredMaterial } from '../../scene/layered.ts';
import { MATERIAL_PARAMETERS, PARAMETERS } from '../../scene/material-parameters.ts';
import type { Material, Rgb } from '../../scene/scene.ts';
import type { MtlEntry } from './mtl.ts';

type Textures = LayeredMaterial['textures'];
type Settings = Partial<LayeredMaterial>;

const BLACK: Rgb = [0, 0, 0];
const WHITE: Rgb = [1, 1, 1];
const DEFAULT_KD: Rgb = [0.8, 0.8, 0.8];
const BRIGHTEST_EMISSION = 1e12;
const DEFAULT_IOR = MATERIAL_PARAMETERS.ior.defaults.layered;
const HIGHEST_IOR = 10;
/** Values of `illum`, by what they turn on. */
const ILLUM = { matte: [0, 1], mirror: [3, 5, 8], window: [4, 9], refraction: [6, 7], blenderMetal: [3, 6] };

const peak = (color: Rgb) => Math.max(...color);
const scaled = (color: Rgb, factor: number) => color.map((channel) => channel * factor) as Rgb;
const illumIs = (entry: MtlEntry, kind: keyof typeof ILLUM) =>
  ILLUM[kind].includes(entry.number('illum', 10) ?? 2);

/** The nearest physical material to an MTL entry. docs/files.md states the rules. */
export function materialOf(entry: MtlEntry, maps: Textures, hasVertexColors: boolean): Material {
  const isPhysical = ['pr', 'pm', 'map_pr', 'map_pm'].some((keyword) => entry.statements.has(keyword));
  // Where one image gives both, its alpha is the opacity.
  const { opacity, ...others } = maps;
  const material = layeredMaterial({
    name: entry.name || 'default',
    color: factorOf(entry, 'kd', maps.color) ?? (hasVertexColors ? WHITE : DEFAULT_KD),
    emission: factorOf(entry, 'ke', maps.emission, BRIGHTEST_EMISSION) ?? BLACK,
    roughness: entry.number('pr') ?? (maps.roughness ? 1 : roughnessOf(entry)),
    metallic: metallicOf(entry, maps),
    // Many tools write an index of 1 for want of any, and that would reflect nothing.
    ior: (entry.number('ni', HIGHEST_IOR) ?? 1) > 1 ? entry.number('ni', HIGHEST_IOR)! : DEFAULT_IOR,
    textures: opacity?.image === maps.color?.image ? others : maps,
    ...(isPhysical && !entry.isFromBlender ? {} : highlightOf(entry, maps)),
    ...extraLobesOf(entry, maps),
  });
  if (!isPhysical && !entry.isFromBlender && !entry.isFromRhino)
    Object.assign(material, mirrorOf(entry, material));
  Object.assign(material, transparencyOf(entry, maps, isPhysical));
  return hasVertexColors ? material : simplified(material);
}

/** A colour multiplies its map. But Blender's map takes its place, and Maya writes black beside a map. */
function factorOf(entry: MtlEntry, keyword: string, map: unknown, most = 1): Rgb | undefined {
  const color = entry.color(keyword, most);
  const isBlack = !color || peak(color) === 0;
  if (map) return isBlack || entry.isFromBlender ? WHITE : color;
  const isColorMapMissing = keyword === 'kd' && entry.statements.has('map_kd');
  return isBlack && isColorMapMissing ? undefined : color;
}

function roughnessOf(entry: MtlEntry): number {
  const exponent = entry.number('ns', Infinity);
  if (exponent === undefined) return 0.5;
  if (entry.isFromBlender) return Math.max(1 - Math.sqrt(exponent / 1000), 0);
  // Walter et al. 2007 match a Phong exponent to α² = 2 / (exponent + 2).
  return (2 / (exponent + 2)) ** 0.25;
}

function metallicOf(entry: MtlEntry, maps: Textures): number {
  if (maps.metallic) return entry.number('pm') || 1;
  return (
    entry.number('pm') ??
    (entry.isFromBlender && illumIs(entry, 'blenderMetal') ? (entry.number('ka') ?? 1) : 0)
  );
}

/** A Ks of 0.5 is an ordinary non-metal's reflection. */
function highlightOf(entry: MtlEntry, maps: Textures): Settings {
  const strength = scaled(factorOf(entry, 'ks', maps.specularColor) ?? BLACK, entry.isFromRhino ? 1 : 2);
  const specular = illumIs(entry, 'matte') ? 0 : Math.min(peak(strength), 1);
  return { specular, specularColor: specular > 0 ? scaled(strength, 1 / specular) : WHITE };
}

/** Phong has no metals. A surface is taken for one if it reflects more than it scatters, and means to. */
function mirrorOf(entry: MtlEntry, { color, textures }: LayeredMaterial): Settings {
  const reflectance = entry.color('ks') ?? BLACK;
  const isMirror = illumIs(entry, 'mirror')
    ? peak(reflectance) > peak(color)
    : peak(reflectance) > 0.5 && peak(color) < 0.05 && !illumIs(entry, 'matte');
  return isMirror && !textures.color ? { metallic: 1, color: reflectance } : {};
}

function extraLobesOf(entry: MtlEntry, maps: Textures): Settings {
  const coat = entry.number('pc') || (maps.clearcoat ? 1 : 0);
  const coatRoughness = entry.number('pcr') ?? (maps.clearcoatRoughness ? 1 : 0);
  const strength = entry.number('aniso');
  const sheen = entry.number('ps');
  return {
    ...(sheen ? { sheenColor: scaled(WHITE, sheen) } : {}),
    ...(coat ? { clearcoat: coat, clearcoatRoughness: coatRoughness } : {}),
    ...(strength ? { anisotropy: strength, anisotropyRotation: 360 * (entry.number('anisor') ?? 0) } : {}),
  };
}

function transparencyOf(entry: MtlEntry, maps: Textures, isPhysical: boolean): Settings {
  // MeshLab writes "Tr 1" for an opaque surface.
  const dissolve = entry.number('d') ?? (1 - (entry.number('tr') ?? 0) || 1);
  const mapFactor = entry.isFromBlender ? 1 : dissolve || 1;
  const cutout = maps.opacity || dissolve < 1 ? { opacity: maps.opacity ? mapFactor : dissolve } : {};
  const filter = entry.color('tf') ?? BLACK;
  if (entry.isFromBlender)
    return isPhysical && peak(filter) > 0 ? { ...cutout, transmission: peak(filter), volume: true } : cutout;
  if (maps.opacity) return cutout;

  const glass = { metallic: 0, specular: 1, specularColor: WHITE, ...(!isPhysical && { roughness: 0 }) };
  if (illumIs(entry, 'refraction')) {
    // Tools disagree on whether a Tf of 1 is clear or opaque, so only its hue counts.
    const color = peak(filter) > 0 ? scaled(filter, 1 / peak(filter)) : WHITE;
    return { ...glass, color, transmission: 1, volume: true };
  }
  return illumIs(entry, 'window') && dissolve < 1 ? { ...glass, transmission: 1 - dissolve } : cutout;
}

/** A plain diffuse material looks the same, and its shader is much smaller. */
function simplified(material: LayeredMaterial): Material {
  const { name, color, emission, specular, metallic, textures } = material;
  const hasPart = PARAMETERS.some(([key, { part }]) => part && key in material);
  const isLayered = specular || metallic || hasPart || Object.keys(textures).length;
  return isLayered ? material : { type: 'diffuse', name, color, emission };
}
