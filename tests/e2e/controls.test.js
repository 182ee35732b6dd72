import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { cheapLink, openApp, PATIENTLY } from '../support/app.js';
import { squareModel } from '../support/watched-app.js';

let app, page;
afterEach(() => expect(app.errors).toEqual([]));

function usePage(changes, options) {
  beforeAll(async () => ({ page } = app = await openApp(changes, options)));
  afterAll(() => app?.close());
}

const value = (label) => app.control(label).inputValue();
const scrolled = () => page.locator('.lil-root > .lil-children').evaluate((list) => list.scrollTop);
const slider = () => page.locator('.lil-controller', { hasText: 'Roughness αx' }).locator('.lil-slider');

async function typeComma() {
  await app.control('Roughness αx').clear();
  await app.control('Roughness αx').pressSequentially('0,25');
  await page.keyboard.press('Enter');
  expect(await value('Roughness αx')).toBe('0.25');
}

/** The names of the cards and the panel that lie over a pixel of the model, which is magenta. */
const covering = () =>
  page.evaluate(() => {
    const canvas = document.querySelector('#canvas');
    const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
    context.drawImage(canvas, 0, 0);
    const { data } = context.getImageData(0, 0, canvas.width, canvas.height);
    const box = canvas.getBoundingClientRect();
    const points = [];
    for (let at = 0; at < data.length / 4; at++) {
      if (data[4 * at] < 2 * data[4 * at + 1] + 40) continue;
      const [u, v] = [
        ((at % canvas.width) + 0.5) / canvas.width,
        (Math.floor(at / canvas.width) + 0.5) / canvas.height,
      ];
      points.push([box.left + u * box.width, box.top + v * box.height]);
    }
    const covers = [...document.querySelectorAll('#panel, .intro, .render-card')].filter((node) => {
      const { left, right, top, bottom } = node.getBoundingClientRect();
      return points.some(([x, y]) => x > left && x < right && y > top && y < bottom);
    });
    return points.length < 100 ? 'no model' : covers.map((node) => node.id || node.className);
  });

describe('at 900 × 560', () => {
  usePage({ resolution: 0.25 }, { viewport: { width: 900, height: 560 } });

  test('the wheel scrolls the panel, and leaves the slider under it', async () => {
    const before = await value('Roughness αx');
    await slider().hover();
    await page.mouse.wheel(0, 60);
    await expect.poll(scrolled).toBeGreaterThan(0);
    expect(await value('Roughness αx')).toBe(before);
  });

  test('a comma serves as a decimal point', typeComma);

  test('letters in a menu are no shortcuts', async () => {
    await page.locator('#canvas').press('ArrowLeft');
    await app.control('Edit').focus();
    for (const key of 'cf') await page.keyboard.press(key);
    await expect.poll(async () => (await app.link()).settings.camera, PATIENTLY).not.toBeNull();
    expect((await app.link()).settings.view).toBe('render');
  });

  test('a link opens on its edited material', async () => {
    await app.enter(await cheapLink({ scene: 'orb-conductor', materials: { 1: { alphaX: 0.5 } } }));
    await expect.poll(() => app.control('Edit').evaluate((menu) => menu.selectedIndex), PATIENTLY).toBe(1);
    expect(await value('Roughness αx')).toBe('0.5');
  });

  test('the status never counts past its goal', async () => {
    await app.enter(await cheapLink({ targetSamples: 4 }));
    await app.status(/^4 \/ 4/);
    await app.openFolder('Quality');
    await app.control('Stop at').selectOption('1 sample/px');
    await app.status(/^4 samples\/px .*done/);
  });

  test('a notice goes with its cause', async () => {
    await app.enter('#damaged');
    await page.locator('.notice').waitFor();
    await app.button('Heitz').click();
    expect(await app.notices()).toEqual([]);
  });

  test('the page is busy, and says so, while it downloads the part that opens files', async () => {
    const request = new Promise((hold) => page.route('**/opener.ts*', hold, { times: 1 }));
    await app.settled();
    await app.openFiles({ 'notes.txt': 'No scene' });
    const download = await request;
    expect(await page.locator('#canvas').getAttribute('aria-busy')).toBe('true');
    expect(await page.locator('#status').innerText()).toBe('Loading the scene…');
    await download.continue();
    await expect.poll(app.notices, PATIENTLY).toEqual([expect.stringContaining('nothing to open')]);
  });

  test.each([
    [900, 560],
    [1280, 720],
    [1600, 900],
    [390, 664],
  ])('nothing covers a model at %i × %i', async (width, height) => {
    await page.setViewportSize({ width, height });
    if (width < 720) await app.button('Settings').click();
    await app.redraw(() => app.openFiles(squareModel('Kd 1 0 1')));
    // The light that it casts on the ground has its colour too.
    if (width === 900) {
      await app.openFolder('Display');
      await app.redraw(() => app.control('Ground').selectOption('None'));
    }
    expect(await covering()).toEqual([]);
  });

  test('a part that cannot be downloaded gets a plain message', async () => {
    await page.route('**/explain-view.ts*', (route) => route.abort());
    await app.openView('Explain');
    await expect
      .poll(app.notices, PATIENTLY)
      .toEqual([expect.stringMatching(/^A part of Caplight could not be downloaded/)]);
    expect(app.errors.splice(0)).toEqual([expect.stringContaining('Failed to load resource')]);
  });
});

describe('on a phone', () => {
  usePage({ targetSamples: 4 }, { viewport: { width: 390, height: 664 }, hasTouch: true, isMobile: true });

  test('Settings opens without a new picture', async () => {
    const before = await app.picture();
    const statuses = await page.evaluateHandle(() => {
      const [node, seen] = [document.querySelector('#status'), []];
      new MutationObserver(() => seen.push(node.textContent)).observe(node, { childList: true });
      return seen;
    });
    await app.button('Settings').tap();
    await page.waitForTimeout(500);
    expect(await app.picture()).toBe(before);
    expect(await statuses.jsonValue()).toEqual([]);
  });

  test('a finger that scrolls from a slider leaves it as it was', async () => {
    await slider().scrollIntoViewIfNeeded();
    const [before, top, { x, y }] = [
      await value('Roughness αx'),
      await scrolled(),
      await slider().boundingBox(),
    ];
    const devTools = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => devTools.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', { x: x + 80, y: y + 15 });
    for (const up of [20, 40, 60]) await touch('touchMove', { x: x + 80, y: y + 15 - up });
    await touch('touchEnd');
    await expect.poll(scrolled).toBeGreaterThan(top);
    expect(await value('Roughness αx')).toBe(before);
  });

  test('a comma serves as a decimal point', typeComma);
});
