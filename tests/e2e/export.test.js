import { decode } from 'fast-png';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { cheapLink, openApp } from '../support/app.js';

const LABELLED = 'This view as a labelled PNG';

let app, page;

beforeAll(async () => {
  app = await openApp();
  ({ page } = app);
  // A view whose every pixel is known takes the place of Explain.
  await page.route('**/explain/explain-view.ts*', (route) =>
    route.fulfill({
      contentType: 'text/javascript',
      body: `export * from '/tests/e2e/probes/known-view.js';`,
    }),
  );
});
afterEach(() => expect(app.errors).toEqual([]));
afterAll(() => app?.close());

const choose = (label) => page.getByLabel('Content', { exact: true }).selectOption({ label });

const save = () => app.download();

function colorAt({ data, width, channels }, x, y) {
  const start = (y * width + x) * channels;
  return [...data.subarray(start, start + 3)];
}

const openView = (name) => app.openView(name);

test('a labelled PNG of Render holds the picture, and a band with writing under it', async () => {
  await app.enter('#damaged');
  await page.locator('.notice').waitFor();
  const stage = await page.locator('#stage').boundingBox();
  const top = { x: 0, y: Math.ceil(stage.y), width: 600, height: 100 };
  const withNotice = decode(await page.screenshot({ clip: top }));
  await app.button('Export').click();
  await choose(LABELLED);
  const { name, bytes } = await save();
  await app.button('Close').click();
  await app.button('Dismiss').click();
  await app.button('Hide the introduction').click();
  expect(name).toBe('caplight-render-veach.png');

  const png = decode(bytes);
  expect(png.width).toBe(stage.width);
  const gapTo = (screen) => {
    let sum = 0;
    for (let y = 0; y < top.height; y++)
      for (let x = 0; x < top.width; x++) sum += Math.abs(colorAt(png, x, y)[0] - colorAt(screen, x, y)[0]);
    return sum / top.width / top.height;
  };
  expect(gapTo(decode(await page.screenshot({ clip: top })))).toBeLessThan(gapTo(withNotice) / 4);
  const band = png.data.subarray(Math.ceil(stage.height) * png.width * png.channels);
  const bright = band.filter((value, index) => index % png.channels === 0 && value > 128);
  expect(bright.length).toBeGreaterThan(200);
});

test('the status bar is left alone while its words stay the same', async () => {
  const changes = await page.evaluateHandle(() => {
    const seen = [];
    const options = { subtree: true, childList: true, attributes: true, characterData: true };
    new MutationObserver((records) => seen.push(...records)).observe(
      document.querySelector('#status'),
      options,
    );
    return seen;
  });
  const before = await app.picture();
  await app.openFolder('Display');
  await app.control('Exposure (stops)').fill('1');
  expect(await app.picture()).not.toBe(before);
  expect(await changes.evaluate((seen) => seen.length)).toBe(0);
});

test('a view that scrolls is saved whole, with its canvas and SVG, and without the strip under the panel', async () => {
  await openView('Explain');
  await page.locator('.scroller').evaluate((scroller) => (scroller.scrollTop = 300));
  await app.button('Export').click();
  const { name, bytes } = await save();
  expect(name).toBe('caplight-explain.png');
  const png = decode(bytes);
  expect(png.width).toBe((await page.locator('#panel').boundingBox()).x);
  expect([5, 595, 605, 1195].map((y) => colorAt(png, 50, y).join())).toEqual([
    '255,0,0',
    '255,0,0',
    '0,255,0',
    '0,255,0',
  ]);
  expect(png.height).toBeGreaterThan(1240);
  expect(await page.locator('.scroller').evaluate((scroller) => scroller.scrollTop)).toBe(300);
});

test('a view’s own files are offered, and one that is not ready says why', async () => {
  await choose('Curve as CSV');
  const { name, bytes } = await save();
  expect([name, bytes.toString()]).toEqual(['curve.csv', 'α,error\n']);
  await choose('Unready');
  await app.button('Save').click();
  await page.getByText('Not saved. Nothing is measured yet.').waitFor();
});

test('a view with no picture still offers a new render', async () => {
  await choose('A new render of the scene');
  for (const [label, value] of Object.entries({ Width: '12', Height: '7', 'Samples/px': '1' }))
    await page.getByRole('dialog').getByLabel(label).fill(value);
  expect(decode((await save()).bytes)).toMatchObject({ width: 12, height: 7 });
  await app.button('Close').click();
});

test('the panel shows only what the view uses', async () => {
  const shown = () =>
    Promise.all(['Scene', 'Type', 'Tone map'].map((label) => app.control(label).isVisible()));
  expect(await shown()).toEqual([false, false, false]);
  expect(await app.button('Pause').isVisible()).toBe(false);
  await openView('Benchmark');
  await app.button('Pause').click();
  expect(await shown()).toEqual([true, true, false]);
  await openView('Render');
  await app.openFolder('Display');
  expect(await shown()).toEqual([true, true, true]);
});

test('a new render holds what its preview shows, and Copy puts it on the clipboard', async () => {
  const camera = { position: [0, 1, 6], target: [0, 1, 0], fov: 40 };
  await app.enter(await cheapLink({ scene: 'orb-conductor', camera, targetSamples: 16 }));
  await app.status(/^16 \/ 16/);
  const before = await app.picture();
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.button('Export').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Picture', { exact: true }).selectOption('render');
  await dialog.getByLabel('Size', { exact: true }).selectOption('Square');
  expect(await dialog.getByLabel('Height').inputValue()).toBe('2048');

  await dialog.getByLabel('Samples/px').fill('16');
  for (const [width, height] of [
    [120, 40],
    [40, 60],
  ]) {
    await dialog.getByLabel('Width').fill(String(width));
    await dialog.getByLabel('Height').fill(String(height));
    await app.button('Copy').click();
    await page.getByText('Copied.', { exact: true }).waitFor();
    await page
      .locator(`.export-preview canvas[width="${(360 * width) / Math.max(width, height)}"]`)
      .waitFor();
    const [size, framed, larger, smaller] = await page.evaluate(gapsFromClipboard);
    expect(size).toEqual([width, height]);
    expect(framed).toBeLessThan(Math.min(larger, smaller));
  }
  await app.button('Close').click();
  expect(await app.picture()).toBe(before);
  await app.status(/^16 \/ 16/);
});

/** Runs in the page. The copied picture's size, and how far it is from the preview at three zooms. */
async function gapsFromClipboard() {
  const copied = await createImageBitmap(await (await navigator.clipboard.read())[0].getType('image/png'));
  const { width, height } = copied;
  const pixelsOf = (...source) => {
    const context = new OffscreenCanvas(width, height).getContext('2d');
    context.imageSmoothingQuality = 'high';
    context.drawImage(...source, 0, 0, width, height);
    return context.getImageData(0, 0, width, height).data;
  };
  const canvas = document.querySelector('.export-preview canvas');
  const saved = pixelsOf(copied);
  const gaps = [1, 1.06, 0.94].map((zoom) => {
    const [across, down] = [zoom * canvas.width, zoom * canvas.height];
    const shown = pixelsOf(canvas, (canvas.width - across) / 2, (canvas.height - down) / 2, across, down);
    return shown.reduce((sum, value, index) => sum + Math.abs(value - saved[index]), 0);
  });
  return [[width, height], ...gaps];
}

test.each([320, 390, 700, 720, 820])('every button of the top bar is in sight at %i px', async (width) => {
  await page.setViewportSize({ width, height: 600 });
  const overflow = await page
    .locator('header.bar, #views')
    .evaluateAll((nodes) => nodes.map((node) => node.scrollWidth - node.clientWidth));
  expect(overflow).toEqual([0, 0]);
});
