import { TGALoader } from 'three/addons/loaders/TGALoader.js';
import type { TextureImage } from '../scene/layered.ts';
import { toArrayBuffer } from './files.ts';
import { checkTextureSize } from './limits.ts';

const HEADER_BYTES = 18;
const LONGEST_RUN = 128;

export function decodeTga(bytes: Uint8Array, name: string): TextureImage {
  const buffer = toArrayBuffer(bytes);
  const header = new DataView(buffer);
  const [width, height] = [header.getUint16(12, true), header.getUint16(14, true)];
  checkTextureSize(name, width, height);
  const isRunLength = header.getUint8(2) > 8;
  const leastBytes = (width * height * (header.getUint8(16) >> 3)) / (isRunLength ? LONGEST_RUN : 1);
  if (bytes.length < HEADER_BYTES + leastBytes)
    throw new Error(`it is too short for ${width}×${height} pixels`);
  return { name, width, height, pixels: new TGALoader().parse(buffer).data as Uint8Array };
}
