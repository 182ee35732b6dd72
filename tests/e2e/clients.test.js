import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../../src/cli/browser/launch.ts';
import { toPagePath } from '../../src/cli/files.ts';
import { withHeadlessPage } from '../../src/cli/headless.ts';
import { exportRender, readReleased, rgbOf } from '../released/support.js';
import { openApp } from '../support/app.js';
import { openBlankPage } from '../support/browser.js';
import { runCli } from '../support/cli.js';
import { temporaryFolder } from '../support/folder.js';
import { decodePfm } from '../support/pfm.js';

/** The screen's emission has a texture, which the override must keep. */
const SCENE = {
  camera: { position: [1, 1.5, 5], target: [0, 0.8, 0] },
  materials: { glass: { type: 'dielectric', alpha: [0.1, 0.3] } },
  objects: [
    { file: 'screen.gltf', translate: [-0.8, 0, -1] },
    { shape: 'sphere', center: [1, 0.6, 0], radius: 0.6, material: 'glass' },
    { shape: 'quad', corner: [-4, 0, 4], u: [8, 0, 0], v: [0, 0, -8] },
  ],
};
const FILES = {
  'scene.json': Buffer.from(JSON.stringify(SCENE)),
  'screen.gltf': readReleased('files/screen.gltf'),
  'sky.pfm': readReleased('files/sky.pfm'),
};
// None is a default, so a client that ignores one draws another picture.
const SIZE = { width: 36, height: 24 };
const SAMPLES = 6;
const CHANGES = { bounces: 2, sequence: 'hash', material: 'conductor' };
const SETTINGS = { sampler: 'heitz', seed: 11, exposure: -0.5, toneMap: 'agx' };

const folder = temporaryFolder(FILES);
const bitsOf = (floats) => [...new Uint32Array(Float32Array.from(floats).buffer)];
const pictureOf = (pfm, png) => ({ radiance: bitsOf(decodePfm(pfm).data), pixels: rgbOf(decode(png)) });

let library, backend, expected;

async function renderWithCli(out) {
  const { toneMap, ...settings } = SETTINGS;
  const size = `${SIZE.width}x${SIZE.height}`;
  const flags = {
    ...CHANGES,
    ...settings,
    'tone-map': toneMap,
    env: 'sky.pfm',
    size,
    spp: SAMPLES,
    backend,
    out,
  };
  const args = Object.entries(flags).map(([flag, value]) => `--${flag}=${value}`);
  const { status, stderr } = await runCli(['render', 'scene.json', ...args], { cwd: folder });
  expect(status, stderr).toBe(0);
  return readFileSync(join(folder, out));
}

beforeAll(async () => {
  library = await openBlankPage();
  // Bits are the same only on one device.
  backend = ['llvmpipe', 'swiftshader'].find((name) => library.device.toLowerCase().includes(name)) ?? 'auto';
  expected = pictureOf(await renderWithCli('a.pfm'), await renderWithCli('a.png'));
  expect(new Set(expected.radiance).size).toBeGreaterThan(SIZE.width * SIZE.height);
  return library.close;
});

test('the library gets the bits of the command line', async () => {
  // A string, because Vitest rewrites any import() written as code.
  const exports = await library.page.evaluateHandle(`import('/src/index.ts').then((m) => ({ ...m }))`);
  const { radiance, data } = await exports.evaluate(
    async ({ createRenderer, loadScene, loadSky }, { files, changes, settings, samples }) => {
      const contents = Object.fromEntries(files.map(([name, bytes]) => [name, new Uint8Array(bytes)]));
      const scene = (await loadScene(contents)).with({ ...changes, sky: await loadSky(contents) });
      const renderer = await createRenderer(document.createElement('canvas'), scene, settings);
      await renderer.render(samples);
      return {
        radiance: [...(await renderer.readRadiance()).data],
        data: [...(await renderer.readPixels()).data],
      };
    },
    {
      files: Object.entries(FILES).map(([name, bytes]) => [name, [...bytes]]),
      changes: CHANGES,
      settings: { ...SIZE, ...SETTINGS },
      samples: SAMPLES,
    },
  );
  expect({ radiance: bitsOf(radiance), pixels: rgbOf({ data, channels: 4 }) }).toEqual(expected);
  expect(library.errors).toEqual([]);
});

test('the page gets the bits of the command line', async () => {
  const { sampler, seed, exposure, toneMap } = SETTINGS;
  const app = await openApp({ sampler, sequence: CHANGES.sequence, look: { exposure, toneMap } });
  onTestFinished(app.close);
  const { page } = app;
  const pick = async (menu, ...names) => {
    await page.setInputFiles(
      '#pick-files',
      names.map((name) => join(folder, name)),
    );
    await app.control(menu).locator('option:checked', { hasText: names[0] }).waitFor({ state: 'attached' });
    await app.settled();
  };
  await pick('Scene', 'scene.json', 'screen.gltf');
  await pick('Sky', 'sky.pfm');
  await app.control('Turn all into').selectOption({ label: 'Conductor' });
  await app.openFolder('Quality');
  await app.control('Bounces').fill(String(CHANGES.bounces));
  await app.control('Seed').fill(String(seed));
  await app.settled();

  const save = (format) => exportRender(page, { format, ...SIZE, samples: SAMPLES });
  expect(pictureOf(await save('pfm'), await save('png'))).toEqual(expected);
  expect(app.errors).toEqual([]);
});

/** Runs in the page. It counts draws, and takes the context away for a moment at one of them. */
function loseContextOnRequest() {
  const { prototype } = WebGL2RenderingContext;
  const { drawArrays } = prototype;
  Object.assign(globalThis, { draws: 0, loseAt: 0, losses: 0 });
  prototype.drawArrays = function (...args) {
    drawArrays.apply(this, args);
    if (++globalThis.draws !== globalThis.loseAt) return;
    const extension = this.getExtension('WEBGL_lose_context');
    const restore = () => {
      globalThis.losses++;
      setTimeout(() => extension.restoreContext());
    };
    this.canvas.addEventListener('webglcontextlost', restore, { once: true });
    extension.loseContext();
  };
}

test('the command line survives a lost context, and writes the same bits', async () => {
  const { browser, page } = await launchBrowser(backend);
  onTestFinished(() => browser.close());
  await page.addInitScript(loseContextOnRequest);
  const request = {
    scene: { input: { file: toPagePath(join(folder, 'scene.json')) } },
    options: { ...SIZE, samples: SAMPLES },
    format: 'pfm',
  };
  await withHeadlessPage(page, async (headless) => {
    const render = async () =>
      bitsOf(decodePfm(headless.take((await headless.run('render', request)).image)).data);
    const undisturbed = await render();
    await page.evaluate(() => (globalThis.loseAt = Math.ceil(1.5 * globalThis.draws)));
    expect(await render()).toEqual(undisturbed);
    expect(await page.evaluate(() => globalThis.losses)).toBe(1);
  });
});
