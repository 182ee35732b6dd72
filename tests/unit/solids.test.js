import { expect, test } from 'vitest';
import { RECORD_WORDS } from '../../src/accel/layout.ts';
import { packScene } from '../../src/accel/packed-scene.ts';
import { loadScene } from '../../src/loaders/load-scene.ts';
import { EMPTY_SCENE } from '../../src/scene/scene.ts';
import { box, sheet, tessellated, quad } from '../gpu/shapes.js';

const MATERIALS = [
  { type: 'dielectric', ior: 1.5, alpha: [0, 0] },
  { type: 'dielectric', ior: 1.3, alpha: [0, 0] },
  { type: 'diffuse', color: [1, 1, 1] },
].map((own, index) => ({ name: `m${index}`, emission: [0, 0, 0], ...own }));

const cube = (half, material, options) => box([-half, -half, -half], [half, half, half], material, options);
const pack = async (...objects) =>
  (await packScene({ ...EMPTY_SCENE, materials: MATERIALS, objects }, { maxSide: 4096 })).geometry;

function cornersOf({ records: { texels } }) {
  const floats = new Float32Array(texels.buffer);
  const corners = [];
  for (let at = 0; at < texels.length; at += RECORD_WORDS) {
    const points = [0, 4, 8].map((from) => floats.subarray(at + from, at + from + 3).join());
    if ((texels[at + 3] & 7) === 0 && points[0] !== points[1]) corners.push(...points);
  }
  return new Set(corners);
}

const INSIDE_OUT = { insideOut: true };

test.each([
  ['glass that faces inwards', [cube(1, 0, INSIDE_OUT)], [0]],
  ['ice that faces inwards in a drink', [cube(2, 0), cube(1, 1, INSIDE_OUT)], [1]],
  ['a bubble', [cube(2, 0), cube(1, 0, INSIDE_OUT)], []],
  ['an opaque room', [cube(1, 2, INSIDE_OUT)], []],
  ['two windows that face each other', [sheet(1, -1, 0), sheet(1, 1, 0, -1)], []],
])('of %s, the right materials are turned', async (_, objects, turned) => {
  expect((await pack(...objects)).solids.turned).toEqual(turned);
});

test.each([
  ['one solid', [cube(1, 0)], false],
  ['a hollow one', [cube(2, 0), cube(1, 0, INSIDE_OUT)], false],
  ['two apart', [cube(1, 0), box([2, 0, 0], [3, 1, 1], 1)], false],
  ['two that touch', [cube(1, 0), box([1, 0, 0], [3, 1, 1], 1)], true],
  ['one in another', [cube(2, 0), cube(1, 1)], true],
])('for %s, the shader’s code for nesting is there or not', async (_, objects, isThere) => {
  expect((await pack(...objects)).defines.HAS_NESTED_SOLIDS).toBe(isThere);
});

test('a flat mesh that touches nothing stays where it is', async () => {
  const heights = [...cornersOf(await pack(tessellated(quad([0, 0, 1], [1, 0, 0], [0, 1, 0], 0), 12)))];
  expect(new Set(heights.map((corner) => corner.split(',')[2]))).toEqual(new Set(['1']));
});

test('a block that is sunk into its table moves by a few roundings, and stays watertight', async () => {
  const corners = [...cornersOf(await pack(sheet(5, -1, 2), cube(1, 0)))];
  expect(corners).toHaveLength(4 + 8);
  const depths = corners.map((corner) => -1 - corner.split(',')[2]).filter((depth) => depth > 0);
  expect(depths).toEqual(Array(4).fill(expect.closeTo(0, 4)));
});

test('a scene that gives no count has bounces enough for fifty slabs, and a given count stays', async () => {
  const load = (render) =>
    loadScene('a.json', {
      read: async () => Buffer.from(JSON.stringify({ environment: {}, objects: [], render })),
    });
  expect((await load()).bounces).toBeGreaterThanOrEqual(100);
  expect((await load({ bounces: 8 })).bounces).toBe(8);
});

test('a repeated label is lifted off its wall, though a larger mesh is stored once', async () => {
  const [label, tree] = [sheet(1, 0, 1), tessellated(quad([0, 0, 9], [1, 0, 0], [0, 1, 0], 2), 100)];
  const moved = (object) => ({ ...object, transform: object.transform.with(12, 3) });
  const geometry = await pack(sheet(5, 0, 2), label, moved(label), tree, moved(tree));
  expect(geometry.defines.HAS_INSTANCES).toBe(true);
  const heights = [...cornersOf(geometry)].map((corner) => Number(corner.split(',')[2]));
  expect(heights.filter((height) => height > 0 && height < 1e-3)).toHaveLength(8);
});
