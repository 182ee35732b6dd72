import { encode } from 'fast-png';
import type { ByteImage } from '../core/image.ts';

export function encodePng({ width, height, data }: ByteImage): Uint8Array {
  return encode({ width, height, data, channels: 4, depth: 8 });
}
