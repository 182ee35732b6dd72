// Browsers and loaders.gl read no TGA. three's TGALoader needs three itself, which is optional, inverts the alpha of
// 16-bit pixels, and refuses palettes of other than 24 bits.
import type { TextureImage } from '../scene/layered.ts';
import { viewOf } from './files.ts';
import { checkTextureSize } from './limits.ts';

const HEADER_BYTES = 18;
const LONGEST_RUN = 128;
const KIND = { paletted: 1, color: 2, grey: 3 };
const RUN_LENGTH_FLAG = 8;
const DESCRIPTOR = { alphaBits: 0x0f, rightFirst: 0x10, topFirst: 0x20 };

/** Follows Truevision's TGA specification, version 2.0. */
export function decodeTga(bytes: Uint8Array, name: string): TextureImage {
  const header = viewOf(bytes);
  const [firstEntry, entryCount, width, height] = [3, 5, 12, 14].map((at) => header.getUint16(at, true));
  const [idBytes, hasPalette, type, entryBits, pixelBits, descriptor] = [0, 1, 2, 7, 16, 17].map((at) =>
    header.getUint8(at),
  );
  checkTextureSize(name, width, height);
  const kind = type & ~RUN_LENGTH_FLAG;
  const colorBits = kind === KIND.paletted ? entryBits : pixelBits;
  const isKnown =
    Object.values(KIND).includes(kind) &&
    (kind === KIND.color || [8, 16].includes(pixelBits)) &&
    (kind === KIND.grey || [15, 16, 24, 32].includes(colorBits));
  if (!isKnown) throw new Error('it is damaged, or not a TGA file');

  const [entrySize, pixelSize] = [entryBits, pixelBits].map((bits) => Math.ceil(bits / 8));
  const paletteBytes = hasPalette ? entryCount * entrySize : 0;
  const palette = bytes.subarray(HEADER_BYTES + idBytes).subarray(0, paletteBytes);
  const body = bytes.subarray(HEADER_BYTES + idBytes + paletteBytes);
  const isRunLength = kind !== type;
  if (body.length < (width * height * pixelSize) / (isRunLength ? LONGEST_RUN : 1))
    throw new Error(`it is too short for ${width}×${height} pixels`);
  const stored = isRunLength ? expandRuns(body, width * height, pixelSize) : body;

  const pixels = new Uint8Array(4 * width * height);
  for (let y = 0, from = 0; y < height; y++) {
    const row = descriptor & DESCRIPTOR.topFirst ? y : height - 1 - y;
    for (let x = 0; x < width; x++, from += pixelSize) {
      const to = 4 * (row * width + (descriptor & DESCRIPTOR.rightFirst ? width - 1 - x : x));
      const value = wordAt(stored, from, pixelSize);
      if (kind === KIND.grey) pixels.fill(value, to, to + 3)[to + 3] = value >> 8;
      else if (kind === KIND.color) writeColor(value, colorBits, pixels, to);
      else writeColor(wordAt(palette, (value - firstEntry) * entrySize, entrySize), colorBits, pixels, to);
    }
  }

  // Writers often misstate the bits of alpha, so a whole byte that holds any counts. A lone bit must be stated too.
  const isStated = (descriptor & DESCRIPTOR.alphaBits) > 0;
  const holdsAny = pixels.some((value, at) => at % 4 === 3 && value > 0);
  const isByte = colorBits === (kind === KIND.grey ? 16 : 32);
  const hasAlpha = isByte ? isStated || holdsAny : colorBits === 16 && isStated && holdsAny;
  if (!hasAlpha) for (let at = 3; at < pixels.length; at += 4) pixels[at] = 255;
  return { name, width, height, pixels, hasAlpha };
}

/** Little-endian, of one to four bytes. */
function wordAt(bytes: Uint8Array, at: number, size: number): number {
  if (at < 0 || at + size > bytes.length) throw new RangeError('Read past the end.');
  let word = 0;
  for (let i = 0; i < size; i++) word |= bytes[at + i] << (8 * i);
  return word;
}

/** From its lowest bit, a colour holds blue, green, red and then alpha. */
function writeColor(color: number, colorBits: number, pixels: Uint8Array, at: number): void {
  const bits = colorBits > 16 ? 8 : 5;
  const white = (1 << bits) - 1;
  for (let channel = 0; channel < 3; channel++)
    pixels[at + 2 - channel] = Math.round((((color >> (bits * channel)) & white) * 255) / white);
  pixels[at + 3] = colorBits > 16 ? color >>> 24 : 255 * (color >> 15);
}

/** A packet is one pixel to repeat, or several to copy. It may run on into the next row. */
function expandRuns(body: Uint8Array, count: number, size: number): Uint8Array {
  const stored = new Uint8Array(count * size);
  for (let from = 0, to = 0; to < stored.length;) {
    const packet = wordAt(body, from++, 1);
    const length = Math.min(((packet % LONGEST_RUN) + 1) * size, stored.length - to);
    const given = packet < LONGEST_RUN ? length : size;
    if (from + given > body.length) throw new RangeError('Read past the end.');
    for (let i = 0; i < length; i++) stored[to++] = body[from + (i % given)];
    from += given;
  }
  return stored;
}
