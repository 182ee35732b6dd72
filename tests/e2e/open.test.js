import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { encode as encodePng } from 'fast-png';
import { unzipSync } from 'fflate';
import { afterAll, afterEach, beforeAll, expect, inject, test } from 'vitest';
import { cheapLink, openApp, PATIENTLY } from '../support/app.js';
import { temporaryFolder } from '../support/folder.js';
import { pfm } from '../unit/fixtures/files.js';

/** Two squares side by side, each with a material. The middle of the picture falls on the wider. */
const OBJ = [
  'mtllib Wände.mtl',
  ...['-2 -1', '1 -1', '1 1', '-2 1', '2 -1', '2 1'].map((xy) => `v ${xy} 0`),
  'vt 0.5 0.5',
  'usemtl side\nf 2 5 6 3',
  'usemtl <b>wall</b>\nf 1/1 2/1 3/1 4/1',
].join('\n');
const MTL = 'newmtl side\nKd 0 0 1\nnewmtl <b>wall</b>\nKd 1 1 1\nmap_Kd textures/red.png';
const RED = encodePng({ width: 1, height: 1, data: new Uint8Array([255, 0, 0, 255]) });
const GREEN_SKY = pfm('PF\n2 1\n-1\n', [0, 1, 0, 0, 1, 0]);
const TRIANGLE = new Float32Array([-1, -1, 0, 1, -1, 0, 0, 1, 0]);
const GLTF = {
  asset: { version: '2.0' },
  scenes: [{ nodes: [0, 1] }],
  nodes: [{ mesh: 0 }, { camera: 0, translation: [0, 0, 0.1] }],
  cameras: [{ name: 'Close-up', type: 'perspective', perspective: { yfov: Math.PI / 9, znear: 0.01 } }],
  meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
  accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: 'VEC3' }],
  bufferViews: [{ buffer: 0, byteLength: 36 }],
  buffers: [{ uri: 'shot.bin', byteLength: 36 }],
};
const folder = temporaryFolder({
  'my model/Wände.OBJ': OBJ,
  'my model/Wände.mtl': MTL,
  'my model/textures/red.png': RED,
  'green.pfm': GREEN_SKY,
  'shot.gltf': JSON.stringify(GLTF),
  'shot.bin': TRIANGLE,
  'points.obj': 'v 0 0 0\nv 1 1 1',
  'notes.txt': 'Nothing',
  'chair.fbx': 'Kaydara FBX Binary',
  'red panorama.png': encodePng({
    width: 2,
    height: 1,
    channels: 3,
    data: Uint8Array.of(255, 0, 0, 255, 0, 0),
  }),
});

let app;
let page;
beforeAll(async () => {
  // A tone map would whiten the bright colours that these tests look for.
  app = await openApp({ targetSamples: 4, look: { toneMap: 'none' } }, { permissions: ['clipboard-write'] });
  page = app.page;
});
afterEach(() => expect(app.errors).toEqual([]));
afterAll(() => app?.close());

const notices = () => page.locator('.notice span').allInnerTexts();
const chosen = (label) => app.control(label).inputValue();

/** Waits for the picture that `action` leads to. */
async function redraw(action) {
  await page.locator('#status').evaluate((status) => (status.textContent = ''));
  await action();
  await app.status('done');
  return app.picture();
}

const pick = (...names) =>
  page.setInputFiles(
    '#pick-files',
    names.map((name) => join(folder, name)),
  );

/** A real drag from the desktop, which alone gives the page a folder's entries. */
async function drop(name) {
  const devTools = await page.context().newCDPSession(page);
  const data = { items: [], files: [join(folder, name)], dragOperationsMask: 1 };
  const send = (type) => devTools.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
  await send('dragEnter');
  await send('dragOver');
  await page.locator('#drop-hint').waitFor();
  await send('drop');
  await page.locator('#drop-hint').waitFor({ state: 'hidden' });
}

/** The strongest channel at a point of the picture. */
const hueAt = (x, y) =>
  page.locator('#canvas').evaluate(
    (canvas, [u, v]) => {
      const context = new OffscreenCanvas(1, 1).getContext('2d');
      context.drawImage(canvas, u * canvas.width, v * canvas.height, 4, 4, 0, 0, 1, 1);
      const [r, g, b] = context.getImageData(0, 0, 1, 1).data;
      return r > 2 * (g + b) ? 'red' : g > 2 * (r + b) ? 'green' : 'mixed';
    },
    [x, y],
  );

test('a model without its texture warns, and takes the texture when it follows', async () => {
  await redraw(() => pick('my model/Wände.OBJ', 'my model/Wände.mtl'));
  expect(await chosen('Scene')).toBe('Wände.OBJ');
  expect(await notices()).toEqual([expect.stringContaining('red.png')]);
  expect(await hueAt(0.3, 0.33)).toBe('mixed');
  await redraw(() => pick('my model/textures/red.png'));
  expect(await notices()).toEqual([]);
  expect(await hueAt(0.3, 0.33)).toBe('red');
});

test('a dropped folder and a picked one give that same picture', async () => {
  const before = await app.picture();
  expect(await redraw(() => drop('my model'))).toBe(before);
  await page.keyboard.press('o');
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    app.button('Choose a folder').click(),
  ]);
  expect(await redraw(() => chooser.setFiles(join(folder, 'my model')))).toBe(before);
  expect(await page.locator('dialog').count()).toBe(0);
});

test.each([
  ['points.obj', /^points\.obj: .*no faces/],
  ['chair.fbx', /^chair\.fbx: .*To convert it, import it into Blender/],
  ['notes.txt', /^notes\.txt: nothing to open, expected a model/],
])('%s is refused by name, and the scene stays with its edits', async (name, message) => {
  const before = await redraw(() => page.keyboard.press('ArrowLeft'));
  await pick(name);
  await expect.poll(notices, PATIENTLY).toEqual([expect.stringMatching(message)]);
  expect(await app.picture()).toBe(before);
  expect(await chosen('Scene')).toMatch(/^Wände\.OBJ/);
  expect(await app.control('Scene').innerText()).not.toContain(name);
});

test('a load can be cancelled', async () => {
  const before = await app.picture();
  // A read that never ends stands for a very large file.
  const read = await page.evaluateHandle(() => Blob.prototype.arrayBuffer);
  await page.evaluate(() => void (Blob.prototype.arrayBuffer = () => new Promise(() => {})));
  await pick('shot.gltf');
  await page.getByText('Reading shot.gltf…').waitFor();
  await app.button('Cancel').click();
  await read.evaluate((own) => void (Blob.prototype.arrayBuffer = own));
  expect(await app.picture()).toBe(before);
  expect(await page.locator('#loading').isVisible()).toBe(false);
  expect(await chosen('Scene')).toMatch(/^Wände\.OBJ/);
  expect(await notices()).toEqual([]);
});

test('a click selects a surface, and the keyboard focuses on one', async () => {
  // The studio aims at the middle of the outline, which is not quite in the wall.
  await redraw(() => app.control('Studio').uncheck());
  await redraw(() => page.keyboard.press('f'));
  expect(await chosen('Edit')).toBe('side');
  await page.mouse.click(300, 220);
  await app.button('Edit material').click();
  expect(await chosen('Edit')).toBe('<b>wall</b>');
  expect(await chosen('Type')).toBe('Layered');

  const toTarget = Number(await chosen('Focus (scene units)'));
  await page.locator('#canvas').press('m');
  await page.getByRole('group', { name: 'Surface: <b>wall</b>' }).waitFor();
  await page.keyboard.press('Tab');
  await redraw(() => page.keyboard.press('Enter'));
  expect(Number(await chosen('Aperture (%)'))).toBe(2.5);
  // The target lies in the wall.
  expect(Number(await chosen('Focus (scene units)'))).toBeCloseTo(toTarget, 2);
});

test('the override covers every material, and sets an edit aside without losing it', async () => {
  const edited = await redraw(() => app.control('Metallic').fill('0.5'));
  await redraw(() => app.control('Turn all into').selectOption('Conductor'));
  expect(await hueAt(0.3, 0.33)).toBe('mixed');
  expect(await redraw(() => app.control('Turn all into').selectOption('As they are'))).toBe(edited);
});

test('a rarely used parameter waits in a closed folder, and changes the picture', async () => {
  const before = await app.picture();
  const title = page.locator('.lil-title', { hasText: 'Visibility' });
  expect(await title.getAttribute('aria-expanded')).toBe('false');
  await title.click();
  expect(await redraw(() => app.control('Opacity').fill('0'))).not.toBe(before);
  await redraw(() => app.control('Opacity').fill('1'));
  expect(await hueAt(0.3, 0.33)).toBe('red');
});

test('a lone PNG panorama becomes the sky', async () => {
  await redraw(() => drop('red panorama.png'));
  expect(await hueAt(0.02, 0.02)).toBe('red');
});

test('a sky lights the current scene, and a link says that it cannot carry either', async () => {
  await redraw(() => drop('green.pfm'));
  expect(await hueAt(0.02, 0.02)).toBe('green');
  expect(await chosen('Metallic')).toBe('0.5');
  await app.button('Copy link').click();
  expect(await notices()).toEqual([expect.stringContaining('cannot carry your own files')]);
});

test('the saved scene opens again to the same picture', async () => {
  await redraw(() => app.control('Studio').check());
  await redraw(() => app.control('Z is up').check());
  await page.keyboard.press('ArrowUp');
  await redraw(() => app.control('Aperture (%)').fill('3'));
  const before = await redraw(() => app.control('Floor').check());
  const [download] = await Promise.all([page.waitForEvent('download'), app.button('Save scene').click()]);
  const [name, buffer] = [download.suggestedFilename(), await readFile(await download.path())];
  expect(Object.keys(unzipSync(buffer)).sort()).toEqual([
    'Wände.OBJ',
    'Wände.mtl',
    'skies/green.pfm',
    'textures/red.png',
    'wände-scene.json',
  ]);
  const reopen = () => page.setInputFiles('#pick-files', { name, mimeType: 'application/zip', buffer });
  expect(await redraw(reopen)).toBe(before);
  expect(await chosen('Scene')).toBe('wände-scene.json');
});

test('a file opened from Explain shows in Render, with its cameras on offer', async () => {
  await app.button('Explain').click();
  await app.settled();
  await pick('shot.gltf', 'shot.bin');
  await app.control('Camera').waitFor();
  await app.settled();
  await redraw(() => app.control('Camera').selectOption('Close-up'));
  expect(await chosen('Field of view (°)')).toBe('20');
  expect(await app.button('Render').first().getAttribute('aria-pressed')).toBe('true');
});

test('Explain loads no scene, and Render then does', async () => {
  await page.goto('about:blank');
  const skies = [];
  page.on('request', (request) => request.url().includes('skies/') && skies.push(request.url()));
  await page.goto(
    new URL(await cheapLink({ view: 'explain', scene: 'orb-conductor' }), inject('origin')).href,
  );
  await app.settled();
  expect(skies).toEqual([]);
  await redraw(() => page.keyboard.press('r'));
  expect(skies).toEqual([expect.stringContaining('sunset')]);
});
