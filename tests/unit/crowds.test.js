import { expect, test } from 'vitest';
import { RECORD_WORDS } from '../../src/accel/layout.ts';
import { packScene } from '../../src/accel/packed-scene.ts';
import { loadScene } from '../../src/loaders/load-scene.ts';
import { EMPTY_SCENE } from '../../src/scene/scene.ts';
import { placementMatrix } from '../../src/scene/transform.ts';
import { memoryFiles } from './fixtures/files.js';

const materials = [0.1, 0.2, 0.3, 0.4].map((grey) => ({
  type: 'diffuse',
  name: `${grey}`,
  color: [grey, grey, grey],
  emission: [0, 0, 0],
}));
const square = (half, material) => ({
  shape: 'quad',
  corner: [-half, -half, 0],
  u: [2 * half, 0, 0],
  v: [0, 2 * half, 0],
  material,
});

/** A cone of slivers, whose boxes all meet at its tip and hold the origin. */
function fan(count, material, turn) {
  const rim = Array.from({ length: count }, (_, at) => [
    Math.cos((2 * Math.PI * (at + turn)) / count),
    Math.sin((2 * Math.PI * (at + turn)) / count),
    -1,
  ]);
  const indices = Uint32Array.from(rim.flatMap((_, at) => [0, 1 + at, 1 + ((at + 1) % count)]));
  const positions = Float32Array.from([[0, 0, 1 + turn], ...rim].flat());
  return { shape: 'mesh', mesh: { positions, indices }, transform: placementMatrix({}), material };
}

test('a label is lifted off its wall beside two vast fans, which earn a warning', async () => {
  const objects = [fan(10_000, 2, 0), fan(10_000, 3, 0.5), square(1, 0), square(0.25, 1)];
  const { geometry } = await packScene({ ...EMPTY_SCENE, materials, objects }, { maxSide: 4096 });
  const floats = new Float32Array(geometry.records.texels.buffer);
  const label = floats.findIndex(
    (x, at) => at % RECORD_WORDS === 0 && x === -0.25 && floats[at + 1] === -0.25,
  );
  expect(floats[label + 2]).toBeGreaterThan(0);
  expect(geometry.warnings).toEqual([expect.stringContaining('too crowded')]);
});

test.each([
  ['shell', 60, { radius: 1, thickness: 0.1, segments: 512 }],
  ['lathe', 20, { segments: 512, profile: Array.from({ length: 600 }, (_, y) => [1 + (y % 2), y]) }],
  ['box', 20_000, { size: [1, 1, 1], bevel: 0.1 }],
])('too many triangles of %s are refused before any is built', async (shape, count, keys) => {
  const file = JSON.stringify({ objects: Array(count).fill({ shape, ...keys }) });
  await expect(loadScene('many.json', memoryFiles({ 'many.json': file }))).rejects.toThrow(
    /^many.json: it has [\d,]+ triangles or more, and the limit is 10,000,000/,
  );
});
