import { viewOf } from '../files.ts';
import { checkLimit } from '../limits.ts';
import { checkFaceCount } from '../polygons/polygons.ts';
import type { Attribute, Polygons } from '../polygons/vertices.ts';
import { decodeBytewise } from '../text.ts';

const HEADER = { count: 80, bytes: 84 };
const FACE = { corners: 12, attribute: 48, bytes: 50 };
const COLOR_FLAG = 0x8000;
const COLOR_KEY = 'COLOR=';
/** In sRGB, for a face with no colour among faces that have one. */
const UNPAINTED = [0.8, 0.8, 0.8];

const statedCount = (bytes: Uint8Array) => viewOf(bytes).getUint32(HEADER.count, true);

export function hasStatedLength(bytes: Uint8Array): boolean {
  return bytes.length >= HEADER.bytes && bytes.length === HEADER.bytes + FACE.bytes * statedCount(bytes);
}

export function readBinary(
  bytes: Uint8Array,
  path: string,
  warnings: string[],
): Pick<Polygons, 'positions' | 'sizes' | 'colors'> {
  const held = Math.floor((bytes.length - HEADER.bytes) / FACE.bytes);
  // A program that writes as it goes may never fill in the count.
  const stated = statedCount(bytes) || held;
  checkFaceCount(held, stated, path, warnings);
  const count = Math.min(held, stated);
  checkLimit(path, count, 'triangles');
  if (held > count)
    warnings.push(`${path}: what follows its ${count.toLocaleString('en')} faces was not read.`);

  const view = viewOf(bytes);
  const positions = new Float64Array(9 * count);
  const attributes = new Uint16Array(count);
  for (let face = 0, at = HEADER.bytes; face < count; face++, at += FACE.bytes) {
    for (let k = 0; k < 9; k++) positions[9 * face + k] = view.getFloat32(at + FACE.corners + 4 * k, true);
    attributes[face] = view.getUint16(at + FACE.attribute, true);
  }
  return { positions, sizes: new Int32Array(count).fill(3), colors: colorsOf(attributes, bytes) };
}

/**
 * A face's last two bytes may hold five bits a channel. VisCAM and SolidView put blue lowest, and set the top bit.
 * Materialise Magics puts red lowest, clears the top bit, and gives the other faces a colour in the header.
 */
function colorsOf(attributes: Uint16Array, bytes: Uint8Array): Attribute | undefined {
  const keyAt = decodeBytewise(bytes.subarray(0, HEADER.count - 3)).indexOf(COLOR_KEY);
  const isMagics = keyAt >= 0;
  if (!isMagics && attributes.every((bits) => bits < COLOR_FLAG)) return undefined;
  const common = isMagics ? [0, 1, 2].map((k) => bytes[keyAt + COLOR_KEY.length + k] / 255) : UNPAINTED;
  // All zeros were never filled in, and do not mean black.
  const isFilledIn = attributes.some(Boolean);
  const values = new Float32Array(3 * attributes.length).map((_, at) => {
    const [bits, channel] = [attributes[Math.floor(at / 3)], at % 3];
    const hasOwn = isMagics ? isFilledIn && bits < COLOR_FLAG : bits >= COLOR_FLAG;
    return hasOwn ? ((bits >> (5 * (isMagics ? channel : 2 - channel))) & 31) / 31 : common[channel];
  });
  return { values, indices: new Int32Array(values.length).map((_, corner) => Math.floor(corner / 3)) };
}
