import { once } from 'node:events';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PATIENTLY } from '../support/app.js';
import { runCli, startCli } from '../support/cli.js';
import { temporaryFolder } from '../support/folder.js';

const cwd = temporaryFolder({
  'sky.json': '{ "environment": {}, "objects": [] }',
  'out/a.pfm': 'earlier work',
  'tmp/kept': '',
  'linked/a.pfm': 'earlier work',
});
const sizesIn = (folder) =>
  readdirSync(join(cwd, folder)).map((name) => statSync(join(cwd, folder, name)).size);

test.each(['SIGINT', 'SIGTERM'])(
  '%s in a tiled render leaves the earlier file, and nothing else',
  async (signal) => {
    const args = 'render sky.json --size 1500x30000 --spp 1 --out out/a.pfm'.split(' ');
    const child = startCli(args, { cwd, env: { TMPDIR: join(cwd, 'tmp') } });
    await expect.poll(() => Math.max(...sizesIn('out')), PATIENTLY).toBeGreaterThan(1e6);
    child.kill(signal);
    expect((await once(child, 'close'))[0]).toBeGreaterThan(128);
    expect(readdirSync(join(cwd, 'out'))).toEqual(['a.pfm']);
    expect(readFileSync(join(cwd, 'out/a.pfm'), 'utf8')).toBe('earlier work');
    expect(readdirSync(join(cwd, 'tmp'))).toEqual(['kept']);
  },
);

test('a finished render goes through a link, and keeps the file’s permissions', async () => {
  const [file, link] = [join(cwd, 'linked/a.pfm'), join(cwd, 'link.pfm')];
  chmodSync(file, 0o600);
  symlinkSync(file, link);
  const { status } = await runCli('render sky.json --size 2x2 --spp 1 --out link.pfm'.split(' '), { cwd });
  expect([status, lstatSync(link).isSymbolicLink(), statSync(file).mode & 0o777]).toEqual([0, true, 0o600]);
  expect(readFileSync(file, 'latin1')).toMatch(/^PF\n2 2/);
});
