import { linkSync, statSync, symlinkSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { checkOutputFile } from '../../src/cli/files.ts';
import { temporaryFolder } from '../support/folder.js';

vi.mock('node:fs/promises', async (original) => ({ ...(await original()), stat: vi.fn() }));

const folder = temporaryFolder({ 'skies/in.exr': 'in', 'out.exr': 'out' });
const input = join(folder, 'skies/in.exr');
linkSync(input, join(folder, 'hard.exr'));
symlinkSync(join(folder, 'skies'), join(folder, 'linked'), 'junction');

const check = (name) => checkOutputFile(join(folder, name), [undefined, { builtIn: 'sky' }, { file: input }]);

/** A file system with these inode numbers, which Node rounds to doubles unless asked not to. */
function useInodes(inodeOf) {
  stat.mockImplementation(async (path, options) => {
    const ino = inodeOf(path);
    return Object.assign(statSync(path, options), { ino: options?.bigint ? ino : Number(ino) });
  });
}

beforeEach(() => useInodes((path) => statSync(path, { bigint: true }).ino));

test.each(['skies/in.exr', 'hard.exr', 'linked/in.exr'])('%s is known for the input', async (name) => {
  await expect(check(name)).rejects.toThrow('would be overwritten');
});

test.each(['out.exr', 'new.exr'])('%s may be written', async (name) => {
  await expect(check(name)).resolves.toBeUndefined();
});

test('inode numbers that round to one double are told apart', async () => {
  useInodes((path) => 2n ** 60n + (basename(path) === 'in.exr' ? 1n : 2n));
  await expect(check('out.exr')).resolves.toBeUndefined();
  await expect(check('skies/in.exr')).rejects.toThrow('would be overwritten');
});

test('where every inode number is 0, the real paths decide', async () => {
  useInodes(() => 0n);
  await expect(check('out.exr')).resolves.toBeUndefined();
  await expect(check('linked/in.exr')).rejects.toThrow('would be overwritten');
});
