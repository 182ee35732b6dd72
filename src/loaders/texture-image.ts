import { imageDimensionsFromData } from 'image-dimensions';
import { InputError } from '../core/errors.ts';
import type { TextureImage } from '../scene/layered.ts';
import { extensionOf, viewOf } from './files.ts';
import { blameFile } from './blame-file.ts';
import { checkTextureSize } from './limits.ts';
import { decodeBytewise } from './text.ts';

/**
 * Goes by the content, since textures are often misnamed. What browsers decode stays a file until it is uploaded.
 * Rejects with an InputError that names `name`, which a model's loader turns into a warning.
 */
export function readTextureImage(bytes: Uint8Array, name: string): Promise<TextureImage> {
  return blameFile(name, 'an image', async () => {
    const start = decodeBytewise(bytes.subarray(0, 7));
    if (start === '«KTX 20') return (await import('./ktx2.ts')).decodeKtx2(bytes, name);
    const size = start.startsWith('BM') ? bmpSize(bytes) : imageDimensionsFromData(bytes);
    if (size) {
      checkTextureSize(name, size.width, size.height);
      if (!endsProperly(bytes)) await tryDecoding(bytes);
      return { name, width: size.width, height: size.height, file: bytes };
    }
    // TGA alone has no signature.
    if (extensionOf(name) === 'tga') return (await import('./tga.ts')).decodeTga(bytes, name);
    throw new InputError(`${name}: not a PNG, JPEG, WebP, AVIF, KTX2, TGA, BMP or GIF image`);
  });
}

/** Whether it has a PNG's or JPEG's end marker. Those are not test-decoded, which would slow the common case. */
function endsProperly(bytes: Uint8Array): boolean {
  return /(IEND.{4}|\xff\xd9)$/.test(decodeBytewise(bytes.subarray(-8)));
}

/** Found now, a damaged image is dropped from its material. Found on upload, it can only be left blank. */
async function tryDecoding(bytes: Uint8Array): Promise<void> {
  if (typeof createImageBitmap === 'undefined') return;
  const bitmap = await createImageBitmap(new Blob([bytes as Uint8Array<ArrayBuffer>])).catch((cause) => {
    throw new Error('it is cut short, damaged or in a format that this browser lacks', { cause });
  });
  bitmap.close();
}

function bmpSize(bytes: Uint8Array): { width: number; height: number } {
  const header = viewOf(bytes);
  const isOs2 = header.getUint32(14, true) === 12;
  if (isOs2) return { width: header.getUint16(18, true), height: header.getUint16(20, true) };
  // A negative height puts the top row first.
  return { width: header.getInt32(18, true), height: Math.abs(header.getInt32(22, true)) };
}
