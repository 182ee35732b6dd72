import { RadianceHDRLoader } from '@loaders.gl/textures';
import type { FloatImage } from '../core/image.ts';
import { toArrayBuffer } from './files.ts';
import { imageOfRgba } from './rgba.ts';

/**
 * Readers differ by half a step of the mantissa m: Radiance takes (m + 0.5) / 256, OpenImageIO m / 256.
 * loaders.gl takes m / 255, which is within 0.4% of the brightest channel of either.
 */
export function parse(bytes: Uint8Array): FloatImage {
  const texture = RadianceHDRLoader.parseSync(toArrayBuffer(bytes));
  const [{ data, width, height }] = [texture.data].flat(3);
  return imageOfRgba(data, width, height, 'top');
}
