import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli } from '../support/cli.js';
import { temporaryFolder } from '../support/folder.js';

const cwd = temporaryFolder({});
const compare = (line) =>
  runCli(`compare --a caps --b caps --size 48x32 --spp 32 --no-time ${line}`.split(' '), { cwd });

test('another sequence gives the same image, untimed', async () => {
  const { status, stdout } = await compare('furnace --expect same --set-b sequence=hash --json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ sameImage: true, setB: { sequence: 'hash' } });
  expect(stdout).not.toMatch(/"(time|timer|frameMilliseconds)"/);
});

test('multiple scattering gives another image, and every file names it', async () => {
  const { status, stdout } = await compare(
    'furnace --expect same --set-b multiple-scattering=true --out out',
  );
  expect(status).toBe(1);
  expect(stdout).toContain(
    'Different images: Spherical caps and Spherical caps with multipleScattering=true',
  );
  const read = (name) => readFileSync(join(cwd, 'out', name), 'utf8');
  expect(read('report.html')).toMatch(/not timed.*>B: multipleScattering=true<\/text>/s);
  expect(read('convergence.csv')).toMatch(/a_settings,b_settings\r\n.*,,multipleScattering=true/);
});

test.each([
  ['furnace --set-a bounces=0 --expect different', 0, /with bounces=0 and/],
  ['furnace --sky-intensity 2 --set-a skyIntensity=2 --expect different', 1, /Same image/],
  ['furnace --set-b exposure=1', 2, /before exposure acts/],
  ['furnace --set-b bounces=many', 2, /Expected a whole number/],
  ['furnace --set-b constructor=1', 2, /Expected .*"bounces".* as the key/],
  ['furnace --expect same --spp 4', 2, /--spp 8 or more/],
])('%s exits with %i', async (line, expected, said) => {
  const { status, stdout, stderr } = await compare(line);
  expect(stdout + stderr).toMatch(said);
  expect(status).toBe(expected);
});

test('a side with the light cache has less error in a room', async () => {
  const { stderr } = await compare('cornell --set-b cache=true --out cached');
  expect(stderr).toContain('The light cache is learnt once');
  const rows = readFileSync(join(cwd, 'cached/convergence.csv'), 'utf8').trim().split('\r\n');
  const [, , exact, , cached] = rows.at(-1).split(',').map(Number);
  expect(cached).toBeLessThan(exact);
});
