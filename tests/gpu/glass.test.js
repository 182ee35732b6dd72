// Light through glass, against closed forms. Each scene looks down −Z at a grey floor in the plane z = 0.
import { describe, expect, test } from 'vitest';
import { layeredMaterial } from '../../src/scene/layered.ts';
import { box, placed, sheet, sphere } from './shapes.js';
import { diffuse, glass, useProbes } from './support.js';

const probe = useProbes();

/** So dark that light which the glass sends back to the floor counts for under 0.1%. */
const ALBEDO = 0.01;
const TILT = { rotate: [25, -40, 70], translate: [3, -2, 5] };

const thin = (own) => layeredMaterial({ roughness: 0, transmission: 1, backFace: 'same', ...own });
const solid = (own) => thin({ volume: true, ...own });
const sun = (degrees = 0) => {
  const angle = (degrees * Math.PI) / 180;
  return {
    type: 'directional',
    intensity: [Math.PI, 0, 0],
    direction: [Math.sin(angle), 0, -Math.cos(angle)],
  };
};
const schlickPasses = (degrees) => 0.96 * (1 - (1 - Math.cos((degrees * Math.PI) / 180)) ** 5);

/** The floor's radiance over its albedo, and the pixels' spread as a part of it. */
async function floorUnder({ materials, objects, ...rest }, { placement = {}, spp = 64 } = {}) {
  const scene = {
    camera: { position: [0, 0, 0.5], target: [0, 0, 0], fov: 2 },
    materials: [diffuse(ALBEDO), ...materials],
    objects: [sheet(1, 0, 0), ...objects],
    ...rest,
  };
  const isPlaced = Object.keys(placement).length > 0;
  const { mean, standardError } = await probe(
    'render',
    'render',
    isPlaced ? placed(scene, placement) : scene,
    { spp },
  );
  return { light: mean / ALBEDO, error: standardError / ALBEDO, noise: (16 * standardError) / mean };
}

function expectLight({ light, error }, expected, tolerance = 0.003) {
  expect(Math.abs(light - expected)).toBeLessThan(tolerance * expected + 4 * error + 1e-9);
}

describe('a thin pane', () => {
  const underPanes = (count, material, rest) => ({
    materials: [material],
    objects: Array.from({ length: count }, (_, index) => sheet(50, 1 + 0.1 * index, 1)),
    ...rest,
  });

  test.each([0, 60])('dims and tints a sun at %i°, with no noise', async (degrees) => {
    const scene = underPanes(1, thin({ color: [0.7, 1, 1] }), { lights: [sun(degrees)] });
    const found = await floorUnder(scene, { placement: TILT });
    expectLight(found, 0.7 * schlickPasses(degrees) * Math.cos((degrees * Math.PI) / 180));
    expect(found.noise).toBeLessThan(0.01);
  });

  test('counts as a bounce', async () => {
    const withBounces = (bounces) => floorUnder(underPanes(2, thin(), { lights: [sun()], bounces }));
    expect((await withBounces(2)).light).toBe(0);
    expectLight(await withBounces(3), 0.96 ** 2);
  });

  test.each([0.03, 0.2, 0.3, 0.45])('of roughness %f passes a sun once', async (roughness) => {
    const found = await floorUnder(underPanes(1, thin({ roughness }), { lights: [sun()] }), { spp: 256 });
    expectLight(found, 0.96, roughness < 0.31 ? 0.02 : 0.15);
    expect(found.noise).toBeLessThan(0.2);
  });

  // Light samples find the small lamp and paths the large one, so these hold both of the heuristic's weights.
  test.each([0.02, 0.5, 1.5])('passes an emitter of radius %f, as paths do', async (radius) => {
    const scene = underPanes(1, thin({ specular: 0, color: [0.5, 0.5, 0.5] }));
    scene.materials.push(diffuse(0, [(3 / radius) ** 2, 0, 0]));
    scene.objects.push(sphere([0, 0, 3], radius, 2));
    const found = await floorUnder(scene);
    expectLight(found, 0.5);
    expect(found.noise).toBeLessThan(0.05);
  });

  test('passes a sky image, as paths do', async () => {
    const environment = { color: [1, 1, 1], image: { width: 2, height: 1, data: Array(6).fill(1) } };
    const scene = underPanes(1, thin({ specular: 0, color: [0.5, 0.5, 0.5] }), { environment });
    expectLight(await floorUnder(scene), 0.5);
  });

  test('between two cut-outs leaves them independent', async () => {
    const scene = underPanes(1, thin(), { lights: [sun()] });
    scene.materials.push(layeredMaterial({ color: [0, 0, 0], specular: 0, opacity: 0.5 }));
    scene.objects.push(sheet(50, 0.8, 2), sheet(50, 2, 2));
    expectLight(await floorUnder(scene), 0.96 / 4);
  });
});

describe('a solid', () => {
  const slab = box([-50, -50, 1], [50, 50, 1.5], 1);
  const tinted = solid({ volumeColor: [0.25, 1, 1], volumeDistance: 1 });

  test.each([
    ['layered', tinted, 0.5],
    ['dielectric', glass([0, 0]), 1],
    ['faintly rough', glass([0.02, 0.02]), 1],
  ])('that is %s passes a sun with two losses and its absorption', async (_, material, unabsorbed) => {
    const scene = { materials: [material], objects: [slab], lights: [sun()], bounces: 3 };
    expectLight(await floorUnder(scene, { placement: TILT }), 0.96 ** 2 * unabsorbed);
  });

  test('ball passes the lamp within it, and the one beyond it', async () => {
    const lampAt = (z) => ({ type: 'point', position: [0, 0, z], intensity: [Math.PI * z * z, 0, 0] });
    const under = (z) =>
      floorUnder({
        materials: [tinted],
        objects: [sphere([0, 0, 2], 0.5, 1)],
        lights: [lampAt(z)],
        bounces: 3,
      });
    expectLight(await under(2), 0.96 * 0.5);
    expectLight(await under(4), 0.96 ** 2 * 0.25);
  });

  test('of ice in a drink shades by the ratio of their indices, and the drink’s depth alone', async () => {
    const scene = {
      materials: [solid({ ior: 1.2, volumeColor: [0.5, 1, 1] }), solid({ ior: 1.8 })],
      objects: [box([-5, -5, 1], [5, 5, 4], 1), box([-1, -1, 2], [1, 1, 3], 2)],
      lights: [sun()],
    };
    expectLight(await floorUnder(scene), (1 - (0.2 / 2.2) ** 2) ** 2 * 0.96 ** 2 * 0.25);
  });

  test('passes a small emitter without noise only where caustics are off', async () => {
    const scene = {
      materials: [glass([0, 0]), diffuse(0, [100 ** 2, 0, 0])],
      objects: [slab, sphere([0, 0, 100], 1, 2)],
      bounces: 3,
    };
    const straight = await floorUnder({ ...scene, caustics: false });
    expectLight(straight, 0.96 ** 2);
    expect(straight.noise).toBeLessThan(0.02);
    const focused = await floorUnder(scene);
    expect(focused.light === 0 || focused.noise > 1).toBe(true);
  });
});
