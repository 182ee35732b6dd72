import { readFile } from 'node:fs/promises';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { explainSettings } from '../../src/app/views/explain/settings.ts';
import { openApp } from '../support/app.js';

let app, page;

/** Runs in the page. */
function hideTimerQuery() {
  const { getExtension } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.getExtension = function (name) {
    return name.includes('timer_query') ? null : getExtension.call(this, name);
  };
}

beforeAll(async () => {
  app = await openApp({ view: 'explain' }, { viewport: { width: 390, height: 700 }, hasTouch: true });
  ({ page } = app);
  await page.addInitScript(hideTimerQuery);
  await page.reload();
  await app.figuresDrawn();
});
afterEach(() => expect(app.errors).toEqual([]));
afterAll(() => app?.close());

const knob = (name) => page.getByRole('slider', { name }).first();
const figure = (name) => page.getByRole('img', { name });
const pictureOf = (name) => figure(name).evaluate((canvas) => canvas.toDataURL());

async function shown() {
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await app.settled();
  const numbers = (await page.locator('#status').textContent()).match(/-?[\d.]+/g).map(Number);
  const [alphaX, alphaY, incidence, azimuth, ...u] = numbers;
  return { alphaX, alphaY, incidence, azimuth, u };
}

async function centreOf(locator) {
  await locator.evaluate((node) => node.scrollIntoView({ block: 'center' }));
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/** Resolves to the settings before and after. */
async function drag(locator, dx, dy) {
  const [before, { x, y }] = [await shown(), await centreOf(locator)];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy);
  await page.mouse.up();
  return [before, await shown()];
}

test('the handles follow the mouse, and figures out of sight follow them', async () => {
  const cap = await pictureOf('The spherical cap');
  let [before, after] = await drag(knob('Incident direction'), -20, -50);
  expect(after.incidence).toBeLessThan(before.incidence - 10);
  await expect.poll(() => pictureOf('The spherical cap'), { timeout: 30_000 }).not.toBe(cap);

  [before, after] = await drag(knob('Roughness'), 0, -15);
  expect(after.alphaX).toBeGreaterThan(before.alphaX + 0.1);
  expect(after.alphaY).toBe(after.alphaX);

  [before, after] = await drag(knob('Anisotropy'), -15, 0);
  expect(after.alphaX).toBeLessThan(before.alphaX);
  expect(after.alphaY).toBeGreaterThan(before.alphaY);
});

test('a finger drags v and picks u, and nothing spills over a phone’s width', async () => {
  const [before, { x, y }] = [await shown(), await centreOf(knob('Stretched direction'))];
  const touch = await page.context().newCDPSession(page);
  const send = (type, ...touchPoints) => touch.send('Input.dispatchTouchEvent', { type, touchPoints });
  await send('touchStart', { x, y });
  await send('touchMove', { x, y: y + 45 });
  await send('touchEnd');
  expect((await shown()).incidence).toBeGreaterThan(before.incidence + 5);

  await figure('unit square').tap({ position: { x: 50, y: 30 } });
  const { u } = await shown();
  expect(u[0]).toBeLessThan(0.2);
  expect(u[1]).toBeGreaterThan(0.8);
  expect(await page.locator('.scroller').evaluate((node) => node.scrollWidth - node.clientWidth)).toBe(0);
});

test('arrow keys move the handles within their bounds, and turn the figures', async () => {
  const before = await shown();
  await knob('Incident direction').press('ArrowUp');
  await knob('Roughness').press('ArrowDown');
  for (let press = 0; press < 5; press++) await knob('Random numbers').press('ArrowUp');
  const after = await shown();
  expect(after.incidence).toBe(before.incidence - 3);
  expect(after.alphaX).toBeLessThan(before.alphaX);
  expect(after.u).toEqual([before.u[0], 0.999]);

  await figure('GGX ellipsoid').focus();
  await shown();
  const unturned = await pictureOf('GGX ellipsoid');
  await page.keyboard.press('ArrowLeft');
  expect(await shown()).toEqual(after);
  expect(await pictureOf('GGX ellipsoid')).not.toBe(unturned);
});

test('the listings are the shaders’ files, and the grid is saved as CSV', async () => {
  const files = ['heitz', 'caps'].map((name) => readFile(`glsl/samplers/${name}.glsl`, 'utf8'));
  expect(await page.locator('.listing pre').allTextContents()).toEqual(await Promise.all(files));

  await app.button('Export').click();
  await page.getByLabel('Content', { exact: true }).selectOption({ label: 'The grid’s points (CSV)' });
  const saved = page.waitForEvent('download');
  await app.button('Save').click();
  const [header, ...rows] = (await readFile(await (await saved).path(), 'utf8')).trim().split('\r\n');
  expect(header).toMatch(/^sampler,.*,wm_z$/);
  expect(rows).toHaveLength(2 * 256);
  for (const row of rows) expect(Math.hypot(...row.split(',').slice(-3))).toBeCloseTo(1, 3);
});

test.each([{ alphaX: 0 }, { incidence: 90 }, { uY: 1 }, { points: 'ndf' }])(
  'a link may not hold %j',
  (bad) => {
    expect(explainSettings.safeParse(bad).success).toBe(false);
  },
);
