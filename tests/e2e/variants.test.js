import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { exportRender } from '../released/support.js';
import { openApp, PATIENTLY } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { temporaryFolder } from '../support/folder.js';
import { decodePfm } from '../support/pfm.js';
import { chair } from '../unit/fixtures/variants.js';

/** The seat fills the picture, in the dark. */
const SCENE = {
  camera: { position: [0.25, 0.25, 1], target: [0.25, 0.25, 0], fov: 5 },
  objects: [{ file: 'chair.glb' }],
};
const folder = temporaryFolder({
  'chair.glb': chair().glb(),
  'scene.json': Buffer.from(JSON.stringify(SCENE)),
});
const colorOf = (pfm) => [...decodePfm(pfm).data.subarray(0, 3)];

test('the command line lists variants, renders one, and refuses a name that is none', async () => {
  const run = (...args) => runCli(args, { cwd: folder });
  expect((await run('info', 'chair.glb')).stdout).toContain('Variants: "Bare", "Sea blue", "Striped"');

  const render = (name) =>
    run('render', 'scene.json', '--size=8x8', '--spp=1', '--out=a.pfm', '--variant', name);
  expect((await render('Sea blue')).status).toBe(0);
  expect(colorOf(readFileSync(join(folder, 'a.pfm')))).toEqual([0, 0, 1]);
  const { status, stderr } = await render('Red');
  expect(status).toBe(2);
  expect(stderr).toContain('no variant "Red", expected one of "Bare", "Sea blue", "Striped"');
});

test("the page offers a scene's variants, and edits the chosen one's materials", async () => {
  const app = await openApp();
  onTestFinished(app.close);
  const [menu, editor] = [app.control('Variant'), app.control('Edit')];
  const choices = (control) => control.locator('option').allTextContents();
  const row = app.page.locator('#panel .lil-controller', {
    has: app.page.getByLabel('Variant', { exact: true }),
  });
  expect(await row.isVisible()).toBe(false);

  await app.page.setInputFiles(
    '#pick-files',
    ['scene.json', 'chair.glb'].map((name) => join(folder, name)),
  );
  await row.waitFor();
  expect(await choices(menu)).toEqual(["Scene's own", 'Bare', 'Sea blue', 'Striped']);
  expect(await choices(editor)).toEqual(['seat', 'frame']);

  await menu.selectOption({ label: 'Sea blue' });
  await expect.poll(() => choices(editor), PATIENTLY).toEqual(['frame', 'blue']);
  await app.settled();
  expect(colorOf(await exportRender(app.page, { format: 'pfm', width: 16, height: 16, samples: 1 }))).toEqual(
    [0, 0, 1],
  );
  expect(app.errors).toEqual([]);
});
