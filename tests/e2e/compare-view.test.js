import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { decode as decodePng } from 'fast-png';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { encodePfm } from '../../src/export/pfm.ts';
import { cheapLink, openApp, PATIENTLY } from '../support/app.js';
import { openBlankPage } from '../support/browser.js';
import { temporaryFolder } from '../support/folder.js';
import { decodePfm } from '../support/pfm.js';

const COMPARE = { view: 'compare', targetSamples: 16 };
const MIRROR_GLSL = 'vec3 sampleVisibleHemisphere(vec2 u, vec3 v) { return vec3(0.0, 0.0, 1.0); }';

const folder = temporaryFolder();

/** What a user can read and see of the view. */
function look(page) {
  const card = (name) => page.getByRole('region', { name, exact: true });
  const canvas = (title) => page.getByRole('img', { name: title }).and(page.locator('canvas')).first();
  return {
    card,
    canvas,
    frame: (index = 0) => page.locator('.compare-frame').nth(index).boundingBox(),
    status: () => page.locator('#status').innerText(),
    says: (name, text) => card(name).filter({ hasText: text }).waitFor(),
    pixels: (title) => canvas(title).evaluate((node) => node.toDataURL()),
    /** The pixel, A, B, the difference and the reference, each as numbers. */
    values: async () =>
      (await page.locator('.compare-values dd').allInnerTexts()).map((text) =>
        text
          .replaceAll('−', '-')
          .split(/[,\s]+/)
          .map(Number),
      ),
    /** The width of a picture over that of its frame. */
    zooms: () =>
      page
        .locator('.compare-frame canvas:visible')
        .evaluateAll((nodes) =>
          nodes.map((node) => Math.round(node.clientWidth / node.parentNode.clientWidth)),
        ),
  };
}

const luminance = ([red, green, blue]) => 0.2126 * red + 0.7152 * green + 0.0722 * blue;
const pixelOf = ({ width, data }, [x, y]) => [...data.subarray(3 * (y * width + x), 3 * (y * width + x + 1))];
const grey = (width, height, value) => ({
  width,
  height,
  data: new Float32Array(3 * width * height).fill(value),
});

describe('on a desktop', () => {
  let app, page, view, firstTime;

  beforeAll(async () => {
    app = await openApp(COMPARE, { viewport: { width: 960, height: 720 } });
    page = app.page;
    view = look(page);
    await view.says('Time', 'Final');
    await view.says('Image', 'Final');
    await app.settled();
    firstTime = await view.card('Time').innerText();
  });
  afterEach(() => expect(app.errors).toEqual([]));
  afterAll(() => app?.close());

  const choose = (name, label) => app.control(name).selectOption({ label });
  async function load(name, bytes) {
    const path = join(folder, name);
    await writeFile(path, bytes);
    await page.locator('#view input[type=file]').setInputFiles(path);
  }

  async function save(label) {
    await app.button('Export').click();
    await page.getByLabel('Content', { exact: true }).selectOption({ label });
    const [download] = await Promise.all([page.waitForEvent('download'), app.button('Save').click()]);
    await app.button('Close').click();
    return readFile(await download.path());
  }

  async function drag(from, to) {
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(...to, { steps: 2 });
    await page.mouse.up();
  }

  test('gives both verdicts, the frame times, and curves with their slope', async () => {
    expect(await view.card('Image').innerText()).toMatch(
      /Same image: Heitz and Spherical caps .* at 16 samples/,
    );
    expect(firstTime).toMatch(/95% interval \d\.\d+ to \d\.\d+/);
    expect(firstTime).toMatch(/A [\d.]+ m?s\/frame\s+B [\d.]+ m?s\/frame/);
    expect(firstTime).toMatch(/GPU timer|wall clock/);
    expect(await page.locator('.plot-key').allTextContents()).toEqual(['ABslope 1/N', 'ABslope 1/N', 'AB']);
  });

  test('the values under the cursor are those of the saved pictures, zoomed or not', async () => {
    await choose('Difference', 'Signed');
    const [a, b, difference] = [
      decodePfm(await save('Picture A (PFM)')),
      decodePfm(await save('Picture B (PFM)')),
      decodePfm(await save('Difference (PFM)')),
    ];
    async function expectValuesAt(pixel) {
      await expect.poll(async () => (await view.values())[0], PATIENTLY).toEqual(pixel);
      const [, ...shown] = await view.values();
      const gap = luminance(pixelOf(a, pixel)) - luminance(pixelOf(b, pixel));
      const expected = [...pixelOf(a, pixel), ...pixelOf(b, pixel), gap];
      // Three digits or more are shown.
      expected.forEach((value, i) => expect(shown.flat()[i] / value).toBeCloseTo(1, 2));
      expect(pixelOf(difference, pixel)[0]).toBeCloseTo(gap, 5);
    }
    const { x, y, width, height } = await view.frame(1);
    await page.mouse.move(x + (width * 30.5) / a.width, y + (height * 40.5) / a.height);
    await expectValuesAt([30, 40]);

    for (const key of ['i', '+', '+', 'ArrowRight', 'Shift+ArrowUp']) await page.keyboard.press(key);
    await expectValuesAt([31, 30]);
    expect(await view.zooms()).toEqual([4, 4, 4]);
    expect(await view.canvas('A · Heitz').evaluate((node) => getComputedStyle(node).imageRendering)).toBe(
      'pixelated',
    );
    await page.keyboard.press('f');
    expect(await view.zooms()).toEqual([1, 1, 1]);
  });

  test('the wheel and a drag move every picture alike', async () => {
    const { x, y } = await view.frame();
    const offsets = () =>
      page
        .locator('.compare-layer:visible canvas')
        .evaluateAll((nodes) => nodes.map((node) => node.offsetLeft / node.clientWidth));
    await page.mouse.move(x + 100, y + 80);
    await page.mouse.wheel(0, -100);
    await expect.poll(async () => (await offsets())[0], PATIENTLY).toBeLessThan(0);
    const [before] = await offsets();
    await drag([x + 100, y + 80], [x + 70, y + 80]);
    const after = await offsets();
    expect(after[0]).toBeLessThan(before - 0.05);
    for (const offset of after) expect(offset).toBeCloseTo(after[0], 1);
    await app.page.getByTitle('Show the whole picture').click();
    await app.button('Camera').click();
  });

  test('number keys flip between four pictures, and the wipe follows pointer and keys', async () => {
    const sideBySide = [await view.pixels('A · Heitz'), await view.pixels('B · Spherical caps')];
    const flipped = [];
    for (const [index, title] of ['A · Heitz', 'B · Spherical caps', 'A − B', 'Reference'].entries()) {
      await page.keyboard.press(String(index + 1));
      flipped.push(await view.pixels(title));
    }
    expect(flipped.slice(0, 2)).toEqual(sideBySide);
    expect(new Set(flipped).size).toBe(4);

    await app.button('Wipe').click();
    const wipe = page.getByRole('slider', { name: 'Wipe between A and B' });
    const { x, y, width } = await view.frame();
    await drag([x + width / 2, y + 60], [x + width / 4, y + 60]);
    expect(await wipe.getAttribute('aria-valuenow')).toBe('25');
    await wipe.press('ArrowRight');
    expect(await wipe.getAttribute('aria-valuenow')).toBe('27');
    expect(
      await view.canvas('B · ').evaluate((node) => getComputedStyle(node.parentNode).clipPath),
    ).toContain('27%');
    await app.button('Side by side').click();
  });

  test('each kind, pairing and gain has its own picture and legend, and none restarts anything', async () => {
    const seen = new Set();
    for (const [name, label, legend] of [
      ['Difference', 'Absolute', '0 to 0.25 linear luminance'],
      ['Difference', 'Relative squared', '0 to 0.1 difference²'],
      ['Difference', 'Over standard error', '−4 to 4 standard errors'],
      ['Gain', '× 4', '−1 to 1 standard errors'],
      ['Between', 'A − reference', '−1 to 1'],
      ['Between', 'B − reference', '−1 to 1'],
    ]) {
      await choose(name, label);
      await app.settled();
      expect(await page.locator('.legend').getAttribute('aria-label')).toContain(legend);
      seen.add(await view.pixels(' − '));
    }
    expect(seen.size).toBe(6);

    const before = await view.pixels('A · Heitz');
    await app.openFolder('Display');
    await app.control('Exposure (stops)').fill('1');
    await app.settled();
    expect(await view.pixels('A · Heitz')).not.toBe(before);
    expect(await view.card('Time').innerText()).toBe(firstTime);
  });

  test('saves the curves, the report, the strip and a PNG', async () => {
    const [header, ...rows] = String(await save('Error curves (CSV)'))
      .trim()
      .split('\r\n')
      .map((row) => row.split(','));
    const column = (name) => rows.map((row) => Number(row[header.indexOf(name)]));
    expect(column('samples')).toEqual([1, 2, 4, 8, 16]);
    expect(column('a_relmse')[4]).toBeLessThan(column('a_relmse')[0]);
    expect(String(await save('Report (HTML)'))).toContain(await view.card('Image').locator('p').innerText());
    const { width, height } = decodePng(await save('Picture B (PNG)'));
    expect(decodePng(await save('Convergence strip (PNG)')).width).toBeGreaterThan(3 * width);
    expect(await view.status()).toContain(`${width} × ${height} px`);
  });

  test.each([
    ['nan.pfm', encodePfm(grey(4, 4, NaN)), 'infinite or NaN'],
    ['huge.pfm', encodePfm(grey(1100, 1000, 1)), 'too large'],
    ['broken.exr', new Uint8Array(99), 'cannot be read as EXR'],
  ])('refuses %s as a reference, and keeps the comparison', async (name, bytes, cause) => {
    await load(name, bytes);
    expect(await page.getByRole('alert').innerText()).toMatch(new RegExp(`${name}: .*${cause}`));
    await app.button('Dismiss').click();
    expect(await view.card('Time').innerText()).toBe(firstTime);
  });

  test('a verdict is provisional short of the target, and a pause holds the count', async () => {
    await page.keyboard.press('p');
    await app.openFolder('Quality');
    await choose('Stop at', '64 samples/px');
    await app.settled();
    expect(await view.status()).toMatch(/^16 \/ 64 .* paused/);
    expect(await view.card('Image').innerText()).toContain('Provisional until 64');
    await choose('Stop at', '16 samples/px');
    await page.keyboard.press('p');
  });

  test('a loaded reference sets the size and draws its floor, until it is cleared', async () => {
    const ownSize = (await view.status()).split(' · ')[1];
    await load('<i>grey.pfm', encodePfm(grey(20, 30, 0.5)));
    await expect.poll(view.status, PATIENTLY).toContain('16 / 16 samples/px · 20 × 30 px');
    expect((await view.values())[4]).toEqual([0.5, 0.5, 0.5]);
    await page.getByText('loaded reference’s own error').first().waitFor();
    await page.keyboard.press('4');
    await page.getByRole('heading', { name: 'Reference · <i>grey.pfm' }).waitFor();
    await app.button('Clear the loaded reference').click();
    await expect.poll(view.status, PATIENTLY).toContain(ownSize);
  });

  test('a drag orbits the camera', async () => {
    const { x, y } = await view.frame();
    await drag([x + 50, y + 80], [x + 120, y + 80]);
    await expect.poll(async () => (await app.link()).settings.camera, PATIENTLY).not.toBeNull();
  });

  test('a wrong sampler of the user’s is called different, with no reference too', async () => {
    const pair = { a: 'custom', b: 'caps' };
    await app.enter(
      await cheapLink({ ...COMPARE, pair, customGlsl: MIRROR_GLSL, compare: { traceReference: false } }),
    );
    await app.button('Run this GLSL').click();
    await view.says('Image', /Final.*Different images: Your sampler and Spherical caps/);
    await page.getByText('Error needs a reference').waitFor();
    expect(await app.control('Between').isDisabled()).toBe(true);
  });
});

test('on a phone with no timer query, it fits, times by the wall clock, and answers to touch', async () => {
  const { page, errors, close } = await openBlankPage({
    viewport: { width: 390, height: 780 },
    hasTouch: true,
    isMobile: true,
  });
  try {
    await page.addInitScript(() => {
      const { prototype } = WebGL2RenderingContext;
      const { getExtension } = prototype;
      prototype.getExtension = function (name) {
        return name.includes('timer_query') ? null : getExtension.call(this, name);
      };
    });
    await page.goto(new URL(`/${await cheapLink(COMPARE)}`, page.url()).href);
    const view = look(page);
    await view.says('Time', /wall clock.*95% interval/);
    await view.says('Image', /Final.*Same image/);
    await page.getByRole('button', { name: 'Pause' }).tap();
    expect(await page.locator('.scroller').evaluate((node) => node.scrollWidth)).toBeLessThanOrEqual(390);

    const devTools = await page.context().newCDPSession(page);
    const y = (await view.frame()).y + 60;
    async function swipe(from, to) {
      for (const [type, xs] of Object.entries({ touchStart: from, touchMove: to, touchEnd: [] }))
        await devTools.send('Input.dispatchTouchEvent', {
          type,
          touchPoints: xs.map((x, id) => ({ x, y, id })),
        });
    }
    const before = await view.pixels('A · Heitz');
    await page.getByRole('button', { name: 'Pixels' }).tap();
    await swipe([70, 120], [20, 170]);
    await expect.poll(view.zooms, PATIENTLY).toEqual([3, 3, 3]);
    expect(await view.pixels('A · Heitz')).toBe(before);

    await page.getByRole('button', { name: 'Camera', exact: true }).tap();
    await swipe([100], [250]);
    await expect.poll(view.status, PATIENTLY).toMatch(/^Preview/);
    expect(errors).toEqual([]);
  } finally {
    await close();
  }
});
