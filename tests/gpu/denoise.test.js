import { beforeAll, describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/core/random.ts';
import { DENOISE_REACH } from '../../src/render/denoiser.ts';
import { layeredMaterial, textureOf } from '../../src/scene/layered.ts';
import { placementMatrix } from '../../src/scene/transform.ts';
import { diffuse, gold, useProbes } from './support.js';

const probe = useProbes();
const SIZE = { width: 48, height: 32 };
const denoise = (scene, settings) => probe('denoise', 'denoise', scene, { ...SIZE, ...settings });

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const largestGap = (a, b) => a.reduce((most, value, at) => Math.max(most, Math.abs(value - b[at])), 0);
const quad = (material, corner, u, v) => ({ shape: 'quad', corner, u, v, material });

/** A corner with a golden ball, lit by a lamp that faces the ceiling. */
const room = (power = 30) => ({
  bounces: 4,
  camera: { position: [0, 1, 4], target: [0, 0.6, 0], fov: 25 },
  materials: [diffuse(0.7), gold([0.3, 0.3]), diffuse(0, [power, power, power])],
  objects: [
    quad(0, [-3, 0, 3], [6, 0, 0], [0, 0, -4]),
    quad(0, [-3, 0, -1], [6, 0, 0], [0, 3, 0]),
    quad(0, [-3, 3, -1], [6, 0, 0], [0, 0, 4]),
    quad(2, [0, 2.2, 1.5], [1, 0, 0], [0, 0, -1]),
    { shape: 'sphere', center: [-0.5, 0.4, 0], radius: 0.4, material: 1 },
  ],
});

describe('a room', () => {
  let references;
  beforeAll(async () => {
    references = [];
    for (const seed of [101, 102]) references.push((await denoise(room(), { spp: 2048, seed })).raw.data);
  });

  /** The two references' own noise drops out of the product. */
  function relativeMse({ data }) {
    const [a, b] = references;
    return mean(data.map((x, at) => ((x - a[at]) * (x - b[at])) / (((a[at] + b[at]) / 2) ** 2 + 0.01)));
  }

  test.each([
    [1, 10],
    [32, 5],
    [1024, 1],
  ])('at %i samples has its error cut %i times or more, and keeps its light', async (spp, gain) => {
    const { raw, denoised } = await denoise(room(), { spp });
    expect(relativeMse(raw) / relativeMse(denoised)).toBeGreaterThan(gain);
    expect(mean(denoised.data) / mean(raw.data)).toBeCloseTo(1, 4);
    for (const guide of ['albedo', 'normal', 'depth']) expect(denoised[guide]).toEqual(raw[guide]);
  });

  test.each([2 ** -10, 2 ** 16])('is filtered alike with %f times the light', async (gain) => {
    const usual = (await denoise(room(), { spp: 8 })).denoised.data;
    const scaled = (await denoise(room(30 * gain), { spp: 8 })).denoised.data.map((value) => value / gain);
    expect(largestGap(scaled, usual)).toBeLessThan(0.01 * mean(usual));
  });

  test('has the same bits in a tile, and in a picture of several strips', async () => {
    const square = (settings, corner) => probe('denoise', 'denoisedSquare', room(), settings, corner, 16);
    const [whole, corner] = [
      { width: 384, height: 400 },
      { x: 181, y: 337 },
    ];
    const tile = { x: corner.x - DENOISE_REACH, y: corner.y - DENOISE_REACH, ...whole };
    const side = 16 + 2 * DENOISE_REACH;
    const inTile = await square({ width: side, height: side, tile }, { x: DENOISE_REACH, y: DENOISE_REACH });
    expect(inTile).toHaveLength(4 * 16 * 16);
    expect(inTile).toEqual(await square(whole, corner));
  });
});

/** A card that fills a square picture, with grey texels of these values. */
function card(width, values) {
  const pixels = values.flatMap((value) => [value, value, value, 255]);
  const image = { name: 'card', width, height: values.length / width, pixels };
  const color = textureOf(image, { filter: 'nearest' });
  const mesh = {
    positions: [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0],
    uvs: [0, 0, 1, 0, 1, 1, 0, 1],
    indices: [0, 1, 2, 0, 2, 3],
  };
  return {
    camera: { position: [0, 0, 1], fov: 90 },
    environment: { color: [1, 1, 1] },
    materials: [layeredMaterial({ textures: { color } }), diffuse(0)],
    objects: [
      { shape: 'mesh', mesh, transform: placementMatrix({}), material: 0 },
      quad(1, [-3, -3, 2], [6, 0, 0], [0, 6, 0]), // It hides part of the sky, which makes the noise.
    ],
  };
}

test('a texture much finer than a pixel is no worse at 1,024 samples', async () => {
  const random = seededRandom(1);
  const values = Array.from({ length: 256 * 256 }, () => (random() < 0.5 ? 60 : 230));
  const scene = { ...card(256, values), bounces: 1 };
  scene.objects.pop();
  const render = (spp, seed) => denoise(scene, { spp, seed, width: 16, height: 16 });
  const [a, b] = [(await render(4096, 101)).raw.data, (await render(4096, 102)).raw.data];
  const error = ({ data }) => mean(data.map((x, at) => (x - a[at]) * (x - b[at])));
  const { raw, denoised } = await render(1024, 1);
  expect(error(denoised)).toBeLessThan(error(raw));
});

test('a texture with stripes one pixel wide keeps its contrast', async () => {
  const stripes = Array.from({ length: 32 }, (_, x) => (x % 2 ? 120 : 200));
  const { raw, denoised } = await denoise(card(32, stripes), { spp: 8, width: 32, height: 32 });
  const stripe = ({ data }, parity) => data.filter((_, at) => Math.floor(at / 3) % 2 === parity);
  const contrast = (picture) => mean(stripe(picture, 0)) / mean(stripe(picture, 1));
  const variance = (values) => mean(values.map((value) => value ** 2)) - mean(values) ** 2;
  expect(contrast(raw)).toBeGreaterThan(2);
  expect(contrast(denoised) / contrast(raw)).toBeCloseTo(1, 1);
  expect(variance(stripe(denoised, 0))).toBeLessThan(variance(stripe(raw, 0)) / 3);
});

describe('over a transparent background', () => {
  const ball = (material, own) => ({
    background: 'transparent',
    camera: {
      position: [0, 10, 0],
      up: [0, 0, -1],
      fov: 2 * Math.atan(0.3) * (180 / Math.PI),
      orthographic: true,
    },
    environment: { color: [1, 1, 1] },
    materials: [material],
    objects: [{ shape: 'sphere', center: [0, 1, 0], radius: 1, material: 0 }],
    ...own,
  });
  const side = 48;
  const distanceOf = (pixel) =>
    (Math.hypot((pixel % side) - 23.5, Math.floor(pixel / side) - 23.5) * 6) / side;
  const settings = { spp: 16, width: side, height: side };

  test("a ball's shadow comes nearer its true alpha, and the ball stays opaque", async () => {
    const { raw, denoised } = await denoise(ball(diffuse(0), { ground: 'shadow' }), settings);
    const error = ({ alpha }) =>
      mean(
        alpha.flatMap((value, at) =>
          distanceOf(at) > 1.1 ? (value - (1 + distanceOf(at) ** 2) ** -1.5) ** 2 : [],
        ),
      );
    expect(error(denoised)).toBeLessThan(error(raw) / 4);
    expect(new Set(denoised.alpha.filter((_, at) => distanceOf(at) < 0.9))).toEqual(new Set([1]));
    expect(Math.max(...denoised.data)).toBe(0);
  });

  test('an outline has no fringe', async () => {
    const { raw, denoised } = await denoise(ball(diffuse(0, [0.8, 0.4, 0.1])), settings);
    expect(raw.alpha.filter((alpha) => alpha > 0 && alpha < 1).length).toBeGreaterThan(20);
    expect(denoised.alpha.map((alpha) => alpha > 0)).toEqual(raw.alpha.map((alpha) => alpha > 0));
    const premultiplied = denoised.alpha.flatMap((alpha) => [0.8 * alpha, 0.4 * alpha, 0.1 * alpha]);
    expect(largestGap(denoised.data, premultiplied)).toBeLessThan(1e-5);
  });
});
