import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { RIGHT_DENSITIES, WRONG_DENSITIES } from '../fixtures/samplers/densities.js';
import { measureAgreement } from '../reference/agreement.js';
import { runCli } from '../support/cli.js';
import { temporaryFolder } from '../support/folder.js';
import { decodePfm } from '../support/pfm.js';

const REFERENCE = join(import.meta.dirname, '../reference');
const FIXTURES = Object.values({ ...RIGHT_DENSITIES, ...WRONG_DENSITIES });

/** A plate that fills the picture, seen from 45°. */
const plate = (material, sky, ...others) =>
  JSON.stringify({
    camera: { position: [0, 2, 2], target: [0, 0, 0], fov: 5 },
    environment: { color: [sky, sky, sky] },
    render: { bounces: 1 },
    materials: { plate: material, lamp: { type: 'diffuse', color: [0, 0, 0], emission: [5, 5, 5] } },
    objects: [
      { shape: 'quad', corner: [-1, 0, 1], u: [2, 0, 0], v: [0, 0, -2], material: 'plate' },
      ...others,
    ],
  });

const METAL = { type: 'conductor', eta: [0.2, 0.2, 0.2], k: [3, 3, 3], alpha: 0.5 };
const COATED_GLASS = {
  type: 'layered',
  roughness: 0.9,
  transmission: 1,
  volume: true,
  clearcoat: 1,
  clearcoatRoughness: 0.6,
};

const cwd = temporaryFolder({
  ...Object.fromEntries(FIXTURES.map(({ name, glsl }) => [`${name}.glsl`, glsl])),
  'sky.json': plate(METAL, 1),
  // Straight above the plate, where the hole's normals would reflect the view.
  'lamp.json': plate(METAL, 0, { shape: 'sphere', center: [0, 3, 0], radius: 0.7, material: 'lamp' }),
  'glass.json': plate(COATED_GLASS, 1),
});

async function render(scene, sampler, size = '32x32', samples = 256) {
  const flags = ['--sampler', sampler, '--size', size, '--spp', `${samples}`, '--out', 'out.pfm', '--json'];
  const { status, stdout, stderr } = await runCli(['render', scene, ...flags], { cwd });
  expect(status, stderr).toBe(0);
  const image = decodePfm(readFileSync(join(cwd, 'out.pfm')));
  const mean = image.data.reduce((total, value) => total + value) / image.data.length;
  return { image, mean, warnings: JSON.parse(stdout).warnings };
}

async function overCaps(scene, sampler) {
  const { mean, warnings } = await render(scene, sampler);
  return { ratio: mean / (await render(scene, 'caps')).mean, warnings };
}

test("a mixture with its own density renders pbrt-v4's glass", async () => {
  const reference = decodePfm(readFileSync(join(REFERENCE, 'dielectrics.pfm')));
  const size = `${reference.width}x${reference.height}`;
  const { image, warnings } = await render(
    join(REFERENCE, 'dielectrics.json'),
    'with-cosine.glsl',
    size,
    1024,
  );
  expect(measureAgreement(image, reference)).toMatchObject({ agrees: true });
  expect(warnings).toEqual([]);
});

test('a density that is 3% too high darkens the picture by as much', async () => {
  expect((await overCaps('sky.json', 'too-high.glsl')).ratio).toBeCloseTo(1 / 1.03, 2);
});

test('light sampling takes the whole weight where the density is zero', async () => {
  expect((await overCaps('lamp.json', 'hole.glsl')).ratio).toBeCloseTo(1, 2);
});

test('plain caps stand in on glass for a sampler that serves reflection alone', async () => {
  const { ratio, warnings } = await overCaps('glass.json', 'bounded-unclamped.glsl');
  expect(ratio).toBeCloseTo(1, 2);
  expect(warnings).toEqual([expect.stringContaining('bounded-unclamped.glsl serves reflection alone')]);
});
