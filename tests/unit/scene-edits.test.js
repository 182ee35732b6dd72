import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { saveScene } from '../../src/app/export/saved-scene.ts';
import { readLink, writeLink } from '../../src/app/link/format.ts';
import { editMaterials } from '../../src/scene/material-edit.ts';
import { defaultSettings, uneditedScene } from '../../src/app/state/settings.ts';
import { FileSet } from '../../src/loaders/file-set.ts';
import { loadScene } from '../../src/loaders/load-scene.ts';
import { ObjectList } from '../../src/loaders/object-list.ts';
import { sceneBounds } from '../../src/scene/bounds.ts';
import { withFloor } from '../../src/scene/floor.ts';
import { layeredMaterial } from '../../src/scene/layered.ts';
import { placementMatrix } from '../../src/scene/transform.ts';
import { editScene } from '../../src/scene/edit.ts';
import { memoryFiles } from './fixtures/files.js';

const near = (values) => values.map((value) => expect.closeTo(value, 9));

const MODEL = {
  'm/a.obj': 'mtllib a.mtl\nv 0 1 0\nv 1 1 0\nv 0 2 0\nusemtl red\nf 1 2 3\nusemtl floor\nf 3 2 1',
  'm/a.mtl': 'newmtl red\nKd 1 0 0\nPr 0.5\nnewmtl floor\nKd 0 1 0\nPr 0.25',
};
const SOURCE = {
  environment: { color: [1, 2, 3] },
  materials: { floor: { type: 'diffuse' }, lamp: { type: 'diffuse', emission: [4, 4, 4] } },
  objects: [{ file: '../m/a.obj' }, { shape: 'sphere', center: [0, 5, 0], material: 'lamp' }],
  lights: [{ type: 'point', position: [1, 2, 3] }],
};
const filesWith = (changes) => memoryFiles({ ...MODEL, 's/s.json': { ...SOURCE, ...changes } });
const load = (changes) => loadScene('s/s.json', filesWith(changes));

describe('a model', () => {
  test('takes its lights and cameras along when it is placed', () => {
    const list = new ObjectList([]);
    const spot = { type: 'spot', intensity: [1, 2, 3], position: [1, 0, 0], direction: [0, 0, -1], range: 4 };
    const camera = { position: [0, 0, 1], target: [0, 0, 0], up: [1, 0, 0], fov: 20 };
    list.addModel(
      { parts: [], lights: [spot], cameras: [{ name: 'c', camera }], warnings: [] },
      { scale: 2, rotate: [0, 90, 0], translate: [0, 5, 0] },
    );
    expect(list.lights).toEqual([{ ...spot, position: near([0, 5, -2]), direction: near([-1, 0, 0]) }]);
    expect(list.cameras[0].camera).toEqual({
      position: near([2, 5, 0]),
      target: near([0, 5, 0]),
      up: near([0, 0, -1]),
      fov: 20,
    });
  });

  test('has its materials numbered where their names repeat', () => {
    const list = new ObjectList([]);
    const parts = ['a', 'a (2)', 'a'].map((name) => ({
      transform: placementMatrix({}),
      material: layeredMaterial({ name }),
    }));
    list.addModel({ parts, warnings: [] }, {});
    expect(list.broughtNames).toEqual(['a', 'a (2)', 'a (3)']);
  });

  test('keeps what a layered override does not give', async () => {
    const { materials } = await load({ overrides: { red: { type: 'layered', clearcoat: 1 } } });
    expect(materials[2]).toMatchObject({ color: [1, 0, 0], roughness: 0.5, clearcoat: 1 });
    expect(materials[2].transmission).toBeUndefined();
  });

  test('refuses an override of a material that it lacks', () =>
    expect(load({ overrides: { rde: { type: 'diffuse' } } })).rejects.toThrow(
      's/s.json: overrides.rde: no object brings this material, expected one of "red", "floor"',
    ));

  test('is bounded by boxes when it is copied too often to visit every vertex', () => {
    const indices = Uint32Array.from({ length: 30_000 }, (_, corner) => corner % 3);
    const mesh = { positions: new Float32Array([0, 0, 0, 1, 0, 0, 0, 2, 0, 99, 99, 99]), indices };
    const forest = Array.from({ length: 20_000 }, (_, x) => ({
      shape: 'mesh',
      mesh,
      transform: placementMatrix({ translate: [x, 0, 0] }),
    }));
    expect(sceneBounds(forest)).toEqual({ min: [0, 0, 0], max: [20_000, 2, 0] });
  });
});

test('punctual lights alone turn the default sky off', async () => {
  const { environment } = await load({ environment: undefined, objects: [] });
  expect(environment).toEqual({ color: [0, 0, 0], intensity: 1, rotation: 0 });
});

test('a model with +Z up is stood up, with its lights, and framed', async () => {
  const { objects } = await load();
  const sun = { type: 'directional', intensity: [1, 1, 1], direction: [0, 0, -1] };
  const upright = editScene({ objects: objects.slice(0, 2), lights: [sun], warnings: [] }, { up: 'z' });
  expect(sceneBounds(upright.objects)).toEqual({ min: near([0, 0, -2]), max: near([1, 0, -1]) });
  expect(upright.camera.target).toEqual(near([0.5, 0, -1.5]));
  expect(upright.lights[0].direction).toEqual(near([0, -1, 0]));
});

test('the floor faces up, just under the lowest point', async () => {
  const { corner, u, v } = withFloor(await load()).objects.at(-1);
  expect(corner[1]).toBeLessThan(1);
  expect(corner[1]).toBeGreaterThan(0.999);
  expect(u[2] * v[0] - u[0] * v[2]).toBeGreaterThan(0);
});

test('a saved scene opens as the edited one, from a zip of just the files that it needs', async () => {
  const files = filesWith({ overrides: { red: { type: 'layered', clearcoat: 1 } } });
  const original = await loadScene('s/s.json', files);
  const staged = withFloor(original);
  const edits = {
    0: { type: 'conductor' },
    2: { metallic: 0.5, anisotropy: 0.3, transmission: 1, volume: true, volumeColor: [1, 0.5, 0] },
    3: { type: 'dielectric', ior: 1.2 },
  };
  const lens = { radius: 0.1, focusDistance: 3 };
  const scene = {
    ...staged,
    camera: { position: [1, 2, 3], target: [0, 1e-7, 0], fov: 20, up: [0, 0, 1], lens, orthographic: true },
    materials: editMaterials(staged.materials, edits).materials,
    environment: { ...original.environment, intensity: 2, rotation: 30 },
    bounces: 3,
  };
  const file = { path: 's/s.json', files, used: new Set(files.reads) };
  const { name, bytes } = await saveScene({ original, scene, file });
  expect(name).toBe('s-scene.zip');
  expect(Object.keys(unzipSync(bytes)).sort()).toEqual(['m/a.mtl', 'm/a.obj', 's/s-scene.json']);

  const saved = await FileSet.from([[name, bytes]]);
  const resolved = ({ materials, objects, ...rest }) => ({
    ...rest,
    stated: undefined, // A saved scene states its camera.
    first: { ...materials[0], name: '' },
    objects: objects.map((object) => ({ ...object, material: { ...materials[object.material], name: '' } })),
  });
  expect(resolved(await loadScene(saved.scenes[0], saved))).toEqual(resolved(scene));
});

test('a link leaves out the user’s files and the edits to them, and keeps the rest', async () => {
  const sky = { name: 'file:2', intensity: 2, rotation: 0 };
  const own = { ...defaultSettings(), sky, bounces: 3, sampler: 'heitz' };
  const linked = async (settings) => (await readLink(await writeLink(settings))).settings;
  expect(await linked({ ...own, scene: 'file:1', floor: true })).toMatchObject({
    ...uneditedScene('orb-conductor'),
    sampler: 'heitz',
  });
  expect(await linked({ ...own, scene: 'veach' })).toMatchObject({ ...uneditedScene('veach'), bounces: 3 });
});
