import { readFile } from 'node:fs/promises';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { openBlankPage } from '../support/browser.js';

let session, page;

/** Runs in the page: hides the timer query, and counts draws and requests to workers. */
function watchWork() {
  const gl = WebGL2RenderingContext.prototype;
  const { getExtension } = gl;
  gl.getExtension = function (name) {
    return name.includes('timer_query') ? null : getExtension.call(this, name);
  };
  window.work = 0;
  for (const [prototype, name] of [
    [gl, 'drawArrays'],
    [Worker.prototype, 'postMessage'],
  ]) {
    const original = prototype[name];
    prototype[name] = function (...args) {
      window.work++;
      window.onWork?.(name);
      return original.apply(this, args);
    };
  }
  window.setHidden = (hidden) => {
    Object.defineProperty(document, 'hidden', { value: hidden, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  };
}

const button = (name) => page.getByRole('button', { name, exact: true });
const control = (label) => page.locator('#panel').getByLabel(label, { exact: true });
const card = (name) => page.getByRole('region', { name, exact: true });
const status = (text) => page.locator('#status', { hasText: text }).waitFor();
const work = () => page.evaluate(() => window.work);

async function expectRest() {
  await page.locator('#canvas[aria-busy=false]').waitFor();
  const before = await work();
  await page.waitForTimeout(300);
  expect(await work()).toBe(before);
}

/** Does `action` in the page as the CPU's worker gets its next request, so that a fast run cannot slip by. */
async function atNextWorkerRun(action, start) {
  await page.evaluate(
    `window.onWork = (name) => name === 'postMessage' && (window.onWork = null, ${action}); undefined`,
  );
  await start();
  await page.waitForFunction(() => !window.onWork);
}

beforeAll(async () => {
  session = await openBlankPage({ viewport: { width: 900, height: 700 } });
  ({ page } = session);
  await page.addInitScript(watchWork);
  await page.goto(new URL('/', page.url()).href);
  await button('Benchmark').click();
  await control('Quick run').check();
  await control('Scene').selectOption({ label: 'White furnace' });
});
afterEach(() => expect(session.errors).toEqual([]));
afterAll(() => session?.close());

test('it waits for its button; Pause and a hidden tab hold a run, and Stop ends it', async () => {
  await expectRest();
  await atNextWorkerRun(`document.getElementById('pause').click()`, () => button('Run benchmark').click());
  await expectRest();
  await status('Sampler alone, CPU · paused');
  expect(await card('Sampler alone, GPU').innerText()).toMatch(/95% interval.*RTX 2080/s);

  await atNextWorkerRun('setHidden(true)', () => button('Resume').click());
  await expectRest();
  const [worker] = page.workers();
  const closed = new Promise((resolve) => worker.once('close', resolve));
  await button('Stop').click();
  await page.evaluate(() => window.setHidden(false));
  await status('Stopped');
  await closed;
  expect(await page.locator('.bench table').count()).toBe(1);
});

test('a whole run needs no timer query, outlasts another view, and is saved as CSV', async () => {
  await button('Run benchmark').click();
  await status('Benchmark done');
  await button('Render').click();
  await page.locator('.render-card').waitFor();
  await button('Benchmark').click();
  await status('Results of the last run');

  const text = await card('Benchmark results').innerText();
  expect(text).toContain('Timed by the wall clock');
  expect(text).toContain('Bounded caps is less noisy than caps');
  expect(text).not.toMatch(/NaN|undefined|Infinity/);
  expect(await page.locator('.bench table').count()).toBe(7);
  expect(await page.locator('.bench .plot canvas').count()).toBe(4);
  expect(await card('Roughness and incidence').locator('td[style], .legend').count()).toBe(21);

  await button('Export').click();
  for (const [label, rows] of Object.entries({
    'Time against calls': 10,
    Variance: 48,
    'All samplers, ranked': 6,
    'Share of a frame': 16,
  })) {
    await page.getByLabel('Content', { exact: true }).selectOption({ label: `${label} (CSV)` });
    const [download] = await Promise.all([page.waitForEvent('download'), button('Save').click()]);
    const csv = await readFile(await download.path(), 'utf8');
    expect(csv.trim().split('\r\n')).toHaveLength(rows + 1);
    expect(csv).not.toMatch(/,,|,\r/);
  }
});
