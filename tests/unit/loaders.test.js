import { describe, expect, test } from 'vitest';
import { encodeExr } from '../../src/export/exr.ts';
import { loadImage } from '../../src/loaders/load-image.ts';
import { memoryFiles, pfm } from './fixtures/files.js';

describe('images', () => {
  const column = { width: 1, height: 2, data: new Float32Array([1, 0.5, 0.25, 4, 6, 2]) };
  const radiance = (size, pixels) =>
    Buffer.concat([Buffer.from(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n${size}\n`), Buffer.from(pixels)]);
  const files = [
    ['top-first.hdr', radiance('-Y 2 +X 1', [128, 64, 32, 129, 128, 192, 64, 131])],
    ['bottom-first.hdr', radiance('+Y 2 +X 1', [128, 192, 64, 131, 128, 64, 32, 129])],
    ['little.pfm', pfm('PF\n1 2\n-1.0\n', [4, 6, 2, 1, 0.5, 0.25])],
    ['big-scaled.pfm', pfm('PF\n1 2\n2\n', [2, 3, 1, 0.5, 0.25, 0.125], false)],
    ['ours.exr', encodeExr(column)],
  ];

  test.each(files)('%s comes top row first', async (path, bytes) => {
    const data = [...column.data].map((value) => expect.closeTo(value, 5));
    const image = await loadImage(path, memoryFiles({ [path]: bytes }));
    expect({ ...image, data: [...image.data] }).toEqual({ ...column, data });
  });

  test.each(files)('%s is refused when cut short', async (path, bytes) => {
    await expect(loadImage(path, memoryFiles({ [path]: bytes.subarray(0, -3) }))).rejects.toThrow(
      `${path}: cannot be read`,
    );
  });

  test('a grey PFM fills all three channels', async () => {
    const { data } = await loadImage('g.pfm', memoryFiles({ 'g.pfm': pfm('Pf\n2 1\n-1\n', [1, 2]) }));
    expect([...data]).toEqual([1, 1, 1, 2, 2, 2]);
  });
});
