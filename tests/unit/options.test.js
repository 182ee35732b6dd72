// An entry in the table of options must reach every client with no other change.
import { expect, test } from 'vitest';
import { OPTIONS } from '../../src/scene/options.ts';

const control = { label: 'Haze', folder: 'Quality', slider: { min: 0, max: 1, step: 0.1 } };
Object.assign(OPTIONS, {
  hazeDepth: { scope: 'scene', type: 'number', min: 0, max: 5, default: 0, help: 'haze', control },
  mirrored: { scope: 'look', type: 'boolean', default: true, help: 'flips the picture' },
});

const { createProgram } = await import('../../src/cli/main.ts');
const { toPictureRequest } = await import('../../src/cli/options.ts');
const { readLink, writeLink } = await import('../../src/app/link/format.ts');
const { defaultSettings } = await import('../../src/app/state/settings.ts');
const { buildScene } = await import('../../src/app/state/scene-builder.ts');
const { OpenedFiles } = await import('../../src/app/state/opened-files.ts');
const { SceneHandle } = await import('../../src/library/handles.ts');
const { loadScene } = await import('../../src/loaders/load-scene.ts');

function flagsOf(line) {
  const program = createProgram();
  let flags;
  for (const command of program.commands)
    command.action((_, options) => void (flags = options)).configureOutput({ writeErr() {} });
  program.parse(line.split(' '), { from: 'user' });
  return flags;
}

const sceneWith = (render) => {
  const json = JSON.stringify({ environment: {}, objects: [], render });
  return loadScene('a.json', { read: async () => Buffer.from(json) });
};

test.each(['render furnace -o a.png', 'compare furnace'])('it is a flag of `%s`', async (command) => {
  const optionsOf = async (flags) => (await toPictureRequest('furnace', flagsOf(command + flags))).options;
  expect(await optionsOf(' --haze-depth 2.5 --no-mirrored')).toMatchObject({
    hazeDepth: 2.5,
    mirrored: false,
  });
  expect(await optionsOf('')).toMatchObject({ mirrored: true });
  expect(await optionsOf('')).not.toHaveProperty('hazeDepth');
  expect(() => flagsOf(`${command} --haze-depth 6`)).toThrow('a number from 0 to 5');
});

test('it is a key of a scene file', async () => {
  expect((await sceneWith({ hazeDepth: 3 })).hazeDepth).toBe(3);
  await expect(sceneWith({ hazeDepth: -1 })).rejects.toThrow(
    'render.hazeDepth: expected a number from 0 to 5',
  );
});

test('it is a key of a link, within its slider’s ends, and reaches the page’s scene', async () => {
  const linked = async (changes) =>
    (await readLink(await writeLink({ ...defaultSettings(), ...changes }))).settings;
  const settings = await linked({ scene: 'furnace', hazeDepth: 0.5 });
  expect(settings.look.mirrored).toBe(true);
  expect((await buildScene(settings, undefined, new OpenedFiles(), {})).scene.hazeDepth).toBe(0.5);
  await expect(linked({ hazeDepth: 2 })).rejects.toThrow('hazeDepth');
});

test('the library checks it and applies it', async () => {
  const scene = new SceneHandle(await sceneWith({}));
  expect(SceneHandle.dataOf(scene.with({ hazeDepth: 4 })).hazeDepth).toBe(4);
  expect(() => scene.with({ hazeDepth: '4' })).toThrow('scene.with: hazeDepth: expected a number');
});
