import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { encodeExr } from '../../src/export/exr.ts';
import { exportFileName } from '../../src/export/file-name.ts';
import { encodePfm } from '../../src/export/pfm.ts';
import { encodePng } from '../../src/export/png.ts';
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
  ['Cornell box, rough glass', 'cornell-box-rough-glass-caps-256spp.exr'],
  ['../a/b:c?', 'a-b-c-caps-256spp.exr'],
  ['Théière 茶', 'théière-茶-caps-256spp.exr'],
  ['', 'untitled-caps-256spp.exr'],
  ['x'.repeat(500), `${'x'.repeat(40)}-caps-256spp.exr`],
])('file name %#', (scene, expected) => {
  expect(exportFileName({ scene, sampler: 'caps', samples: 256, extension: 'exr' })).toBe(expected);
});
