// Runs before any package is installed, so it imports only from Node. It prints to standard error alone.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withLock } from './lock.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const BUILD_INPUTS = [
  'src',
  'glsl',
  'scenes',
  'scripts',
  'public',
  'index.html',
  'three.html',
  'headless.html',
  'package.json',
  'package-lock.json',
];
/** Running Caplight does not need the library, so that is built apart. */
export const BUILDS = {
  app: { task: 'Building Caplight', config: 'vite.config.ts', stamp: 'dist/.stamp' },
  library: { task: 'Building the library', config: 'vite.library.config.ts', stamp: 'dist/.library-stamp' },
};
const EXIT_FAILURE = 3;

const readText = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : undefined);
const readJson = (path) => JSON.parse(readText(join(ROOT, path)) ?? '{}');

function fail(message) {
  console.error(`error: ${message}`);
  process.exit(EXIT_FAILURE);
}

function run(task, command, args, options) {
  console.error(`${task}...`);
  const { status } = spawnSync(command, args, { cwd: ROOT, stdio: ['ignore', 2, 2], ...options });
  if (status !== 0) fail(`${task} failed.`);
}

/** Vite's range, which `engines` in package.json repeats for npm. */
function checkNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) return;
  fail(
    `Caplight needs Node 22.12 or later, or Node 20 from 20.19 on, and this is ${process.versions.node}. ` +
      'Upgrade Node and run the same command again.',
  );
}

function hasPackages() {
  const { dependencies, devDependencies } = readJson('package.json');
  const locked = readJson('package-lock.json').packages;
  const lockOf = (name) => locked[`node_modules/${name}`];
  const isInstalled = (name) =>
    lockOf(name) && readJson(`node_modules/${name}/package.json`).version === lockOf(name).version;
  const isForThisMachine = (name) =>
    lockOf(name)?.os?.includes(process.platform) && lockOf(name).cpu?.includes(process.arch);
  // Native code comes in optional packages, which npm silently skips under a Node that they do not support.
  // Linux has one for each C library, and npm installs only the one that fits.
  const hasNativeCode = ({ optionalDependencies = {} }) => {
    const bindings = Object.keys(optionalDependencies).filter(isForThisMachine);
    return bindings.length === 0 || bindings.some(isInstalled);
  };
  return (
    Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled) &&
    Object.values(locked).every(hasNativeCode)
  );
}

export function ensurePackages() {
  checkNode();
  if (hasPackages()) return;
  // Not `npm ci`, which would fetch everything for one missing package. On Windows npm needs a shell.
  const install =
    'npm install --no-save --include=dev --include=optional --ignore-scripts --no-audit --no-fund';
  run('Installing npm packages', install, [], { shell: true });
}

function* filesUnder(path) {
  const stats = statSync(join(ROOT, path), { throwIfNoEntry: false });
  if (stats?.isFile()) yield path;
  if (!stats?.isDirectory()) return;
  for (const name of readdirSync(join(ROOT, path)).sort()) yield* filesUnder(`${path}/${name}`);
}

/** By content, since dates miss a deleted file and change with every copy of the checkout. */
function fingerprint(config) {
  const hash = createHash('sha256');
  for (const path of [...BUILD_INPUTS, config].flatMap((input) => [...filesUnder(input)])) {
    hash.update(`${path}\0`).update(readFileSync(join(ROOT, path)));
  }
  return hash.digest('hex');
}

export async function ensureBuilt({ task, config, stamp }) {
  const stampPath = join(ROOT, stamp);
  const wanted = fingerprint(config);
  if (readText(stampPath) === wanted) return;
  mkdirSync(join(ROOT, 'dist'), { recursive: true });
  await withLock(join(ROOT, 'dist/.lock'), () => {
    if (readText(stampPath) === wanted) return;
    rmSync(stampPath, { force: true });
    const vite = [join(ROOT, 'node_modules/vite/bin/vite.js'), 'build', '-c', config, '--logLevel', 'error'];
    run(task, process.execPath, vite, { env: { ...process.env, NODE_ENV: 'production' } });
    writeFileSync(stampPath, wanted);
  });
}

/** Checks Node, installs missing packages, and builds if the sources have changed. */
export async function prepareCheckout() {
  ensurePackages();
  await ensureBuilt(BUILDS.app);
}
