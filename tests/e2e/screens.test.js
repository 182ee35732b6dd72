import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { VIEWS } from '../../src/app/views/list.ts';
import { openApp, PATIENTLY } from '../support/app.js';
import { audit } from '../support/axe.js';

const PHONE = { width: 320, height: 700 };
const RESOLUTION = 0.05;
/** The page traces no finer than this, however dense the screen. */
const MAX_PIXEL_RATIO = 2;

let app, page, devTools;

beforeAll(async () => {
  app = await openApp(
    { resolution: RESOLUTION, compare: { traceReference: false } },
    { viewport: PHONE, deviceScaleFactor: 1, hasTouch: true, isMobile: true },
  );
  ({ page } = app);
  devTools = await page.context().newCDPSession(page);
});
afterEach(() => expect(app.errors).toEqual([]));
afterAll(() => app?.close());

/** Each argument is the fingers' places at one moment. */
async function swipe(first, ...rest) {
  const send = (type, points) =>
    devTools.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: points.map(([x, y], id) => ({ x, y, id })),
    });
  await send('touchStart', first);
  for (const points of rest) await send('touchMove', points);
  await send('touchEnd', []);
}

const camera = async () => (await app.link()).settings.camera;
const gap = (p, q) => Math.hypot(...p.map((value, axis) => value - q[axis]));
const reach = ({ position, target }) => gap(position, target);

async function setScreen(size, deviceScaleFactor) {
  await devTools.send('Emulation.setDeviceMetricsOverride', { ...size, deviceScaleFactor, mobile: true });
  await page.waitForFunction(
    ([w, r]) => innerWidth === w && devicePixelRatio === r,
    [size.width, deviceScaleFactor],
  );
  // An emulated ratio, unlike a real one, does not have Chromium look at its media queries again. This does.
  for (const media of ['screen', '']) await devTools.send('Emulation.setEmulatedMedia', { media });
}

/** Controls that stick out at a side, and boxes that scroll or clip sideways. */
const overflowing = () =>
  page.evaluate(() => {
    const all = (selector) =>
      [...document.querySelectorAll(selector)].filter((node) => node.checkVisibility());
    const outside = all('button, select, input, canvas, dialog').filter((node) => {
      const { left, right } = node.getBoundingClientRect();
      return left < -1 || right > document.body.clientWidth + 1;
    });
    const clipping = all('body, #views, .scroller, #panel, dialog').filter(
      (node) => node.scrollWidth > node.clientWidth,
    );
    return [...outside, ...clipping].map((node) => node.cloneNode().outerHTML);
  });

test('a tap picks a surface, even if the finger rolls a little', async () => {
  await swipe([[160, 300]], [[166, 303]]);
  await app.button('Edit material').tap();
  expect(await app.control('Edit').isVisible()).toBe(true);
  expect(await overflowing()).toEqual([]);
  await app.button('Settings').tap();
});

test('the bar keeps its buttons on one row', async () => {
  const tops = await page
    .locator('header.bar > button')
    .evaluateAll((nodes) => nodes.map((node) => node.offsetTop));
  expect(new Set(tops).size).toBe(1);
});

test('one finger orbits, a pinch zooms by its spread, and two fingers pan', async () => {
  await swipe([[100, 300]], [[200, 300]]);
  await expect.poll(camera, PATIENTLY).not.toBeNull();
  const orbited = await camera();

  // prettier-ignore
  await swipe([[140, 300], [220, 300]], [[100, 300], [260, 300]]);
  await expect.poll(async () => reach(await camera()), PATIENTLY).toBeCloseTo(reach(orbited) / 2, 2);
  const zoomed = await camera();

  // prettier-ignore
  await swipe([[100, 300], [260, 300]], [[100, 360], [260, 360]]);
  await expect.poll(async () => (await camera()).target[1], PATIENTLY).toBeGreaterThan(zoomed.target[1]);
  await expect.poll(async () => reach(await camera()), PATIENTLY).toBeCloseTo(reach(zoomed), 2);
});

test.each([
  ['a denser screen of the same size', PHONE, 1.5],
  ['a screen denser than is worth tracing', PHONE, 3],
  ['a phone on its side', { width: 700, height: 360 }, 2],
  ['a larger window', { width: 1000, height: 640 }, 1],
  ['the phone again', PHONE, 1],
])('the picture follows %s', async (_, size, ratio) => {
  await app.settled();
  await setScreen(size, ratio);
  const canvas = page.locator('#canvas');
  const box = await canvas.evaluate((node) => node.getBoundingClientRect().toJSON());
  const pixels = (side) => Math.round(RESOLUTION * Math.round(side * Math.min(ratio, MAX_PIXEL_RATIO)));
  expect(box.width).toBe(size.width);
  await expect
    .poll(() => canvas.evaluate((node) => [node.width, node.height, node.ariaBusy]), PATIENTLY)
    .toEqual([pixels(box.width), pixels(box.height), 'false']);
  expect(await overflowing()).toEqual([]);
});

test.each(['Controls and shortcuts', 'Open', 'Export'])('the dialog of “%s” fits a phone', async (name) => {
  await app.button(name).tap();
  await page.getByRole('dialog').waitFor();
  expect(await overflowing()).toEqual([]);
  expect(await audit(page)).toEqual([]);
  await app.button('Close').tap();
});

test.each(Object.values(VIEWS))('$label fits a phone, and passes axe-core there', async ({ label }) => {
  // Paused, since the layout does not wait for results.
  if (await app.button('Pause').isVisible()) await app.button('Pause').tap();
  await page.locator('#views').getByText(label).tap();
  await page.locator('.lil-title', { hasText: label }).waitFor({ state: 'attached' });
  await app.settled();
  expect(await overflowing()).toEqual([]);
  expect(await audit(page)).toEqual([]);
});
