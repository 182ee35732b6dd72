import { vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { checkPattern, fillIn, namesOf } from '../../src/cli/out-pattern.ts';
import { printable } from '../../src/cli/output.ts';
import { editScene } from '../../src/scene/edit.ts';
import { rotationOf } from '../../src/scene/framing.ts';
import { DEFAULT_MATERIAL } from '../../src/scene/materials.ts';
import { EMPTY_SCENE } from '../../src/scene/scene.ts';
import { planShots } from '../../src/scene/shots.ts';
import { box } from '../gpu/shapes.js';

const SUN = { type: 'directional', direction: [0, -1, 0], intensity: [9, 9, 9] };
const model = { ...EMPTY_SCENE, materials: [DEFAULT_MATERIAL], objects: [box([4, 0, 0], [6, 1, 5], 0)] };
const studio = editScene(model, { studio: true });
const directionOf = ({ position, target }) => [...vec3.normalize([], vec3.sub([], position, target))];

describe('a view', () => {
  test.each([
    ['front', [0, 0, 1]],
    ['back', [0, 0, -1]],
    ['left', [-1, 0, 0]],
    ['right', [1, 0, 0]],
    ['top', [0, 1, 0]],
    ['-90:30', [-Math.sqrt(0.75), 0.5, 0]],
  ])('%s is from %j', (view, direction) =>
    expect(directionOf(editScene(studio, { view }).camera)).toEqual(
      direction.map((own) => expect.closeTo(own, 3)),
    ),
  );

  test.each(['side', '30', '30:', '30:91', '1:2:3', 'toString'])('"%s" is refused', (view) =>
    expect(() => editScene(studio, { view })).toThrow(`view "${view}": expected front, back`),
  );

  test('shares its scale, its light and its metering with the rest of its set', () => {
    const shots = planShots({ views: ['front', 'top'], turntable: 3 }).flat();
    const looks = shots.map(({ edits }) => {
      const { camera, environment, meteredAs } = editScene(studio, edits);
      const [x, , z] = directionOf(camera);
      const lights = rotationOf(environment, camera) - (Math.atan2(x, z) * 180) / Math.PI;
      const numbers = [camera.fov, camera.aspect, vec3.distance(camera.position, camera.target), lights];
      return JSON.stringify([numbers.map((own) => own.toFixed(6)), meteredAs]);
    });
    expect([shots.length, new Set(looks).size]).toEqual([6, 1]);
  });
});

test("the studio keeps a scene file's camera and environment", () => {
  const stated = { camera: true, environment: true, lights: 0 };
  const { camera, environment, ground } = editScene({ ...model, stated }, { studio: true });
  expect([camera, environment, ground]).toEqual([model.camera, model.environment, 'shadow']);
});

test("a model's lights can be left out, and a scene file's stay", () => {
  const lit = { ...model, lights: [SUN, { ...SUN }] };
  expect(editScene(lit, { modelLights: false, studio: true }).environment).toEqual(studio.environment);
  expect(editScene({ ...lit, stated: { lights: 1 } }, { modelLights: false }).lights).toEqual([SUN]);
});

test('a brighter sky is metered as it was', () => {
  const { environment, meteredAs } = editScene(studio, { skyIntensity: 2, skyRotation: 10 });
  expect([environment.intensity, environment.rotation - studio.environment.rotation]).toEqual([2, 10]);
  expect(meteredAs.environment).toEqual(studio.environment);
});

test("a set's files have distinct names that stay in their folder", () => {
  const [[{ fields }]] = planShots({ variants: ['../a\n{view}'], views: ['30:20'], turntable: 11 });
  expect(fillIn('{name}/{variant}-{view}-{frame}.png', { name: 'n', ...fields })).toBe(
    'n/_._a_{view}-30_20-00.png',
  );
  expect(namesOf(['a/scene.gltf', 'b/scene.gltf', 'c/sofa.glb'])).toEqual(['a-scene', 'b-scene', 'sofa']);
  expect(() => checkPattern('{name}.png', { name: 2, view: 2, frame: 1 })).toThrow('Put {view} in it');
});

test('control codes reach the terminal as text', () =>
  expect(printable('a\x1b[2J\n\x9b\u202eé')).toBe('a\\u001b[2J\\u000a\\u009b\\u202eé'));
