import { readFile } from 'node:fs/promises';
import { decode as decodePng } from 'fast-png';
import { FloatType } from 'three';
import { EXRLoader } from 'three/examples/jsm/loaders/EXRLoader.js';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { BUILT_IN_SCENES, BUILT_IN_SKIES, DEFAULT_SCENE, DEFAULT_SKY } from '../../src/scene/catalog.ts';
import { openPage } from '../support/browser.js';

const SAMPLES = 4;

/** The page as a user works it. Pictures are tiny and seeded, so equal settings give equal pixels. */
function drive({ page, errors, close }) {
  const control = (label) => page.locator('#panel').getByLabel(label, { exact: true });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const openFolder = (title) => page.locator('.lil-title', { hasText: title }).click();
  const status = (text) => page.locator('#status').filter({ hasText: text }).waitFor();
  const choose = (label, option) => control(label).selectOption({ label: option });

  /** Does something that restarts the picture, and waits until the new one is finished. */
  async function rerender(action) {
    await action();
    // Wheel, touch and resize events reach the page with the next frame.
    await page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
    await page.locator('#canvas[aria-busy=false]').waitFor();
    expect(await page.locator('#status').innerText()).toContain('done');
  }

  /** The red channel of the canvas, shrunk to 48 × 27. */
  const pixels = () =>
    page.locator('#canvas').evaluate((canvas) => {
      const context = new OffscreenCanvas(48, 27).getContext('2d');
      context.drawImage(canvas, 0, 0, 48, 27);
      return [...context.getImageData(0, 0, 48, 27).data].filter((_, index) => index % 4 === 0);
    });

  async function makeCheap() {
    await openFolder('Quality');
    await choose('Resolution', '10% of screen');
    await rerender(() => choose('Stop at', `${SAMPLES} samples/px`));
  }

  async function drag(options) {
    await page.mouse.move(300, 200);
    await page.mouse.down(options);
    await page.mouse.move(420, 230, { steps: 3 });
    await page.mouse.up(options);
  }

  async function save(format) {
    await page.getByLabel('Format').selectOption(format);
    const [download] = await Promise.all([page.waitForEvent('download'), button('Save').click()]);
    return {
      name: download.suggestedFilename(),
      bytes: new Uint8Array(await readFile(await download.path())),
    };
  }

  return {
    page,
    openFolder,
    errors,
    close,
    control,
    button,
    status,
    choose,
    rerender,
    pixels,
    makeCheap,
    drag,
    save,
  };
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const meanGap = (a, b) => mean(a.map((value, index) => Math.abs(value - b[index])));

/** Both readers give RGB floats, bottom row first. */
function readExr(bytes) {
  const { width, height, data } = new EXRLoader().setDataType(FloatType).parse(bytes.buffer);
  return { width, height, values: [...data].filter((_, index) => index % 4 !== 3) };
}

function readPfm(bytes) {
  const [header, width, height] = Buffer.from(bytes)
    .toString('latin1')
    .match(/^PF\n(\d+) (\d+)\n-[\d.]+\n/);
  return { width: +width, height: +height, values: [...new Float32Array(bytes.slice(header.length).buffer)] };
}

describe('on a desktop', () => {
  let user;
  let firstPicture;

  beforeAll(async () => {
    user = drive(await openPage('/', { viewport: { width: 960, height: 720 } }));
    await user.makeCheap();
    firstPicture = await user.pixels();
  });
  afterEach(() => expect(user.errors).toEqual([]));
  afterAll(() => user?.close());

  const press = (key) => user.rerender(() => user.page.keyboard.press(key));

  test('shows a picture, and its speed with units and the kind of timer', async () => {
    expect(Math.max(...firstPicture) - Math.min(...firstPicture)).toBeGreaterThan(100);
    const speed = await user.page.locator('.speed').innerText();
    expect(speed).toMatch(/\d m?s\/frame/);
    expect(speed).toMatch(/\d (\w )?paths\/s/);
    expect(speed).toMatch(/GPU timer|wall clock/);
    expect(await user.page.locator('.notice').count()).toBe(0);
  });

  test('multiple scattering can be turned on, and then unset again', async () => {
    await user.rerender(() => user.choose('Multiple scattering', 'On'));
    expect(mean(await user.pixels())).toBeGreaterThan(mean(firstPicture));
    await user.rerender(() => user.choose('Multiple scattering', 'Layered only'));
    expect(await user.control('Multiple scattering').inputValue()).toBe('Layered only');
    expect(await user.pixels()).toEqual(firstPicture);
  });

  test('S swaps the sampler, even after a choice in a menu by pointer, and swaps it back', async () => {
    await user.control('Edit').dispatchEvent('pointerdown');
    await user.control('Edit').focus();
    await user.control('Edit').selectOption({ index: 0 });
    await press('s');
    expect(await user.control('Sampler').inputValue()).toMatch(/Heitz/);
    expect(await user.pixels()).not.toEqual(firstPicture);
    await press('s');
    expect(await user.pixels()).toEqual(firstPicture);
  });

  test.each([
    ['a drag orbits', () => user.drag()],
    ['a right-drag pans', () => user.drag({ button: 'right' })],
    ['the wheel zooms', () => user.page.mouse.wheel(0, 400)],
  ])('%s, and F resets the camera', async (_, gesture) => {
    await user.rerender(gesture);
    expect(meanGap(await user.pixels(), firstPicture)).toBeGreaterThan(5);
    await press('f');
    expect(await user.pixels()).toEqual(firstPicture);
  });

  test('exposure brightens the picture, and a material edit can be undone', async () => {
    await user.openFolder('Display');
    await user.rerender(() => user.control('Exposure (stops)').fill('2'));
    expect(mean(await user.pixels())).toBeGreaterThan(mean(firstPicture) + 10);
    await user.rerender(() => user.control('Exposure (stops)').fill('0'));

    await user.rerender(() => user.choose('Type', 'Dielectric'));
    expect(await user.control('Refractive index').isVisible()).toBe(true);
    expect(meanGap(await user.pixels(), firstPicture)).toBeGreaterThan(1);
    await user.rerender(() => user.button('Reset materials').click());
    expect(await user.pixels()).toEqual(firstPicture);
  });

  test('another scene brings its own camera and materials, and the first keeps its edits', async () => {
    const materials = () => user.control('Edit').locator('option').allTextContents();
    const firstMaterials = await materials();
    await user.rerender(user.drag);
    const moved = await user.pixels();
    await user.rerender(() => user.choose('Scene', BUILT_IN_SCENES.cornell.label));
    expect(await materials()).not.toEqual(firstMaterials);
    expect(meanGap(await user.pixels(), firstPicture)).toBeGreaterThan(5);
    await user.rerender(() => user.choose('Scene', BUILT_IN_SCENES[DEFAULT_SCENE].label));
    expect(await user.pixels()).toEqual(moved);
    await user.rerender(() => user.button('Reset camera').click());
    expect(await user.pixels()).toEqual(firstPicture);
  });

  test('the exported EXR holds the values of the exported PFM', async () => {
    await user.button('Export').click();
    const exr = await user.save('exr');
    const pfm = await user.save('pfm');
    expect(exr.name).toBe(`orb-conductor-caps-${SAMPLES}spp.exr`);
    const image = readExr(exr.bytes);
    expect(image).toEqual(readPfm(pfm.bytes));
    expect(image.width).toBe(96);
    expect(new Set(image.values).size).toBeGreaterThan(1000);
    expect(image.values.every(Number.isFinite)).toBe(true);
    await user.button('Close').click();
  });

  test('an export can have any size, and can be cancelled', async () => {
    const { page } = user;
    await user.button('Export').click();
    await page.getByLabel('Picture', { exact: true }).selectOption('render');
    await page.getByLabel('Width').fill('37');
    await page.getByLabel('Height').fill('53');
    await page.getByLabel('Samples/px').fill('1000000');
    await user.button('Save').click();
    await user.button('Cancel').click();
    await page.getByText('Cancelled.').waitFor();

    await page.getByLabel('Samples/px').fill('3');
    const png = await user.save('png');
    expect(png.name).toBe('orb-conductor-caps-3spp.png');
    expect(decodePng(png.bytes)).toMatchObject({ width: 37, height: 53 });
    await user.button('Close').click();
  });

  test('a pause holds the sample count until it is resumed', async () => {
    await user.button('Pause').click();
    await user.choose('Stop at', '16 samples/px');
    await user.status(new RegExp(`^${SAMPLES} / 16 .* paused`));
    await user.button('Resume').click();
    await user.status('16 / 16');
    await user.rerender(() => user.choose('Stop at', `${SAMPLES} samples/px`));
  });

  test('a sky that fails to load leaves a notice and keeps the scene', async () => {
    const { page } = user;
    const before = await user.pixels();
    const realFetch = await page.evaluateHandle(() => window.fetch);
    await page.evaluate(() => void (window.fetch = async () => new Response('not a sky')));
    await user.openFolder('Sky');
    await user.rerender(() => user.choose('Sky', BUILT_IN_SKIES[DEFAULT_SKY].label));
    await realFetch.evaluate((fetch) => void (window.fetch = fetch));
    expect(await page.getByRole('alert').innerText()).toContain(`${DEFAULT_SKY}.exr`);
    expect(await user.control('Sky').inputValue()).toBe("Scene's own");
    expect(await user.pixels()).toEqual(before);
    await user.button('Dismiss').click();
    expect(await page.getByRole('alert').count()).toBe(0);
  });
});
