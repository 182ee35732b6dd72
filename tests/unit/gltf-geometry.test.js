import { vec3 } from 'gl-matrix';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { describe, expect, test } from 'vitest';
import { compressedSquare } from './fixtures/gltf-compressed.js';
import { GltfFile, load, TRIANGLE } from './fixtures/gltf.js';

const QUARTER_TURN_Z = [0, 0, Math.SQRT1_2, Math.SQRT1_2];
const QUARTER_TURN_Y = [0, Math.SQRT1_2, 0, Math.SQRT1_2];

const near = (values) => values.map((value) => expect.closeTo(value, 5));
const expectNear = (found, wanted) => expect([...found]).toEqual(near(wanted));
const corners = ({ mesh, transform }) =>
  [...mesh.indices].flatMap((i) => vec3.transformMat4([], mesh.positions.slice(3 * i, 3 * i + 3), transform));

describe('nodes', () => {
  test('scale, turn and move, child before parent', async () => {
    const file = new GltfFile();
    file.json.nodes = [
      { children: [1], matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 2, 0, 10, 0, 0, 1] },
      { mesh: 0, scale: [-2, 3, 1], rotation: QUARTER_TURN_Z, translation: [0, 0, 1] },
    ];
    expectNear(corners(await file.part()), [10, 0, 2, 10, -2, 2, 7, 0, 2]);
  });

  test('keep a far-off translation in doubles', async () => {
    const file = new GltfFile();
    file.json.nodes = [{ children: [1], translation: [6378137.001, 0, 0] }, { mesh: 0 }];
    expect((await file.part()).transform[12]).toBe(6378137.001);
  });

  test('come from the default scene, or all of them if there is none, but for the invisible', async () => {
    const file = new GltfFile();
    const hidden = { children: [3], extensions: { KHR_node_visibility: { visible: false } } };
    file.json.nodes.push({ mesh: 0, translation: [5, 0, 0] }, hidden, { mesh: 0 });
    file.json.scene = file.add('scenes', { nodes: [1, 2] });
    const places = async () => (await file.load()).parts.map(({ transform }) => transform[12]);
    expect(await places()).toEqual([5]);
    delete file.json.scenes;
    expect(await places()).toEqual([0, 5]);
  });

  test('share one mesh with their GPU instances, which apply first', async () => {
    const file = new GltfFile();
    const attributes = {
      TRANSLATION: file.accessor([1, 0, 0, 0, 0, 1], 3),
      ROTATION: file.accessor(new Int16Array([0, 0, 0, 32767, 0, 0, 23170, 23170]), 4, { normalized: true }),
      SCALE: file.accessor([1, 1, 1, 3, 1, 1], 3),
    };
    const node = { mesh: 0, scale: [2, 2, 2], extensions: { EXT_mesh_gpu_instancing: { attributes } } };
    file.json.scenes[0].nodes.push(file.add('nodes', node));
    const { parts } = await file.load();
    expect(new Set(parts.map(({ mesh }) => mesh)).size).toBe(1);
    expect(parts.map(corners)).toEqual(
      [TRIANGLE, [2, 0, 0, 4, 0, 0, 2, 2, 0], [0, 0, 2, 0, 6, 2, -2, 0, 2]].map(near),
    );
  });
});

describe('primitives', () => {
  test.each([
    ['list', 4, [0, 1, 2]],
    ['strip', 5, [0, 1, 2, 1, 3, 2, 2, 3, 4]],
    ['fan', 6, [1, 2, 0, 2, 3, 0, 3, 4, 0]],
  ])('a %s keeps its winding, with or without indices', async (_, mode, order) => {
    const file = new GltfFile([0, 1, 2, 3, 4].flatMap((x) => [x, x % 2, 0]));
    file.primitive.mode = mode;
    const xs = async () => corners(await file.part()).filter((_, i) => i % 3 === 0);
    expect(await xs()).toEqual(order);
    file.primitive.indices = file.accessor(new Uint8Array([4, 3, 2, 1, 0]), 1);
    expect(await xs()).toEqual(order.map((i) => 4 - i));
  });

  test('only the vertices in use are kept', async () => {
    const file = new GltfFile([9, 9, 9, 0, 0, 0, NaN, 0, 0, 1, 0, 0, 0, 1, 0]);
    file.attribute('TEXCOORD_0', [0, 0, 1, 1, 2, 2, 3, 3, 4, 4], 2);
    file.primitive.indices = file.accessor(new Uint32Array([4, 1, 3, 1, 2, 3, 1, 3, 5]), 1);
    const { parts, warnings } = await file.load();
    expect([...parts[0].mesh.positions]).toEqual(TRIANGLE);
    expect([...parts[0].mesh.indices]).toEqual([2, 0, 1]);
    expect([...parts[0].mesh.uvs]).toEqual([1, 1, 3, 3, 4, 4]);
    expect(warnings).toEqual(['model.glb: triangles with a missing or non-finite vertex were left out']);
  });

  test('tangents count only beside normals', async () => {
    const file = new GltfFile();
    const tangents = [1, 0, 0, -1, 1, 0, 0, -1, 1, 0, 0, -1];
    file.attribute('TANGENT', tangents, 4);
    expect((await file.part()).mesh.tangents).toBeUndefined();
    file.attribute('NORMAL', [0, 0, 1, 0, 0, 1, 0, 0, 1], 3);
    expect([...(await file.part()).mesh.tangents]).toEqual(tangents);
  });
});

describe('accessors', () => {
  test('may be interleaved, and the last element needs no padding', async () => {
    const file = new GltfFile();
    const values = new Int16Array([0, 0, 0, 7, 8, 9, 300, 0, 0, 7, 8, 9, 0, -300, 0, 7, 8]);
    const shared = { bufferView: file.view(values, { byteStride: 12 }), componentType: 5122, count: 3 };
    file.primitive.attributes = {
      POSITION: file.add('accessors', { ...shared, type: 'VEC3' }),
      TEXCOORD_0: file.add('accessors', { ...shared, type: 'VEC2', byteOffset: 6 }),
    };
    const { mesh } = await file.part();
    expect([...mesh.positions]).toEqual([0, 0, 0, 300, 0, 0, 0, -300, 0]);
    expect([...mesh.uvs]).toEqual([7, 8, 7, 8, 7, 8]);
  });

  test('may be misaligned', async () => {
    const file = new GltfFile();
    const bufferView = file.view(Buffer.concat([Buffer.alloc(1), file.binary]));
    Object.assign(file.json.accessors[0], { bufferView, byteOffset: 1 });
    expect(corners(await file.part())).toEqual(TRIANGLE);
  });

  test.each([
    [new Int8Array([-128, -127, 0, 127, 64, 1]), [-1, -1, 0, 1, 64 / 127, 1 / 127]],
    [new Uint8Array([0, 255, 51, 102, 1, 0]), [0, 1, 0.2, 0.4, 1 / 255, 0]],
    [new Int16Array([-32768, -32767, 0, 32767, 4681, 0]), [-1, -1, 0, 1, 1 / 7, 0]],
    [new Uint16Array([0, 65535, 13107, 257, 0, 0]), [0, 1, 0.2, 1 / 255, 0, 0]],
  ])('may be normalised: %o', async (stored, meant) => {
    const file = new GltfFile();
    file.attribute('TEXCOORD_0', stored, 2, { normalized: true });
    expect((await file.part()).mesh.uvs).toEqual(new Float32Array(meant));
  });

  test('may be sparse, over data or over zeros', async () => {
    const file = new GltfFile();
    const [accessor] = file.json.accessors;
    accessor.sparse = {
      count: 1,
      indices: { bufferView: file.view(new Uint8Array([9, 2])), byteOffset: 1, componentType: 5121 },
      values: { bufferView: file.view(new Float32Array([4, 5, 6])) },
    };
    expect(corners(await file.part())).toEqual([0, 0, 0, 1, 0, 0, 4, 5, 6]);
    delete accessor.bufferView;
    expect(corners(await file.part())).toEqual([0, 0, 0, 0, 0, 0, 4, 5, 6]);
  });

  test('give opaque colours from RGB', async () => {
    const file = new GltfFile();
    file.attribute('COLOR_0', [1, 0, 0, 0, 0.5, 0, 0, 0, 2], 3);
    expect([...(await file.part()).mesh.colors]).toEqual([1, 0, 0, 1, 0, 0.5, 0, 1, 0, 0, 1, 1]);
  });
});

describe('compression', () => {
  test.each(['draco', 'meshopt'])('%s keeps faces and attributes together', async (method) => {
    const { mesh } = (await load(await compressedSquare(method))).parts[0];
    const at = (array, width, i) => [...array.slice(width * i, width * (i + 1))];
    const points = [...mesh.indices].map((i) => at(mesh.positions, 3, i));
    expect(new Set(points.map(String))).toEqual(new Set(['0,0,0', '1,0,0', '1,1,0', '0,1,0']));
    for (const [a, b, c] of [points.slice(0, 3), points.slice(3)])
      expectNear(vec3.cross([], vec3.sub([], b, a), vec3.sub([], c, a)), [0, 0, 1]);
    for (const i of mesh.indices) {
      const [x, y] = at(mesh.positions, 3, i);
      expectNear(at(mesh.uvs, 2, i), [x, y]);
      expectNear(at(mesh.colors, 4, i), [x, 0.2, 0, 1]);
    }
  });

  test("KHR_meshopt_compression's newer codec is read, at its best ratio too", async () => {
    await MeshoptEncoder.ready;
    const count = 300_000;
    const positions = new Float32Array(3 * count);
    positions.set(TRIANGLE);
    const packed = MeshoptEncoder.encodeVertexBufferLevel(new Uint8Array(positions.buffer), count, 12, 3, 1);
    expect(positions.byteLength / packed.length).toBeGreaterThan(900);

    const file = new GltfFile();
    const source = file.json.bufferViews[file.view(packed)];
    file.json.bufferViews[0] = {
      buffer: file.add('buffers', { byteLength: positions.byteLength }),
      byteLength: positions.byteLength,
      extensions: { KHR_meshopt_compression: { ...source, count, byteStride: 12, mode: 'ATTRIBUTES' } },
    };
    expect(corners(await file.part())).toEqual(TRIANGLE);
  });
});

describe('poses', () => {
  test("morph targets take the node's weights, or else the mesh's", async () => {
    const file = new GltfFile();
    file.attribute('NORMAL', [0, 0, 1, 0, 0, 1, 0, 0, 1], 3);
    const shift = file.accessor([2, 0, 0, 0, 0, 0, 0, 0, 0], 3);
    file.primitive.targets = [{ POSITION: file.accessor([0, 0, 4, 0, 0, 4, 0, 0, 4], 3) }];
    file.primitive.targets.push({ POSITION: shift, NORMAL: shift });
    file.json.meshes[0].weights = [0.5, 0];
    file.json.scenes[0].nodes.push(file.add('nodes', { mesh: 0, weights: [0.25, -1] }));
    const { parts } = await file.load();
    expect(parts.map(corners)).toEqual([
      [0, 0, 2, 1, 0, 2, 0, 1, 2],
      [-2, 0, 1, 1, 0, 1, 0, 1, 1],
    ]);
    expect([...parts[1].mesh.normals.slice(0, 3)]).toEqual([-2, 0, 1]);
  });

  test("joints place a skinned mesh, whatever its own node's transform", async () => {
    const file = new GltfFile();
    const unit = (x) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1];
    const inverseBindMatrices = file.accessor([...unit(0), ...unit(-1)], 16);
    file.json.nodes = [
      { mesh: 0, skin: file.add('skins', { joints: [1, 2], inverseBindMatrices }), translation: [7, 7, 7] },
      { children: [2], translation: [0, 0, 4] },
      { translation: [1, 0, 0], rotation: QUARTER_TURN_Z, scale: [1, 2, 1] },
    ];
    const first = (...values) => values.flatMap((value) => [value, 0, 0, 0]);
    file.attribute('NORMAL', [0, 0, 1, 0, 0, 1, Math.SQRT1_2, Math.SQRT1_2, 0], 3);
    file.attribute('JOINTS_0', new Uint8Array(first(0, 0, 1)), 4);
    file.attribute('WEIGHTS_0', first(0.5, 1, 1), 4);
    file.attribute('JOINTS_1', new Uint8Array(first(1, 0, 0)), 4);
    file.attribute('WEIGHTS_1', first(0.5, 0, 0), 4);
    const part = await file.part();
    expectNear(corners(part), [0.5, -0.5, 4, 1, 0, 4, -1, -1, 4]);
    expectNear(part.mesh.normals.slice(6), [-1 / Math.sqrt(5), 2 / Math.sqrt(5), 0]);
  });
});

describe('lights and cameras', () => {
  const placed = { translation: [5, 0.5, 0], rotation: QUARTER_TURN_Y, scale: [3, 3, 3] };

  test('lights follow their nodes, unscaled and with no factor of 683', async () => {
    const file = new GltfFile();
    const lights = [
      { type: 'point', color: [1, 0.5, 0], intensity: 10, range: 4 },
      { type: 'spot', spot: { innerConeAngle: Math.PI / 6 } },
      { type: 'directional', intensity: 2 },
    ];
    file.json.extensions = { KHR_lights_punctual: { lights } };
    for (const light of lights.keys())
      file.json.scenes[0].nodes.push(
        file.add('nodes', { ...placed, extensions: { KHR_lights_punctual: { light } } }),
      );
    const [position, direction] = [[5, 0.5, 0], near([-1, 0, 0])];
    const [innerAngle, outerAngle] = near([30, 45]);
    expect((await file.load()).lights).toEqual([
      { type: 'point', intensity: [10, 5, 0], position, range: 4 },
      { type: 'spot', intensity: [1, 1, 1], position, direction, innerAngle, outerAngle },
      { type: 'directional', intensity: [2, 2, 2], direction },
    ]);
  });

  test("cameras look down -Z, at the model's depth", async () => {
    const file = new GltfFile();
    file.json.cameras = [
      { name: 'Wide', perspective: { yfov: Math.PI / 3 } },
      { orthographic: { ymag: 4.5 } },
    ];
    for (const camera of [0, 1]) file.json.scenes[0].nodes.push(file.add('nodes', { ...placed, camera }));
    const view = { position: [5, 0.5, 0], target: near([0.5, 0.5, 0]), up: near([0, 1, 0]) };
    expect((await file.load()).cameras).toEqual([
      { name: 'Wide', camera: { ...view, fov: expect.closeTo(60) } },
      { name: 'Camera 2', camera: { ...view, fov: expect.closeTo(90), orthographic: true } },
    ]);
  });
});
