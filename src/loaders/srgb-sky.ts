import { convertIndexedToRgb, decode as decodePng } from 'fast-png';
import { imageDimensionsFromData } from 'image-dimensions';
import { decodeSrgb, type FloatImage } from '../core/image.ts';
import { withoutExif } from '../core/without-exif.ts';
import { applyGainMap, findGainMap } from './gain-map.ts';
import { checkSkySize } from './limits.ts';

const PNG_HEADER = { depth: 24, colorType: 25, interlace: 28 };
const PNG_PALETTE = 3;
/** Safari's canvases end at 2²⁴ pixels, so an image is read in strips. */
const STRIP_PIXELS = 2 ** 22;

/** A PNG, JPEG or WebP, known by its content. As for a texture, colour profiles and Exif are ignored. */
export async function parse(bytes: Uint8Array, path: string): Promise<FloatImage> {
  const size = imageDimensionsFromData(bytes);
  if (!size) throw new Error('it does not start as a PNG, JPEG or WebP file does');
  checkSkySize(path, size.width, size.height);
  const gain = size.type === 'jpeg' && findGainMap(bytes);
  if (gain) {
    const { width = 0, height = 0 } = imageDimensionsFromData(gain.jpeg) ?? {};
    checkSkySize(`${path}: its gain map`, width, height);
    const image = await readInBrowser(bytes);
    const codes = Float32Array.from({ length: 256 }, (_, code) => code / 255);
    applyGainMap(image, await readInBrowser(gain.jpeg, codes), gain.xmp);
    return image;
  }
  // A canvas would round 16 bits to 8, and lose the colour of what is transparent.
  if (size.type !== 'png') return readInBrowser(bytes);
  const isWholeBytes = bytes[PNG_HEADER.depth] >= 8;
  if (bytes[PNG_HEADER.colorType] !== PNG_PALETTE)
    return isWholeBytes ? readPng(bytes) : readInBrowser(bytes);
  // The decoder cannot interlace parts of bytes.
  return ((isWholeBytes || !bytes[PNG_HEADER.interlace]) && readPalettePng(bytes)) || readInBrowser(bytes);
}

/** Nothing for a palette that breaks the rules, which browsers forgive. */
function readPalettePng(bytes: Uint8Array): FloatImage | undefined {
  try {
    const png = decodePng(bytes);
    const data = new Float32Array(3 * png.width * png.height);
    toLinear(convertIndexedToRgb(png), png.palette![0].length, linearTable(8), data);
    return { width: png.width, height: png.height, data };
  } catch {
    return undefined;
  }
}

function readPng(bytes: Uint8Array): FloatImage {
  let png;
  try {
    png = decodePng(bytes);
  } catch (cause) {
    throw new RangeError('The PNG is damaged.', { cause });
  }
  const { width, height, channels, depth } = png;
  const data = new Float32Array(3 * width * height);
  toLinear(png.data, channels, linearTable(depth), data);
  return { width, height, data };
}

async function readInBrowser(bytes: Uint8Array, table = linearTable(8)): Promise<FloatImage> {
  const options = { colorSpaceConversion: 'none' } as const;
  const bitmap = await createImageBitmap(withoutExif(bytes), options).catch((cause) => {
    throw new RangeError('The browser cannot decode it.', { cause });
  });
  const { width, height } = bitmap;
  const rows = Math.min(Math.ceil(STRIP_PIXELS / width), height);
  const context = new OffscreenCanvas(width, rows).getContext('2d', { willReadFrequently: true })!;
  context.globalCompositeOperation = 'copy';
  const data = new Float32Array(3 * width * height);
  for (let top = 0; top < height; top += rows) {
    context.drawImage(bitmap, 0, -top);
    const strip = context.getImageData(0, 0, width, Math.min(rows, height - top));
    toLinear(strip.data, 4, table, data.subarray(3 * width * top));
  }
  bitmap.close();
  return { width, height, data };
}

function linearTable(bits: number): Float32Array {
  return Float32Array.from({ length: 2 ** bits }, (_, code) => decodeSrgb(code / (2 ** bits - 1)));
}

/** `codes` are grey or RGB, with or without alpha. */
function toLinear(codes: ArrayLike<number>, channels: number, table: Float32Array, rgb: Float32Array): void {
  const step = channels < 3 ? 0 : 1;
  for (let from = 0, to = 0; from < codes.length; from += channels)
    for (let channel = 0; channel < 3; channel++) rgb[to++] = table[codes[from + step * channel]];
}
