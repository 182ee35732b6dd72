import { textureOf, type LayeredMaterial, type Texture, type TextureSlot } from '../../scene/layered.ts';
import { hasAlpha } from '../alpha-channel.ts';
import type { ImageReader } from '../polygons/appearance.ts';
import { parseDecimal, type MtlEntry } from './mtl.ts';

type Textures = LayeredMaterial['textures'];

const SLOTS = new Map<string, TextureSlot>([
  ['map_kd', 'color'],
  ['map_ke', 'emission'],
  ['map_ks', 'specularColor'],
  ['map_d', 'opacity'],
  ['map_pr', 'roughness'],
  ['map_pm', 'metallic'],
  ['map_pc', 'clearcoat'],
  ['map_pcr', 'clearcoatRoughness'],
  ['norm', 'normal'],
  ['map_kn', 'normal'],
]);
const BLENDER_SLOTS = new Map<string, TextureSlot>([
  ['map_ns', 'roughness'],
  ['map_refl', 'metallic'],
  ['refl', 'metallic'],
]);
/** The tracer finds ambient light, occlusion and reflections for itself. */
const NEEDLESS = ['map_ka', 'map_ao', 'map_refl', 'refl', 'map_aat'];

// Options come before the file's name or, from Maya, after it. The name may hold spaces.
const NUMBER_OPTION = /(?:^|\s)-(o|s|t|mm|bm|boost|texres)((?:\s+[-+]?[\d.,]+(?:e[-+]?\d+)?(?=\s|$)){1,3})/gi;
const WORD_OPTION = /(?:^|\s)-(blendu|blendv|cc|clamp|imfchan|type|colorspace)\s+(\S+)/gi;

/** Adds to `unrendered` the keywords of maps that no part of the material can show. */
export async function readMaps(
  entry: MtlEntry,
  readImage: ImageReader,
  unrendered: Set<string>,
): Promise<Textures> {
  const textures: Textures = {};
  for (const [keyword, text] of entry.statements) {
    if (!/^(map_\w+|bump|norm|disp|decal|refl)$/.test(keyword)) continue;
    const { reference, options } = splitOptions(text);
    if (!reference) continue;
    const slot = slotOf(keyword, reference, entry);
    if (!slot) {
      if (!NEEDLESS.includes(keyword)) unrendered.add(keyword);
      continue;
    }
    const image = await readImage(entry.path, reference);
    if (!image) continue;
    // Blender means the image's alpha, as does the channel "m", for matte. A mask that has none is grey.
    const meansAlpha = entry.isFromBlender || options.get('imfchan')?.[0].toLowerCase() === 'm';
    const isAlphaAlone = slot === 'opacity' && meansAlpha && hasAlpha(image);
    textures[slot] = textureOf(image, { ...placementOf(options, slot), ...(isAlphaAlone && { scale: 0 }) });
  }
  return textures;
}

function isBump(keyword: string): boolean {
  return keyword === 'bump' || keyword === 'map_bump';
}

function slotOf(keyword: string, reference: string, { isFromBlender }: MtlEntry): TextureSlot | undefined {
  if (!isBump(keyword)) return SLOTS.get(keyword) ?? (isFromBlender ? BLENDER_SLOTS.get(keyword) : undefined);
  // The format means a height map, but most tools now put a normal map here. Its name tells which.
  const name = reference.split(/[\\/]/).at(-1)!;
  if (/normal|(?<![a-z])(n|nm|nor|norm|nrml?|ddn)(?![a-z])/i.test(name)) return 'normal';
  return isFromBlender && !/bump|height|disp/i.test(name) ? 'normal' : 'bump';
}

function splitOptions(text: string) {
  const options = new Map<string, string[]>();
  const take = (_: string, name: string, values: string) => {
    options.set(name.toLowerCase(), values.trim().split(/\s+/));
    return '';
  };
  const rest = text.replace(NUMBER_OPTION, take).replace(WORD_OPTION, take);
  return { reference: fileNameIn(rest), options };
}

/** Without its quotes, or a comment after its extension. */
export function fileNameIn(text: string): string {
  return text
    .replace(/(\.\w{3,4}"?)\s+#.*/, '$1')
    .trim()
    .replace(/^"(.*)"$/, '$1');
}

function placementOf(options: Map<string, string[]>, slot: TextureSlot): Partial<Texture> {
  const numbers = (name: string) => options.get(name)?.map(parseDecimal).filter(Number.isFinite) ?? [];
  const [scaleU = 1, scaleV = 1] = numbers('s');
  const [offsetU = 0, offsetV = 0] = numbers('o');
  const wrap = options.get('clamp')?.[0].toLowerCase() === 'on' ? 'clamp' : 'repeat';
  return {
    // MTL scales and shifts a v that runs upwards, and the mesh's runs downwards.
    transform: [scaleU, 0, offsetU, 0, scaleV, 1 - scaleV - offsetV],
    wrap: [wrap, wrap],
    ...((slot === 'normal' || slot === 'bump') && { scale: numbers('bm')[0] ?? 1 }),
    ...(slot === 'bump' && { unit: 'texel' }),
  };
}
