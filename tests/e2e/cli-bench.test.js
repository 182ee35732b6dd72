import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SAMPLERS } from '../../src/core/samplers.ts';
import { capSampler } from '../gpu/support.js';
import { runCli } from '../support/cli.js';
import { temporaryFolder } from '../support/folder.js';

const cwd = temporaryFolder({
  'taken.txt': '',
  'right.glsl': capSampler('v.z').glsl,
  'wrong.glsl': capSampler('0.0').glsl,
  'broken.glsl': 'vec3',
});

const bench = (...args) => runCli(['bench', 'furnace', '--quick', ...args], { cwd });

test('--json holds both ratios, and --out a CSV for each and a chart', async () => {
  const { status, stdout } = await bench('--only', 'cpu,gpu', '--json', '--out', 'results');
  expect(status).toBe(0);
  const result = JSON.parse(stdout);
  expect(Object.keys(result).sort()).toEqual(['cpu', 'device', 'gpu', 'out', 'timer', 'warnings']);
  for (const { low, ratio, high } of [result.gpu, result.cpu]) {
    expect(0 < low && low <= ratio && ratio <= high).toBe(true);
  }
  expect(readdirSync(join(cwd, 'results')).sort()).toEqual([
    'bench-chart.png',
    'bench-cpu.csv',
    'bench-gpu.csv',
  ]);
  const rows = readFileSync(join(cwd, 'results/bench-gpu.csv'), 'utf8').trim().split('\r\n').slice(1);
  expect(rows.map((row) => Number(row.split(',')[2]))).toEqual(result.gpu.milliseconds.heitz);
});

test("without --json it prints a table, with the paper's figure", async () => {
  const { stdout } = await bench('--only', 'cpu');
  expect(stdout).toMatch(
    /This device +[\d.]+ +[\d.]+ +[\d.]+ \([\d.]+ to [\d.]+\)\n +Paper, Core i7-13700K +1\.38/,
  );
});

test("the ranking takes in the user's samplers, and puts a biased one last", async () => {
  const own = ['wrong.glsl', 'right.glsl'];
  const flags = own.flatMap((file) => ['--sampler', file]);
  const { ranking } = JSON.parse((await bench('--only', 'ranking', '--json', ...flags)).stdout);
  expect(ranking.map(({ sampler }) => sampler).sort()).toEqual([...Object.keys(SAMPLERS), ...own].sort());
  expect(ranking.filter(({ isBiased }) => isBiased)).toEqual([ranking.at(-1)]);
  expect(ranking.at(-1).sampler).toBe('wrong.glsl');
  const costs = ranking.slice(0, -1).map(({ time, variance }) => time.ratio * variance.ratio);
  expect(costs).toEqual(costs.toSorted((a, b) => a - b));
});

test.each([
  [['--sampler', 'broken.glsl'], 'broken.glsl'],
  [['--only', 'gpu,speed'], 'Expected some of gpu, cpu'],
  [['--only', ''], 'Expected some of gpu, cpu'],
  [['--out', 'taken.txt'], 'taken.txt: expected a folder'],
])('%j is refused', async (args, message) => {
  expect(await bench(...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
