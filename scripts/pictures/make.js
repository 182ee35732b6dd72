// Makes the manual's pictures from the built product: all of them, or those named as arguments.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import sirv from 'sirv';
import { launchBrowser } from '../../dist/cli/index.js';
import { teapotGlb } from './teapot.js';

const ROOT = join(import.meta.dirname, '../..');
const folder = mkdtempSync(join(tmpdir(), 'caplight-pictures-'));
writeFileSync(join(folder, 'teapot.glb'), await teapotGlb());
copyFileSync(join(ROOT, 'tests/pbrt/small/glass.pbrt'), join(folder, 'glass.pbrt'));
const server = createServer(sirv(join(ROOT, 'dist/site'))).listen(0, '127.0.0.1');
await once(server, 'listening');
const { browser, page: blank } = await launchBrowser('auto');

async function onPage(path, viewport, work) {
  const page = await browser.newPage({ viewport });
  page.setDefaultTimeout(900_000);
  await page.goto(`http://127.0.0.1:${server.address().port}/${path}`);
  return work(page).finally(() => page.close());
}

/** The page with these settings, once its work is done. */
function view(settings, shoot = (page) => page.screenshot()) {
  const link = `#v1.${deflateSync(JSON.stringify(settings)).toString('base64url')}`;
  return onPage(link, { width: 1280, height: 720 }, async (page) => {
    await page.locator('#canvas[aria-busy=false]').waitFor({ state: 'attached' });
    return shoot(page);
  });
}

function shot(flags, input = 'teapot.glb') {
  const args = `render ${input} --out shot.png --size 600x400 --spp 64 ${flags}`.split(' ');
  execFileSync(process.execPath, [join(ROOT, 'bin/caplight.js'), ...args], { cwd: folder });
  return readFileSync(join(folder, 'shot.png'));
}

const comparing = (pair) => ({ view: 'compare', pair, targetSamples: 64, resolution: 0.5 });

/** Each gives PNGs, which are laid side by side. */
const PICTURES = {
  page: async () => [await view({ targetSamples: 48, resolution: 1, look: { denoise: true } })],
  compare: async () => [await view(comparing({ a: 'heitz', b: 'caps' }))],
  wrong: async () => [await view(comparing({ a: 'wrong-disk', b: 'caps' }))],
  check: async () => [await view({ view: 'check', check: { sampler: 'wrong-disk' } })],
  explain: async () => [
    await view({ view: 'explain' }, async (page) => {
      await page
        .getByRole('heading', { name: /Heitz/ })
        .first()
        .evaluate((heading) => heading.scrollIntoView());
      await page.waitForFunction(`!document.querySelector('.explain canvas:not([width])')`);
      return page.screenshot();
    }),
  ],
  'product-shot': () => [shot('--studio --denoise --size 960x540')],
  teaser: () =>
    ['conductor', 'dielectric'].flatMap((material) =>
      ['heitz', 'caps'].map((sampler) =>
        shot(`--size 240x180 --material ${material} --sampler ${sampler}`, 'glass.pbrt'),
      ),
    ),
  looks: () => [
    shot('--studio --denoise --env sunset --background blurred'),
    shot('--studio --denoise --env warehouse --background #20242c'),
  ],
  three: () =>
    onPage('three.html', { width: 600, height: 480 }, async (page) => {
      await page.getByText(/Traced, \d{3}/).waitFor();
      const traced = await page.locator('canvas').screenshot();
      await page.getByLabel('Path trace').uncheck();
      return [await page.locator('canvas').screenshot(), traced];
    }),
};

/** Runs in the browser, which has the encoder. */
async function toWebp(pngs) {
  const { createImageBitmap, OffscreenCanvas } = globalThis;
  const images = await Promise.all(pngs.map((png) => createImageBitmap(new Blob([png]))));
  const step = images[0].width + 8;
  const canvas = new OffscreenCanvas(step * images.length - 8, images[0].height);
  images.forEach((image, at) => canvas.getContext('2d').drawImage(image, at * step, 0));
  return (await canvas.convertToBlob({ type: 'image/webp', quality: 0.85 })).bytes();
}

try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PICTURES)) {
    const pngs = (await PICTURES[name]()).map((png) => new Uint8Array(png));
    const webp = await blank.evaluate(toWebp, pngs);
    writeFileSync(join(ROOT, `docs/pictures/${name}.webp`), webp);
    console.log(`docs/pictures/${name}.webp: ${Math.round(webp.length / 1000)} KB`);
  }
} finally {
  await browser.close();
  server.close();
  rmSync(folder, { recursive: true });
}
