import { encode as encodePng } from 'fast-png';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { exportRender } from '../released/support.js';
import { cheapLink, PATIENTLY } from '../support/app.js';
import { openWatchedApp, squareModel } from '../support/watched-app.js';

const MODEL = {
  ...squareModel('Kd 1 1 1\nmap_Kd stripes.png'),
  'stripes.png': encodePng({ width: 2, height: 1, data: new Uint8Array([255, 0, 0, 255, 0, 255, 0, 255]) }),
};

let app, page, modelPicture;

beforeAll(async () => {
  app = await openWatchedApp({ scene: 'furnace' });
  ({ page } = app);
  await page.locator('#canvas').evaluate((canvas) => {
    const extension = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
    window.lose = () => extension.loseContext();
    window.restore = () => extension.restoreContext();
    window.losses = 0;
    canvas.addEventListener('webglcontextlost', () => window.losses++);
  });
  modelPicture = await app.redraw(() => app.openFiles(MODEL));
});
afterEach(async () => {
  expect(app.errors).toEqual([]);
  expect(await app.notices()).toEqual([]);
});
afterAll(() => app?.close());

const lose = () => page.evaluate(() => window.lose());
const restore = () => page.evaluate(() => window.restore());
const loseAtNext = (name) => page.evaluate((key) => void (window.watch.before[key] = window.lose), name);

/** Waits until `action` has led to a loss, and the page has said so. */
async function untilLost(action) {
  const before = await page.evaluate(() => window.losses);
  await action();
  await page.waitForFunction((count) => window.losses > count, before);
  await app.settled();
  expect(await app.notices()).toEqual([expect.stringMatching(/reset the graphics device.*reload/)]);
}

test('a textured model comes back, through more losses while compiling, timing and uploading', async () => {
  await untilLost(lose);
  for (const call of ['linkProgram', 'fenceSync', 'texSubImage3D']) {
    await loseAtNext(call);
    await untilLost(restore);
  }
  expect(await app.redraw(restore)).toBe(modelPicture);
});

test('a file still opens if the context goes and returns while it loads', async () => {
  await page.evaluate(() => {
    const decode = window.createImageBitmap;
    window.createImageBitmap = async (...args) => {
      window.createImageBitmap = decode;
      const canvas = document.getElementById('canvas');
      const event = (name) => new Promise((done) => canvas.addEventListener(name, () => setTimeout(done)));
      await Promise.all([event('webglcontextlost'), window.lose()]);
      await Promise.all([event('webglcontextrestored'), window.restore()]);
      return decode(...args);
    };
  });
  const { 'square.obj': obj, ...others } = MODEL;
  const losses = await page.evaluate(() => window.losses);
  expect(await app.redraw(() => app.openFiles({ 'second.obj': obj, ...others }))).toBe(modelPicture);
  expect(await app.control('Scene').inputValue()).toContain('second');
  expect(await page.evaluate(() => window.losses)).toBe(losses + 1);
});

test('an export that loses its pixels saves nothing, says why, and works the next time', async () => {
  const downloads = [];
  page.on('download', (download) => downloads.push(download));
  await app.button('Export').click();
  await loseAtNext('readPixels');
  await untilLost(() => app.button('Save').click());
  await page.getByText('Not saved. The browser reset the graphics device.').waitFor();
  await app.redraw(restore);
  await Promise.all([page.waitForEvent('download'), app.button('Save').click()]);
  expect(downloads).toHaveLength(1);
  await app.button('Close').click();
});

test('a new render goes on when the context is back, and so does the page', async () => {
  const size = { format: 'pfm', width: 12, height: 8, samples: 2 };
  const [before, unbroken] = [await app.picture(), await exportRender(page, size)];
  const losses = await page.evaluate(() => window.losses);
  // The dialog's preview reads pixels too, but more of them.
  await page.evaluate((width) => {
    window.watch.before.readPixels = function untilRender(...rectangle) {
      if (rectangle[2] === width) window.lose();
      else window.watch.before.readPixels = untilRender;
    };
  }, size.width);
  const [saved] = await Promise.all([
    exportRender(page, size),
    page.waitForFunction((count) => window.losses > count, losses).then(restore),
  ]);
  expect(saved).toEqual(unbroken);
  await expect.poll(app.picture, PATIENTLY).toBe(before);
});

test('Export, opened while the context is away, offers a new render and saves it', async () => {
  const size = { format: 'pfm', width: 12, height: 8, samples: 2 };
  const unbroken = await exportRender(page, size);
  await untilLost(lose);
  const [saved] = await Promise.all([
    exportRender(page, size),
    page.getByText('Preparing…').waitFor().then(restore),
  ]);
  expect(saved).toEqual(unbroken);
  await app.settled();
});

test('a comparison starts again, and reaches the pictures and the verdict of an unbroken one', async () => {
  const link = (targetSamples) =>
    cheapLink({ scene: 'furnace', view: 'compare', targetSamples, compare: { traceReference: false } });
  const outcome = async () => {
    await app.status(/^16 \/ 16/);
    await page.getByRole('img', { name: 'The difference at 16 samples per pixel' }).waitFor();
    const verdict = page.getByRole('region', { name: 'Image', exact: true }).filter({ hasText: 'Final' });
    const pictures = page.locator('.compare canvas[role=img]:visible');
    return [
      await verdict.innerText(),
      await pictures.evaluateAll((all) => all.map((one) => one.toDataURL())),
    ];
  };
  await app.enter(await link(16));
  const unbroken = await outcome();
  await app.enter(await link(65536));
  await app.status('/ 65536');
  await untilLost(() => loseAtNext('drawArrays'));
  await app.enter(await link(16));
  await restore();
  expect(await outcome()).toEqual(unbroken);
  await app.status('done');
  expect(await page.getByRole('region', { name: 'Time', exact: true }).innerText()).toContain('95% interval');
});

test('a benchmark keeps its finished experiments, and goes on with the rest', async () => {
  const bench = { quick: true, heatmap: false, variance: false, share: false, scaling: false };
  await app.enter(await cheapLink({ scene: 'furnace', view: 'bench', bench }));
  await app.status('Ready');
  const table = (name) => page.getByRole('region', { name, exact: true }).locator('table');
  await page.evaluate(() => {
    // The CPU's experiment is the second, and the only one with a worker.
    window.watch.before.postMessage = () => {
      window.firstResult = document.querySelector('.bench table').innerText;
      window.lose();
    };
  });
  await untilLost(() => app.button('Run benchmark').click());
  await restore();
  await app.status('Benchmark done');
  expect(await table('Sampler alone, GPU').innerText()).toBe(await page.evaluate(() => window.firstResult));
  expect(await table('Sampler alone, CPU').count()).toBe(1);
  expect(await page.evaluate(() => window.watch.census().Worker)).toBe(0);
});

test('a check starts again, and finds for a case what it found before', async () => {
  const firstCase = page.locator('.check-grid button').first();
  const finding = () => firstCase.and(page.locator(':enabled')).getAttribute('aria-label');
  // Each case is read back, so the loss falls early in the run however fast the device is.
  await page.evaluate(() => {
    window.watch.before.readPixels = function untilFirstCase() {
      window.firstFinding = document.querySelector('.check-grid button:enabled')?.ariaLabel;
      if (window.firstFinding) window.lose();
      else window.watch.before.readPixels = untilFirstCase;
    };
  });
  await untilLost(async () => app.enter(await cheapLink({ scene: 'furnace', view: 'check' })));
  await restore();
  await page.locator('.check-grid button:enabled').nth(5).waitFor();
  expect(await finding()).toBe(await page.evaluate(() => window.firstFinding));
});

test('Explain draws the same figures again', async () => {
  const figures = async () => {
    await app.figuresDrawn();
    return page.locator('#view canvas').evaluateAll((all) => all.map((one) => one.toDataURL()));
  };
  await app.enter(await cheapLink({ scene: 'furnace', view: 'explain' }));
  const before = await figures();
  expect(new Set(before).size).toBe(before.length);
  await untilLost(lose);
  await restore();
  await expect.poll(figures, PATIENTLY).toEqual(before);
});
