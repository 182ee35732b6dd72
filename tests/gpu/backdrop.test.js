// Backgrounds, the ground, tiles and the guides.
import { describe, expect, test } from 'vitest';
import { layeredMaterial } from '../../src/scene/layered.ts';
import { quad, sheet, sphere } from './shapes.js';
import { diffuse, gold, useProbes } from './support.js';

const probe = useProbes();
const render = (scene, settings) => probe('render', 'renderPicture', scene, settings);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const channel = (values, index, count = 3) => values.filter((_, at) => at % count === index);

const environment = { color: [1, 1, 1] };
const evenImage = { color: [1, 1, 1], image: { width: 2, height: 1, data: Array(6).fill(1) } };

describe('the ground under a unit ball', () => {
  const lookingAt = (distance, rest) => ({
    camera: { position: [distance + 4, 1, 0], target: [distance, 0, 0], fov: 0.02 },
    materials: [diffuse(0)],
    objects: [sphere([0, 1, 0], 1, 0)],
    background: 'transparent',
    ground: 'shadow',
    ...rest,
  });

  test.each([0.3, 1, 2.5])(
    'at %f has an alpha of (1 + d²)^−1.5, under an even sky or an image of one',
    async (d) => {
      for (const sky of [environment, evenImage]) {
        const { alpha, data } = await render(lookingAt(d, { environment: sky }), { spp: 256 });
        expect(Math.abs(mean(alpha) - (1 + d * d) ** -1.5)).toBeLessThan(0.004);
        expect(Math.max(...data)).toBe(0);
      }
    },
  );

  test('is darkened by the share of a sun that is taken', async () => {
    const sun = {
      type: 'directional',
      direction: [1, -0.5, 0],
      intensity: Array(3).fill(Math.PI * Math.sqrt(5)),
    };
    const { alpha } = await render(lookingAt(2, { environment, lights: [sun] }));
    expect(mean(alpha)).toBeCloseTo((1 + 5 ** -1.5) / 2, 2);
  });

  test('shows the colour that the ball bounces onto it, and leaves the ball as it was', async () => {
    const materials = [{ type: 'diffuse', color: [0.8, 0, 0] }];
    const { data } = await render(lookingAt(1, { environment, materials }));
    expect(mean(channel(data, 0))).toBeCloseTo(0.5 * 0.8 * 2 ** -1.5, 2);
    expect(mean(channel(data, 1))).toBe(0);
    const camera = { position: [4, 0.5, 0], target: [0, 0.5, 0], fov: 1 };
    expect(
      mean(channel((await render(lookingAt(1, { environment, materials, camera }))).data, 0)),
    ).toBeCloseTo(0.8, 5);
  });

  test('darkens the sky, where that is the background', async () => {
    const { data, alpha } = await render(lookingAt(1, { environment, background: 'sky' }));
    expect(alpha).toBeUndefined();
    expect(mean(data)).toBeCloseTo(1 - 2 ** -1.5, 2);
  });
});

describe('a background', () => {
  const ball = { environment, materials: [diffuse(0.5)], objects: [sphere([0, 0, 0], 0.25, 0)] };

  test('that is transparent leaves edges their own colour, with the alpha of their cover', async () => {
    const { bytes, alpha, data } = await render({ ...ball, background: 'transparent' });
    const edges = alpha.flatMap((own, at) => (own > 0.05 && own < 0.95 ? [at] : []));
    expect(edges.length).toBeGreaterThan(20);
    for (const at of edges) {
      expect(bytes[4 * at]).toBe(188);
      expect(Math.abs(bytes[4 * at + 3] - 255 * alpha[at])).toBeLessThan(1);
      expect(data[3 * at]).toBeCloseTo(0.5 * alpha[at], 5);
    }
    expect(bytes[3]).toBe(0);
  });

  test('that is a colour is shown exactly, whatever the look', async () => {
    const { bytes } = await render(
      { ...ball, background: '#1a80fe' },
      { look: { exposure: 3, toneMap: 'agx' } },
    );
    expect(bytes.slice(0, 4)).toEqual([0x1a, 0x80, 0xfe, 255]);
  });

  test('shows through a pane, less its reflection', async () => {
    const pane = layeredMaterial({ roughness: 0, transmission: 1 });
    const scene = { environment, materials: [pane], objects: [sheet(2, 0, 0)], background: 'transparent' };
    const { alpha, data } = await render(scene, { spp: 256 });
    expect(mean(alpha)).toBeCloseTo(0.04, 2);
    expect(mean(data)).toBeCloseTo(0.04, 2);
  });

  test('that is blurred spreads a sun, and leaves the lighting', async () => {
    const data = Array.from({ length: 3 * 64 * 32 }, (_, at) =>
      Math.floor(at / 3) === 16 * 64 + 16 ? 1000 : 0.1,
    );
    const sunny = { ...ball, environment: { color: [1, 1, 1], image: { width: 64, height: 32, data } } };
    const camera = { position: [0, 0, 0.7], target: [0, 0, 0], fov: 60 };
    const [sharp, blurred] = [
      await render({ ...sunny, camera }),
      await render({ ...sunny, camera, background: 'blurred' }),
    ];
    const [middle, side] = [3 * (8 * 16 + 8), 3 * (8 * 16 + 15)];
    expect(blurred.data[middle]).toBeCloseTo(sharp.data[middle], 6);
    expect(sharp.data[side]).toBeCloseTo(0.1, 5);
    expect(blurred.data[side]).toBeGreaterThan(1);
  });
});

describe('a lit scene', () => {
  const scene = {
    environment,
    materials: [diffuse(0.6), gold([0.2, 0.2])],
    objects: [quad([-2, -2, -0.2], [4, 0, 0], [0, 4, 0], 0), sphere([0, 0, 0], 0.2, 1)],
  };

  test('has the same bits in a tile, and with guides', async () => {
    const { data } = await render(scene);
    expect((await render(scene, { guides: true })).data).toEqual(data);
    const tile = await render(scene, { width: 5, height: 3, tile: { x: 7, y: 4, width: 16, height: 16 } });
    expect(tile.data).toEqual([9, 10, 11].flatMap((y) => data.slice(3 * (16 * y + 7), 3 * (16 * y + 12))));
  });

  test('has its albedo, normal and depth in the guides', async () => {
    const { albedo, normal, depth } = await render(scene, { guides: true });
    const near = (values) => values.map((value) => expect.closeTo(value, 4));
    expect([albedo[0], ...normal.slice(0, 3), depth[0]]).toEqual(near([0.6, 0, 0, 1, 4.2]));
  });

  test('has about the noise that is estimated, where its samples are independent', async () => {
    const at = (seed) =>
      render({ ...scene, sequence: 'hash' }, { guides: true, seed, width: 48, height: 48 });
    const [a, b] = [await at(1), await at(2)];
    const [greenA, greenB] = [a, b].map(({ data }) => channel(data, 1));
    const floor = (0.2 * mean(greenA)) ** 2;
    const measured = Math.sqrt(
      mean(greenA.map((own, at) => (own - greenB[at]) ** 2 / 2 / (own * greenB[at] + floor))),
    );
    expect(a.noise / measured).toBeGreaterThan(0.8);
    expect(a.noise / measured).toBeLessThan(1.2);
  });
});
