// What a pbrt texture comes to: a constant, or one image whose values pass through a curve.
import { clamp } from '../../core/clamp.ts';
import { decodeSrgb, encodeSrgb } from '../../core/image.ts';
import { once, oncePerObject } from '../../core/once.ts';
import { withoutExif } from '../../core/without-exif.ts';
import {
  TEXTURE_SLOTS,
  textureOf,
  type Texture,
  type TextureImage,
  type TextureSlot,
} from '../../scene/layered.ts';
import type { Rgb } from '../../scene/scene.ts';

interface Varying {
  texture: Texture;
  /** From a channel's stored code, between 0 and 1, to its value. */
  curve: (code: number, channel: number) => number;
}

export type Pattern = Rgb | Varying;

export const isConstant = (pattern: Pattern): pattern is Rgb => Array.isArray(pattern);

const CHANNELS = [0, 1, 2];
/** Of an image that is made from several. */
const BAKED_SIDE = { least: 256, most: 2048 };

const pixelsOf = oncePerObject(async (image: TextureImage) => {
  if ('pixels' in image) return image.pixels;
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d', {
    willReadFrequently: true,
  })!;
  context.drawImage(await createImageBitmap(withoutExif(image.file), { colorSpaceConversion: 'none' }), 0, 0);
  return context.getImageData(0, 0, image.width, image.height).data;
});

const tablesOf = ({ curve }: Varying) =>
  CHANNELS.map((channel) => Float64Array.from({ length: 256 }, (_, code) => curve(code / 255, channel)));

/** Three values a pixel. They are stored as sRGB bytes between the least and the most, or from 0. */
export function patternOfValues(name: string, width: number, height: number, values: Float32Array): Varying {
  const [least, most] = [
    values.reduce((a, b) => (b < a ? b : a), 0),
    values.reduce((a, b) => (b > a && b < Infinity ? b : a), 0),
  ];
  const pixels = new Uint8Array(4 * width * height).fill(255);
  values.forEach(
    (value, at) =>
      (pixels[at + Math.floor(at / 3)] = Math.round(
        255 * encodeSrgb(clamp((value - least) / (most - least), 0, 1)),
      )),
  );
  return {
    texture: textureOf({ name, width, height, pixels }),
    curve: (code) => least + (most - least) * decodeSrgb(code),
  };
}

/** Its values at a mesh's texture coordinates. */
async function readerOf(pattern: Pattern): Promise<(u: number, v: number, channel: number) => number> {
  if (isConstant(pattern)) return (_u, _v, channel) => pattern[channel];
  const { image, transform, wrap } = pattern.texture;
  const [pixels, tables] = [await pixelsOf(image), tablesOf(pattern)];
  const texel = (x: number, size: number) =>
    clamp(Math.floor(size * (wrap[0] === 'clamp' ? x : x - Math.floor(x))), 0, size - 1);
  return (u, v, channel) => {
    const [x, y] = [
      texel(transform[0] * u + transform[2], image.width),
      texel(transform[4] * v + transform[5], image.height),
    ];
    return tables[channel][pixels[4 * (y * image.width + x) + channel]];
  };
}

/** Applies `operation` to each channel. Several images are baked into one, which covers the first unit of u and v. */
export async function combine(
  inputs: Pattern[],
  operation: (...values: number[]) => number,
): Promise<Pattern> {
  const varying = inputs.filter((own): own is Varying => !isConstant(own));
  if (varying.length > 1) {
    const side = (key: 'width' | 'height', at: number) =>
      Math.ceil(
        clamp(
          Math.max(...varying.map(({ texture }) => texture.image[key] * Math.abs(texture.transform[at]))),
          BAKED_SIDE.least,
          BAKED_SIDE.most,
        ),
      );
    const [width, height, readers] = [
      side('width', 0),
      side('height', 4),
      await Promise.all(inputs.map(readerOf)),
    ];
    const values = new Float32Array(3 * width * height).map((_, at) => {
      const pixel = Math.floor(at / 3);
      return operation(
        ...readers.map((read) =>
          read(((pixel % width) + 0.5) / width, (Math.floor(pixel / width) + 0.5) / height, at % 3),
        ),
      );
    });
    return patternOfValues(varying[0].texture.image.name, width, height, values);
  }
  const curve = (code: number, channel: number) =>
    operation(...inputs.map((own) => (isConstant(own) ? own[channel] : own.curve(code, channel))));
  if (varying.length === 0) return CHANNELS.map((channel) => curve(0, channel)) as Rgb;
  // Tabulated, so that a long chain of textures is no slower than one.
  const tables = tablesOf({ ...varying[0], curve });
  return { texture: varying[0].texture, curve: (code, channel) => tables[channel][Math.round(255 * code)] };
}

export async function meanOf(pattern: Pattern): Promise<Rgb> {
  if (isConstant(pattern)) return pattern;
  const [pixels, tables, sums] = [await pixelsOf(pattern.texture.image), tablesOf(pattern), [0, 0, 0]];
  for (let at = 0; at < pixels.length; at++) if (at % 4 < 3) sums[at % 4] += tables[at % 4][pixels[at]];
  return sums.map((sum) => (4 * sum) / pixels.length) as Rgb;
}

/** Takes the channels' tables as JSON, so that materials that recode one image alike share the result. */
const recoderOf = oncePerObject((image: TextureImage) =>
  once(async (json: string): Promise<TextureImage> => {
    const { name, width, height } = image;
    const tables = JSON.parse(json) as number[][];
    const pixels = Uint8Array.from(await pixelsOf(image));
    for (let at = 0; at < pixels.length; at++) pixels[at] = at % 4 < 3 ? tables[at % 4][pixels[at]] : 255;
    return { name, width, height, pixels };
  }),
);

/** As a factor times a texture. The image stays a file where it already holds what the slot needs. */
export async function fitToSlot(
  pattern: Pattern,
  slot: TextureSlot,
): Promise<{ factor: Rgb; texture?: Texture }> {
  if (isConstant(pattern)) return { factor: pattern };
  // Only the slopes of heights count.
  const shifted = (table: Float64Array) =>
    slot === 'bump' ? table.map((value) => value - Math.min(...table)) : table;
  const values = tablesOf(pattern).map(shifted);
  const factor = values.map((table) => Math.max(...table, 0)) as Rgb;
  const encode = TEXTURE_SLOTS[slot] === 'srgb' ? encodeSrgb : (value: number) => value;
  const tables = values.map((table, channel) =>
    Array.from(table, (value, code) =>
      factor[channel] ? Math.round(255 * encode(clamp(value / factor[channel], 0, 1))) : code,
    ),
  );
  const fits = tables.every((table) => table.every((value, code) => value === code));
  const { texture } = pattern;
  if (fits) return { factor, texture };
  return { factor, texture: { ...texture, image: await recoderOf(texture.image)(JSON.stringify(tables)) } };
}
