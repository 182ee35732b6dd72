import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/core/errors.ts';
import { Scanner } from '../../src/loaders/polygons/scanner.ts';
import { triangulate } from '../../src/loaders/polygons/triangulate.ts';
import { trianglesOf } from './fixtures/meshes.js';
import { binaryStl, PNG, plyFile, readModel, textStl } from './fixtures/models.js';

const RUNS = { seed: 1, numRuns: 500 };

const OBJ = `mtllib m.mtl\nv 0 0 0 1 0 0\nv 2 0 0\nv 1 .5 0\nv 2 2 0\nv 0 2 1e-1\nvt 0 1\nvn 0 0 1
usemtl a\nf 1/1/1 2/1/1 3/1/1 \\\n 4/1/1 -1/-1/-1\nl 1 2\nusemtl b\nf 1 2 3\n`;
const MTL = `newmtl a\nKd 1 .5 0\nKs .5\nNs 10\nd 0.5\nmap_Kd -s 2 2 -o 1 1 a.png\nnorm -bm 2 a.png
newmtl b\nillum 7\nNi 1.3\nTf 1 1 0\nKe 1 2 3\nPr 0.2\nPc 1\naniso 1\n`;
const ELEMENTS = [
  [
    'vertex',
    ['float x', 'float y', 'double z', 'uchar red', 'uchar green', 'uchar blue'],
    [
      [0, 0],
      [2, 0],
      [1, 0.5],
      [2, 2],
      [0, 2],
    ].map((point) => [...point, 0, 9, 99, 199]),
  ],
  [
    'face',
    ['list uchar int vertex_indices', 'list int float texcoord'],
    [
      [[0, 1, 2, 3, 4], []],
      [
        [0, 1, 2],
        [0, 0, 1, 0, 1, 1],
      ],
    ],
  ],
  ['tristrips', ['list int int vertex_indices'], [[[0, 1, 2, 3, -1, 2, 3, 4]]]],
];
const FACETS = [0, 1, 2].map((z) => [
  [0, 0, z],
  [1, 0, z],
  [0, 1, z],
]);
const WORDS = [...'\n\r /\\#-0,', '-1', '1e999', 'nan', '4294967296', '99999', 'constructor', 'list', '\0'];

/** The file with a few stretches replaced, and perhaps its end cut off. */
function damaged(content) {
  const bytes = Buffer.from(content);
  const place = fc.noBias(fc.nat(bytes.length));
  const patch = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.constantFrom(...WORDS).map((word) => Buffer.from(word)),
  );
  return fc
    .tuple(
      fc.array(fc.tuple(place, fc.nat(4), patch), { maxLength: 3 }),
      fc.option(place, { freq: 2, nil: Infinity }),
    )
    .map(([edits, end]) =>
      edits
        .reduce(
          (file, [at, length, added]) =>
            Buffer.concat([file.subarray(0, at), added, file.subarray(at + length)]),
          bytes,
        )
        .subarray(0, end),
    );
}

function expectSound({ mesh, transform, material }) {
  const count = mesh.positions.length / 3;
  expect(mesh.indices.length > 0 && mesh.indices.length % 3 === 0).toBe(true);
  expect(Math.max(...mesh.indices)).toBeLessThan(count);
  for (const [name, size] of Object.entries({ positions: 3, normals: 3, uvs: 2, colors: 4 }))
    if (mesh[name]) expect(mesh[name].filter(Number.isFinite)).toHaveLength(size * count);
  JSON.stringify({ transform, material }, (key, value) => {
    if (typeof value === 'number' && !Number.isFinite(value))
      expect([key, value]).toEqual(['distance', Infinity]);
    return key === 'image' ? undefined : value;
  });
}

test.each([
  ['OBJ', { 'm.obj': damaged(OBJ), 'm.mtl': fc.constant(MTL) }],
  ['MTL', { 'm.obj': fc.constant(OBJ), 'm.mtl': damaged(MTL) }],
  ['text STL', { 'm.stl': damaged(textStl(FACETS)) }],
  ['binary STL', { 'm.stl': damaged(binaryStl(FACETS, 'solid', [0x8001])) }],
  ...['ascii', 'binary_little_endian', 'binary_big_endian'].map((format) => [
    `${format} PLY`,
    { 'm.ply': damaged(plyFile(format, ELEMENTS, ['TextureFile a.png'])) },
  ]),
])('a damaged %s file gives a sound model or a clear refusal', async (_, files) => {
  let loaded = 0;
  const check = async (contents) => {
    const result = await readModel({ ...contents, 'a.png': PNG }).catch((error) => error);
    if (result.parts) {
      loaded++;
      return result.parts.forEach(expectSound);
    }
    expect(result).toBeInstanceOf(InputError);
    expect(result.message).toMatch(/^m\.(obj|ply|stl): /);
    // Any other cause is a slip in the parser, with the engine's words for a message.
    if (result.cause)
      expect(result.cause.message).toMatch(
        result.cause.name === 'Error' ? /^[a-z]/ : /past the end|bounds of the DataView/,
      );
  };
  await fc.assert(fc.asyncProperty(fc.record(files), check), RUNS);
  expect(loaded).toBeGreaterThan(RUNS.numRuns / 20);
});

test('numbers read as JavaScript reads them, to the last few bits', () => {
  const spellings = [
    String,
    (x) => x.toFixed(6),
    (x) => x.toFixed(40),
    (x) => x.toExponential(8).toUpperCase(),
  ];
  const check = (value, spell) => {
    const text = spell(value);
    const error = new Scanner(Buffer.from(text)).number() - Number(text);
    expect(Math.abs(error)).toBeLessThanOrEqual(4e-15 * Math.abs(Number(text)));
  };
  fc.assert(
    fc.property(fc.float({ noNaN: true, noDefaultInfinity: true }), fc.constantFrom(...spellings), check),
    RUNS,
  );
});

test('a star in any plane is covered once, by n − 2 triangles that face its way', () => {
  const radii = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 4, maxLength: 30 });
  const check = (lengths, axis, side) => {
    const step = (2 * Math.PI) / lengths.length;
    const points = lengths.flatMap((radius, i) => {
      const point = [7, radius * Math.cos(i * step), side * radius * Math.sin(i * step)];
      return point.map((_, k) => point[(k + 3 - axis) % 3]);
    });
    const triangles = trianglesOf({
      positions: new Float64Array(points),
      indices: new Uint32Array(triangulate(points)),
    });
    const areas = triangles.map(({ area }) => side * area[axis]);
    const whole = lengths.reduce(
      (sum, radius, i) => sum + (radius * lengths.at(i - 1) * Math.sin(step)) / 2,
      0,
    );
    expect(areas).toHaveLength(lengths.length - 2);
    expect(Math.min(...areas)).toBeGreaterThan(-1e-9);
    expect(areas.reduce((a, b) => a + b)).toBeCloseTo(whole, 9);
  };
  fc.assert(fc.property(radii, fc.nat(2), fc.constantFrom(1, -1), check), RUNS);
});
