// Where the shading normal is not the facet's, no light is lost, and shadows do not follow the facets.
import { expect, test } from 'vitest';
import { layeredMaterial, textureOf } from '../../src/scene/layered.ts';
import { IDENTITY, sheet } from './shapes.js';
import { diffuse, useProbes } from './support.js';

const probe = useProbes();

/** An upright column of six facets with smooth normals. The middle of one facet faces +Z. */
function column() {
  const around = [0, 1, 2, 3, 4, 5]
    .map((at) => (Math.PI * (2 * at - 1)) / 6)
    .map((angle) => [Math.sin(angle), 0, Math.cos(angle)]);
  const positions = around.flatMap(([x, , z]) => [x, -9, z, x, 9, z]);
  const indices = around.flatMap((_, at) => [0, 2, 1, 1, 2, 3].map((step) => (2 * at + step) % 12));
  const normals = around.flatMap((normal) => [...normal, ...normal]);
  return { shape: 'mesh', transform: IDENTITY, material: 0, mesh: { positions, indices, normals } };
}

function mappedWall() {
  const wall = sheet(9, 0, 0);
  const count = wall.mesh.positions.length / 3;
  const each = (values) => Array(count).fill(values).flat();
  return {
    ...wall,
    mesh: { ...wall.mesh, uvs: each([0, 0]), normals: each([0, 0, 1]), tangents: each([1, 0, 0, 1]) },
  };
}

const steep = textureOf({ name: 'steep', width: 1, height: 1, pixels: [210, 128, 225, 255] });
const WHITES = [
  ['matte', { metallic: 0, specular: 0 }],
  ['rough metal', { metallic: 1, roughness: 0.6 }],
];
/** An image, so that light sampling has its share. The lower half is as bright as the upper. */
const WHITE_SKY = { color: [1, 1, 1], image: { width: 8, height: 4, data: Array(96).fill(1) } };

async function expectFurnace(object, material, environment) {
  const scene = {
    environment,
    materials: [layeredMaterial({ color: [1, 1, 1], ...material })],
    objects: [object],
    bounces: 64,
  };
  const { mean } = await probe(
    'render',
    'render',
    { ...scene, camera: { position: [0, 0, 12] } },
    { spp: 256 },
  );
  expect(Math.abs(mean - 1), `${mean}`).toBeLessThan(0.02);
}

test.each(WHITES)('a coarse column of white %s vanishes under a white sky', (_, white) =>
  expectFurnace(column(), white, WHITE_SKY),
);

test.each(WHITES)('white %s with a steep normal map vanishes under a white sky', (_, white) =>
  expectFurnace(mappedWall(), { ...white, textures: { normal: steep } }, WHITE_SKY),
);

test('a facet that is turned from the sun is lit where its normals still face it', async () => {
  const [x, sunAngle] = [0.4, (95 * Math.PI) / 180];
  const normalAngle = Math.atan(x / Math.cos(Math.PI / 6));
  const { mean } = await probe('render', 'render', {
    camera: { position: [x, 0, 4], target: [x, 0, 0], fov: 0.1 },
    lights: [
      {
        type: 'directional',
        direction: [-Math.sin(sunAngle), 0, -Math.cos(sunAngle)],
        intensity: [Math.PI, 0, 0],
      },
    ],
    materials: [diffuse(1)],
    objects: [column()],
    bounces: 1,
  });
  expect(mean).toBeCloseTo(Math.cos(sunAngle - normalAngle), 2);
});
