import { GlowMap } from '../accel/glow-map.ts';
import type { TextureImage } from '../scene/layered.ts';
import { decodeImage } from './atlas-texture.ts';

/** A summed-area table of this side takes 8 MB. The map only guides sampling, so it need not be exact. */
const MAX_SIDE = 1024;

const maps = new WeakMap<TextureImage, GlowMap>();

/** Where an emissive image glows. The atlas warns of one that cannot be decoded. */
export async function readGlow(image: TextureImage): Promise<GlowMap | undefined> {
  if (maps.has(image)) return maps.get(image);
  const [width, height] = [image.width, image.height].map((side) => Math.min(side, MAX_SIDE));
  const bitmap = await decodeImage(image, { width, height }).catch(() => undefined);
  const context = bitmap && new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) return undefined;
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  maps.set(image, new GlowMap({ width, height }, context.getImageData(0, 0, width, height).data));
  return maps.get(image);
}
