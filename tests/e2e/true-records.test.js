import { readFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { encodeSrgb } from '../../src/core/image.ts';
import { loadImage } from '../../src/loaders/load-image.ts';
import { RIGHT_DENSITIES } from '../fixtures/samplers/densities.js';
import { cheapLink, openApp, PATIENTLY } from '../support/app.js';
import { squareModel } from '../support/watched-app.js';
import { pfm } from '../unit/fixtures/files.js';

const shader = (name) => readFileSync(new URL(`../../glsl/samplers/${name}.glsl`, import.meta.url), 'utf8');

let app, page;
beforeAll(async () => ({ page } = app = await openApp()));
afterEach(() => expect(app.errors).toEqual([]));
afterAll(() => app?.close());

const notice = (pattern) =>
  expect.poll(app.notices, PATIENTLY).toContainEqual(expect.stringMatching(pattern));
const field = (label) => page.getByRole('dialog').getByLabel(label, { exact: true });
const textOf = async (label) => (await app.exported(label)).bytes.toString();

describe('Check', () => {
  const verdict = () => page.locator('.check-verdict[data-passed]').innerText();

  test('never passes the starter code, or an earlier one, for text that was not applied', async () => {
    await app.openView('Check');
    await app.status('cases');
    await app.control('Sampler').selectOption('Your sampler');
    await app.button('Close').click();
    await app.typeGlsl(shader('heitz').replace(/^ {2}q = \(1.*$/m, ''));
    await app.button('Close').click();
    await notice(/not applied/);
    expect(await verdict()).toMatch(/^Starter code \(a copy of caps\) passes/);
  });

  test('runs at “Check it” though paused, and finds the normals of an unsqueezed disk on the horizon', async () => {
    await app.button('Pause').click();
    await app.button('Edit your sampler').click();
    await app.button('Check it').click();
    await page.locator('.check-verdict[data-passed=false]').waitFor();
    expect(await app.notices()).toEqual([]);

    await app.typeGlsl(
      shader('heitz')
        .replace(/^ {2}q = \(1.*$/m, '')
        .replace(/return (.*);/, 'vec3 n = $1;\n  return vec3(n.xy, max(0.0, n.z));'),
    );
    await app.button('Check it').click();
    await expect.poll(verdict, PATIENTLY).toMatch(/do not follow.* tilted 8\d(\.\d)?° to (89\.\d|90)/);
  });

  test('blames a missing bracket on its own line', async () => {
    await app.typeGlsl(shader('heitz').replace('cross(v, e1)', 'cross(v, e1'));
    await app.button('Apply').click();
    await app.button('Line 7').waitFor();
    await app.button('Last applied').click();
    await app.button('Close').click();
  });
});

describe('Compare', () => {
  const cards = () => page.locator('.compare-verdict :is(p, header span)').allInnerTexts();

  test('refuses a CSV that would be empty', async () => {
    await app.enter(await cheapLink({ view: 'compare', pair: { a: 'wrong-disk', b: 'caps' } }));
    await app.status(/^1 \/ 1/);
    await app.button('Export').click();
    await field('Content').selectOption('Error curves (CSV)');
    await app.button('Save').click();
    await page.getByText('Not saved. The error curves have no points yet').waitFor();
    await app.button('Close').click();
  });

  test('paused between two verdicts, its report says what the screen says', async () => {
    await app.openFolder('Quality');
    await app.control('Stop at').selectOption('1024 samples/px');
    await page.waitForFunction(() => {
      const samples = parseInt(document.querySelector('#status').textContent);
      return (
        samples > 8 && !Number.isInteger(Math.log2(samples)) && !document.querySelector('#pause').click()
      );
    });
    await app.settled();
    const [standing, sentence, ...time] = await cards();
    expect(standing).toMatch(/^Provisional/);
    expect(sentence).toContain(`at ${parseInt(await page.locator('#status').innerText())} samples`);
    const report = await textOf('Report (HTML)');
    for (const text of [standing, sentence, ...time]) expect(report).toContain(text);
    expect(/Frame time<\/th><td>not measured/.test(report)).toBe(report.includes('have not been measured'));
  });

  test('sets a loaded reference aside when the scene changes, and undo brings it back', async () => {
    const file = {
      name: 'grey.pfm',
      mimeType: '',
      buffer: Buffer.from(pfm('PF\n3 2\n-1\n', Array(18).fill(0.5))),
    };
    const title = page.getByText('Reference · grey.pfm');
    await app.button('Resume').click();
    await page.locator('#canvas').press('4');
    await page.locator('#view input[type=file]').setInputFiles(file);
    await title.first().waitFor({ state: 'attached' });
    await app.control('Scene').selectOption('White furnace');
    await notice(/grey\.pfm is set aside/);
    await expect.poll(() => title.count(), PATIENTLY).toBe(0);
    await app.button('Undo').click();
    await title.first().waitFor({ state: 'attached' });
    await app.button('Undo').click();
    await expect.poll(() => title.count(), PATIENTLY).toBe(0);
    expect(await app.notices()).toEqual([]);
  });

  test('says, and its report too, that caps stands in for a reflection-only sampler on glass', async () => {
    await app.enter(await cheapLink({ view: 'compare', scene: 'orb-dielectric' }));
    await app.typeGlsl(RIGHT_DENSITIES['bounded-clamped'].glsl);
    await app.button('Compare it with caps').click();
    await notice(/serves reflection alone/);
    await app.status(/^1 \/ 1/);
    expect(await textOf('Report (HTML)')).toContain('serves reflection alone');
  });
});

describe('Benchmark', () => {
  const card = (name) => page.getByRole('region', { name, exact: true });
  const NONE = {
    gpu: false,
    cpu: false,
    scaling: false,
    heatmap: false,
    variance: false,
    ranking: false,
    share: false,
  };
  async function run() {
    await app.button('Run benchmark').click();
    await app.button('Stop').waitFor();
    await app.status('Benchmark done');
  }

  test('keeps other experiments’ results, and each CSV holds the ratio on screen', async () => {
    await app.enter(
      await cheapLink({ view: 'bench', scene: 'furnace', bench: { ...NONE, cpu: true, quick: true } }),
    );
    await run();
    await app.control('CPU').uncheck();
    for (const name of ['Variance', 'Frame share']) await app.control(name).check();
    await run();
    const text = await card('Sampler alone, CPU').innerText();
    const [header, row] = (await textOf('Sampler alone, CPU (CSV)'))
      .split('\r\n')
      .map((line) => line.split(','));
    expect(text).toContain(Number(row[header.indexOf('ratio')]).toFixed(2));
    expect(text).toContain('need not be the quotient');
  });

  test('marks results once their sampler or scene has changed, on screen and in files', async () => {
    expect(await card('Variance').innerText()).toContain('Your sampler');
    await app.control('Scene').selectOption({ label: 'Veach’s plates' });
    await app.openView('Render');
    await app.typeGlsl(shader('heitz'));
    await app.button('Apply').click();
    await page.getByText('Applied.').waitFor();
    await app.button('Close').click();
    await app.openView('Benchmark');
    await card('Share of a frame').getByText('measured before the scene changed').waitFor();
    for (const text of [await card('Variance').innerText(), await textOf('Variance (CSV)')]) {
      expect(text).toContain('Your earlier sampler');
      expect(text).not.toContain('Your sampler');
    }
    expect(await textOf('Share of a frame (CSV)')).toMatch(/furnace \(as it was\)/i);
    expect((await app.exported('This view as a labelled PNG')).name).toBe('caplight-benchmark.png');
  });
});

describe('Export', () => {
  beforeAll(async () => {
    await app.enter(await cheapLink({ look: { toneMap: 'none', exposure: -2 } }));
    await app.redraw(() => app.openFiles(squareModel('Kd 0.5 0.5 0.5')));
  });

  test('one exposure, which the dialog and the header state, turns an EXR into the screen’s picture', async () => {
    await app.button('Export').click();
    const shown = decode((await app.download()).bytes);
    await field('Format').selectOption('exr');
    const { bytes } = await app.download();
    const exposure = bytes.readFloatLE(bytes.indexOf('exposure\0float\0') + 19);
    expect(Math.abs(exposure)).toBeGreaterThan(1);
    await page.getByText(`exposure to ${Number(exposure.toFixed(2))} stops`).waitFor();
    const { data } = await loadImage('a.exr', { read: async () => new Uint8Array(bytes) });
    const gaps = Array.from(data, (value, at) =>
      Math.abs(
        255 * encodeSrgb(Math.min(value * 2 ** exposure, 1)) -
          shown.data[shown.channels * Math.floor(at / 3) + (at % 3)],
      ),
    );
    // At one sample a pixel is wholly model or wholly background, but for those in the shadow.
    expect(gaps.filter((gap) => gap > 1).length).toBeLessThan(gaps.length / 20);
  });

  test('unticking Transparent in a reopened dialog brings back the background that was there', async () => {
    await app.button('Close').click();
    const before = await app.picture();
    for (const isOn of [true, false]) {
      await app.button('Export').click();
      await field('Transparent background').setChecked(isOn);
      await app.button('Close').click();
    }
    expect(await app.picture()).toBe(before);
  });

  test('a double click on Save saves once', async () => {
    const downloads = [];
    page.on('download', (file) => downloads.push(file));
    await app.button('Export').click();
    await field('Picture').selectOption('render');
    await field('Samples/px').fill('2');
    await app.button('Save').dblclick({ delay: 40 });
    await page.getByText(/^Saved /).waitFor();
    await expect.poll(() => downloads.length).toBe(1);
  });

  test('a narrow frame holds the whole model, and a drag on the preview moves its camera', async () => {
    await field('Width (px)').fill('30');
    await field('Height (px)').fill('90');
    await field('Denoise').uncheck();
    await field('Transparent background').check();
    const { data } = decode((await app.download()).bytes);
    const solidIn = (column) =>
      data.filter((alpha, at) => at % 120 === 4 * column + 3 && alpha === 255).length;
    expect([solidIn(0), solidIn(15) > 10, solidIn(29)]).toEqual([0, true, 0]);

    await page.getByLabel('What will be saved').hover();
    await page.mouse.wheel(0, -600);
    await page.waitForTimeout(300);
    const zoomed = decode((await app.download()).bytes).data;
    expect(zoomed[45 * 120 + 3]).toBe(255);
    await app.button('Close').click();
  });

  test('after a pause and an orbit, Save gives the screen’s size and not a preview', async () => {
    await app.enter(await cheapLink({ resolution: 'auto', targetSamples: 1024 }));
    await app.button('Pause').click();
    await page.locator('#canvas').press('ArrowLeft');
    await app.settled();
    await app.button('Export').click();
    // On a quick device the paused picture has its full size, and is offered as it stands.
    if (await field('Samples/px').isVisible()) await field('Samples/px').fill('1');
    const { width, height } = await page.locator('#canvas').boundingBox();
    expect(decode((await app.download()).bytes)).toMatchObject({
      width: Math.round(width),
      height: Math.round(height),
    });
  });
});
