import type { Size } from '../core/image.ts';
import { TEXTURE_SLOTS, type Texture, type TextureImage, type TextureSlot } from '../scene/layered.ts';
import type { Material } from '../scene/scene.ts';
import { packInLayers, texelsOf, type Region } from './shelves.ts';

/** Half a gigabyte for both atlases, gaps included. Past it, the largest images are halved until all fit. */
export const MAX_TEXELS = 2 ** 27;

/** The longest side of a layer, and so of an image. */
const MAX_SIDE = 8192;

/** Any number of images in the layers of one array texture. The shader wraps and filters, so they need no gutters. */
export interface Atlas {
  width: number;
  height: number;
  layers: number;
  isSrgb: boolean;
  /** Where each image lies, at the size that it has there. */
  placements: Map<TextureImage, Region>;
}

export interface Atlases {
  color: Atlas;
  data: Atlas;
  warnings: string[];
}

export function texturesOf(material: Material): [TextureSlot, Texture][] {
  const entries = material.type === 'layered' ? Object.entries(material.textures) : [];
  return entries.filter(([, texture]) => texture) as [TextureSlot, Texture][];
}

/** Returns `previous` if it holds every image, so that an edit uploads nothing. */
export function layOutAtlases(
  materials: Material[],
  maxSide: number,
  previous?: Atlases,
  budget = MAX_TEXELS,
): Atlases {
  const [color, data] = [new Set<TextureImage>(), new Set<TextureImage>()];
  for (const [slot, { image }] of materials.flatMap(texturesOf))
    (TEXTURE_SLOTS[slot] === 'srgb' ? color : data).add(image);
  const holds = ({ placements }: Atlas, images: Set<TextureImage>) =>
    placements.size === images.size && [...images].every((image) => placements.has(image));
  if (previous && holds(previous.color, color) && holds(previous.data, data)) return previous;

  const layerSide = Math.min(maxSide, MAX_SIDE);
  const layOut = (side: number) => ({
    color: atlasOf([...color], side, layerSide, true),
    data: atlasOf([...data], side, layerSide, false),
  });
  let side = layerSide;
  let atlases = layOut(side);
  while (allocatedTexels(atlases) > budget && side > 1) atlases = layOut((side >>= 1));

  const scaled = [...new Set([...color, ...data])].filter(
    ({ width, height }) => Math.max(width, height) > side,
  );
  const others = scaled.length > 1 ? ` and ${scaled.length - 1} more` : '';
  return {
    ...atlases,
    warnings:
      scaled.length > 0 ? [`${scaled[0].name}${others}: scaled down to ${side} pixels a side, to fit.`] : [],
  };
}

/** The one texel of an empty atlas does not count. */
export function allocatedTexels({ color, data }: Omit<Atlases, 'warnings'>): number {
  return [color, data].reduce((sum, atlas) => sum + (atlas.placements.size > 0 ? texelsOf(atlas) : 0), 0);
}

function shrunk({ width, height }: Size, side: number): Size {
  const scale = Math.min(1, side / Math.max(width, height));
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}

function atlasOf(images: TextureImage[], imageSide: number, layerSide: number, isSrgb: boolean): Atlas {
  if (images.length === 0) return { width: 1, height: 1, layers: 1, isSrgb, placements: new Map() };
  const sizes = images.map((image) => shrunk(image, imageSide));
  const { regions, ...size } = packInLayers(sizes, layerSide);
  return { ...size, isSrgb, placements: new Map(images.map((image, i) => [image, regions[i]])) };
}
