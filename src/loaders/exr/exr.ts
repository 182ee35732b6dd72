// No library serves. three's EXRLoader needs three itself, which is optional. It also hangs on a header that is cut
// short, allocates whatever a header claims, and misreads or refuses mixed sample types, layers, subsampled chroma and
// rip-maps. loaders.gl has no EXR, parse-exr lacks B44, and hdrify lacks tiles. This follows "OpenEXR File Layout".
import type { FloatImage } from '../../core/image.ts';
import { checkLimit, checkSkySize } from '../limits.ts';
import { decompressB44 } from './b44.ts';
import { decompressPxr24, decompressRle, decompressZip } from './bytewise.ts';
import { findColor, guessColor, lumaChromaToRgb } from './color.ts';
import { decompressDwa, isPlaceInDoubt } from './dwa.ts';
import { HALVES } from './half.ts';
import { layerOf, readHeaders, type Box, type Channel, type Part } from './header.ts';
import { decompressPiz } from './piz.ts';
import { emptyChunk, readUncompressed, sampleBytes, totalBytes, wordsOf, type Plane } from './planes.ts';
import { colorSpaceOf, toRec709 } from './primaries.ts';
import { expectIntact, Reader } from './reader.ts';

/** In the order of their numbers: none, RLE, ZIPS, ZIP, PIZ, PXR24, B44, B44A, DWAA and DWAB. */
const COMPRESSIONS = [
  { lines: 1, decompress: readUncompressed },
  { lines: 1, decompress: decompressRle },
  { lines: 1, decompress: decompressZip },
  { lines: 16, decompress: decompressZip },
  { lines: 32, decompress: decompressPiz },
  { lines: 16, decompress: decompressPxr24 },
  { lines: 32, decompress: decompressB44 },
  { lines: 32, decompress: decompressB44 },
  { lines: 32, decompress: decompressDwa },
  { lines: 256, decompress: decompressDwa },
];

/** The data window of the first part that has colour, at its finest level. */
export function parse(bytes: Uint8Array, path: string): FloatImage & { warnings: string[] } {
  const file = new Reader(bytes);
  const { parts, isMultiPart } = readHeaders(file);
  const part = choosePart(parts);
  const { window, channels } = part;
  checkSkySize(path, window.width, window.height);
  if (!COMPRESSIONS[part.compression])
    throw new Error('its compression is not supported; save it with ZIP, PIZ or DWA');
  const { lines, decompress } = COMPRESSIONS[part.compression];

  for (const earlier of parts.slice(0, parts.indexOf(part))) file.bytes(8 * earlier.chunkCount);
  const chunks = [];
  for (const box of chunkBoxes(window, part.tile ?? { width: window.width, height: lines })) {
    const chunk = new Reader(bytes.subarray(file.u64()));
    if (isMultiPart) expectIntact(chunk.i32() === parts.indexOf(part));
    chunks.push({ box, data: readChunk(chunk, box, part) });
  }
  const pixelBytes = channels.reduce((sum, channel) => sum + sampleBytes(channel), 0);
  checkLimit(path, chunks[0].box.width * chunks[0].box.height * pixelBytes, 'bytes', 'bytes in one block');

  const color = findColor(channels) ?? guessColor(channels);
  const { width, height } = window;
  const image = { width, height, data: new Float32Array(3 * width * height) };
  for (const { box, data } of chunks) {
    const chunk = emptyChunk(box, channels);
    // What compression would not shrink is stored as it is.
    (data.length < totalBytes(chunk.planes) ? decompress : readUncompressed)(data, chunk);
    const place = { ...box, x: box.x - window.x, y: box.y - window.y };
    color.channels.forEach((channel, component) => {
      if (channel) paint(image, component, chunk.planes[channels.indexOf(channel)], place);
    });
  }
  const space = colorSpaceOf(part.chromaticities);
  if (color.isLumaChroma) lumaChromaToRgb(image.data, space?.luminances);
  if (space && new Set(color.channels).size > 1) toRec709(image.data, space);
  const found = oddities(part, color.channels.find(Boolean)!);
  return { ...image, warnings: found.map((oddity) => `${path}: ${oddity}`) };
}

function choosePart(parts: Part[]): Part {
  const flat = parts.filter(({ isDeep, channels }) => !isDeep && channels.length > 0);
  if (flat.length === 0)
    throw new Error(
      parts.some(({ isDeep }) => isDeep) ? 'it holds deep data; flatten it first' : 'it holds no pixels',
    );
  return flat.find(({ channels }) => findColor(channels)) ?? flat[0];
}

/** In the order of the table of offsets, whatever their order in the file. */
function* chunkBoxes(window: Box, size: { width: number; height: number }): Generator<Box> {
  for (let y = 0; y < window.height; y += size.height) {
    for (let x = 0; x < window.width; x += size.width) {
      const width = Math.min(size.width, window.width - x);
      const height = Math.min(size.height, window.height - y);
      yield { x: window.x + x, y: window.y + y, width, height };
    }
  }
}

/** A chunk starts by saying where it belongs: its first line, or a tile's column, row and two levels. */
function readChunk(chunk: Reader, { x, y }: Box, { tile, window }: Part): Uint8Array {
  const place = tile ? [(x - window.x) / tile.width, (y - window.y) / tile.height, 0, 0] : [y];
  expectIntact(place.every((expected) => chunk.i32() === expected));
  return chunk.bytes(chunk.i32());
}

/** A subsampled channel's value holds for all the pixels up to its next sample. */
function paint({ data, width, height }: FloatImage, component: number, plane: Plane, place: Box): void {
  const { type, stepX, stepY } = plane;
  const isHalf = type === 'half';
  const samples = isHalf
    ? wordsOf(plane)
    : new (type === 'float' ? Float32Array : Uint32Array)(plane.bytes.buffer as ArrayBuffer);
  // Integers stand for fractions of their range, as in other image formats.
  const scale = type === 'uint' ? 1 / (2 ** 32 - 1) : 1;
  const top = stepY * Math.ceil(place.y / stepY);
  for (let y = top; y < Math.min(top + stepY * plane.height, height); y++) {
    const row = plane.width * Math.floor((y - top) / stepY);
    for (let x = 0, at = 3 * (y * width + place.x) + component; x < place.width; x++, at += 3) {
      const sample = samples[row + (stepX === 1 ? x : Math.floor(x / stepX))];
      data[at] = isHalf ? HALVES[sample] : scale * sample;
    }
  }
}

function oddities({ isCube, compression, channels }: Part, shown: Channel): string[] {
  const found = isCube ? ['it is a cube map, but is read as a lat-long panorama.'] : [];
  if (COMPRESSIONS[compression].decompress === decompressDwa && isPlaceInDoubt(layerOf(shown), channels)) {
    found.push(
      'versions of OpenEXR store these layers in different orders under DWA, so another layer may show. ' +
        'Save it with ZIP or PIZ to be sure.',
    );
  }
  return found;
}
