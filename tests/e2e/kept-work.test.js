import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'fast-png';
import { unzipSync, zipSync } from 'fflate';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { openApp, PATIENTLY } from '../support/app.js';
import { temporaryFolder } from '../support/folder.js';
import { squareModel } from '../support/watched-app.js';
import { pfm } from '../unit/fixtures/files.js';

const png = (side) =>
  encode({ width: side, height: side, data: new Uint8Array(4 * side * side).fill(255).fill(0, 1, 3) });
const TEXTURED = squareModel('Kd 1 1 1\nPr 0.5\nmap_Kd maps/red.png');
const named = (name, files) => ({ [`${name}.obj`]: files['square.obj'], 'square.mtl': files['square.mtl'] });
const zipOf = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, text]) => [name, new Uint8Array(Buffer.from(text))]),
    ),
  );
const MIRROR = 'vec3 sampleVisibleHemisphere(vec2 u, vec3 v) { return vec3(0.0, 0.0, 1.0); }';
const folder = temporaryFolder({ ...named('on disk', squareModel('Kd 0 1 0')) });

let app, page;
beforeAll(async () => ({ page } = app = await openApp()));
afterEach(() => expect(app.errors).toEqual([]));
afterAll(() => app?.close());

const value = (label) => app.control(label).inputValue();
const open = (files) => app.redraw(() => app.openFiles(files));
const notice = (pattern) =>
  expect.poll(app.notices, PATIENTLY).toContainEqual(expect.stringMatching(pattern));

describe('undo', () => {
  test('takes back a whole drag, a typed value and a scene, by buttons and keys, and redo returns them', async () => {
    expect(await app.button('Undo').getAttribute('aria-disabled')).toBe('true');
    const pictures = [await app.picture()];
    await page.mouse.move(300, 150);
    await page.mouse.down();
    await page.mouse.move(380, 170, { steps: 5 });
    await page.mouse.up();
    pictures.push(await app.picture());
    await app.control('Roughness αx').clear();
    await app.control('Roughness αx').pressSequentially('0.375');
    pictures.push(await app.picture());
    pictures.push(await app.redraw(() => app.control('Scene').selectOption('White furnace')));
    expect(new Set(pictures).size).toBe(4);

    await page.locator('#canvas').focus();
    expect(await app.redraw(() => page.keyboard.press('ControlOrMeta+z'))).toBe(pictures[2]);
    expect(await app.redraw(() => app.button('Undo').click())).toBe(pictures[1]);
    expect(await app.redraw(() => app.button('Undo').click())).toBe(pictures[0]);
    expect(await app.button('Undo').getAttribute('aria-disabled')).toBe('true');
    expect(await app.redraw(() => page.keyboard.press('ControlOrMeta+Shift+z'))).toBe(pictures[1]);
    expect(await app.redraw(() => page.keyboard.press('Control+y'))).toBe(pictures[2]);
    expect(await app.redraw(() => app.button('Redo').click())).toBe(pictures[3]);
    expect(await app.redraw(() => app.control('Scene').selectOption({ label: 'Veach’s plates' }))).toBe(
      pictures[2],
    );
  });

  test('takes back an opened file', async () => {
    const before = await app.picture();
    const opened = await open(named('plain', squareModel('Kd 0 0 1')));
    expect(await app.redraw(() => app.button('Undo').click())).toBe(before);
    expect(await app.redraw(() => app.button('Redo').click())).toBe(opened);
  });
});

describe('an edited model', () => {
  let edited;
  beforeAll(async () => {
    await open(TEXTURED);
    await app.redraw(() => app.control('Metallic').fill('0.25'));
    await page.locator('#canvas').focus();
    edited = await app.redraw(() => page.keyboard.press('ArrowLeft'));
  });

  test.each([
    ['a damaged PNG', { 'broken.png': png(2).subarray(0, 12) }, /broken\.png/],
    ['a stray image', { 'holiday.png': png(2) }, /square\.obj asks for no such file: holiday\.png/],
    ['a model that cannot be opened', { 'empty.obj': 'v 0 0 0' }, /empty\.obj/],
  ])('stays as it is when %s is dropped, which a notice names', async (_, files, pattern) => {
    await app.openFiles(files);
    await notice(pattern);
    expect(await app.picture()).toBe(edited);
    expect(await page.locator('#status').innerText()).toContain('done');
  });

  test('keeps its edits and camera when it is opened again, and takes a late texture after a failed drop', async () => {
    expect(await open(TEXTURED)).toBe(edited);
    await app.openFiles({ 'empty.obj': 'v 0 0 0' });
    await notice(/empty\.obj/);
    const textured = await open({ 'red.png': png(1) });
    expect(textured).not.toBe(edited);
    expect(await app.notices()).toEqual([]);
    expect(await value('Metallic')).toBe('0.25');
    expect(await app.redraw(() => app.button('Reset camera').click())).not.toBe(textured);
  });
});

test('a late texture joins a model that came in a zip', async () => {
  const before = await open({
    'pack.zip': zipOf({ 'in/zipped.obj': TEXTURED['square.obj'], 'in/square.mtl': TEXTURED['square.mtl'] }),
  });
  await notice(/red\.png/);
  expect(await open({ 'RED.png': png(1) })).not.toBe(before);
  expect(await app.notices()).toEqual([]);
});

test('of a mixed drop, what can be opened is, and the rest is named', async () => {
  const files = {
    ...named('good', squareModel('Kd 1 1 0')),
    'bad.glb': 'glTF',
    'bad.hdr': '?',
    'notes.txt': 'Hello',
  };
  await open(files);
  expect(await value('Scene')).toBe('good.obj');
  const text = (await app.notices()).join('\n');
  for (const name of ['bad.glb', 'bad.hdr', 'notes.txt']) expect(text).toContain(name);
  expect(text).not.toContain('square.mtl');
});

describe('a saved scene', () => {
  let saved, shown;

  test('holds the files as they were opened, the exposure and the tone map', async () => {
    await app.redraw(() =>
      page.setInputFiles(
        '#pick-files',
        ['on disk.obj', 'square.mtl'].map((name) => join(folder, name)),
      ),
    );
    writeFileSync(join(folder, 'on disk.obj'), 'Changed since');
    await app.openFolder('Display');
    await app.control('Exposure (stops)').fill('-1');
    await app.control('Tone map').selectOption('AgX');
    shown = await app.picture();
    saved = await app.download('Save scene');
    expect(Buffer.from(unzipSync(saved.bytes)['on disk.obj']).toString()).toContain('usemtl paint');

    await app.control('Exposure (stops)').fill('2');
    await app.control('Tone map').selectOption('None');
    expect(await open({ [saved.name]: saved.bytes })).toBe(shown);
    expect(await value('Tone map')).toBe('AgX');
  });

  test('shows a sky that is dropped on it, and is exposed for that sky', async () => {
    await open({ 'glare.pfm': pfm('PF\n2 1\n-1\n', [0, 500, 500, 0, 500, 500]) });
    const [corner, model] = await page.locator('#canvas').evaluate((canvas) => {
      const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
      context.drawImage(canvas, 0, 0);
      const at = (x, y) => [...context.getImageData(x * canvas.width, y * canvas.height, 1, 1).data];
      return [at(0.99, 0.01), at(0.33, 0.3)];
    });
    expect(corner[2] - corner[0]).toBeGreaterThan(40);
    expect(model[1] - model[2]).toBeGreaterThan(40);
    expect(model[1]).toBeLessThan(240);
  });
});

describe('the sampler’s text', () => {
  const text = async () => (await page.locator('.cm-line').allTextContents()).join('\n');

  test('outlasts a reload as a draft', async () => {
    await app.typeGlsl('// Half a thought');
    await page.reload();
    await app.button('Edit your sampler').click();
    await expect.poll(text, PATIENTLY).toBe('// Half a thought');
    await app.button('Close').click();
  });

  test('waits in the editor, not run, when the question after a reload is refused', async () => {
    await app.typeGlsl(MIRROR);
    await app.button('Apply').click();
    await expect.poll(async () => (await app.link()).glsl, PATIENTLY).toBe(MIRROR);
    await page.reload();
    await app.button('Run this GLSL').waitFor();
    await page.keyboard.press('Escape');
    await notice(/kept in the editor/);
    expect(await value('Sampler')).toBe('Spherical caps');
    await app.button('Edit your sampler').click();
    await expect.poll(text, PATIENTLY).toBe(MIRROR);
  });
});
