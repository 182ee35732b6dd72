import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { encodeExr } from '../../src/export/exr.ts';
import { exportFileName } from '../../src/export/file-name.ts';
import { joinParts } from '../../src/export/parts.ts';
import { encodePfm } from '../../src/export/pfm.ts';
import { encodePng } from '../../src/export/png.ts';
import { bandWriter } from '../../src/export/render-file.ts';
import { seededRandom } from '../support/random.js';
import { hasOiiotool, oiiotoolFindsSame, readExrWithThree } from '../support/exr.js';
import { temporaryFolder } from '../support/folder.js';
import { decodePfm } from '../support/pfm.js';

const folder = temporaryFolder();

function imageOf(width, height, valueAt) {
  return { width, height, data: Float32Array.from({ length: 3 * width * height }, (_, i) => valueAt(i)) };
}

function save(name, bytes) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

describe.each([
  ['one pixel, too small to compress', imageOf(1, 1, (i) => 0.1 + i)],
  ['exactly one block', imageOf(32, 16, (i) => i / 7)],
  ['a short last block', imageOf(37, 35, (i) => i / 7)],
  ['values that half floats cannot hold', imageOf(5, 17, (i) => Math.sin(i) * 10 ** ((i % 61) - 30))],
])('%s', (_, image) => {
  test('three.js reads the EXR exactly', () => {
    expect(readExrWithThree(encodeExr(image))).toEqual(image);
  });

  test('the PFM holds the same values', () => {
    expect(decodePfm(encodePfm(image))).toEqual(image);
  });

  test.skipIf(!hasOiiotool)('OpenImageIO finds the EXR and the PFM equal, and notices a change', () => {
    const exr = save('image.exr', encodeExr(image));
    expect(oiiotoolFindsSame(exr, save('same.pfm', encodePfm(image)))).toBe(true);
    const changed = { ...image, data: image.data.with(1, image.data[1] + 1e-5) };
    expect(oiiotoolFindsSame(exr, save('changed.pfm', encodePfm(changed)))).toBe(false);
  });
});

test('a flat EXR is compressed', () => {
  const image = imageOf(64, 64, () => 0.5);
  expect(encodeExr(image).length).toBeLessThan(image.data.byteLength / 10);
});

test('a PNG holds the same bytes', () => {
  const image = { width: 3, height: 2, data: Uint8Array.from({ length: 24 }, (_, i) => 10 * i) };
  expect(decode(encodePng(image))).toMatchObject(image);
});

test.each([
  ['png', 4, Uint8Array, (bytes) => decode(bytes, { checkCrc: true })],
  ['exr', 3, Float32Array, readExrWithThree],
  ['pfm', 3, Float32Array, decodePfm],
])('a %s that is written in uneven bands holds the whole picture', async (format, channels, Values, read) => {
  const size = { width: 700, height: 101 };
  const random = seededRandom(1);
  const rowLength = channels * size.width;
  const data = Values.from({ length: rowLength * size.height }, (_, i) =>
    i % 7000 < 3000 ? 9 : 256 * random(),
  );
  const parts = [];
  const write = bandWriter({ format }, size, (part) => parts.push(part));
  for (const [top, bottom] of [
    [0, 5],
    [5, 6],
    [6, 70],
    [70, 101],
  ])
    await write({
      ...size,
      height: bottom - top,
      arrays: { data: data.subarray(top * rowLength, bottom * rowLength) },
    });
  const file = Buffer.alloc(joinParts(parts).length);
  for (const { position, bytes } of parts) file.set(bytes, position);
  expect(Buffer.from(Values.from(read(file).data).buffer).equals(Buffer.from(data.buffer))).toBe(true);
});

test.skipIf(!hasOiiotool)('OpenImageIO finds alpha and each layer under its name', () => {
  const arrays = { data: [1, 2, 3], alpha: [4], albedo: [5, 6, 7], normal: [8, 9, 10], depth: [11] };
  const floats = Object.entries(arrays).map(([name, values]) => [name, Float32Array.from(values)]);
  const exr = save('layers.exr', encodeExr({ width: 1, height: 1, ...Object.fromEntries(floats) }));
  const names = 'R,G,B,A,albedo.R,albedo.G,albedo.B,normal.X,normal.Y,normal.Z,depth.Z';
  const printed = execFileSync('oiiotool', [exr, '--ch', names, '--printstats'], { encoding: 'utf8' });
  expect(/Avg: ([\d. ]+)/.exec(printed)[1].trim().split(' ').map(Number)).toEqual(
    Object.values(arrays).flat(),
  );
});

test.each([
  ['Cornell box, rough glass', 'cornell-box-rough-glass-caps-256spp.exr'],
  ['../a/b:c?', 'a-b-c-caps-256spp.exr'],
  ['Théière 茶', 'théière-茶-caps-256spp.exr'],
  ['', 'untitled-caps-256spp.exr'],
  ['x'.repeat(500), `${'x'.repeat(40)}-caps-256spp.exr`],
])('file name %#', (scene, expected) => {
  expect(exportFileName({ scene, sampler: 'caps', samples: 256, extension: 'exr' })).toBe(expected);
});
