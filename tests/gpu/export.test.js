import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { decodePfm } from '../support/pfm.js';
import { useProbes } from './support.js';

const probe = useProbes();
/** As small as tiles get: each keeps 32 pixels a side. */
const TILED = { tilePixels: 1 };
const SMALL = { width: 75, height: 50, limits: { samples: 4 } };

async function exported(request) {
  const { base64, ...report } = await probe('export', 'exported', { ...SMALL, ...request });
  return { ...report, bytes: Buffer.from(base64, 'base64') };
}

const contentOf = ({ bytes }, format) => (format === 'png' ? Buffer.from(decode(bytes).data) : bytes);

test.each([
  { format: 'png' },
  { format: 'pfm' },
  { format: 'exr', layers: ['albedo', 'normal', 'depth'] },
  { format: 'pfm', denoise: true, width: 300, height: 20 },
  { format: 'png', denoise: true, width: 20, height: 300 },
])('tiles give the bits of the whole picture: %o', async (request) => {
  const whole = contentOf(await exported(request), request.format);
  expect(new Set(whole).size).toBeGreaterThan(100);
  expect(contentOf(await exported({ ...request, ...TILED }), request.format).equals(whole)).toBe(true);
});

test('under a noise limit all tiles get one count, and the picture comes near the limit', async () => {
  const tiled = await exported({ format: 'pfm', limits: { noise: 0.15 }, ...TILED });
  expect(tiled.noise).toBeLessThan(0.15 * 1.5);
  expect(tiled.noise).toBeGreaterThan(0.15 / 2);
  const whole = await exported({ format: 'pfm', limits: { samples: tiled.samples } });
  expect(tiled.bytes.equals(whole.bytes)).toBe(true);
});

test('the library reads what the files hold, and keeps its samples when it is asked for more', async () => {
  const { width, height, limits } = SMALL;
  const reads = await probe('export', 'libraryReads', { width, height }, limits.samples);
  const radiance = async (denoise) => [...decodePfm((await exported({ format: 'pfm', denoise })).bytes).data];
  expect(reads.raw.data).toEqual(await radiance(false));
  expect(reads.denoised.data).toEqual(await radiance(true));
  expect(reads.pixels.data).toEqual([
    ...decode((await exported({ format: 'png', denoise: true })).bytes).data,
  ]);
  expect([Math.min(...reads.raw.alpha), Math.max(...reads.raw.alpha)]).toEqual([0, 1]);
  expect(reads.layers).toMatchObject(reads.raw);
  const lengths = ['albedo', 'normal', 'depth'].map((name) => reads.layers[name].length / (width * height));
  expect(lengths).toEqual([3, 3, 1]);
  expect(reads.samples).toBeGreaterThanOrEqual(8);
});

test('a lost context costs one tile, and no bit', async () => {
  const whole = await exported({ format: 'pfm' });
  const broken = await exported({ format: 'pfm', loseAt: 0.5, ...TILED });
  expect(broken.sessions).toBe(2);
  expect(broken.bytes.equals(whole.bytes)).toBe(true);
});
