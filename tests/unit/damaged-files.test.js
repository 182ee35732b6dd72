import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import { InputError } from '../../src/core/errors.ts';
import { loadSky } from '../../src/loaders/load-image.ts';
import { loadScene } from '../../src/loaders/load-scene.ts';
import { readTextureImage } from '../../src/loaders/texture-image.ts';
import { memoryFiles, pfm, textPly } from './fixtures/files.js';
import { imageFile, imageNames } from './fixtures/images.js';

vi.mock('../../src/loaders/built-in-sky.ts', () => ({
  loadBuiltInSky: async () => ({ width: 1, height: 1, data: Float32Array.of(1, 1, 1) }),
}));

const RUNS = { seed: 1, numRuns: Number(process.env.FUZZ ?? 150) };
const HEADER_BYTES = 500;
/** What JavaScript itself says when a parser trips. */
const UNCLEAR = /undefined|null|is not a|DataView|typed array/i;

/** `bytes` cut short, or with a few changed, most often in the header. */
function damaged(bytes, values = fc.oneof(fc.constantFrom(0, 1, 0x7f, 0x80, 0xff), fc.nat(255))) {
  const place = fc.noBias(
    fc.oneof(fc.nat(bytes.length - 1), fc.nat(Math.min(HEADER_BYTES, bytes.length - 1))),
  );
  const change = (changes) =>
    changes.reduce((copy, [at, value]) => copy.fill(value, at, at + 1), Uint8Array.from(bytes));
  const changed = fc.array(fc.tuple(place, values), { minLength: 1, maxLength: 3 }).map(change);
  return fc.oneof(
    place.map((length) => bytes.subarray(0, length)),
    changed,
    changed,
  );
}

function expectResultOrReason(name, inputs, load) {
  const check = (input) =>
    load(input).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).toContain(name);
      if (error.cause && error.message.includes('cannot be read')) expect(error.message).not.toMatch(UNCLEAR);
    });
  return fc.assert(
    fc.asyncProperty(inputs, async (input) => void (await check(input))),
    RUNS,
  );
}

test.each([
  ...imageNames(/\.(exr|hdr)$/).map((name) => [name, imageFile(name)]),
  ['a.pfm', pfm('PF\n2 2\n-1.0\n', Array(12).fill(1))],
])('a damaged %s gives a usable sky or a reason', (name, bytes) =>
  expectResultOrReason(name, damaged(bytes), async (input) => {
    const { width, height, data } = (await loadSky(name, memoryFiles({ [name]: input }))).image;
    expect(data).toHaveLength(3 * width * height);
    expect(data.every((value) => value >= 0 && value < Infinity)).toBe(true);
  }),
);

test.each(imageNames(/^flag|ktx2$/))('a damaged %s gives a texture or a reason', (name) =>
  expectResultOrReason(name, damaged(imageFile(name)), async (input) => {
    const { width, height, pixels } = await readTextureImage(input, name);
    expect(Math.min(width, height)).toBeGreaterThan(0);
    if (pixels) expect(pixels.length).toBe(4 * width * height);
  }),
);

const PLY = Buffer.from(
  textPly(
    [
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
    ],
    [[0, 1, 2]],
  ),
);
const SCENE = {
  version: 1,
  camera: { position: [0, 1, 5], target: [0, 0, 0], fov: 40 },
  environment: { color: [1, 1, 1], intensity: 2, rotation: 10 },
  materials: { glass: { type: 'dielectric', ior: 1.5, alpha: [0.1, 0.2], emission: [0, 0, 1] } },
  objects: [
    { shape: 'sphere', center: [0, 0, 0], radius: 1, material: 'glass' },
    { shape: 'quad', corner: [0, 0, 0], u: [1, 0, 0], v: [0, 1, 0], material: 'glass' },
    { file: 'm.ply', scale: 2, rotate: [0, 90, 0], translate: [1, 2, 3], smooth: true },
  ],
  render: { bounces: 4 },
};
const SCENE_BYTES = Buffer.from(JSON.stringify(SCENE));

/** The scene with one of its values, at any depth, replaced by any other. */
const alteredScenes = fc.tuple(fc.noBias(fc.nat(70)), fc.jsonValue({ maxDepth: 1 })).map(([index, other]) => {
  let seen = 0;
  return Buffer.from(JSON.stringify(SCENE, (key, value) => (seen++ === index ? other : value)));
});

test.each([
  ['cut or changed', 's.json', damaged(SCENE_BYTES)],
  ['wrongly filled', 's.json', alteredScenes],
  [
    'damaged zipped',
    'a.zip',
    damaged(zipSync({ 's.json': SCENE_BYTES, 'm.ply': PLY }, { mtime: '2020-01-01' })),
  ],
])('a %s scene file gives a scene or a reason', (_, name, inputs) =>
  expectResultOrReason(name, inputs, async (input) => {
    const { camera } = await loadScene(name, memoryFiles({ [name]: input, 'm.ply': PLY }));
    expect([...camera.position, ...camera.target].every(Number.isFinite)).toBe(true);
  }),
);
