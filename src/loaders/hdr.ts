// loaders.gl decodes the pixels. This file checks the size first, and rewrites the headers and old runs that it refuses.
import { RadianceHDRLoader } from '@loaders.gl/textures';
import type { FloatImage } from '../core/image.ts';
import { checkSkySize } from './limits.ts';
import { decodeBytewise } from './text.ts';

const LONGEST_HEADER = 2 ** 16;
const SIZE_LINE = /\n([-+][XY] +(\d+) +[-+][XY] +(\d+))[ \t\r]*\n/;
/** The only header that loaders.gl takes, though the format lets a program put its own name, and leave out FORMAT. */
const PLAIN_HEADER = '#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n';
/** loaders.gl reads a mantissa m as m / 255. It is m / 256 for OpenImageIO and pbrt, and 1 then stays 1. */
const MANTISSA_SCALE = 255 / 256;
/** The best that run lengths can do: 127 pixels in four runs of two bytes. */
const MOST_PIXELS_A_BYTE = 16;

/** EXPOSURE lines are ignored, as other renderers ignore them. */
export function parse(bytes: Uint8Array, path: string): FloatImage {
  const start = decodeBytewise(bytes.subarray(0, LONGEST_HEADER));
  const size = SIZE_LINE.exec(start);
  if (!start.startsWith('#?') || !size) throw new Error('expected a header from "#?RADIANCE" to a size');
  if (/^FORMAT=.*xyze/m.test(start.slice(0, size.index)))
    throw new Error('its colours are XYZ; save it as RGB');
  const [lines, lineLength] = [Number(size[2]), Number(size[3])];
  checkSkySize(path, lineLength, lines);

  const count = lines * lineLength;
  const stored = bytes.subarray(size.index + size[0].length);
  const hasRuns = stored[0] === 2 && stored[1] === 2 && stored[2] < 128;
  if (hasRuns && count > MOST_PIXELS_A_BYTE * stored.length) throw new RangeError('Too few bytes.');
  const body = hasRuns || stored.length >= 4 * count ? stored : expandOldRuns(stored, count);

  const header = new TextEncoder().encode(`${PLAIN_HEADER}${size[1]}\n`);
  const file = new Uint8Array(header.length + body.length);
  file.set(header);
  file.set(body, header.length);
  const [{ data: rgba, width, height }] = [RadianceHDRLoader.parseSync(file.buffer).data].flat(3);
  const data = new Float32Array(3 * count);
  for (let pixel = 0; pixel < count; pixel++) {
    for (let channel = 0; channel < 3; channel++)
      data[3 * pixel + channel] = MANTISSA_SCALE * rgba[4 * pixel + channel];
  }
  return { width, height, data };
}

/** Before 1991, a pixel (1, 1, 1, n) repeated the last one n times, and a second such pixel 256 n times. */
function expandOldRuns(stored: Uint8Array, count: number): Uint8Array {
  const words = new Uint32Array(new Uint8Array(stored).buffer, 0, stored.length >> 2);
  const pixels = new Uint32Array(count);
  let [filled, weight] = [0, 1];
  for (const word of words) {
    const isRun = (word & 0xffffff) === 0x010101;
    if (isRun) pixels.fill(pixels[filled - 1], filled, (filled += weight * (word >>> 24)));
    else pixels[filled++] = word;
    weight = isRun ? 256 * weight : 1;
  }
  if (!(filled >= count)) throw new RangeError('Too few pixels.');
  return new Uint8Array(pixels.buffer);
}
