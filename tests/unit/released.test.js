import { readdirSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { dataUrl } from '../../scripts/sky-assets.ts';
import { readLink } from '../../src/app/link/format.ts';
import { createProgram, withDefaultCommand } from '../../src/cli/main.ts';
import { loadScene } from '../../src/loaders/load-scene.ts';
import { ACCEPTED, PICTURES, REPORTS } from '../released/command-lines.js';
import LINKS from '../released/links.json';
import { readReleased, releasedPath, wordsOf } from '../released/support.js';
import { memoryFiles } from './fixtures/files.js';

vi.mock('virtual:skies', () => ({
  default: { dawn: async () => dataUrl('dawn'), apartment: async () => dataUrl('apartment') },
}));

test.each(Object.keys(LINKS))('the released link "%s" opens as it did', async (name) => {
  const { link, opens } = LINKS[name];
  const { settings, glsl } = await readLink(link);
  expect(settings).toMatchObject(opens.settings);
  // A match would let a material edit appear from nowhere.
  expect(settings.materials).toEqual(opens.settings.materials);
  expect(glsl).toBe(opens.glsl);
});

test.each([
  ...ACCEPTED,
  ...Object.values(PICTURES).map((line) => `${line} -o a.pfm`),
  ...Object.values(REPORTS),
])('caplight %s is accepted', async (line) => {
  const program = createProgram();
  const ran = [];
  for (const command of program.commands) command.action(() => void ran.push(command.name()));
  await program.parseAsync(withDefaultCommand(wordsOf(line, 'out')), { from: 'user' });
  expect(ran).toEqual([/^\w+/.exec(line)?.[0] ?? 'serve']);
});

const files = memoryFiles(
  Object.fromEntries(readdirSync(releasedPath('files')).map((name) => [name, readReleased(`files/${name}`)])),
);

test.each([
  [
    'shapes.json',
    {
      name: 'Every shape',
      camera: { position: [0, 2.5, 7], target: [0, 1, 0], fov: 32, lens: { radius: 0.05, focusDistance: 6 } },
      bounces: 5,
      sequence: 'sobol',
    },
  ],
  ['lights.json', { name: 'lights', camera: { orthographic: true }, bounces: 2, sequence: 'hash' }],
  ['layered.json', { name: 'layered', bounces: 0 }],
  ['defaults.json', { name: 'defaults', camera: { fov: 35 } }],
])('the released scene file %s loads with no warning', async (path, expected) => {
  expect(await loadScene(path, files)).toMatchObject({ ...expected, warnings: [] });
});

// No picture holds these, as the layered material's shading may be corrected.
test('a released layered material keeps its values', async () => {
  const { materials } = await loadScene('layered.json', files);
  const named = (wanted) => materials.find(({ name }) => name === wanted);
  expect(named('paint')).toMatchObject({
    type: 'layered',
    color: [0.8, 0.1, 0.1],
    metallic: 0.25,
    roughness: 0.4,
    ior: 1.6,
    transmission: 0.5,
    clearcoat: 0.75,
  });
  expect(named('Screen')).toMatchObject({ emission: [1, 1, 1], clearcoat: 1 });
});
