import { TEXTURE_SLOTS, type Texture, type TextureImage, type TextureSlot } from '../scene/layered.ts';
import type { Material } from '../scene/scene.ts';

/** Half a gigabyte. Past it, the largest images are halved until all fit. */
const MAX_TEXELS = 2 ** 27;

/** A layer is at least this wide, so that small images share one, and at most twice that. */
const LAYER_SIDE = 4096;

/** Where an image lies, at the size that it has there. */
export interface AtlasRegion {
  x: number;
  y: number;
  layer: number;
  width: number;
  height: number;
}

/** Any number of images in the layers of one array texture. The shader wraps and filters, so they need no gutters. */
export interface Atlas {
  width: number;
  height: number;
  layers: number;
  isSrgb: boolean;
  placements: Map<TextureImage, AtlasRegion>;
}

export interface Atlases {
  color: Atlas;
  data: Atlas;
  warnings: string[];
}

type Size = Pick<AtlasRegion, 'width' | 'height'>;

export function texturesOf(material: Material): [TextureSlot, Texture][] {
  const entries = material.type === 'layered' ? Object.entries(material.textures) : [];
  return entries.filter(([, texture]) => texture) as [TextureSlot, Texture][];
}

/** Returns `previous` if it holds every image, so that an edit uploads nothing. */
export function layOutAtlases(materials: Material[], maxSide: number, previous?: Atlases): Atlases {
  const [color, data] = [new Set<TextureImage>(), new Set<TextureImage>()];
  for (const [slot, { image }] of materials.flatMap(texturesOf))
    (TEXTURE_SLOTS[slot] === 'srgb' ? color : data).add(image);
  const holds = ({ placements }: Atlas, images: Set<TextureImage>) =>
    placements.size === images.size && [...images].every((image) => placements.has(image));
  if (previous && holds(previous.color, color) && holds(previous.data, data)) return previous;

  const images = [...color, ...data];
  let side = Math.min(maxSide, 2 * LAYER_SIDE);
  const texelsAt = (limit: number) => images.reduce((sum, image) => sum + area(shrunk(image, limit)), 0);
  while (texelsAt(side) > MAX_TEXELS) side /= 2;
  const scaled = [...new Set(images)].filter(({ width, height }) => Math.max(width, height) > side);
  const others = scaled.length > 1 ? ` and ${scaled.length - 1} more` : '';
  const layerSide = Math.min(LAYER_SIDE, maxSide);
  return {
    color: shelve(color, side, layerSide, true),
    data: shelve(data, side, layerSide, false),
    warnings:
      scaled.length > 0 ? [`${scaled[0].name}${others}: scaled down to ${side} pixels a side, to fit.`] : [],
  };
}

const area = ({ width, height }: Size) => width * height;

function shrunk({ width, height }: Size, side: number): Size {
  const scale = Math.min(1, side / Math.max(width, height));
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}

/** Fills each layer with rows of images, the tallest first. */
function shelve(images: Set<TextureImage>, imageSide: number, layerSide: number, isSrgb: boolean): Atlas {
  const sized = [...images].map((image) => ({ image, ...shrunk(image, imageSide) }));
  const room = {
    width: sized.reduce((most, { width }) => Math.max(most, width), layerSide),
    height: sized.reduce((most, { height }) => Math.max(most, height), layerSide),
  };
  const atlas: Atlas = { width: 1, height: 1, layers: 1, isSrgb, placements: new Map() };
  let [x, y, shelfHeight] = [0, 0, 0];
  for (const { image, width, height } of sized.sort((a, b) => b.height - a.height)) {
    if (x + width > room.width) [x, y, shelfHeight] = [0, y + shelfHeight, 0];
    if (y + height > room.height) [x, y, shelfHeight, atlas.layers] = [0, 0, 0, atlas.layers + 1];
    atlas.placements.set(image, { x, y, layer: atlas.layers - 1, width, height });
    x += width;
    shelfHeight = Math.max(shelfHeight, height);
    atlas.width = Math.max(atlas.width, x);
    atlas.height = Math.max(atlas.height, y + height);
  }
  return atlas;
}
