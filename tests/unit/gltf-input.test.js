import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/core/errors.ts';
import { compressedSquare } from './fixtures/gltf-compressed.js';
import { GltfFile, load, TRIANGLE } from './fixtures/gltf.js';

async function expectRefusal(loading, cause) {
  const error = await loading.catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/^model\.gl(b|tf): /);
  expect(error.message).toContain(cause);
}

describe('ordinary files', () => {
  const text = (uri) => JSON.stringify({ ...new GltfFile().json, buffers: [{ uri }, { uri: 'unused.bin' }] });
  const { binary } = new GltfFile();

  test.each([
    ['a buffer beside it', Buffer.from(text('my%20café.bin'))],
    [
      'an embedded buffer',
      Buffer.from(text(`data:application/gltf-buffer;base64,${binary.toString('base64')}`)),
    ],
    ['a byte-order mark', Buffer.from(`\uFEFF${text('my café.bin')}`)],
    ['UTF-16', Buffer.from(`\uFEFF${text('.\\my café.bin')}`, 'utf16le')],
    ['a GLB under the wrong name', new GltfFile().glb()],
  ])('%s', async (_, bytes) => {
    const { parts, warnings } = await load(bytes, { 'in/my café.bin': binary }, 'in/MODEL.GLTF');
    expect([[...parts[0].mesh.positions], warnings]).toEqual([TRIANGLE, []]);
  });

  test('what is not rendered is named, even if required', async () => {
    const file = new GltfFile();
    file.json.extensionsRequired = ['ACME_materials_moss'];
    file.json.extensionsUsed = ['ACME_materials_moss', 'ACME_fur', 'KHR_xmp_json_ld', 'KHR_materials_ior'];
    file.json.meshes[0].primitives.push({ ...file.primitive, mode: 1 });
    const { parts, warnings } = await file.load();
    expect(parts).toHaveLength(1);
    expect(warnings).toEqual([
      'model.glb: ACME_materials_moss is not rendered',
      'model.glb: ACME_fur is not rendered',
      'model.glb: points and lines have no surface, and were left out',
    ]);
  });
});

describe('refusals', () => {
  const chain = (length, links) => [
    ...Array.from({ length }, (_, i) => ({ children: Array(links).fill(i + 1) })),
    { mesh: 0 },
  ];
  const claim = (file, count) => file.add('accessors', { componentType: 5126, type: 'VEC3', count });
  const instanced = (TRANSLATION) => ({ EXT_mesh_gpu_instancing: { attributes: { TRANSLATION } } });
  const meshopt = { buffer: 0, byteLength: 36, count: 2 ** 27, byteStride: 12, mode: 'ATTRIBUTES' };

  test.each([
    ['it is glTF 1.0', ({ json }) => (json.asset.version = '1.0')],
    ['it is glTF 2.1', ({ json }) => (json.asset = { version: '2.1', minVersion: '2.1' })],
    ['requires the extension ACME_packing', ({ json }) => (json.extensionsRequired = ['ACME_packing'])],
    ['it has no faces, only points', ({ primitive }) => (primitive.mode = 0)],
    ['it has no faces in its scene', ({ json }) => (json.scenes = [{}])],
    ['each of its faces has a missing', (file) => file.attribute('POSITION', Array(9).fill(Infinity), 3)],
    ['nodes[0].scale is missing or invalid', ({ json }) => (json.nodes[0].scale = [1, 1])],
    ['nodes[0] is out of range', ({ json }) => (json.nodes[0].scale = [1e300, 1, 1])],
    ['meshes[3], which does not exist', ({ json }) => (json.nodes[0].mesh = 3)],
    ['nodes[0] contains itself', ({ json }) => (json.nodes = [{ children: [1] }, { children: [0] }])],
    ['levels of nodes, and the limit is 1,000', ({ json }) => (json.nodes = chain(20_000, 1))],
    ['nodes, and the limit is 1,000,000', ({ json }) => (json.nodes = chain(60, 2))],
    ['1,000,000,000 triangles', (file) => (file.primitive.attributes.POSITION = claim(file, 3e9))],
    ['2,000,000 objects', (file) => (file.json.nodes[0].extensions = instanced(claim(file, 2e6)))],
    ['accessors[0] runs past the end', ({ json }) => (json.accessors[0].count = 3e6)],
    ['bufferViews[0] runs past the end', ({ json }) => (json.bufferViews[0].byteLength = 2 ** 40)],
    ['meshopt data', ({ json }) => (json.bufferViews[0].extensions = { EXT_meshopt_compression: meshopt })],
    ['gone.bin: no such file', ({ json }) => (json.buffers[0].uri = 'gone.bin')],
    ['never fetched', ({ json }) => (json.buffers[0].uri = 'https://host.invalid/a.bin')],
  ])('%s', async (cause, spoil) => {
    const file = new GltfFile();
    spoil(file);
    await expectRefusal(file.load(), cause);
  });

  test.each([
    ['Git LFS pointer', 'version https://git-lfs.github.com/spec/v1\noid sha256:0'],
    ['neither JSON nor GLB', '<!doctype html>'],
    ['JSON is cut short', '{"asset": {'],
    ['no asset.version', '{"objects": []}'],
  ])('%s', (cause, text) => expectRefusal(load(Buffer.from(text)), cause));

  test('a chunk whose length wraps round to its own start', async () => {
    const bytes = new GltfFile().glb();
    bytes.writeUInt32LE(2 ** 32 - 8, 12);
    bytes.write('ODD!', 16);
    await expectRefusal(load(bytes), 'cut short or damaged');
  });
});

describe('a damaged file gives a sound model or a clear reason', () => {
  const RUNS = { seed: 4, numRuns: 400 };

  function richFile() {
    const file = new GltfFile();
    const { json, primitive } = file;
    primitive.indices = file.accessor(new Uint16Array([0, 1, 2]), 1);
    const vectors = file.accessor([0, 0, 1, 0, 0, 1, 0, 0, 1], 3);
    const indices = { bufferView: 1, componentType: 5123 };
    json.accessors[vectors].sparse = { count: 2, indices, values: { bufferView: 0 } };
    primitive.attributes.NORMAL = vectors;
    primitive.targets = [{ POSITION: vectors }];
    file.attribute('JOINTS_0', new Uint8Array(12), 4);
    file.attribute('WEIGHTS_0', new Uint8Array(12).fill(64), 4, { normalized: true });
    file.attribute('TEXCOORD_0', [0, 0, 1, 0, 0, 1], 2);
    primitive.material = file.add('materials', {
      pbrMetallicRoughness: { baseColorFactor: [1, 1, 1, 1], roughnessFactor: 0.5 },
      normalTexture: file.texture(1, { sampler: file.add('samplers', { wrapS: 33071 }) }),
    });
    json.skins = [{ joints: [1] }];
    json.cameras = [{ perspective: { yfov: 1 } }];
    json.extensions = { KHR_lights_punctual: { lights: [{ type: 'spot', spot: {}, intensity: 2 }] } };
    const extensions = {
      KHR_lights_punctual: { light: 0 },
      EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: vectors } },
    };
    json.nodes = [
      { mesh: 0, skin: 0, weights: [0.5], children: [1] },
      { mesh: 0, camera: 0, scale: [1, 1, 1], rotation: [0, 0, 0, 1], extensions },
    ];
    return file;
  }

  const numbersIn = (value) =>
    typeof value === 'number'
      ? [value]
      : value instanceof Object
        ? Object.values(value).flatMap(numbersIn)
        : [];

  async function expectSoundOrRefused(bytes) {
    const model = await load(bytes).catch((error) => error);
    if (model instanceof Error) {
      // "Cannot be read as" would be the catch-all for a fault that the loader did not foresee.
      expect(model).toBeInstanceOf(InputError);
      return expect(model.message).toMatch(/^model\.glb: (?!cannot be read as)/);
    }
    expect(numbersIn(model).filter((value) => !Number.isFinite(value))).toEqual([]);
    for (const { positions, indices, normals = positions } of model.parts.map(({ mesh }) => mesh)) {
      expect(Math.max(...indices)).toBe(positions.length / 3 - 1);
      expect([indices.length % 3, normals.length]).toEqual([0, positions.length]);
    }
  }

  test('the undamaged one is whole', async () => {
    const { parts, lights, cameras, warnings } = await richFile().load();
    expect([parts, lights, cameras, warnings].map(({ length }) => length)).toEqual([4, 1, 1, 0]);
  });

  test.each([
    ['plain', () => richFile().glb()],
    ['Draco', () => compressedSquare('draco')],
    ['meshopt', () => compressedSquare('meshopt')],
  ])('with altered or missing bytes: %s', async (_, make) => {
    const whole = await make();
    const binaryStart = 20 + Buffer.from(whole).readUInt32LE(12);
    const place = fc.oneof(fc.nat(whole.length - 1), fc.integer({ min: binaryStart, max: whole.length - 1 }));
    const changes = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(changes, async (changes) => {
      const bytes = new Uint8Array(whole);
      for (const [at, byte] of changes) bytes[at] = byte;
      await expectSoundOrRefused(bytes);
      await expectRefusal(load(whole.subarray(0, changes[0][0])), '');
    });
    await fc.assert(property, RUNS);
  });

  test('with any one value of its JSON replaced', async () => {
    const file = richFile();
    const placesIn = (parent) =>
      Object.entries(parent).flatMap(([key, value]) => [
        [parent, key],
        ...(value instanceof Object ? placesIn(value) : []),
      ]);
    const values = [
      undefined,
      null,
      -1,
      0,
      1,
      2,
      0.5,
      5126,
      2 ** 32,
      1e38,
      1e308,
      'VEC4',
      'constructor',
      [],
      {},
    ];
    for (const [parent, key] of placesIn(file.json)) {
      const original = parent[key];
      for (const value of values) {
        parent[key] = value;
        await expectSoundOrRefused(file.glb());
      }
      parent[key] = original;
    }
  });
});
