import { RadianceHDRLoader } from '@loaders.gl/textures';
import type { FloatImage } from '../core/image.ts';
import { toArrayBuffer } from './files.ts';
import { imageOfRgba } from './rgba.ts';

/** loaders.gl divides the RGBE mantissa by 255 where the format has 256, which is 0.4% too bright. */
const MANTISSA_CORRECTION = 255 / 256;

export function parse(bytes: Uint8Array): FloatImage {
  const texture = RadianceHDRLoader.parseSync(toArrayBuffer(bytes));
  const [{ data, width, height }] = [texture.data].flat(3);
  const image = imageOfRgba(data, width, height, 'top');
  for (let i = 0; i < image.data.length; i++) image.data[i] *= MANTISSA_CORRECTION;
  return image;
}
