import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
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
  const { status, stdout, stderr } = await compare(
    '--a',
    WRONG,
    '--out',
    'new/folder',
    '--json',
    '--denoise',
    '--background',
    '#ffffff',
    '--ground',
    'shadow',
  );
  expect(status, stderr).toBe(0);
  const result = JSON.parse(stdout);
  expect(result).toMatchObject({ sameImage: false, spp: 32, timer: expect.stringMatching(/^(gpu|wall)$/) });
  expect(result.pValue).toBeLessThan(0.01);
  expect(Object.keys(result.time)).toEqual(['ratio', 'low', 'high']);

  for (const flag of ['denoise', 'background', 'ground'])
    expect(stderr).toContain(`warning: --${flag} is not used: the lab`);

  const read = (name) => readFileSync(join(cwd, 'new/folder', name), 'utf8');
  expect(readdirSync(join(cwd, 'new/folder'))).toEqual(expect.arrayContaining(['a.exr', 'b.png']));
  // Any long enough base64 spells NaN somewhere.
  const report = read('report.html').replace(/;base64,[\w+/=]+/g, '');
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

  const [header, ...rows] = read('convergence.csv').trim().split('\r\n');
  expect(header).toBe('samples,a_seconds,a_relmse,b_seconds,b_relmse,a_flip,b_flip');
  const [first, last] = [rows[0], rows.at(-1)].map((row) => row.split(',').slice(5).map(Number));
  expect(last[1]).toBeLessThan(first[1] / 2);
  expect(last[0]).toBeGreaterThan(2 * last[1]);

  // The map's FLIP is that of the two saved pictures.
  await runCli(['diff', 'a.png', 'b.png', '--out', 'flip.png'], { cwd: join(cwd, 'new/folder') });
  expect(read('flip.png')).toBe(read('difference-flip.png'));

  const strip = decode(readFileSync(join(cwd, 'new/folder/strip.png')));
  expect([...strip.data.subarray(0, 3)]).toEqual([255, 255, 255]);
  expect(strip.width).toBeGreaterThan(4 * 500);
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
