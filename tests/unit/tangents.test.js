import { vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { loadScene } from '../../src/loaders/load-scene.ts';
import { withMikkTangents } from '../../src/loaders/mikktspace.ts';
import { memoryFiles } from './fixtures/files.js';
import { GltfFile } from './fixtures/gltf.js';

const near = (values) => values.map((value) => expect.closeTo(value, 5));
const cornersOf = (mesh, name, width) =>
  [...mesh.indices].map((vertex) => [...mesh[name].subarray(width * vertex, width * (vertex + 1))]);

/** It faces +Z. A vertex is x, y, u and v. */
function flatMesh(vertices, indices) {
  return {
    positions: Float32Array.from(vertices.flatMap(([x, y]) => [x, y, 0])),
    normals: Float32Array.from(vertices.flatMap(() => [0, 0, 3])),
    uvs: Float32Array.from(vertices.flatMap(([, , u, v]) => [u, v])),
    indices: Uint32Array.from(indices),
  };
}

test("a vertex's tangent weighs its faces by their angles there", () => {
  // At the origin, u grows along X in a corner of 90°, and along the diagonal in one of 45°.
  const vertices = [
    [0, 0, 0, 0],
    [1, 0, 1, 0],
    [0, 1, 0, -1],
    [-1, 1, -1, -2],
  ];
  const tangents = cornersOf(withMikkTangents(flatMesh(vertices, [0, 1, 2, 0, 2, 3])), 'tangents', 4);
  const mean = vec3.normalize([], [2 + Math.SQRT1_2, Math.SQRT1_2, 0]);
  expect(tangents[0]).toEqual(near([...mean, 1]));
  expect(tangents[3]).toEqual(tangents[0]);
  expect(tangents[1]).toEqual(near([1, 0, 0, 1]));
});

test('vertices are split on the seam between mirrored UVs, and keep their other attributes', () => {
  const mesh = flatMesh(
    [
      [0, 0, 0, 0],
      [1, 0, 1, 0],
      [0, 1, 0, -1],
      [-1, 0, 1, 0],
    ],
    [0, 1, 2, 0, 2, 3],
  );
  mesh.colors = Float32Array.from({ length: 16 }, (_, i) => i);
  mesh.secondUvs = Float32Array.from({ length: 8 }, (_, i) => i);
  const split = withMikkTangents(mesh);
  const [upright, mirrored] = [near([1, 0, 0, 1]), near([-1, 0, 0, -1])];
  expect(cornersOf(split, 'tangents', 4)).toEqual([upright, upright, upright, mirrored, mirrored, mirrored]);
  for (const [name, width] of Object.entries({ positions: 3, normals: 3, uvs: 2, secondUvs: 2, colors: 4 }))
    expect(cornersOf(split, name, width)).toEqual(cornersOf(mesh, name, width));
});

test.for([
  [1000, true],
  [50_000, false],
])(
  'a fan of %i triangles goes through MikkTSpace, whose time grows with the square of that: %s',
  ([count, does]) => {
    const rim = Array.from({ length: count + 1 }, (_, i) => [Math.cos(i / count), Math.sin(i / count)]);
    const vertices = [[0, 0], ...rim].map(([x, y]) => [x, y, x, -y]);
    const indices = rim.slice(1).flatMap((_, i) => [0, i + 1, i + 2]);
    const { tangents } = withMikkTangents(flatMesh(vertices, indices));
    expect(tangents?.length).toBe(does ? 4 * vertices.length : undefined);
  },
);

const brushed = () => ({ extensions: { KHR_materials_anisotropy: { anisotropyStrength: 1 } } });

test.for([
  ['a normal map', (file) => ({ normalTexture: file.texture(1) }), [1, 0, 0, 1]],
  [
    'a normal map on the second UVs',
    (file) => ({ normalTexture: { ...file.texture(1), texCoord: 1 } }),
    [0, 1, 0, -1],
  ],
  ['anisotropy', brushed, [1, 0, 0, 1]],
  [
    'tangents of its own',
    (file) => (file.attribute('TANGENT', Array(3).fill([0, -1, 0, 1]).flat(), 4), brushed()),
    [0, -1, 0, 1],
  ],
  ['no use for tangents', () => ({}), undefined],
])('a model with %s loads with the tangents that it needs', async ([, materialFor, tangent]) => {
  const file = new GltfFile();
  file.attribute('NORMAL', [0, 0, 1, 0, 0, 1, 0, 0, 1], 3);
  file.attribute('TEXCOORD_0', [0, 1, 1, 1, 0, 0], 2);
  file.attribute('TEXCOORD_1', [0, 1, 0, 0, 1, 1], 2);
  file.primitive.material = file.add('materials', materialFor(file));
  file.json.scenes[0].nodes.push(file.add('nodes', { mesh: 0 }));
  const files = memoryFiles({
    'a.glb': file.glb(),
    's.json': { environment: {}, objects: [{ file: 'a.glb' }] },
  });
  const [{ mesh }, copy] = (await loadScene('s.json', files)).objects;
  expect(mesh.tangents && [...mesh.tangents.subarray(0, 4)]).toEqual(tangent && near(tangent));
  expect(copy.mesh).toBe(mesh);
});
