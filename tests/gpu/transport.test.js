// Whole renders whose right value is known in closed form.
import { describe, expect, test } from 'vitest';
import { SAMPLERS } from '../../src/core/samplers.ts';
import { IDENTITY, quad, room, sphere, tessellated } from './shapes.js';
import { diffuse, glass, useProbes, whiteMetal } from './support.js';

const probe = useProbes();
const render = (scene, settings) => probe('render', 'render', scene, settings);

/** Within 4.5 standard errors, which themselves must be small enough to mean something. */
function expectMean({ mean, standardError }, expected) {
  expect(standardError / expected).toBeLessThan(0.005);
  expect(Math.abs(mean - expected)).toBeLessThan(4.5 * standardError + 2e-4 * expected);
}

const lamp = diffuse(0, [1, 1, 1]);
const floor = quad([-50, 0, 50], [100, 0, 0], [0, 0, -100], 0);
const atFloor = { position: [0, 0.5, 0], target: [0, 0, 0], fov: 0.1 };
const white = { color: [1, 1, 1] };

describe('direct light on a floor', () => {
  const lit = (emitter) => ({
    camera: atFloor,
    materials: [diffuse(1), lamp],
    objects: [floor, emitter],
    bounces: 1,
  });
  const square = quad([-1, 1, -1], [2, 0, 0], [0, 0, 2], 1);
  const formFactor = ((4 / Math.PI) * Math.atan(Math.SQRT1_2)) / Math.SQRT2;

  test('from a sphere', async () => expectMean(await render(lit(sphere([0, 2, 0], 1, 1))), 1 / 4));
  test('from a speck of a sphere', async () =>
    expectMean(await render(lit(sphere([0, 2, 0], 2e-4, 1))), 1e-8));
  test('from a quad', async () => expectMean(await render(lit(square), { spp: 256 }), formFactor));
  test('from triangles', async () =>
    expectMean(await render(lit(tessellated(square, 5)), { spp: 256 }), formFactor));

  test('from triangles that are mirrored', async () => {
    expectMean(await render(lit(tessellated(square, 2, IDENTITY.with(0, -1))), { spp: 256 }), formFactor);
  });

  test('is none from the back of an emitter, or with no bounces', async () => {
    expect((await render(lit({ ...square, u: square.v, v: square.u }))).mean).toBe(0);
    expect((await render({ ...lit(square), bounces: 0 })).mean).toBe(0);
  });

  test('from a sky and an emitter together', async () => {
    const environment = { ...white, image: { width: 2, height: 1, data: Array(6).fill(3) } };
    expectMean(
      await render({ ...lit(sphere([0, 2, 0], 1, 1)), environment }, { spp: 512 }),
      1 / 4 + (3 * 3) / 4,
    );
  });
});

describe('a glowing room holds the geometric series', () => {
  const glowing = (half, shift = 0) => ({
    camera: { position: [shift, 0, 0], target: [shift + half, 0.3 * half, half], fov: 90 },
    materials: [diffuse(0.5, [1, 1, 1])],
    objects: room(half, 0).map((face) => tessellated(face, 3, IDENTITY.with(12, shift))),
  });
  test.each([0, 1, 2, 12])('to %i bounces', async (bounces) => {
    expectMean(await render({ ...glowing(1), bounces }, { spp: 256 }), 2 - 0.5 ** bounces);
  });
  test.each([1e-4, 1e5])('at size %f', async (half) =>
    expectMean(await render(glowing(half), { spp: 256 }), 2 - 0.5 ** 8),
  );
  test('far from the origin', async () =>
    expectMean(await render(glowing(1, 1e8), { spp: 256 }), 2 - 0.5 ** 8));
});

test('a millimetre sphere shades a floor that is kilometres wide', async () => {
  const { mean, standardError } = await render(
    {
      camera: { position: [4e-3, 1e-4, 0], target: [0, 0, 0], fov: 1e-3 },
      environment: white,
      materials: [diffuse(1), diffuse(0)],
      objects: [quad([-5e3, 0, 5e3], [1e4, 0, 0], [0, 0, -1e4], 0), sphere([0, 1e-3, 0], 5e-4, 1)],
    },
    { spp: 256 },
  );
  expectMean({ mean, standardError }, 3 / 4);
});

test('no light leaks into a closed mesh', async () => {
  const turned = [0.8, 0.36, -0.48, 0, 0, 0.8, 0.6, 0, 0.6, -0.48, 0.64, 0, 0, 0, 0, 1];
  const objects = room(1, 0).map((face) => tessellated(face, 1, turned));
  const camera = { position: [0, 0, 0], target: [0, 0, 1], fov: 120 };
  expect(
    (await render({ camera, environment: white, materials: [diffuse(0.9)], objects }, { spp: 128 })).mean,
  ).toBe(0);
});

test('an emitter inside glass is dimmed by 1/η²', async () => {
  const scene = {
    camera: { fov: 0.1 },
    materials: [glass([0, 0]), lamp],
    objects: [sphere([0, 0, 0], 1, 0), sphere([0, 0, 0], 0.5, 1)],
  };
  expectMean(await render(scene), 0.96 / 1.5 ** 2);
});

describe.each(Object.keys(SAMPLERS))('in the furnace, with %s', (sampler) => {
  const furnace = (material, multipleScattering) =>
    render(
      {
        environment: white,
        materials: [material],
        objects: [sphere([0, 0, 0], 1, 0)],
        camera: { fov: 20 },
        bounces: 64,
        multipleScattering,
      },
      { sampler },
    );

  test.each([
    ['white diffuse', diffuse(1)],
    ['a mirror', whiteMetal([0, 0])],
    ['smooth glass', glass([0, 0])],
    ['rough index 1', glass([0.5, 0.5], 1)],
  ])('%s vanishes', async (_, material) => expectMean(await furnace(material), 1));

  test.each([
    ['rough metal', whiteMetal([0.3, 1])],
    ['rough glass', glass([0.5, 0.5])],
  ])('%s loses energy', async (_, material) => {
    const { mean } = await furnace(material);
    expect(mean).toBeLessThan(1);
    expect(mean).toBeGreaterThan(0.3);
  });

  // The tables are every sampler's, and each program takes time to compile.
  if (sampler !== 'caps') return;
  test.each([
    ['rough metal', whiteMetal([0.3, 1])],
    ['rough glass', glass([0.5, 0.5])],
  ])('%s gets it back with multiple scattering', async (_, material) =>
    expect(Math.abs((await furnace(material, true)).mean - 1)).toBeLessThan(0.02),
  );
});

describe('a sky image', () => {
  const sky = (width, height, value) => {
    const data = Array.from({ length: 3 * width * height }, (_, i) =>
      value(Math.floor(i / 3) % width, Math.floor(i / 3 / width)),
    );
    return { ...white, image: { width, height, data } };
  };
  const look = async (environment, target) =>
    (await render({ environment, camera: { position: [0, 0, 0], target, fov: 0.01 } }, { spp: 1 })).mean;

  test('has +X in its middle, +Z to the right of that and +Y on top', async () => {
    const ramp = sky(8, 4, (x, y) => x + 10 * y);
    expect(await look(ramp, [1, 0, 0])).toBeCloseTo(18.5, 2);
    expect(await look(ramp, [0, 0, 1])).toBeCloseTo(20.5, 2);
    expect(await look(ramp, [1, 1, 0])).toBeCloseTo(8.5, 2);
  });

  test('turns by the right-hand rule, which takes +Z to +X', async () => {
    expect(await look({ ...sky(8, 4, (x) => x), rotation: 90 }, [1, 0, 0])).toBeCloseTo(5.5, 2);
  });

  test.each([0, 77])(
    'with one very bright pixel lights a floor without fireflies, turned %i°',
    async (rotation) => {
      const [width, height, row] = [256, 128, 40];
      const environment = { ...sky(width, height, (x, y) => (x === 0 && y === row ? 1e6 : 0.1)), rotation };
      const theta = (Math.PI * (row + 0.5)) / height;
      const sun = (1e6 * Math.sin(theta) * Math.cos(theta) * 2 * Math.PI) / (width * height);
      expectMean(
        await render(
          { camera: atFloor, environment, materials: [diffuse(1)], objects: [floor] },
          { spp: 512 },
        ),
        0.1 + sun,
      );
    },
  );

  test('that is all black gives black', async () => {
    expect(
      (
        await render({
          camera: atFloor,
          environment: sky(4, 2, () => 0),
          materials: [diffuse(1)],
          objects: [floor],
        })
      ).mean,
    ).toBe(0);
  });
});
