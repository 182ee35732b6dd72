import { unzipSync } from 'fflate';
import { vec3 } from 'gl-matrix';
import { describe, expect, test, vi } from 'vitest';
import { saveScene } from '../../src/app/export/saved-scene.ts';
import { chooseScene } from '../../src/app/state/kept-edits.ts';
import { OpenedFile, OpenedFiles } from '../../src/app/state/opened-files.ts';
import { buildScene } from '../../src/app/state/scene-builder.ts';
import { defaultSettings } from '../../src/app/state/settings.ts';
import { SceneHandle } from '../../src/library/handles.ts';
import { FileSet } from '../../src/loaders/file-set.ts';
import { loadScene } from '../../src/loaders/load-scene.ts';
import { cameraUniforms } from '../../src/render/camera-uniforms.ts';
import { sceneBounds } from '../../src/scene/bounds.ts';
import { editScene } from '../../src/scene/edit.ts';
import { DEFAULT_MATERIAL } from '../../src/scene/materials.ts';
import { EMPTY_SCENE } from '../../src/scene/scene.ts';
import { boxMesh } from '../../src/scene/shapes/box.ts';
import { skyLight, softboxSky } from '../../src/scene/studio-sky.ts';
import { placementMatrix } from '../../src/scene/transform.ts';
import { forEachTriangle } from '../../src/scene/triangles.ts';
import { memoryFiles } from './fixtures/files.js';

vi.mock('../../src/loaders/built-in-sky.ts', () => ({ loadBuiltInSky: async () => softboxSky() }));
vi.mock('../../src/worker/in-worker.ts', () => ({
  loadSceneInWorker: (path, files) => loadScene(path, files),
}));

const box = (size, translate = [0, 0, 0]) => ({
  shape: 'mesh',
  mesh: boxMesh({ size, bevel: 0 }),
  transform: placementMatrix({ translate }),
  material: 0,
});
const modelOf = (objects, more) => ({
  ...EMPTY_SCENE,
  name: 'model',
  camera: { position: [0, 0, 1e5], target: [0, 0, 0], fov: 35 },
  materials: [DEFAULT_MATERIAL],
  objects,
  isBareModel: true,
  ...more,
});
const studioOf = (objects, more) => editScene(modelOf(objects, more), { studio: true });
const viewOf = ({ camera }) => vec3.normalize([], vec3.sub([], camera.position, camera.target));

/** How far the objects reach from the middle of the picture, where its edge is 1. */
function reachOf(objects, camera, width, height) {
  const { uCameraForward, uPixelToFilm } = cameraUniforms(camera, [0, 0, 0], width, height);
  const edges = [width, height].map((side, i) =>
    vec3.scale([], uPixelToFilm.slice(3 * i, 3 * i + 3), side / 2),
  );
  let reach = 0;
  forEachTriangle(objects, (corners) => {
    for (const offset of corners.map((corner) => vec3.sub([], corner, camera.position)))
      for (const edge of edges) {
        const along = vec3.dot(offset, edge) / vec3.squaredLength(edge) / vec3.dot(offset, uCameraForward);
        reach = Math.max(reach, Math.abs(along));
      }
  });
  return reach;
}

describe('the framing', () => {
  test.each([[[1, 1, 1]], [[1, 3, 1]], [[3, 1, 0.1]], [[1, 1, 3]]])(
    'fills any picture with a box of %j',
    (size) => {
      const { objects, camera } = studioOf([box(size, [50, -7, 3])]);
      for (const [width, height] of [
        [16, 9],
        [1, 1],
        [9, 20],
      ])
        expect(reachOf(objects, camera, width, height)).toBeCloseTo(0.82, 2);
    },
  );

  test('ignores a stray fragment, and lays the ground under the model', () => {
    const alone = studioOf([box([2, 2, 2])]);
    const strayed = studioOf([box([2, 2, 2]), box([0.1, 0.1, 0.1], [500, -300, 0])]);
    expect(strayed.camera).toEqual(alone.camera);
    expect(strayed.groundHeight).toBeCloseTo(-1, 2);
  });

  test.each([
    ['a thin mast', box([0.001, 12, 0.001], [0, 7, 0])],
    ['a distant twin', box([2, 2, 2], [40, 0, 0])],
  ])('keeps %s', (_, part) => {
    const { objects, camera } = studioOf([box([2, 2, 2]), part]);
    expect(reachOf(objects, camera, 1, 1)).toBeLessThan(0.9);
  });

  test('crops a wide floor', () => {
    const floor = { shape: 'quad', corner: [-50, -1, 50], u: [100, 0, 0], v: [0, 0, -100], material: 0 };
    const cube = box([2, 2, 2]);
    expect(reachOf([cube], studioOf([cube, floor]).camera, 1, 1)).toBeCloseTo(0.82, 2);
  });

  test('looks into a stage through its open side', () => {
    const walls = [
      [
        [0, 0, 1],
        [0, 1, 0],
        [1, 0, 0],
      ],
      [
        [0, 0, 0],
        [0, 0, 1],
        [1, 0, 0],
      ],
      [
        [0, 1, 0],
        [1, 0, 0],
        [0, 0, 1],
      ],
      [
        [0, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
      [
        [1, 0, 0],
        [0, 0, 1],
        [0, 1, 0],
      ],
    ].map(([corner, u, v]) => ({ shape: 'quad', corner, u, v, material: 0 }));
    expect(viewOf(studioOf(walls))[2]).toBeLessThan(-0.95);
  });

  test('faces a sheet from its front, and a mat from above', () => {
    const sheet = { shape: 'quad', corner: [0, 0, 0], u: [0, 1, 0], v: [1, 0, 0], material: 0 };
    expect(viewOf(studioOf([sheet]))[2]).toBeLessThan(-0.95);
    expect(viewOf(studioOf([box([2, 0.01, 2])]))[1]).toBeGreaterThan(0.7);
  });
});

test('a model stands up where its file tells, in the studio alone, unless `up` says otherwise', () => {
  const model = new SceneHandle(modelOf([box([1, 1, 4])], { isZUp: true }));
  const heightOf = (scene) => Math.round(2 * sceneBounds(SceneHandle.dataOf(scene).objects).max[1]);
  const changes = [{}, { up: 'z' }, { studio: true }, { studio: true, up: 'y' }];
  expect(changes.map((own) => heightOf(model.with(own)))).toEqual([1, 4, 4, 1]);
  for (const first of changes.slice(1)) {
    const heights = changes.slice(1).map((own) => heightOf(model.with(first).with(own)));
    expect(heights, JSON.stringify(first)).toEqual([4, first.up === 'y' ? 1 : 4, 1]);
  }
  const turnedBack = model.with({ studio: true }).with({ up: 'y' }).camera;
  expect(turnedBack.fov).toBeCloseTo(model.with({ studio: true, up: 'y' }).camera.fov, 6);
});

describe('the shape of a model', () => {
  const isTurned = (objects, isZUp) => studioOf(objects, { isZUp }).objects[0] !== objects[0];
  /** A bottle, with its axis along Y and its base at the low end, before `rotate`. */
  const bottle = (rotate) => {
    const ring = (radius, y) =>
      Array.from({ length: 48 }, (_, i) => [radius * Math.cos(i / 7.64), y, radius * Math.sin(i / 7.64)]);
    const positions = new Float32Array([...ring(1, -3), ...ring(1, 1), ...ring(0.1, 3)].flat());
    const indices = Uint32Array.from({ length: 3 * 96 }, (_, at) => Math.floor(at / 3) + [0, 47, 48][at % 3]);
    return { ...box([1, 1, 1]), mesh: { positions, indices }, transform: placementMatrix({ rotate }) };
  };

  test('overrules a file that tells Z, if the model was placed on the floor y = 0', () => {
    const places = [
      [0, 0.6, 0],
      [0, 0, 2],
      [0.5, 0.5, 2],
      [0, 0, 0],
    ];
    expect(places.map((at) => isTurned([box([1, 1, 4], at)], true))).toEqual([false, true, true, true]);
  });

  test('stands up a single piece that has its only base along Z, if its file tells nothing', () => {
    const lying = bottle([90, 0, 0]);
    expect(isTurned([lying], 'unknown')).toBe(true);
    expect(isTurned([lying], undefined)).toBe(false);
    const others = [[bottle([0, 0, 0])], [bottle([-90, 0, 0])], [box([1, 1, 4])], [lying, lying]];
    expect(others.map((objects) => isTurned(objects, 'unknown'))).toEqual([false, false, false, false]);
  });
});

test('a white model gets a dark backdrop', () => {
  const behind = (color) =>
    studioOf([box([1, 1, 1])], { materials: [{ ...DEFAULT_MATERIAL, color }] }).background;
  const colors = [
    [0.9, 0.9, 0.9],
    [0.9, 0.9, 0.1],
    [0.5, 0.5, 0.5],
  ];
  expect(colors.map(behind)).toEqual(['#6e6e6e', '#f3f3f3', '#f3f3f3']);
});

describe("a model's own cameras", () => {
  const inside = { position: [0, 0, 1.5], target: [0, 0, 0], fov: 60 };
  const outside = { position: [0, 0, 9], target: [0, 0, 0], fov: 30 };
  const cameras = [
    { name: 'Street', camera: outside },
    { name: 'Sofa', camera: inside },
  ];
  const room = [box([4, 3, 4])];

  test('show a room from within, with a lamp if it has none', () => {
    const bulb = { type: 'point', position: [0, 1, 0], intensity: [3, 3, 3] };
    const lit = studioOf(room, { cameras, lights: [bulb] });
    expect([lit.camera, lit.lights, lit.ground, lit.warnings]).toEqual([inside, [bulb], undefined, []]);
    const { lights, warnings } = studioOf(room, { cameras });
    expect(lights[0].position[1]).toBeGreaterThan(0);
    expect(lights[0].position[1]).toBeLessThan(1.5);
    expect(warnings).toEqual([expect.stringContaining('lamp')]);
  });

  test('make no room of an open place', () =>
    expect(studioOf([box([1, 3, 4], [-3, 0, 0]), box([1, 3, 4], [3, 0, 0])], { cameras }).ground).toBe(
      'shadow',
    ));

  test('are chosen by name or number, and listed where there is no such one', () => {
    const scene = new SceneHandle(modelOf(room, { cameras }));
    expect(['Sofa', 1, '0'].map((camera) => scene.with({ camera }).camera)).toEqual([
      inside,
      inside,
      outside,
    ]);
    expect(scene.with({ studio: true, camera: 0 }).camera).toEqual(outside);
    expect(() => scene.with({ camera: 2 })).toThrow(
      'no camera "2", expected one of 0 ("Street"), 1 ("Sofa")',
    );
  });
});

test('other edits override their parts', () => {
  const edits = { background: 'transparent', ground: 'none' };
  expect(editScene(modelOf([box([1, 1, 1])]), { studio: true, ...edits })).toMatchObject(edits);
});

test('the sky needs no exposure, and keeps up with a lamp in real units', () => {
  const even = { width: 2, height: 1, data: new Float32Array(6).fill(3) };
  expect(skyLight({ color: [1, 1, 1], intensity: 2, image: even }) / 6).toBeCloseTo(1, 1);
  expect(skyLight(studioOf([box([1, 1, 1])]).environment)).toBeCloseTo(1, 5);
  const lights = [{ type: 'directional', direction: [0, -1, 0], intensity: [1e5, 1e5, 1e5] }];
  expect(skyLight(studioOf([box([1, 1, 1])], { lights }).environment)).toBeCloseTo(1e5 / Math.PI, 0);
});

test('the page opens a model in the studio, and saves what it shows', async () => {
  const facet = (corners) =>
    `facet normal 0 0 0\nouter loop\n${corners.map((own) => `vertex ${own}\n`).join('')}endloop\nendfacet\n`;
  const stl = `solid a\n${facet(['0 0 0', '1 0 0', '0 0 2'])}${facet(['0 0 -90', '.01 0 -90', '0 .01 -90'])}endsolid a`;
  const opened = new OpenedFiles();
  const file = new OpenedFile('scene', 'a.stl', memoryFiles({ 'a.stl': stl }));
  opened.add([file]);
  const built = await buildScene(chooseScene(file.id, defaultSettings(), opened), undefined, opened, {});
  expect(built.scene).toMatchObject({
    ground: 'shadow',
    exposure: 'auto',
    groundHeight: expect.closeTo(0, 2),
  });

  const { name, bytes } = await saveScene(built, { exposure: -1.5, toneMap: 'agx' });
  const files = await FileSet.from([[name, bytes]]);
  const reopened = await loadScene(files.scenes[0], files);
  expect(reopened).toMatchObject({ exposure: -1.5, toneMap: 'agx' });
  for (const key of ['camera', 'objects', 'background', 'ground', 'groundHeight'])
    expect(reopened[key]).toEqual(built.scene[key]);
  expect(Buffer.from(Object.values(unzipSync(bytes)).at(-1)).toString()).toContain('"sky": "black-cards"');
});
