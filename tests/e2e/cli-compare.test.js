import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encodeCsv } from '../../src/core/csv.ts';
import { encodePfm } from '../../src/export/pfm.ts';
import { capSampler } from '../gpu/support.js';
import { runCli } from '../support/cli.js';
import { temporaryFolder } from '../support/folder.js';

const WRONG = "it's wrong & short.glsl";
const cwd = temporaryFolder({
  [WRONG]: Buffer.from(`\uFEFF// </pre><script>\r\n${capSampler('0.0').glsl}`, 'utf16le'),
  'broken.glsl': `\n\n${capSampler('w.z').glsl}`,
  'small.pfm': encodePfm({ width: 1, height: 1, data: new Float32Array(3) }),
});
const compare = (...args) =>
  runCli(['compare', 'furnace', '--size', '32x24', '--spp', '32', ...args], { cwd });

test('a wrong sampler gets its verdict, a report that needs no other file, and exit status 0', async () => {
  const { status, stdout, stderr } = await compare('--a', WRONG, '--out', 'new/folder', '--json');
  expect(status, stderr).toBe(0);
  const result = JSON.parse(stdout);
  expect(result).toMatchObject({ sameImage: false, spp: 32, timer: expect.stringMatching(/^(gpu|wall)$/) });
  expect(result.pValue).toBeLessThan(0.01);
  expect(Object.keys(result.time)).toEqual(['ratio', 'low', 'high']);

  const read = (name) => readFileSync(join(cwd, 'new/folder', name), 'utf8');
  expect(readdirSync(join(cwd, 'new/folder'))).toEqual(expect.arrayContaining(['a.exr', 'b.png']));
  const report = read('report.html');
  expect(report).toContain('Different images: it&#39;s wrong &#38; short.glsl and Spherical caps');
  expect(report).toContain(result.device);
  expect(report).not.toMatch(/<script|(src|href)="(?!data:)|NaN|undefined/);
  expect(report.match(/<svg/g)).toHaveLength(3);
  expect(
    read('convergence.csv')
      .trim()
      .split('\r\n')
      .map((row) => row.split(',')[0]),
  ).toEqual('samples 1 2 4 8 16 32'.split(' '));
});

test.each([
  [['--b', 'broken.glsl'], /broken\.glsl:4: 'w' : undeclared/],
  [['--a', 'lost.glsl'], /lost\.glsl: no such file/],
  [['--out', 'broken.glsl/inside'], /expected a folder, found a file/],
  [
    ['--out', 'out', '--reference', 'small.pfm'],
    /small\.pfm: the reference is 1x1, and the comparison 32x24/,
  ],
])('%j is bad input', async (args, message) => {
  const { status, stdout, stderr } = await compare(...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('text in a CSV stays text', () => {
  expect(encodeCsv([['=1+1', 'a,"b"', -1, NaN, null]])).toBe(`'=1+1,"a,""b""",-1,,\r\n`);
});
