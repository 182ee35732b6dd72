import { describe, expect, test } from 'vitest';
import { layeredMaterial, textureOf } from '../../src/scene/layered.ts';
import { quad, sheet, tessellated } from './shapes.js';
import { diffuse, useProbes } from './support.js';

const probe = useProbes();
const render = (scene, settings) => probe('render', 'render', scene, settings);

const WHITE = { color: [1, 1, 1] };
const LAMP = diffuse(0, [1, 1, 1]);

/** The camera sees the middle of a white floor in the plane z = 0. */
const overFloor = (parts) => ({
  camera: { position: [0, 0, 0.5], fov: 0.2 },
  bounces: 1,
  ...parts,
  objects: [sheet(50, 0, 0), ...(parts.objects ?? [])],
  materials: [diffuse(1), ...(parts.materials ?? [])],
});

/** From the origin to the rectangle from (0, 0, 1) to (x, y, 1). */
function formFactor(x, y) {
  const side = (a, b) => (a / Math.hypot(1, a)) * Math.atan(b / Math.hypot(1, a));
  return (side(x, y) + side(y, x)) / (2 * Math.PI);
}

function expectMean({ mean, standardError }, expected, mostError) {
  expect(Math.abs(mean - expected)).toBeLessThan(4 * standardError + 1e-3 * expected);
  expect(standardError / expected).toBeLessThan(mostError);
}

describe('a light tree', () => {
  test('sums 400 point lights and a sun', async () => {
    const lights = Array.from({ length: 400 }, (_, at) => ({
      type: 'point',
      position: [(at % 20) - 7.3, Math.floor(at / 20) - 11.6, 1],
      intensity: [1 + (at % 3), 1, 1],
    }));
    const sum = lights.reduce((all, own) => all + own.intensity[0] / Math.hypot(...own.position) ** 3, 0);
    const sun = { type: 'directional', direction: [0, 0, -1], intensity: [2, 2, 2] };
    expectMean(await render(overFloor({ lights: [...lights, sun] })), (sum + 2) / Math.PI, 0.005);
  });

  test('sums a lamp of 800 unequal triangles', async () => {
    const lamp = tessellated(quad([0, 0, 1], [0, 6, 0], [6, 0, 0], 1), 20);
    expectMean(await render(overFloor({ objects: [lamp], materials: [LAMP] })), formFactor(6, 6), 0.006);
  });

  test('finds the one texel of a lamp that glows', async () => {
    const pixels = Array(4 * 64 * 64).fill(0);
    pixels.fill(255, 4 * 64 * 63, 4 * 64 * 63 + 4);
    const emission = textureOf({ name: 'spark', width: 64, height: 64, pixels }, { filter: 'nearest' });
    const scene = overFloor({
      objects: [quad([0, 0, 1], [0, 2, 0], [2, 0, 0], 1)],
      materials: [
        layeredMaterial({ color: [0, 0, 0], specular: 0, emission: [1e3, 1e3, 1e3], textures: { emission } }),
      ],
    });
    // Chosen by area, the texel would get four of the picture's paths, and the error would be a half.
    expectMean(await render(scene), 1e3 * formFactor(1 / 32, 1 / 32), 0.02);
  });
});

describe('cut-outs', () => {
  const veil = layeredMaterial({ color: [0, 0, 0], specular: 0, opacity: 0.02 });
  const veils = Array.from({ length: 40 }, (_, at) => sheet(40, 1 + 0.01 * at, 1));
  const pane = layeredMaterial({ transmission: 1, roughness: 0, specular: 0, color: [0.5, 0.5, 0.5] });
  const sun = { type: 'directional', direction: [0, 0, -1], intensity: [Math.PI, 0, 0] };

  test('each of 40 dims the view once', async () => {
    const scene = { environment: WHITE, objects: veils, materials: [veil, veil] };
    expectMean(await render(scene), 0.98 ** 40, 0.02);
  });

  test('each dims a shadow ray once, though a pane among them starts its walk again', async () => {
    const scene = overFloor({
      objects: [...veils, sheet(40, 1.205, 2)],
      materials: [veil, pane],
      lights: [sun],
    });
    expectMean(await render({ ...scene, bounces: 2 }), 0.5 * 0.98 ** 40, 0.02);
  });
});
