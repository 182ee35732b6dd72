import { zlibSync } from 'fflate';
import type { FloatImage } from '../core/image.ts';

const MAGIC = 20000630;
const VERSION = 2;
const PIXEL_TYPE_FLOAT = 2;
const COMPRESSION_ZIP = 3;
const LINE_ORDER_TOP_FIRST = 0;
/** Fixed by the format for ZIP. */
const ROWS_PER_BLOCK = 16;
/** The format wants channels in alphabetical order. */
const CHANNELS = [
  { name: 'B', offset: 2 },
  { name: 'G', offset: 1 },
  { name: 'R', offset: 0 },
];

function concat(parts: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

function words(setter: 'setUint32' | 'setFloat32', values: number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  values.forEach((value, i) => view[setter](4 * i, value, true));
  return new Uint8Array(view.buffer);
}

const integers = (...values: number[]) => words('setUint32', values);
const floats = (...values: number[]) => words('setFloat32', values);
const text = (value: string) => new TextEncoder().encode(`${value}\0`);
const attribute = (name: string, type: string, value: Uint8Array) =>
  concat([text(name), text(type), integers(value.length), value]);

function header({ width, height }: FloatImage): Uint8Array {
  const endOfList = Uint8Array.of(0);
  // After the type come a word of flags and the subsampling in x and y.
  const channels = CHANNELS.flatMap(({ name }) => [text(name), integers(PIXEL_TYPE_FLOAT, 0, 1, 1)]);
  const window = integers(0, 0, width - 1, height - 1);
  return concat([
    integers(MAGIC, VERSION),
    attribute('channels', 'chlist', concat([...channels, endOfList])),
    attribute('compression', 'compression', Uint8Array.of(COMPRESSION_ZIP)),
    attribute('dataWindow', 'box2i', window),
    attribute('displayWindow', 'box2i', window),
    attribute('lineOrder', 'lineOrder', Uint8Array.of(LINE_ORDER_TOP_FIRST)),
    attribute('pixelAspectRatio', 'float', floats(1)),
    attribute('screenWindowCenter', 'v2f', floats(0, 0)),
    attribute('screenWindowWidth', 'float', floats(1)),
    endOfList,
  ]);
}

/** Within a row, each channel is stored whole before the next. */
function planarRows({ width, data }: FloatImage, firstRow: number, rows: number): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * CHANNELS.length * width * rows));
  let position = 0;
  for (let y = firstRow; y < firstRow + rows; y++) {
    for (const { offset } of CHANNELS) {
      for (let x = 0; x < width; x++, position += 4) {
        view.setFloat32(position, data[3 * (y * width + x) + offset], true);
      }
    }
  }
  return new Uint8Array(view.buffer);
}

/** Even bytes then odd bytes, each as its difference from the one before, deflated. */
function compress(raw: Uint8Array): Uint8Array {
  const shuffled = new Uint8Array(raw.length);
  for (let i = 0; i < raw.length; i++) shuffled[(i >> 1) + (i & 1) * (raw.length / 2)] = raw[i];
  for (let i = raw.length - 1; i > 0; i--) shuffled[i] += 128 - shuffled[i - 1];
  const deflated = zlibSync(shuffled);
  // Readers take a block that is no shorter than its pixels to be uncompressed.
  return deflated.length < raw.length ? deflated : raw;
}

/** A scan-line OpenEXR file with 32-bit float RGB and lossless ZIP compression. */
export function encodeExr(image: FloatImage): Uint8Array {
  const blocks: Uint8Array[] = [];
  for (let y = 0; y < image.height; y += ROWS_PER_BLOCK) {
    const pixels = compress(planarRows(image, y, Math.min(ROWS_PER_BLOCK, image.height - y)));
    blocks.push(concat([integers(y, pixels.length), pixels]));
  }
  const head = header(image);
  const offsetTable: Uint8Array[] = [];
  let offset = head.length + 8 * blocks.length;
  for (const block of blocks) {
    offsetTable.push(integers(offset % 2 ** 32, Math.floor(offset / 2 ** 32)));
    offset += block.length;
  }
  return concat([head, ...offsetTable, ...blocks]);
}
