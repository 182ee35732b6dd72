import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli } from '../support/cli.js';
import { temporaryFolder } from '../support/folder.js';

const cwd = temporaryFolder({ 'taken.txt': '' });

const bench = (...args) => runCli(['bench', 'furnace', '--quick', ...args], { cwd });

test('--json holds both ratios, and --out a CSV for each', async () => {
  const { status, stdout } = await bench('--only', 'cpu,gpu', '--json', '--out', 'results');
  expect(status).toBe(0);
  const result = JSON.parse(stdout);
  expect(Object.keys(result).sort()).toEqual(['cpu', 'device', 'gpu', 'out', 'timer', 'warnings']);
  for (const { low, ratio, high } of [result.gpu, result.cpu]) {
    expect(0 < low && low <= ratio && ratio <= high).toBe(true);
  }
  expect(readdirSync(join(cwd, 'results')).sort()).toEqual(['bench-cpu.csv', 'bench-gpu.csv']);
  const rows = readFileSync(join(cwd, 'results/bench-gpu.csv'), 'utf8').trim().split('\r\n').slice(1);
  expect(rows.map((row) => Number(row.split(',')[2]))).toEqual(result.gpu.milliseconds.heitz);
});

test("without --json it prints a table, with the paper's figure", async () => {
  const { stdout } = await bench('--only', 'cpu');
  expect(stdout).toMatch(
    /This device +[\d.]+ +[\d.]+ +[\d.]+ \([\d.]+ to [\d.]+\)\n +Paper, Core i7-13700K +1\.38/,
  );
});

test.each([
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
