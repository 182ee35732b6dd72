import type { TextureImage } from '../scene/layered.ts';
import { decodeBytewise } from './text.ts';

/** Long enough for a colour profile and a palette to come first. */
const LONGEST_HEADER = 2 ** 16;

/** Whether an image's file stores alpha, whatever its values. */
export function hasAlpha(image: TextureImage): boolean {
  if ('pixels' in image) return image.hasAlpha ?? false;
  const { file } = image;
  const header = decodeBytewise(file.subarray(0, LONGEST_HEADER));
  if (header.startsWith('PNG', 1)) return (file[25] & 4) !== 0 || header.split('IDAT')[0].includes('tRNS');
  if (header.startsWith('WEBPVP8X', 8)) return (file[20] & 0x10) !== 0;
  if (header.startsWith('WEBPVP8L', 8)) return (file[24] & 0x10) !== 0;
  if (header.startsWith('ftyp', 4)) return header.includes('auxiliary:alpha');
  return header.startsWith('BM') && file[28] === 32;
}
