import { decode } from 'fast-png';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { room } from '../gpu/shapes.js';
import { openApp } from '../support/app.js';

const ROOM = JSON.stringify({
  camera: { position: [0, 0, 1.5], target: [0, 0, 0], fov: 50 },
  environment: { color: [0, 0, 0] },
  materials: { wall: { type: 'diffuse', color: [0.85, 0.85, 0.85] } },
  lights: [{ type: 'spot', position: [0, 1, 1.8], direction: [0, 1, 0], intensity: [30, 30, 30] }],
  objects: room(2, 'wall'),
});

let app, page;
beforeAll(async () => ({ page } = app = await openApp()));
afterEach(() => expect(app.errors).toEqual([]));
afterAll(() => app?.close());

const cacheSwitch = () => page.getByRole('button', { name: /^Light cache/ });

test('a link that does not ask for it goes without', async () => {
  await app.redraw(() => app.openFiles({ 'room.json': ROOM }));
  await app.openFolder('Quality');
  expect(await app.control('Light cache').inputValue()).toBe('Off');
  expect(await cacheSwitch().count()).toBe(0);
});

test('where it pays, the card says so, times the exact tracer, and has a switch', async () => {
  const exact = await app.picture();
  const cached = await app.redraw(() => app.control('Light cache').selectOption('Where it pays'));
  expect(cached).not.toBe(exact);
  expect(await cacheSwitch().innerText()).toMatch(/^Light cache on/);
  expect(await page.locator('.speed').innerText()).toContain('without the cache');
  expect(await app.redraw(() => cacheSwitch().click())).toBe(exact);
  expect(await app.redraw(() => app.button('Undo').click())).toBe(cached);
});

test('a camera that comes back gets the same picture, and a new render says that it uses the cache', async () => {
  const before = await app.picture();
  await app.redraw(() => page.locator('#canvas').press('ArrowLeft'));
  expect(await app.redraw(() => app.button('Reset camera').click())).toBe(before);
  await app.button('Export').click();
  await page.getByLabel('Picture', { exact: true }).selectOption('render');
  await page.getByText('It uses the light cache.').waitFor();
  await page.getByLabel('Width (px)').fill('16');
  await page.getByLabel('Samples/px').fill('1');
  expect(decode((await app.download()).bytes).width).toBe(16);
  await app.button('Close').click();
});

test('a first visit leaves it to the trial', async () => {
  await app.enter('');
  await expect.poll(() => app.control('Light cache').inputValue()).toBe('Where it pays');
});
