// Neither browsers nor loaders.gl read PFM.
import type { FloatImage } from '../core/image.ts';
import { viewOf } from './files.ts';
import { checkSkySize } from './limits.ts';
import { decodeBytewise } from './text.ts';

const HEADER = /^P([Ff])\s+(\d+)\s+(\d+)\s+([-+.\deE]+)[ \t]*\r?\n/;
const LONGEST_HEADER = 256;

/** Colour or grey, bottom row first. The scale's sign is the byte order, and its size multiplies the values. */
export function parse(bytes: Uint8Array, path: string): FloatImage {
  const header = HEADER.exec(decodeBytewise(bytes.subarray(0, LONGEST_HEADER)));
  const [width, height, scale] = header?.slice(2).map(Number) ?? [];
  if (!header || !width || !height || !scale)
    throw new Error('expected a header of "PF" or "Pf", a size and a scale');
  checkSkySize(path, width, height);
  const channels = header[1] === 'F' ? 3 : 1;
  const body = viewOf(bytes.subarray(header[0].length));
  if (body.byteLength < 4 * channels * width * height)
    throw new Error(`it is too short for ${width}×${height} pixels`);

  const data = new Float32Array(3 * width * height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const source = (height - 1 - Math.floor(pixel / width)) * width + (pixel % width);
    for (let channel = 0; channel < 3; channel++) {
      data[3 * pixel + channel] =
        Math.abs(scale) * body.getFloat32(4 * (channels * source + (channel % channels)), scale < 0);
    }
  }
  return { width, height, data };
}
