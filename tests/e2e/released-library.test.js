import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { BUILDS, ensureBuilt } from '../../scripts/checkout.js';
import {
  MOST_CHANGED,
  releasedPath,
  shareChanged,
  shareOfPngChanged,
  storedPicture,
} from '../released/support.js';
import { openBlankPage } from '../support/browser.js';

let browser;
beforeAll(async () => void (browser = await openBlankPage()));
afterEach(() => expect(browser.errors).toEqual([]));
afterAll(() => browser?.close());

const run = (program) => browser.call('/tests/released/programs.js', program);
const RADIANCE = {
  width: 24,
  height: 16,
  type: 'Float32Array',
  data: expect.objectContaining({ length: 1152 }),
};

test('every kind of source loads', async () => {
  const own = { width: 8, height: 4, warnings: [] };
  expect(await run('loadEverySource')).toEqual({
    names: ['cornell', 'tent', 'Every shape', 'tent', 'tent', 'lights', 'Room', 'buffer', 'bytes'],
    skies: [{ width: 512, height: 256, warnings: [] }, own, own],
    stageTypes: ['string'],
  });
});

test('a changed scene keeps the rest, and leaves the first as it was', async () => {
  const camera = {
    position: [0, 2.5, 7],
    target: [0, 1, 0],
    fov: 32,
    lens: { radius: 0.05, focusDistance: 6 },
  };
  expect(await run('changeScene')).toMatchObject([
    { name: 'Every shape', camera, bounces: 5, warnings: [] },
    { name: 'Every shape', camera: { ...camera, fov: 20 }, bounces: 2 },
    {
      camera: { position: [1, 2, 3], target: [0, 0, 0], fov: 20, up: [0, 0, 1], orthographic: true },
      bounces: 2,
    },
  ]);
});

test('a renderer draws the released pictures', async () => {
  const { pictures, ...seen } = await run('renderAndUpdate');
  expect(seen).toEqual({
    samples: [1, 4, 4, 0],
    lastFraction: 1,
    resized: [10, 6],
    device: browser.device,
    warnings: [],
  });
  for (const name of ['shapes', 'conductor', 'cornell'])
    expect(shareChanged(pictures[name], storedPicture(name)), name).toBeLessThan(MOST_CHANGED);
});

test('an offscreen renderer gives the released pixels, and takes GLSL', async () => {
  const { pixels, radiance } = await run('renderOffscreen');
  expect(pixels).toMatchObject({ width: 24, height: 16, type: 'Uint8ClampedArray' });
  expect(shareOfPngChanged({ ...pixels, channels: 4 })).toBeLessThan(MOST_CHANGED);
  expect(radiance).toEqual(RADIANCE);
  expect(shareChanged(radiance, storedPicture('defaults'))).toBeLessThan(MOST_CHANGED);
});

test('a comparison has the released members', async () => {
  const number = expect.any(Number);
  expect(await run('compareSamplers')).toMatchObject({
    sameImage: true,
    conclusive: true,
    pValue: number,
    time: { ratio: number, low: number, high: number },
    timer: expect.stringMatching(/^(gpu|wall)$/),
    device: browser.device,
    images: { a: RADIANCE, b: RADIANCE },
    warnings: [],
    hadProgress: true,
  });
});

test('each failure rejects as it did', async () => {
  expect(await run('fail')).toEqual({
    badFile: expect.stringMatching(/misspelt\.json.*raduis/),
    badSetting: expect.stringContaining('sampler'),
    cancelledWithReason: true,
    samplesKept: 1,
    disposed: 'AbortError',
    noDevice: true,
  });
});

test('a released TypeScript program fits the built declarations', async () => {
  await ensureBuilt(BUILDS.library);
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const { status, stdout } = spawnSync(process.execPath, [tsc, '--project', releasedPath('.')]);
  expect(status, String(stdout)).toBe(0);
});

describe('what 848cfb6 added', () => {
  const run = (program) => browser.call('/tests/released/programs-848cfb6.js', program);

  test('the studio, variants, the denoiser, layers and picking', async () => {
    const { pictures, ...seen } = await run('stageAndRead');
    expect(seen).toEqual({
      lengths: [1152, 1152, 384, 384],
      picked: ['default', 'number'],
      names: [['seat', 'frame'], ['Bare', 'Sea blue', 'Striped'], ['Front']],
      diff: ['relMse', 'flip', 'map'],
      samples: 10,
    });
    for (const name of ['studio', 'variant'])
      expect(shareChanged(pictures[name], storedPicture(name)), name).toBeLessThan(MOST_CHANGED);
  });

  test('check', async () => {
    const members = { pValue: expect.any(Number), summary: expect.any(String), device: browser.device };
    expect(await run('checkCaps')).toMatchObject({
      passed: true,
      fault: 'none',
      faults: [],
      reflectionOnly: false,
      ...members,
    });
  });

  test('three.js', async () => {
    expect(await run('useThree')).toEqual({ fov: 40, samples: [4, 0], warnings: [], errors: [] });
  });
});
