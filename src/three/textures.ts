import {
  Matrix3,
  MirroredRepeatWrapping,
  NearestFilter,
  RED_GREEN_RGTC2_Format,
  RepeatWrapping,
  RGFormat,
  type Texture as ThreeTexture,
} from 'three';
import { clamp } from '../core/clamp.ts';
import { encodeSrgb } from '../core/image.ts';
import {
  TEXTURE_SLOTS,
  textureOf,
  type Texture,
  type TextureImage,
  type TextureSlot,
  type Wrap,
} from '../scene/layered.ts';
import { idOf } from './memo.ts';
import type { Reading } from './reading.ts';
import { checksumOf } from './redraws.ts';
import { decoderOf, readTexels, type Texels } from './texels.ts';

/** How a texture fills one of our slots. */
export interface MapUse {
  texture: ThreeTexture | null | undefined;
  /** Where each of our channels comes from, such as `ggg1`. */
  channels?: string;
  /** For a texture of directions: what its x and its y are multiplied by. */
  gains?: (isFlipped: boolean) => [number, number];
}

const WRAPS: Partial<Record<number, Wrap>> = {
  [RepeatWrapping]: 'repeat',
  [MirroredRepeatWrapping]: 'mirror',
};

/** RG, BC5, and EAC's RG11, for which older releases of three have no name. */
const TWO_CHANNELS: number[] = [RGFormat, RED_GREEN_RGTC2_Format, 0x9272];

/** It changes whenever the texels may have. */
export function contentKey(texture: ThreeTexture, { isLive, renderer }: Reading): unknown[] {
  const { source, image, flipY, colorSpace } = texture;
  const drawn = isLive && texture.isRenderTargetTexture && checksumOf(texture, renderer!);
  return [idOf(source), idOf(image as object), source.version, flipY, colorSpace, drawn];
}

export function readMap(slot: TextureSlot, use: MapUse, uvSet: 0 | 1, reading: Reading): Texture {
  const texture = use.texture!;
  const lacksZ = (slot === 'normal' || slot === 'clearcoatNormal') && TWO_CHANNELS.includes(texture.format);
  const texels = reading.memo.get(['texels', contentKey(texture, reading), lacksZ], () => {
    const own = readTexels(texture, reading);
    return lacksZ ? withZ(own) : own;
  });
  const gains = use.gains?.(texels.isFlipped) ?? [1, 1];
  // Our scale serves both axes, so only their ratio goes into the image.
  const scale = Math.abs(gains[0]) >= Math.abs(gains[1]) ? gains[0] : gains[1];
  const recipe = {
    name: texture.name || `${slot} texture`,
    channels: use.channels ?? 'rgba',
    gains: gains.map((gain) => (scale === 0 ? 1 : gain / scale)),
    isSrgb: TEXTURE_SLOTS[slot] === 'srgb',
  };
  const key = ['image', idOf(texels), { ...recipe, name: null }];
  const { image, isClipped } = reading.memo.get(key, () => imageOf(texels, recipe));
  if (isClipped)
    reading.warn(
      { type: 'Texture', name: texture.name },
      "its values above 1 were clipped. Scale them down, and the material's intensity up.",
    );
  return textureOf(image, {
    uvSet,
    transform: transformOf(texture, texels.isFlipped),
    wrap: [WRAPS[texture.wrapS] ?? 'clamp', WRAPS[texture.wrapT] ?? 'clamp'],
    filter: texture.magFilter === NearestFilter ? 'nearest' : 'linear',
    scale,
    ...(slot === 'bump' && { unit: 'pixel' }),
  });
}

/** Makes a normal map's vectors of unit length, from their x and y. */
function withZ(texels: Texels): Texels {
  const { data } = texels;
  const half = data instanceof Uint8Array ? 127.5 : 0.5;
  for (let at = 0; at < data.length; at += 4) {
    const z = Math.sqrt(Math.max(0, 1 - (data[at] / half - 1) ** 2 - (data[at + 1] / half - 1) ** 2));
    data[at + 2] = Math.round(127.5 * (z + 1)) * (half / 127.5);
  }
  return texels;
}

function transformOf(texture: ThreeTexture, isFlipped: boolean): number[] {
  const { offset, repeat, rotation, center } = texture;
  const matrix = texture.matrixAutoUpdate
    ? new Matrix3().setUvTransform(offset.x, offset.y, repeat.x, repeat.y, rotation, center.x, center.y)
    : texture.matrix;
  const [a, d, , b, e, , c, f] = matrix.elements;
  return isFlipped ? [a, b, c, -d, -e, 1 - f] : [a, b, c, d, e, f];
}

interface Recipe {
  name: string;
  channels: string;
  gains: number[];
  isSrgb: boolean;
}

/** Our slots have fixed channels and encodings, and three's textures do not. */
function imageOf(texels: Texels, { name, channels, gains, isSrgb }: Recipe) {
  const { width, height, data } = texels;
  const isBytes = data instanceof Uint8Array;
  const fits =
    isBytes && channels === 'rgba' && isSrgb === texels.isSrgb && gains.every((gain) => gain === 1);
  const pixels = fits ? data : new Uint8Array(data.length).fill(255);
  [...(fits ? '' : channels)].forEach((letter, to) => {
    const from = 'rgba'.indexOf(letter);
    if (from < 0) return;
    const decode = decoderOf({ ...texels, isSrgb: texels.isSrgb && from < 3 });
    const byteOf = (stored: number) => {
      const value = clamp(0.5 + (decode(stored) - 0.5) * (gains[to] ?? 1), 0, 1);
      return Math.round(255 * (isSrgb && to < 3 ? encodeSrgb(value) : value));
    };
    const table = isBytes && Uint8Array.from({ length: 256 }, (_, byte) => byteOf(byte));
    for (let at = 0; at < data.length; at += 4)
      pixels[at + to] = table ? table[data[at + from]] : byteOf(data[at + from]);
  });
  const image: TextureImage = { name, width, height, pixels };
  return { image, isClipped: !isBytes && data.some((value) => value > 1.001) };
}
