import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/folder.js';

const ROOT = join(import.meta.dirname, '../..');
const folder = temporaryFolder({
  'tools/npm': '#!/bin/sh\necho > npm-ran\n',
  'tools/npm.cmd': '@echo. > npm-ran\n',
});
chmodSync(join(folder, 'tools/npm'), 0o755);

const native = (os) => ({ version: '1.0.0', optional: true, os: [os], cpu: [process.arch] });
const LOCKED = {
  'node_modules/vite': { version: '1.0.0', optionalDependencies: { gnu: '1', musl: '1', foreign: '1' } },
  'node_modules/gnu': native(process.platform),
  'node_modules/musl': native(process.platform),
  'node_modules/foreign': native('aix'),
};
let checkouts = 0;

/** Runs one of our scripts as Node `version`, in a checkout whose npm, Vite and program are stand-ins. */
function runInCheckout(script, version, installed) {
  const cwd = join(folder, String(checkouts++));
  const files = {
    'package.json': JSON.stringify({ type: 'module', devDependencies: { vite: '1' } }),
    'package-lock.json': JSON.stringify({ packages: LOCKED }),
    'version.cjs': `Object.defineProperty(process.versions, 'node', { value: '${version}' });`,
    'dist/cli/index.js': 'export function main() {}',
    'node_modules/vite/bin/vite.js': '',
  };
  for (const name of installed) files[`node_modules/${name}/package.json`] = '{ "version": "1.0.0" }';
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  for (const name of ['bin', 'scripts']) cpSync(join(ROOT, name), join(cwd, name), { recursive: true });
  const env = {
    ...process.env,
    npm_command: 'run',
    PATH: join(folder, 'tools') + delimiter + process.env.PATH,
  };
  const { status, stderr } = spawnSync(process.execPath, ['-r', './version.cjs', script], { cwd, env });
  return { status, stderr: String(stderr), ranNpm: existsSync(join(cwd, 'npm-ran')) };
}

test.each([
  ['bin/caplight.js', '18.20.4'],
  ['bin/caplight.js', '20.18.3'],
  ['bin/caplight.js', '21.7.3'],
  ['bin/caplight.js', '22.11.0'],
  ['scripts/setup.js', '22.11.0'],
  ['scripts/build.js', '22.11.0'],
])('%s refuses Node %s before it installs anything', (script, version) => {
  const { status, stderr, ranNpm } = runInCheckout(script, version, []);
  expect(stderr).toMatch(new RegExp(`^error: Caplight needs Node .* this is ${version}.*\n$`));
  expect({ status, ranNpm }).toEqual({ status: 3, ranNpm: false });
});

test.each(['20.19.0', '22.12.0', '23.0.0'])('Node %s leaves a whole install alone', (version) => {
  expect(runInCheckout('bin/caplight.js', version, ['vite', 'gnu'])).toMatchObject({
    status: 0,
    ranNpm: false,
  });
});

test.each(['bin/caplight.js', 'scripts/build.js'])('%s mends an install without native code', (script) => {
  expect(runInCheckout(script, '22.12.0', ['vite'])).toMatchObject({ status: 0, ranNpm: true });
});

test('npm is told the range that Vite needs', () => {
  const enginesOf = (path) => JSON.parse(readFileSync(join(ROOT, path, 'package.json'), 'utf8')).engines;
  expect(enginesOf('.')).toEqual(enginesOf('node_modules/vite'));
});
