import { expect, test } from 'vitest';
import { layeredMaterial } from '../../src/scene/layered.ts';
import { expectFit } from './fit.js';
import { box } from './shapes.js';
import { useProbes } from './support.js';

const probe = useProbes();

test.for([-0.7, 0, 0.3, 0.85])('the phase function follows its density at g = %f', async (g, { task }) =>
  expectFit(await probe('chi-square', 'testPhase', g, g, 1), task.fullTestName),
);

test('that test tells one g from another', async () =>
  expect((await probe('chi-square', 'testPhase', 0.3, 0.33, 1)).pValue).toBeLessThan(1e-6));

const volume = (own) => layeredMaterial({ transmission: 1, volume: true, roughness: 0, ior: 1, ...own });
const WHITE_SKY = { color: [1, 1, 1], image: { width: 8, height: 4, data: Array(96).fill(1) } };

async function expectMean(scene, expected, tolerance) {
  const whole = {
    environment: WHITE_SKY,
    objects: [box([-1, -1, -1], [1, 1, 1], 0)],
    bounces: 1024,
    ...scene,
  };
  const { mean, standardError } = await probe('render', 'render', whole, { spp: 256 });
  expect(Math.abs(mean - expected), `${mean} for ${expected}`).toBeLessThan(tolerance + 4 * standardError);
  expect(standardError).toBeLessThan(0.005);
}

const white = { scatterColor: [1, 1, 1], scatterDistance: 0.5 };
const coloured = { absorption: [0, 0, 0], scattering: [0.5, 2, 5], anisotropy: 0 };

test.each([
  ['fog', volume({ ...white, scatterAnisotropy: 0.7 }), {}],
  ['fog around the camera', volume(white), { camera: { position: [0, 0, 0.5] } }],
  ['milk', volume({ ...white, ior: 1.35 }), {}],
  [
    'that scatters each colour differently',
    { type: 'dielectric', ior: 1, alpha: [0, 0], medium: coloured },
    {},
  ],
])('a white medium vanishes under a white sky: %s', (_, material, more) =>
  expectMean({ materials: [material], ...more }, 1, 0.005),
);

// The colour is the mean over all directions, which a view from about 50° comes near.
test('a thick piece has the colour that its keys give', () =>
  expectMean(
    {
      materials: [volume({ scatterColor: [0.5, 0.5, 0.5], scatterDistance: 0.02 })],
      camera: { position: [0, 3, 3.3], target: [0, 0, 1], fov: 2 },
    },
    0.5,
    0.03,
  ));
