import { expect, test } from 'vitest';
import { packScene } from '../../src/accel/packed-scene.ts';
import { saveScene } from '../../src/app/export/saved-scene.ts';
import { readLink, writeLink } from '../../src/app/link/format.ts';
import { OpenedFiles } from '../../src/app/state/opened-files.ts';
import { buildScene, chooseVariant } from '../../src/app/state/scene-builder.ts';
import { defaultSettings } from '../../src/app/state/settings.ts';
import { sceneFacts } from '../../src/cli/page/info.ts';
import { InputError } from '../../src/core/errors.ts';
import { SceneHandle } from '../../src/library/handles.ts';
import { FileSet } from '../../src/loaders/file-set.ts';
import { loadScene } from '../../src/loaders/load-scene.ts';
import { editScene } from '../../src/scene/edit.ts';
import { memoryFiles } from './fixtures/files.js';
import { GltfFile } from './fixtures/gltf.js';
import { chair } from './fixtures/variants.js';

const MODELS = { 'chair.glb': chair().glb(), 'stool.glb': chair(['Oak', 'Ash']).glb() };
const filesWith = (scene, others) =>
  memoryFiles({ ...MODELS, ...others, 's.json': { environment: {}, ...scene } });
const load = (scene, others) => loadScene('s.json', filesWith(scene, others));
const CHAIR = { file: 'chair.glb' };
const loadChair = () => load({ objects: [CHAIR] });
const worn = ({ objects, materials }) => objects.map(({ material }) => materials[material].name);

test.for([
  [undefined, ['seat', 'frame']],
  ['Bare', ['seat', 'frame']],
  ['Sea blue', ['blue', 'frame']],
  ['Striped', ['stripes', 'frame']],
])('the variant %s shows its materials and no others, by key or by edit', async ([variant, names]) => {
  const scenes = [
    await load({ objects: [{ ...CHAIR, variant }] }),
    editScene(await loadChair(), { variant }),
  ];
  if (variant)
    scenes.push(editScene(await load({ objects: [{ ...CHAIR, variant: 'Sea blue' }] }), { variant }));
  for (const scene of scenes) {
    expect(worn(scene)).toEqual(names);
    expect(scene.materials.map(({ name }) => name).sort()).toEqual(names.toSorted());
    expect(scene.warnings).toEqual([]);
  }
});

test('a variant brings its textures, its UVs and its shader code only while it shows', async () => {
  const plain = await loadChair();
  const striped = editScene(plain, { variant: 'Striped' });
  const costs = async (scene) => {
    const { materials, geometry } = await packScene(scene, { maxSide: 4096 });
    return [
      sceneFacts(scene).textures,
      materials.defines.HAS_CLEARCOAT,
      'ATTRIBUTE_SECOND_UVS' in geometry.defines,
    ];
  };
  expect(await costs(plain)).toEqual([0, false, false]);
  expect(await costs(striped)).toEqual([1, true, true]);
  expect(await costs(editScene(striped, { variant: 'Sea blue' }))).toEqual([0, false, false]);
  expect([...striped.objects[0].mesh.secondUvs]).toEqual([1, 2, 3, 4, 5, 6]);
  expect(editScene(plain, { variant: 'Sea blue' }).objects[0].mesh).toBe(plain.objects[0].mesh);
});

test('each object has its own variant, and an edit reaches the models that have its name', async () => {
  const scene = await load({
    materials: { spare: { type: 'diffuse' }, clay: { type: 'diffuse' } },
    objects: [
      CHAIR,
      { ...CHAIR, variant: 'Striped' },
      { file: 'stool.glb', variant: 'Ash' },
      { ...CHAIR, material: 'clay' },
    ],
  });
  const rest = ['blue (2)', 'frame (2)', 'clay', 'clay'];
  expect(worn(scene)).toEqual(['seat', 'frame', 'stripes', 'frame', ...rest]);
  const blue = editScene(editScene(scene, { floor: true }), { variant: 'Sea blue' });
  expect(worn(blue)).toEqual(['blue', 'frame', 'blue', 'frame', ...rest, 'floor']);
  expect(blue.materials[0].name).toBe('spare');
  expect(sceneFacts(scene).variants).toEqual(['Bare', 'Sea blue', 'Striped', 'Oak', 'Ash']);
});

test("a variant's material leaves a later model's its name", async () => {
  const other = new GltfFile();
  other.primitive.material = other.add('materials', { name: 'blue' });
  const scene = await load({ objects: [CHAIR, { file: 'other.glb' }] }, { 'other.glb': other.glb() });
  expect(worn(editScene(scene, { variant: 'Sea blue' }))).toEqual(['blue (2)', 'frame', 'blue']);
});

test('an unknown name is refused with the names that there are', async () => {
  const known = 'it has no variant "Red", expected one of "Bare", "Sea blue", "Striped"';
  await expect(load({ objects: [{ ...CHAIR, variant: 'Red' }] })).rejects.toThrow(
    new InputError(`s.json: objects[0].variant: chair.glb: ${known}`),
  );
  const [scene, empty] = [await loadChair(), await load({ objects: [] })];
  expect(() => editScene(scene, { variant: 'Red' })).toThrow(new InputError(`s: ${known}`));
  expect(() => editScene(empty, { variant: 'Red' })).toThrow('s: it has no variant "Red", nor any other');
});

test('names that are missing or repeat are made up, and a mapping to no material is passed over', async () => {
  const file = chair(['A', 'A', undefined]);
  file.primitive.extensions.KHR_materials_variants.mappings[0].material = 99;
  const scene = await load({ objects: [{ file: 'odd.glb', variant: 'A (2)' }] }, { 'odd.glb': file.glb() });
  expect(sceneFacts(scene).variants).toEqual(['A', 'A (2)', 'variant 2']);
  expect(worn(scene)).toEqual(['seat', 'frame']);
  expect(scene.warnings).toEqual(['odd.glb: a variant names a material that does not exist']);
});

test("the library lists variants, edits a variant's materials, and keeps edits across variants", async () => {
  const scene = new SceneHandle(await loadChair());
  expect(scene.variants).toEqual(['Bare', 'Sea blue', 'Striped']);
  const blue = scene.with({ variant: 'Sea blue', materials: { blue: { roughness: 0.25 } } });
  expect(blue.materials).toEqual(['frame', 'blue']);
  const again = blue.with({ variant: 'Bare' }).with({ variant: 'Sea blue' });
  expect(SceneHandle.dataOf(again).materials[1]).toMatchObject({ name: 'blue', roughness: 0.25 });
  expect(() => scene.with({ variant: 1 })).toThrow('scene.with: variant: expected text');
});

test("the paper's override holds for a variant that is chosen later", async () => {
  const scene = await load({ objects: [CHAIR], overrides: { blue: { type: 'diffuse' } } });
  const { materials } = editScene(editScene(scene, { override: { type: 'conductor' } }), {
    variant: 'Sea blue',
  });
  expect(materials[1]).toMatchObject({ name: 'blue', type: 'conductor' });
});

test("the page's edits move with their materials", async () => {
  const current = {
    variant: null,
    floor: true,
    materials: { 0: { ior: 2 }, 1: { ior: 3 }, 2: { color: [0, 0, 0] } },
  };
  expect(chooseVariant('Sea blue', current, await loadChair())).toEqual({
    variant: 'Sea blue',
    materials: { 0: { ior: 3 }, 2: { color: [0, 0, 0] } },
  });
});

test('a link holds a variant, which a scene that lacks it ignores', async () => {
  const { settings } = await readLink(
    await writeLink({ ...defaultSettings(), scene: 'furnace', variant: 'Oak' }),
  );
  expect(settings.variant).toBe('Oak');
  expect((await buildScene(settings, undefined, new OpenedFiles(), {})).scene.variants).toBeUndefined();
});

test('a saved scene keeps the variant, on the objects that have it, and the edits to its materials', async () => {
  const files = filesWith({ objects: [{ shape: 'sphere' }, { file: 'stool.glb', variant: 'Ash' }, CHAIR] });
  const original = editScene(await loadScene('s.json', files), { variant: 'Sea blue' });
  const scene = editScene(original, { materials: { [original.objects[3].material]: { roughness: 0.25 } } });
  const file = { path: 's.json', files, used: new Set(files.reads) };
  const { name, bytes } = await saveScene({ original, scene, file });
  const saved = await FileSet.from([[name, bytes]]);
  const opened = await loadScene(saved.scenes[0], saved);
  expect(worn(opened)).toEqual(['default', 'blue', 'frame', 'blue (2)', 'frame (2)']);
  expect(opened.materials).toEqual(scene.materials);
});
