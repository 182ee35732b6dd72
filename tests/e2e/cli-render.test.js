import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { beforeAll, expect, test } from 'vitest';
import { encodePfm } from '../../src/export/pfm.ts';
import { runCli } from '../support/cli.js';
import { hasOiiotool, oiiotoolFindsSame, readExrWithThree } from '../support/exr.js';
import { temporaryFolder } from '../support/folder.js';
import { decodePfm } from '../support/pfm.js';

const SKY = [0.125, 0.25, 0.0625];
const OTHER_SKY = [2, 0.5, 1];
const SCENE = 'my scenes/ball #1.json';

/** A ball low in the frame, so that the top left pixel sees only the sky. */
const ball = (material) =>
  JSON.stringify({
    camera: { position: [0, 0, 5], target: [0, 0, 0], fov: 40 },
    environment: { color: SKY },
    materials: { ball: material },
    objects: [{ shape: 'sphere', center: [0, -1.2, 0], radius: 1.2, material: 'ball' }],
  });

const cwd = temporaryFolder({
  [SCENE]: ball({ type: 'conductor', eta: [0.2, 0.9, 1.1], k: [3.9, 2.4, 2.2], alpha: 0.5 }),
  'black.json': ball({ type: 'diffuse', color: [0, 0, 0] }),
  'wrong-key.json': ball({ type: 'conductor', alpha: 'rough' }),
  'bare.obj': 'mtllib bare.mtl\nusemtl paint\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1',
  'bare.mtl': 'newmtl paint\nmap_Kd gone.png',
  'cut-short.json': '{ "objects": [',
  'my scenes/lost.json': JSON.stringify({ objects: [{ file: '../models/lost.ply' }] }),
  'sky.pfm': encodePfm({ width: 2, height: 1, data: Float32Array.of(...OTHER_SKY, ...OTHER_SKY) }),
});

const run = (input, out, flags = '') =>
  runCli(['render', input, '--out', out, ...`--size 24x18 --spp 4 --json ${flags}`.trim().split(' ')], {
    cwd,
  });

async function render(input, out, flags) {
  const { status, stdout, stderr } = await run(input, out, flags);
  expect(status, stderr).toBe(0);
  return { report: JSON.parse(stdout), stderr, bytes: readFileSync(join(cwd, out)) };
}

const pixelAt = ({ width, data }, x, y) => [...data.subarray(3 * (y * width + x), 3 * (y * width + x + 1))];
const skyPixel = (image) => pixelAt(image, 0, 0);
const ballPixel = (image) => pixelAt(image, 12, 14);
const closeTo = (color) => color.map((value) => expect.closeTo(value, 4));

let first;
beforeAll(async () => {
  first = await render(SCENE, 'first.pfm');
});

test('--json reports the render, and progress goes to standard error', () => {
  expect(first.report).toMatchObject({ spp: 4, width: 24, height: 18, sampler: 'caps', warnings: [] });
  expect(first.report.device).toMatch(/\w/);
  expect(first.report.loadSeconds).toBeGreaterThan(0);
  expect(first.report.renderSeconds).toBeGreaterThan(0);
  expect(first.stderr).toMatch(/\[#+\] 100%/);
});

test('a PFM holds linear radiance, the right way up', () => {
  const image = decodePfm(first.bytes);
  expect(image).toMatchObject({ width: 24, height: 18 });
  expect(pixelAt(image, 12, 3)).toEqual(closeTo(SKY));
  expect(ballPixel(image)[1]).toBeLessThan(0.9 * SKY[1]);
});

test('independent readers find the same values in the EXR of a second run, whatever the exposure', async () => {
  const { bytes } = await render(SCENE, 'second.EXR', '--exposure 3');
  expect(readExrWithThree(bytes)).toEqual(decodePfm(first.bytes));
  if (hasOiiotool) expect(oiiotoolFindsSame(join(cwd, 'second.EXR'), join(cwd, 'first.pfm'))).toBe(true);
});

test('a PNG follows --exposure and --tone-map', async () => {
  const { width, height, data } = decode(
    (await render(SCENE, 'a.png', '--exposure 1 --tone-map none')).bytes,
  );
  expect([width, height]).toEqual([24, 18]);
  // The sRGB codes of twice the sky's radiance.
  [137, 188, 99, 255].forEach((code, i) => expect(Math.abs(data[i] - code)).toBeLessThanOrEqual(1));
});

test.each(['--seed 7', '--sampler heitz'])('%s changes the noise', async (flags) => {
  const image = decodePfm((await render(SCENE, 'noise.pfm', flags)).bytes);
  expect(skyPixel(image)).toEqual(closeTo(SKY));
  expect(ballPixel(image)).not.toEqual(ballPixel(decodePfm(first.bytes)));
});

test('--env replaces the sky, and --bounces 0 shows only what emits', async () => {
  const image = decodePfm((await render(SCENE, 'env.pfm', '--env sky.pfm --bounces 0')).bytes);
  expect(skyPixel(image)).toEqual(closeTo(OTHER_SKY));
  expect(ballPixel(image)).toEqual([0, 0, 0]);
});

test('--material makes a black ball shine, here on SwiftShader', async () => {
  const { report, bytes } = await render(
    'black.json',
    'metal.pfm',
    '--material conductor --backend swiftshader',
  );
  expect(report.device).toMatch(/SwiftShader/);
  expect(Math.min(...ballPixel(decodePfm(bytes)))).toBeGreaterThan(0);
});

test('SwiftShader starts where the environment names another Vulkan driver', async () => {
  const args = 'render furnace --out other.pfm --size 8x8 --spp 1 --json --backend swiftshader'.split(' ');
  const { stdout } = await runCli(args, { cwd, env: { VK_DRIVER_FILES: join(cwd, 'other-driver.json') } });
  expect(stdout).toMatch(/SwiftShader/);
});

test('a built-in scene renders under a built-in sky', async () => {
  const { data } = decodePfm((await render('furnace', 'built-in.pfm', '--env sunset')).bytes);
  expect(data.every(Number.isFinite)).toBe(true);
  expect(Math.max(...data)).toBeGreaterThan(2 * Math.min(...data));
});

test('a picture wider than any texture is written in tiles', async () => {
  const { width, height, data } = decodePfm(
    (await render(SCENE, 'wide.pfm', '--size 32768x2 --spp 1')).bytes,
  );
  expect([width, height]).toEqual([32768, 2]);
  expect([...data.subarray(0, 3), ...data.subarray(-3)]).toEqual(closeTo([...SKY, ...SKY]));
});

test('--noise goes past the default count, and --layers and alpha reach the EXR', async () => {
  const flags = '--size 24x18 --json --noise 0.015 --layers depth,normal --background transparent';
  const { stdout, stderr } = await runCli(['render', SCENE, '--out', 'clean.exr', ...flags.split(' ')], {
    cwd,
  });
  const { spp, noise } = JSON.parse(stdout || stderr);
  expect(spp).toBeGreaterThan(128);
  expect(noise).toBeLessThanOrEqual(0.015);
  expect(noise).toBeGreaterThan(0.01);
  const header = readFileSync(join(cwd, 'clean.exr')).toString('latin1').split('compression')[0];
  expect(header.match(/[\w.]+(?=\0\cB\0\0\0)/g).join()).toBe('A,B,G,R,depth.Z,normal.X,normal.Y,normal.Z');
});

test('a missing texture is a warning, and the picture is made', async () => {
  const { report } = await render('bare.obj', 'bare.pfm');
  expect(report.warnings).toEqual(['gone.png: no such file. The model is shown without this texture.']);
});

test.each([
  ['cut-short.json', '', /cut-short\.json: .*JSON/],
  ['wrong-key.json', '', /wrong-key\.json: [^]*alpha/],
  ['my scenes/lost.json', '', /models\/lost\.ply: no such file/],
  ['black.json', '--layers albedo', /never\.png: only an \.exr/],
  ['black.json', '--layers depth,z', /albedo,normal,depth/],
  ['black.json', '--size 1000000x1', /--size 1000000x1: /],
])('%s %s exits with 2, names the cause and writes nothing', async (input, flags, message) => {
  const { status, stdout, stderr } = await run(input, 'never.png', flags);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(existsSync(join(cwd, 'never.png'))).toBe(false);
});
