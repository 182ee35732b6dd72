import { zlibSync } from 'fflate';
import type { FloatImage, Size } from '../core/image.ts';
import type { ExtraLayer } from './formats.ts';
import { concat, joinParts, type Encoder } from './parts.ts';

const MAGIC = 20000630;
const VERSION = 2;
const PIXEL_TYPE_FLOAT = 2;
const COMPRESSION_ZIP = 3;
const LINE_ORDER_TOP_FIRST = 0;
/** Fixed by the format for ZIP. */
const ROWS_PER_BLOCK = 16;

/** With `alpha`, the colours in `data` are premultiplied. `exposure` is the one that it was shown with, in stops. */
export type ExrImage = FloatImage &
  Partial<Record<'alpha' | ExtraLayer, Float32Array>> & { exposure?: number };

/** Each array's channels, as they are interleaved in it. */
const CHANNEL_NAMES = {
  data: ['R', 'G', 'B'],
  alpha: ['A'],
  albedo: ['albedo.R', 'albedo.G', 'albedo.B'],
  normal: ['normal.X', 'normal.Y', 'normal.Z'],
  depth: ['depth.Z'],
};

interface Channel {
  name: string;
  values: Float32Array;
  offset: number;
  stride: number;
}

/** The format wants them in the order of their names' bytes. */
function channelsOf(image: ExrImage): Channel[] {
  const channels = Object.entries(CHANNEL_NAMES).flatMap(([key, names]) => {
    const values = image[key as keyof typeof CHANNEL_NAMES];
    return values ? names.map((name, offset) => ({ name, values, offset, stride: names.length })) : [];
  });
  return channels.sort((a, b) => (a.name < b.name ? -1 : 1));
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

function header({ width, height }: Size, channels: Channel[], exposure?: number): Uint8Array {
  const endOfList = Uint8Array.of(0);
  // After the type come a word of flags and the subsampling in x and y.
  const list = channels.flatMap(({ name }) => [text(name), integers(PIXEL_TYPE_FLOAT, 0, 1, 1)]);
  const window = integers(0, 0, width - 1, height - 1);
  return concat([
    integers(MAGIC, VERSION),
    attribute('channels', 'chlist', concat([...list, endOfList])),
    attribute('compression', 'compression', Uint8Array.of(COMPRESSION_ZIP)),
    attribute('dataWindow', 'box2i', window),
    attribute('displayWindow', 'box2i', window),
    ...(exposure === undefined ? [] : [attribute('exposure', 'float', floats(exposure))]),
    attribute('lineOrder', 'lineOrder', Uint8Array.of(LINE_ORDER_TOP_FIRST)),
    attribute('pixelAspectRatio', 'float', floats(1)),
    attribute('screenWindowCenter', 'v2f', floats(0, 0)),
    attribute('screenWindowWidth', 'float', floats(1)),
    endOfList,
  ]);
}

/** Within a row, each channel is stored whole before the next. */
function planarRow(channels: Channel[], width: number, y: number): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * channels.length * width));
  let position = 0;
  for (const { values, offset, stride } of channels) {
    for (let x = 0; x < width; x++, position += 4)
      view.setFloat32(position, values[stride * (y * width + x) + offset], true);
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

/** A scan-line OpenEXR file with 32-bit floats and lossless ZIP compression. Its table of blocks comes last. */
export function exrEncoder(size: Size): Encoder<ExrImage> {
  const { width, height } = size;
  const offsetTable: Uint8Array[] = [];
  const blockRows: Uint8Array[] = [];
  let [rowsDone, blockBytes] = [0, 0];
  return (rows) => {
    const channels = channelsOf(rows);
    const head = header(size, channels, rows.exposure);
    const firstBlock = head.length + 8 * Math.ceil(height / ROWS_PER_BLOCK);
    const position = firstBlock + blockBytes;
    const blocks: Uint8Array[] = [];
    for (let y = 0; y < rows.height; y++) {
      blockRows.push(planarRow(channels, width, y));
      if (++rowsDone < height && blockRows.length < ROWS_PER_BLOCK) continue;
      const top = rowsDone - blockRows.length;
      const pixels = compress(concat(blockRows.splice(0)));
      const offset = firstBlock + blockBytes;
      offsetTable.push(integers(offset % 2 ** 32, Math.floor(offset / 2 ** 32)));
      blocks.push(integers(top, pixels.length), pixels);
      blockBytes += 8 + pixels.length;
    }
    const parts = blocks.length > 0 ? [{ position, bytes: concat(blocks) }] : [];
    return rowsDone < height ? parts : [{ position: 0, bytes: concat([head, ...offsetTable]) }, ...parts];
  };
}

export function encodeExr(image: ExrImage): Uint8Array {
  return joinParts(exrEncoder(image)(image));
}
