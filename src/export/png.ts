import { Zlib } from 'fflate';
import type { ByteImage, Size } from '../core/image.ts';
import { concat, joinParts, type Encoder } from './parts.ts';

const SIGNATURE = Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10);
/** Bit depth, colour type, compression, filter method and interlacing. */
const RGBA_8_BITS = Uint8Array.of(8, 6, 0, 0, 0);
/** Each byte less that of the pixel to its left. */
const FILTER_SUB = 1;
/** Higher levels take much longer over a noisy picture, and save little. */
const DEFLATE_LEVEL = 3;

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc;
}

const bigEndian = (value: number) => Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);

function chunk(type: string, ...content: Uint8Array[]): Uint8Array[] {
  const body = concat([new TextEncoder().encode(type), ...content]);
  return [bigEndian(body.length - type.length), body, bigEndian(crc32(body))];
}

function filtered({ width, height, data }: ByteImage): Uint8Array {
  const lines = new Uint8Array(data.length + height);
  for (let y = 0, from = 0, to = 0; y < height; y++) {
    lines[to++] = FILTER_SUB;
    for (let i = 0; i < 4 * width; i++, from++) lines[to++] = data[from] - (i < 4 ? 0 : data[from - 4]);
  }
  return lines;
}

export function pngEncoder({ width, height }: Size): Encoder<ByteImage> {
  const pending = [SIGNATURE, ...chunk('IHDR', bigEndian(width), bigEndian(height), RGBA_8_BITS)];
  const zlib = new Zlib({ level: DEFLATE_LEVEL }, (bytes) => pending.push(...chunk('IDAT', bytes)));
  let [rowsDone, written] = [0, 0];
  return (rows) => {
    rowsDone += rows.height;
    zlib.push(filtered(rows), rowsDone === height);
    if (rowsDone === height) pending.push(...chunk('IEND'));
    const part = { position: written, bytes: concat(pending.splice(0)) };
    written += part.bytes.length;
    return part.bytes.length > 0 ? [part] : [];
  };
}

export function encodePng(image: ByteImage): Uint8Array {
  return joinParts(pngEncoder(image)(image));
}
