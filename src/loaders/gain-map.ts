// UltraHDR: an ordinary JPEG, followed by a second one that says how much brighter each of its pixels really is.
import type { FloatImage } from '../core/image.ts';
import { jpegSegments } from '../core/without-exif.ts';
import { decodeBytewise } from './text.ts';

/** The later JPEG that has a gain map's XMP. Compressed data never holds the bytes that start one. */
export function findGainMap(file: Uint8Array): { jpeg: Uint8Array; xmp: string } | undefined {
  for (let at = 1; (at = file.indexOf(0xd8, at + 1)) > 0;) {
    if (file[at - 1] !== 0xff || file[at + 1] !== 0xff) continue;
    const jpeg = file.subarray(at - 1);
    for (const [from, to] of jpegSegments(jpeg)) {
      const xmp = decodeBytewise(jpeg.subarray(from, to));
      if (xmp.includes('hdrgm:GainMapMax')) return { jpeg, xmp };
    }
  }
}

/** For each channel. XMP holds one value as an attribute or an element, or three as a list. */
function valuesOf(xmp: string, name: string, fallback: number): number[] {
  const [, attribute, element = ''] =
    new RegExp(`hdrgm:${name}(?:\\s*=\\s*["']([^"']*)|>([^]*?)</hdrgm:)`).exec(xmp) ?? [];
  const numbers = (attribute ?? element.replace(/<[^>]*>/g, ' ')).match(/\S+/g)?.map(Number) ?? [];
  return [0, 1, 2].map((channel) => numbers[channel] ?? numbers[0] ?? fallback);
}

/** Applies the whole gain, in place. `map` holds its codes from 0 to 1, and may be smaller than the image. */
export function applyGainMap({ width, height, data }: FloatImage, map: FloatImage, xmp: string): void {
  const [least, most] = [valuesOf(xmp, 'GainMapMin', 0), valuesOf(xmp, 'GainMapMax', 0)];
  const [before, after] = [valuesOf(xmp, 'OffsetSDR', 1 / 64), valuesOf(xmp, 'OffsetHDR', 1 / 64)];
  const gamma = valuesOf(xmp, 'Gamma', 1);
  const between = (pixel: number, size: number, mapSize: number) => {
    const place = Math.max(((pixel + 0.5) * mapSize) / size - 0.5, 0);
    return { low: Math.floor(place), high: Math.min(Math.ceil(place), mapSize - 1), share: place % 1 };
  };
  const columns = Array.from({ length: width }, (_, x) => between(x, width, map.width));
  const mix = (a: number, b: number, share: number) => a + (b - a) * share;
  for (let y = 0, at = 0; y < height; y++) {
    const row = between(y, height, map.height);
    for (const { low, high, share } of columns) {
      for (let c = 0; c < 3; c++, at++) {
        const [upper, lower] = [3 * row.low * map.width + c, 3 * row.high * map.width + c];
        const code = mix(
          mix(map.data[upper + 3 * low], map.data[upper + 3 * high], share),
          mix(map.data[lower + 3 * low], map.data[lower + 3 * high], share),
          row.share,
        );
        data[at] = (data[at] + before[c]) * 2 ** mix(least[c], most[c], code ** (1 / gamma[c])) - after[c];
      }
    }
  }
}
