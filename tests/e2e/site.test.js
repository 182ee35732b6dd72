import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { BUILDS, ensureBuilt } from '../../scripts/checkout.js';
import { siteHandler } from '../../src/cli/server.ts';
import { DEFAULT_SCENE } from '../../src/scene/catalog.ts';
import { cheapLink } from '../support/app.js';
import { openBlankPage } from '../support/browser.js';
import { compressedSquare } from '../unit/fixtures/gltf-compressed.js';

const SUB_PATH = '/some/where/';
const SCRIPT_BUDGET = 250_000;

/** The start of each chunk's name. */
const LAZY = [
  'gltf',
  'obj',
  'ply',
  'zip',
  'draco',
  'ktx2',
  'meshopt_decoder',
  'mikktspace',
  'glsl-editor',
  'plot',
  'mirror',
  'sheen',
  'glass',
  'brushedMirror',
  'brushedGlass',
];

const requests = [];
let server, opened, origin;

const chunks = (paths, name) => paths.filter((path) => new RegExp(`(^|/)${name}-[\\w-]{8}\\.js$`).test(path));

beforeAll(async () => {
  await ensureBuilt(BUILDS.app);
  const site = siteHandler();
  server = createServer((request, response) => {
    requests.push(request.url);
    if (!request.url.startsWith(SUB_PATH)) return response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length - 1);
    site(request, response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  origin = `http://127.0.0.1:${server.address().port}`;

  opened = await openBlankPage({ viewport: { width: 960, height: 600 } });
  await opened.page.goto(origin + SUB_PATH + (await cheapLink({ scene: DEFAULT_SCENE })));
  await opened.page.locator('#canvas[aria-busy=false]').waitFor();
});

afterAll(async () => {
  await opened?.close();
  server?.close();
});

test('the first picture needs under 250 KB of gzipped script', async () => {
  let total = 0;
  for (const path of new Set(requests.filter((path) => path.endsWith('.js'))))
    total += gzipSync(await (await fetch(origin + path)).arrayBuffer()).length;
  console.log(`The first picture needs ${(total / 1000).toFixed(1)} KB of gzipped script.`);
  expect(total).toBeGreaterThan(0);
  expect(total).toBeLessThan(SCRIPT_BUDGET);
});

test.each(LAZY)('%s is a chunk of its own, which the first picture does not fetch', (name) => {
  expect(chunks(readdirSync(new URL('../../dist/site/assets', import.meta.url)), name)).not.toEqual([]);
  expect(chunks(requests, name)).toEqual([]);
});

test('under a sub-path, a model brings the worker, its own decoder and its table of albedos alone', async () => {
  const { page, errors } = opened;
  const buffer = Buffer.from(await compressedSquare('draco'));
  const before = await page.locator('#canvas').evaluate((canvas) => canvas.toDataURL());
  const transfer = await page.evaluateHandle(
    (bytes) => {
      const data = new DataTransfer();
      data.items.add(new File([new Uint8Array(bytes)], 'square.glb'));
      return data;
    },
    [...buffer],
  );
  await page.dispatchEvent('#canvas', 'drop', { dataTransfer: transfer });
  await page.waitForFunction((picture) => {
    const canvas = document.querySelector('#canvas');
    return canvas.ariaBusy === 'false' && canvas.toDataURL() !== picture;
  }, before);

  expect(LAZY.filter((name) => chunks(requests, name).length > 0)).toEqual(['gltf', 'draco', 'mirror']);
  expect(requests.filter((path) => !path.startsWith(SUB_PATH))).toEqual([]);
  // To the shared helper, any server but the dev server is a third party.
  expect(errors.filter((error) => !error.startsWith(`Third-party request: ${origin}/`))).toEqual([]);
});

test('the help leads to the three.js example, which is traced at rest and drawn by three on request', async () => {
  await opened.page.keyboard.press('?');
  const href = await opened.page.getByRole('link', { name: /three\.js/ }).evaluate((link) => link.href);
  const { page, close } = await openBlankPage({ viewport: { width: 200, height: 240 } });
  onTestFinished(close);
  await page.goto(href);
  await page.getByText(/^Traced, \d+ samples$/).waitFor({ timeout: 120_000 });
  await page.getByLabel('Path trace').uncheck();
  await page.getByText('Drawn by three.js', { exact: true }).waitFor();
  expect(requests.filter((path) => !path.startsWith(SUB_PATH))).toEqual([]);
});
