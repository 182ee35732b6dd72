import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode as encodePng } from 'fast-png';
import { beforeAll, describe, expect, test } from 'vitest';
import { encodeExr } from '../../src/export/exr.ts';
import { encodePfm } from '../../src/export/pfm.ts';
import { hasAlpha } from '../../src/loaders/alpha-channel.ts';
import { loadImage, loadSky } from '../../src/loaders/load-image.ts';
import { readTextureImage } from '../../src/loaders/texture-image.ts';
import { hasOiiotool, readExrWithThree } from '../support/exr.js';
import { temporaryFolder } from '../support/folder.js';
import { seededRandom } from '../../src/core/random.ts';
import { memoryFiles, pfm } from './fixtures/files.js';
import { imageFile, imageNames } from './fixtures/images.js';

const load = (name, bytes = imageFile(name)) => loadImage(name, memoryFiles({ [name]: bytes }));
const imageOf = (width, height, color) => ({
  width,
  height,
  data: Float32Array.from({ length: 3 * width * height }, (_, i) => {
    const pixel = Math.floor(i / 3);
    return color(pixel % width, Math.floor(pixel / width))[i % 3];
  }),
});

/** The largest error in a value, relative to the brightest channel of its pixel. */
function worstError(image, expected) {
  expect([image.width, image.height]).toEqual([expected.width, expected.height]);
  const brightest = (i) => Math.max(1e-3, ...expected.data.subarray(i - (i % 3), i - (i % 3) + 3));
  return expected.data.reduce(
    (worst, value, i) => Math.max(worst, Math.abs(image.data[i] - value) / brightest(i)),
    0,
  );
}

describe('a sky', () => {
  const RAMP = imageOf(38, 42, (x, y) => [1 + x / 32, 0.5 + y / 64, 0.75 + (x + y) / 128]);

  test.each(imageNames(/\.(exr|hdr)$/))('%s holds the ramp', async (name) => {
    // The ramp climbs by up to 3% a pixel, and chroma is known only at every second one.
    const tolerance = /chroma/.test(name) ? 0.04 : /b44|dwa|hdr/.test(name) ? 0.02 : 0;
    expect(worstError(await load(name), RAMP)).toBeLessThanOrEqual(tolerance);
  });

  const hdr = (header, pixels) => Buffer.concat([Buffer.from(header), Buffer.from(pixels.flat())]);

  test('an HDR may have old-style runs, CRLF, any program name and no FORMAT', async () => {
    const pixels = [
      [128, 64, 0, 129],
      [1, 1, 1, 3],
      [1, 1, 1, 1],
      [0, 0, 128, 130],
    ];
    const image = await load('a.hdr', hdr('#?MINE\r\n\r\n-Y 1 +X 261\r\n', pixels));
    expect(image).toEqual(imageOf(261, 1, (x) => (x < 260 ? [1, 0.5, 0] : [0, 0, 2])));
  });

  const wideExr = imageFile('zip.exr');
  wideExr.writeInt32LE(2 ** 30, wideExr.indexOf('dataWindow') + 'dataWindow box2i size'.length + 8);

  test.each([
    ['a.exr', wideExr],
    ['a.hdr', hdr('#?RADIANCE\n\n-Y 100000 +X 100000\n', [0])],
    ['a.pfm', pfm('PF\n100000 100000\n-1\n', [0])],
  ])('%s is refused for the size that it claims', async (name, bytes) => {
    await expect(load(name, bytes)).rejects.toThrow(/^a\.\w+: it has [\d,]+ pixels, and the limit is/);
  });

  test('loses its negative and NaN values, and an overflowed sun stays bright', async () => {
    const files = memoryFiles({ 'a.pfm': pfm('PF\n2 1\n-1\n', [-1, NaN, -Infinity, Infinity, 2, 7]) });
    const { image, warnings } = await loadSky('a.pfm', files);
    expect([...image.data]).toEqual([0, 0, 0, 7, 2, 7]);
    expect(warnings).toEqual([expect.stringMatching(/NaN.*\(1 /), expect.stringMatching(/infinite.*\(1 /)]);
  });

  test('is capped where it would overflow, and black however far below zero it lies', async () => {
    const sky = (values) => loadSky('a.pfm', memoryFiles({ 'a.pfm': pfm('PF\n1 1\n-1\n', values) }));
    expect((await sky([3e38, 1, 0])).image.data).toEqual(Float32Array.of(1e15, 1, 0));
    expect((await sky([-3e38, 1, -0])).image.data).toEqual(Float32Array.of(0, 1, 0));
  });
});

describe('a PNG sky is decoded from sRGB', () => {
  test.each([
    ['RGB', 8, [255, 188, 10], [1, 0.502886, 0.003035]],
    ['transparent', 8, [255, 188, 10, 0], [1, 0.502886, 0.003035]],
    ['16-bit', 16, [65535, 32768, 100], [1, 0.214048, 0.000118]],
    ['16-bit grey and alpha', 16, [32768, 9], [0.214048, 0.214048, 0.214048]],
  ])('%s', async (_, depth, codes, color) => {
    const data = (depth === 8 ? Uint8Array : Uint16Array).from([...codes, ...codes]);
    const image = await load(
      'a.png',
      encodePng({ width: 2, height: 1, depth, channels: codes.length, data }),
    );
    expect([...image.data]).toEqual([...color, ...color].map((value) => expect.closeTo(value, 5)));
  });

  test('or refused if it is cut short', async () => {
    const bytes = encodePng({ width: 9, height: 9, data: new Uint8Array(324).map((_, i) => i * i) });
    await expect(load('a.png', bytes.subarray(0, -30))).rejects.toThrow(/^a\.png: .*cut short/);
  });
});

describe("an EXR's primaries", () => {
  const ACES_CG = [0.713, 0.293, 0.165, 0.83, 0.128, 0.044, 0.32168, 0.33767];
  const D65 = [0.3127, 0.329];

  /** One pixel. The attribute goes first in the header, which moves the only chunk. */
  function skyOf(chromaticities, color) {
    const plain = Buffer.from(encodeExr(imageOf(1, 1, () => color)));
    const attribute = Buffer.concat([
      Buffer.from('chromaticities\0chromaticities\0\x20\0\0\0'),
      Buffer.from(Float32Array.from(chromaticities).buffer),
    ]);
    const table = plain.findIndex((_, at) => at > 8 && plain.readUInt32LE(at) === at + 8);
    plain.writeUInt32LE(table + 8 + attribute.length, table);
    const bytes = Buffer.concat([plain.subarray(0, 8), attribute, plain.subarray(8)]);
    return loadSky('a.exr', memoryFiles({ 'a.exr': bytes }));
  }

  // The stored colours are columns of the published matrices from Rec. 709.
  test.each([
    ['ACEScg', ACES_CG, [0.6131, 0.0702, 0.0206], [1, 0, 0]],
    ["ACEScg's white", ACES_CG, [2, 2, 2], [2, 2, 2]],
    [
      'ACES 2065-1',
      [0.7347, 0.2653, 0, 1, 0.0001, -0.077, 0.32168, 0.33767],
      [0.383, 0.8134, 0.1115],
      [0, 1, 0],
    ],
    ['Rec. 2020', [0.708, 0.292, 0.17, 0.797, 0.131, 0.046, ...D65], [0.0433, 0.0114, 0.8956], [0, 0, 1]],
    ['Display P3', [0.68, 0.32, 0.265, 0.69, 0.15, 0.06, ...D65], [0.8225, 0.0332, 0.0171], [1, 0, 0]],
    ['XYZ', [1, 0, 0, 1, 0, 0, 1 / 3, 1 / 3], [0.3576, 0.7152, 0.1192], [0, 1, 0]],
    ['zeros', Array(8).fill(0), [1, 2, 3], [1, 2, 3]],
  ])('become Rec. 709 from %s, with no warning', async (_, chromaticities, stored, color) => {
    const { image, warnings } = await skyOf(chromaticities, stored);
    expect(Math.max(...color.map((value, i) => Math.abs(image.data[i] - value)))).toBeLessThan(1e-3);
    expect(warnings).toEqual([]);
  });

  test('leave an overflowed sun bright', async () => {
    expect([...(await skyOf(ACES_CG, [Infinity, Infinity, 9])).image.data]).toEqual([9, 9, 9]);
  });
});

const random = seededRandom(1);
const NOISY = imageOf(75, 70, (x, y) => [x / 9 + random(), (y > 40) * 0.5, 2 ** (y / 7 - 5 + random())]);
const cwd = temporaryFolder({ 'noisy.pfm': encodePfm(NOISY) });

describe.skipIf(!hasOiiotool)('an EXR reads as OpenImageIO reads it', () => {
  const oiiotool = (line) => execFileSync('oiiotool', line.split(' '), { cwd });
  const LAYOUTS = {
    float: '-d float',
    tiled: '--tile 48 20 -d half',
    mixed: '--ch R,G,B,A=1.0,Z=R,id=G,AO.R=G,AO.G=B,AO.B=R --origin -7+13 -d half -d Z=float -d id=uint32',
  };

  const COMPRESSIONS = 'none rle zips zip piz pxr24 b44 b44a dwaa dwab'.split(' ');
  const cases = Object.keys(LAYOUTS).flatMap((layout) => COMPRESSIONS.map((name) => `${layout}-${name}`));
  const read = (name) => readFileSync(join(cwd, `${name}.exr`));

  beforeAll(() => {
    for (const [layout, flags] of Object.entries(LAYOUTS)) {
      const outputs = COMPRESSIONS.map((name) => `--compression ${name} -o ${layout}-${name}.exr`);
      oiiotool(`noisy.pfm ${flags} ${outputs.join(' ')}`);
    }
    const plain = '--ch R,G,B -d float --scanline --compression none';
    oiiotool(cases.map((name) => `${name}.exr ${plain} -o ${name}-plain.exr`).join(' '));
  });

  test.each(cases)('%s', async (name) => {
    // DWA rounds a logarithm to 16 bits, where one step is up to 0.5% of these values.
    const tolerance = name.includes('dwa') ? 0.005 : 0;
    const expected = readExrWithThree(read(`${name}-plain`));
    expect(worstError(await load('a.exr', read(name)), expected)).toBeLessThanOrEqual(tolerance);
  });

  test.each([
    ['Sky 2', 0.25, 1],
    ['Sun', 4, 0],
  ])('a DWA file with the layers Sky and %s shows the one that ZIP shows', async (other, value, doubts) => {
    const names = ['Sky', other].flatMap((layer) => [...'RGB'].map((name) => `${layer}.${name}`)).join();
    const pattern = '--pattern constant:color=4,4,4,0.25,0.25,0.25 64x32 6 -d half'.split(' ');
    for (const [compression, warningCount] of Object.entries({ zip: 0, dwaa: doubts })) {
      execFileSync(
        'oiiotool',
        [...pattern, '--chnames', names, '--compression', compression, '-o', 'a.exr'],
        { cwd },
      );
      const { image, warnings } = await loadSky('a.exr', memoryFiles({ 'a.exr': read('a') }));
      expect(image.data[0] / value).toBeCloseTo(1, 1);
      expect(warnings).toEqual(Array(warningCount).fill(expect.stringContaining('another layer may show')));
    }
  });

  test.each([
    ['mip-mapped', 'noisy.pfm -otex a.exr'],
    ['as the second of two parts', 'noisy.pfm --ch Z=R noisy.pfm --siappend -o a.exr'],
    [
      'in a layer',
      'noisy.pfm --ch V.AO.R=B,V.AO.G=B,V.AO.B=B,V.Combined.R=R,V.Combined.G=G,V.Combined.B=B -o a.exr',
    ],
  ])('%s', async (_, line) => {
    oiiotool(line);
    expect(worstError(await load('a.exr', read('a')), readExrWithThree(read('float-none')))).toBe(0);
  });
});

test.skipIf(!hasOiiotool)('an image tells whether it stores alpha', async () => {
  const names = (channels) => ['png', 'webp', 'tga', 'bmp'].map((extension) => `${channels}.${extension}`);
  const write = (channels) =>
    `--pattern constant:color=0,0,0,0.5 4x4 ${channels} -d uint8 -o ${names(channels).join(' -o ')}`;
  execFileSync('oiiotool', `${write(3)} ${write(4)}`.split(' '), { cwd });
  for (const name of [3, 4].flatMap(names)) {
    const image = await readTextureImage(readFileSync(join(cwd, name)), name);
    expect(hasAlpha(image), name).toBe(name.startsWith('4'));
  }
});

describe('a texture', () => {
  test.each(imageNames(/\.(png|jpg|webp|gif|bmp)$/))(
    '%s is sized and kept, whatever its name',
    async (name) => {
      const file = imageFile(name);
      expect(await readTextureImage(file, 'a.tga')).toEqual({ name: 'a.tga', width: 12, height: 8, file });
    },
  );

  test.each([
    ['flag.tga', 255, 0],
    ['uastc.ktx2', 128, 1],
    ['etc1s.ktx2', 128, 8], // Five bits a channel.
  ])('%s is decoded, top row first', async (name, alpha, tolerance) => {
    const { width, height, pixels } = await readTextureImage(imageFile(name), name);
    expect([width, height]).toEqual([12, 8]);
    const expected = (i) => (i < pixels.length / 2 ? [200, 40, 40, 255] : [40, 40, 200, alpha])[i % 4];
    expect(Math.max(...pixels.map((value, i) => Math.abs(value - expected(i))))).toBeLessThanOrEqual(
      tolerance,
    );
  });

  test.each([
    ['flag.png', 17],
    ['flag.tga', 13],
    ['uastc.ktx2', 22],
  ])('%s is refused for the size that it claims', async (name, widthByte) => {
    const bytes = imageFile(name).fill(0x7f, widthByte, widthByte + 1);
    await expect(readTextureImage(bytes, name)).rejects.toThrow(
      'pixels along a side, and the limit is 16,384',
    );
  });
});
