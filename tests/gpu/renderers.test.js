import { expect, test } from 'vitest';
import { useProbes } from './support.js';

const probe = useProbes();

test('a finished picture comes back by itself after a lost context, and outlasts a change of exposure', async () => {
  const { before, after, samples } = await probe('renderers', 'afterRestore');
  expect(new Set(before.bits).size).toBeGreaterThan(10);
  expect(after).toEqual(before);
  expect(samples).toBe(16);
});

test('twenty disposed renderers leave a live one its context, and the first canvas takes another', async () => {
  expect(await probe('renderers', 'manyDisposed')).toEqual({ losses: 0, pictures: 1 });
});

test('a disposed live view releases the context that it made', async () => {
  expect(await probe('renderers', 'contextOfDisposedLiveView')).toEqual([true]);
});

const FLOOR = { shape: 'quad', corner: [-50, 0, 50], u: [100, 0, 0], v: [0, 0, -100] };

test.each([
  ['a little', { position: [9, 2, 3], target: [9, 0, 0] }],
  ['close up', { position: [9, 0.02, 0.03], target: [9, 0, 0] }],
])('the bits do not depend on where the camera was before it moved %s', async (_, camera) => {
  const scene = {
    camera: { position: [0, 2, 3], target: [0, 0, 0] },
    materials: { label: { type: 'conductor' } },
    objects: [FLOOR, { ...FLOOR, corner: [9, 0, 1], u: [1, 0, 0], v: [0, 0, -2], material: 'label' }],
  };
  const [changed, fresh] = await probe('renderers', 'changedAndFresh', scene, { camera });
  expect(new Set(fresh).size).toBeGreaterThan(100);
  expect(changed).toEqual(fresh);
});

test('a large, repeated mesh that starts to glow is sampled as a light', async () => {
  const side = 100;
  const cells = Array.from({ length: side * side }, (_, at) => [at % side, Math.floor(at / side)]);
  const square = ([x, z]) =>
    `v ${x} 0 ${z}\nv ${x + 1} 0 ${z}\nv ${x + 1} 0 ${z + 1}\nv ${x} 0 ${z + 1}\nf -4 -3 -2 -1`;
  const lamp = (x) => ({ file: 'lamp.obj', material: 'lamp', scale: 0.002, translate: [x, 3, 0] });
  const scene = {
    camera: { position: [0, 2, 0.1], target: [0, 0, 0] },
    environment: { color: [0, 0, 0] },
    materials: { lamp: { type: 'diffuse' } },
    objects: [FLOOR, lamp(-1), lamp(1)],
  };
  const glow = { materials: { lamp: { emission: [100, 100, 100] } } };
  const files = { 'lamp.obj': cells.map(square).join('\n') };
  const [changed, fresh] = await probe('renderers', 'changedAndFresh', scene, glow, files);
  // Paths alone would find so small a lamp in one pixel of a hundred.
  expect(changed.filter((bits) => bits > 0).length / changed.length).toBeGreaterThan(0.9);
  expect(changed).toEqual(fresh);
});
