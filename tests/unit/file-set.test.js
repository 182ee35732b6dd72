import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { FileSet } from '../../src/loaders/file-set.ts';
import { loadScene } from '../../src/loaders/load-scene.ts';
import { readReference } from '../../src/loaders/references.ts';
import { textPly } from './fixtures/files.js';

const bytesOf = (files) =>
  Object.entries(files).map(([path, content]) => [
    path,
    typeof content === 'string' ? strToU8(content) : content,
  ]);
const setOf = (files) => FileSet.from(bytesOf(files));
const zip = (files, options) => zipSync(Object.fromEntries(bytesOf(files)), options);
const text = (bytes) => Buffer.from(bytes).toString();
const TRIANGLE = textPly(
  [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
  ],
  [[0, 1, 2]],
);

describe('a set of files', () => {
  test('ranks scene files, then models by format, depth and size, and skips clutter', async () => {
    const set = await setOf({
      'a/small.obj': 'v',
      'a/large.OBJ': 'v 0 0 0',
      'a/deep/largest.obj': 'v 0 0 0 0',
      'a/model.glb': 'x',
      'a/package.json': '{}',
      'a/scene.json': '{"objects": []}',
      'a/._model.glb': 'x',
      '__MACOSX/model.glb': 'x',
      'a/sky.EXR': 'x',
      'a/damaged.zip': 'x',
    });
    expect(set.scenes).toEqual([
      'a/scene.json',
      'a/model.glb',
      'a/large.OBJ',
      'a/small.obj',
      'a/deep/largest.obj',
    ]);
    expect(set.skies).toEqual(['a/sky.EXR']);
  });

  test.each([
    [['pano.JPG'], ['pano.JPG']],
    [
      ['preview.png', 'sky.hdr'],
      ['sky.hdr', 'preview.png'],
    ],
    [['m.stl', 'wood.png', 'sky.hdr'], ['sky.hdr']],
    [['m.fbx', 'wood.webp'], []],
  ])('of %j has the skies %j', async (names, skies) => {
    expect((await setOf(Object.fromEntries(names.map((name) => [name, 'x'])))).skies).toEqual(skies);
  });

  test.each([
    ['m.FBX', 'Blender'],
    ['m.usdz', 'Blender'],
    ['m.blend', 'Blender'],
    ['m.3mf', 'slicer'],
    ['m.xyz', 'MeshLab'],
    ['m.las', 'CloudCompare'],
  ])('says how to convert %s, unless it holds another model', async (name, program) => {
    const files = { [name]: 'x', 'info.json': '{}' };
    const advice = new RegExp(`${name}: .*To convert.*${program}`);
    const set = await setOf(files);
    await expect(loadScene(set.scenes[0], set)).rejects.toThrow(advice);
    await expect(loadScene('a.zip', { read: async () => zip(files) })).rejects.toThrow(advice);
    expect((await setOf({ ...files, 'm.obj': 'v' })).scenes).toEqual(['m.obj']);
  });

  test('matches a name in another case or with decomposed accents, the exact one first', async () => {
    const set = await setOf({ 'Cafe\u0301.PNG': '1', 'a.png': '2', 'A.png': '3' });
    const read = await Promise.all(['café.png', 'a.png', 'A.png'].map((path) => set.read(path)));
    expect(read.map(text)).toEqual(['1', '2', '3']);
  });
});

describe('a zip', () => {
  test('is a folder, as is a zip within it', async () => {
    const set = await setOf({
      'a.ZIP': zip({ 'é\\b c.png': 'one', '../up.png': '', 'in.zip': zip({ 'm.obj': 'two' }) }),
    });
    expect(set.paths).toEqual(['a.ZIP/é/b c.png', 'a.ZIP/up.png', 'a.ZIP/in.zip/m.obj']);
    expect(text(await set.read(set.scenes[0]))).toBe('two');
  });

  test('opens as a scene, from any folder', async () => {
    const scene = { environment: { color: [1, 1, 1] }, objects: [{ file: 'parts/m.ply' }] };
    const bytes = zip({ 's.json': JSON.stringify(scene), 'parts/m.ply': TRIANGLE });
    const { objects, warnings } = await loadScene('../.cache/a.zip', { read: async () => bytes });
    expect([objects[0].mesh.indices.length, warnings]).toEqual([3, []]);
  });

  const stored = () => Buffer.from(zip({ 'm.ply': TRIANGLE }, { level: 0 }));
  const changed = (change) => {
    const bytes = stored();
    change(bytes, bytes.indexOf('PK\x01\x02'));
    return bytes;
  };
  const nested = (depth) => (depth ? zip({ 'a.zip': nested(depth - 1) }) : stored());

  test.each([
    ['it holds no scene file', zip({ 'notes.txt': 'x' })],
    ['cut short, damaged or not a zip', stored().subarray(0, -30)],
    ['4,000,000,000 bytes once unpacked', changed((bytes, entry) => bytes.writeUInt32LE(4e9, entry + 24))],
    ['m.ply: it is locked with a password', changed((bytes, entry) => (bytes[entry + 8] |= 1))],
    ['m.ply: cannot be read as part of a ZIP', changed((bytes) => (bytes[50] ^= 1))],
    ['4 levels of zips', nested(3)],
  ])('is refused with "%s"', async (cause, bytes) => {
    await expect(loadScene('a.zip', { read: async () => bytes })).rejects.toThrow(cause);
  });
});

describe('a reference', () => {
  const NAMES = ['m/a b.png', 'm/50%.png', 'm/x%20y.png', 'm/maps/c.png', 'm/textures/d.png', 'shared/e.png'];
  const SECRETS = ['secret.txt', '/etc/secret.png'];
  const files = setOf(Object.fromEntries([...NAMES, ...SECRETS].map((name) => [name, name])));
  const read = async (reference) => text((await readReference(await files, 'm/model.obj', reference)).bytes);

  test.each([
    ['a%20b.png', 'm/a b.png'],
    ['./A B.PNG', 'm/a b.png'],
    ['50%.png', 'm/50%.png'],
    ['x%20y.png', 'm/x%20y.png'],
    ['.\\maps\\c.png', 'm/maps/c.png'],
    ['C:\\Users\\me\\maps\\c.png', 'm/maps/c.png'],
    ['file:///home/me/a%20b.png', 'm/a b.png'],
    ['//maps/c.png', 'm/maps/c.png'],
    ['d.png', 'm/textures/d.png'],
    ['../shared/e.png', 'shared/e.png'],
    ['data:application/octet-stream;base64,aGk=', 'hi'],
  ])('%s finds %s', async (reference, found) => {
    expect(await read(reference)).toBe(found);
  });

  test.each([
    ['gone.png', 'm/gone.png: no such file'],
    ['https://files.invalid/d.png', 'never fetched'],
    ['//files.invalid/gone.png', 'never fetched'],
    ['/etc/secret.png', 'not followed'],
    ['%2Fetc%2Fsecret.png', 'not followed'],
    ['../secret.txt', 'not followed'],
    ['maps/../%2e%2e/secret.txt', 'not followed'],
    ['data:;base64,*', 'damaged'],
  ])('%s is refused', async (reference, cause) => {
    await expect(read(reference)).rejects.toThrow(cause);
  });
});
