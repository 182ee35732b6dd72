import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode, encode } from 'fast-png';
import { expect, test } from 'vitest';
import { encodePfm } from '../../src/export/pfm.ts';
import EXPECTED from '../flip/expected.json';
import { runCli } from '../support/cli.js';
import { temporaryFolder } from '../support/folder.js';

const flat = (value) => encodePfm({ width: 2, height: 1, data: new Float32Array(6).fill(value) });
const png = (channels, data, more) => encode({ width: 2, height: 1, channels, data, ...more });
const pair = (name) => join(import.meta.dirname, '../flip', name);

const cwd = temporaryFolder({
  'one.pfm': flat(1),
  'three.pfm': flat(3),
  'nan.pfm': flat(NaN),
  'white.png': png(3, new Uint8Array(6).fill(255)),
  'grey-16.png': png(1, Uint16Array.of(100 * 257, 200 * 257), { depth: 16 }),
  'clear-palette.png': png(1, Uint8Array.of(0, 1), {
    palette: [
      [100, 100, 100, 0],
      [200, 200, 200, 9],
    ],
  }),
});
const diff = (...args) => runCli(['diff', ...args], { cwd });

async function measure(...args) {
  const { status, stdout, stderr } = await diff(...args, '--json');
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

test.each(EXPECTED)(
  '$image gets the FLIP of the authors’ tool, and a map',
  async ({ image, reference, flip }) => {
    const result = await measure(pair(image), pair(reference), '--out', 'map.png');
    expect(result.flip).toBeCloseTo(flip, 4);
    const map = decode(readFileSync(join(cwd, 'map.png')));
    expect([map.width, map.height]).toEqual([result.width, result.height]);
    expect(new Set(map.data).size).toBeGreaterThan(100);
  },
);

test('the error is relative to the second file', async () => {
  const { stdout } = await diff('three.pfm', 'one.pfm');
  expect(stdout).toMatch(
    /^three.pfm against one.pfm: relative MSE 3.96, mean FLIP 0\.\d+ \(HDR, 2 exposures/,
  );
});

test('depth, palette and alpha make no difference', async () => {
  expect(await measure('clear-palette.png', 'grey-16.png')).toMatchObject({ relMse: 0, flip: 0 });
});

test('against a PNG, radiance is clipped, with a warning', async () => {
  expect(await measure('three.pfm', 'white.png')).toMatchObject({
    relMse: 0,
    flip: 0,
    flipForm: 'ldr',
    warnings: [expect.stringMatching(/^three.pfm: .*clipped/)],
  });
});

test.each([
  [['one.pfm', pair('cornell.exr')], /one\.pfm: it is 2x1 pixels, and .*cornell\.exr is \d+x\d+/],
  [['one.pfm', 'lost.exr'], /lost\.exr: no such file/],
  [['one.pfm', 'nan.pfm'], /nan\.pfm: it has infinite or NaN pixels/],
  [['one.pfm', 'white.png', '--out', './white.png'], /white\.png: this is also an input/],
  [['one.pfm', 'one.pfm', '--out', 'map.exr'], /map\.exr: the name must end in \.png/],
])('%j is bad input', async (args, message) => {
  const { status, stdout, stderr } = await diff(...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
});

test('--max-flip sets the exit status', async () => {
  expect((await diff('one.pfm', 'one.pfm', '--max-flip', '0')).status).toBe(0);
  expect(await diff('three.pfm', 'one.pfm', '--max-flip', '0.01')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('above --max-flip 0.01'),
  });
});
