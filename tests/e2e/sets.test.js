import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { unzipSync } from 'fflate';
import { imageDimensionsFromData } from 'image-dimensions';
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import { expect, onTestFinished, test } from 'vitest';
import { openApp } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { temporaryFolder } from '../support/folder.js';
import { chair } from '../unit/fixtures/variants.js';

const WEDGE = 'v 0 0 0\nv 1 0 0\nv 0 0 1\nv 0 2 0\nf 1 2 3\nf 1 4 2\nf 2 4 3\nf 3 4 1\n';
const folder = temporaryFolder({
  'chair.glb': chair().glb(),
  'wedge.obj': Buffer.from(WEDGE),
  'broken.glb': Buffer.from('glTF'),
});
const read = (path) => readFileSync(join(folder, path));
const render = (flags) =>
  runCli(['render', '--studio', '--size=48x32', '--spp=2', ...flags.split(' ')], { cwd: folder });

test('one command makes a set, past a broken model', async () => {
  const flags = '--view front,top --variant all --background transparent --denoise --json';
  const { status, stdout, stderr } = await render(
    `chair.glb broken.glb wedge.obj ${flags} --out set/{name}/{variant}-{view}.png`,
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining('error: broken.glb')]);
  const { pictures, failures } = JSON.parse(stdout);
  const names = ['chair/Bare', 'chair/Sea blue', 'chair/Striped', 'wedge/default'];
  expect(pictures.map(({ out }) => out)).toEqual(
    names.flatMap((name) => [`set/${name}-front.png`, `set/${name}-top.png`]),
  );
  expect(failures).toMatchObject([{ input: 'broken.glb' }]);
  expect(new Set(pictures.slice(0, 6).map(({ exposure }) => exposure)).size).toBe(1);
  expect(read(pictures[0].out)).not.toEqual(read(pictures[2].out));
  for (const { out } of pictures) {
    const alphas = decode(read(out)).data.filter((_, at) => at % 4 === 3);
    const border = alphas.filter((_, at) => [0, 47].includes(at % 48) || at < 48 || at >= 31 * 48);
    expect(Math.max(...border), out).toBeLessThanOrEqual(2);
  }
});

test('a turntable is numbered JPEGs or WebPs, or one WebM', async () => {
  for (const [extension, type] of [
    ['jpg', 'jpeg'],
    ['webp', 'webp'],
  ]) {
    expect((await render(`wedge.obj --turntable 2 --out ${type}/{frame}.${extension}`)).status).toBe(0);
    const files = readdirSync(join(folder, type)).map((name) => read(`${type}/${name}`));
    expect(files.map((file) => imageDimensionsFromData(new Uint8Array(file)))).toEqual(
      Array(2).fill({ width: 48, height: 32, type }),
    );
    expect(files[0]).not.toEqual(files[1]);
  }
  expect((await render('wedge.obj --turntable 5 --out turn.webm')).status).toBe(0);
  const track = await new Input({
    source: new BufferSource(read('turn.webm')),
    formats: ALL_FORMATS,
  }).getPrimaryVideoTrack();
  expect([track.displayWidth, (await track.computePacketStats()).packetCount]).toEqual([48, 5]);
});

test.each([
  ['wedge.obj chair.glb --out a.png', 'Put {name} in it'],
  ['wedge.obj --view front,side --out {view}.png', 'view "side": expected'],
  ['wedge.obj --out a.webm', 'needs --turntable'],
  ['chair.glb --variant all --out a.png', 'Put {variant} in it'],
])('%s is refused', async (flags, message) =>
  expect(await render(flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) }),
);

test('the page has the views as buttons, and saves a set as a zip', async () => {
  const { page, close, settled, errors } = await openApp();
  onTestFinished(close);
  await page.setInputFiles('#pick-files', join(folder, 'chair.glb'));
  await page.getByRole('button', { name: 'Top', exact: true }).waitFor();
  await settled();
  const before = await page.locator('#canvas').screenshot();
  await page.getByRole('button', { name: 'Top', exact: true }).click();
  await settled();
  expect(await page.locator('#canvas').screenshot()).not.toEqual(before);

  await page.getByRole('button', { name: 'Export' }).click();
  await page.getByLabel('Picture', { exact: true }).selectOption('set');
  for (const [label, value] of Object.entries({ 'Width (px)': '24', 'Height (px)': '16', 'Samples/px': '1' }))
    await page.getByRole('dialog').getByLabel(label).fill(value);
  await page.getByLabel('Right', { exact: true }).uncheck();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Save', exact: true }).click(),
  ]);
  const files = unzipSync(readFileSync(await download.path()));
  expect(Object.keys(files)).toEqual(
    ['Bare', 'Sea blue', 'Striped'].flatMap((name) => [
      `chair-${name}-front.png`,
      `chair-${name}-three-quarter.png`,
    ]),
  );
  expect(Object.values(files).map((file) => decode(file).width)).toEqual(Array(6).fill(24));
  expect(errors).toEqual([]);
});
