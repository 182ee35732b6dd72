import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { flagModel } from './model.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd })).stdout;
  } catch (error) {
    throw new Error(`${error.message}${error.stdout}`, { cause: error });
  }
}

export const binary = (project, name) => join(project, 'node_modules/.bin', name);

/** Gives `work` the address that a server prints, and stops the server afterwards. */
export async function withServer(project, name, args, work) {
  const env = { ...process.env, NO_COLOR: '1' };
  const server = spawn(binary(project, name), args, {
    cwd: project,
    env,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const closed = once(server, 'close');
  try {
    const address = await new Promise((resolve, reject) => {
      server.stdout.on('data', (text) => /http:\S+/.test(text) && resolve(/http:\S+/.exec(text)[0]));
      closed.then(() => reject(new Error(`${name} stopped before it printed an address`)), reject);
    });
    return await work(address);
  } finally {
    server.kill();
    await closed;
  }
}

export async function packedTarball(folder) {
  await run(ROOT, 'npm', 'pack', '--pack-destination', folder);
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz')),
  );
}

/** A repository of the working tree, so that changes not yet committed are tested too. */
export async function gitUrl(folder) {
  const repository = join(folder, 'repository');
  const listing = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const path of listing.split('\0').filter((path) => path && existsSync(join(ROOT, path))))
    cpSync(join(ROOT, path), join(repository, path));
  const git = (...args) =>
    run(repository, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', ...args);
  await git('init');
  await git('add', '--all');
  await git('commit', '--quiet', '--no-gpg-sign', '--message', 'Snapshot');
  return `git+${pathToFileURL(repository)}`;
}

function write(path, contents) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
}

export async function install(project, ...packages) {
  write(join(project, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  write(join(project, 'public/models/model.glb'), await flagModel(true));
  write(join(project, 'public/models/flag.glb'), await flagModel(false));
  await addPackages(project, ...packages);
}

export async function addPackages(project, ...packages) {
  await run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
}

/** Adds a Vite app, with each example of the manual as a module that exports its constants. */
export function addApp(project) {
  cpSync(new URL('app', import.meta.url), project, { recursive: true });
  write(
    join(project, 'public/a folder/c.obj'),
    'mtllib c d.mtl\nusemtl red\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n',
  );
  write(join(project, 'public/a folder/c d.mtl'), 'newmtl red\nKd 1 0 0\n');
  cpSync(new URL('../three', import.meta.url), join(project, 'three'), { recursive: true });
  const manual = ['library', 'three']
    .map((name) => readFileSync(join(ROOT, `docs/${name}.md`), 'utf8'))
    .join('');
  return [...manual.matchAll(/^## (.+)\n\n```ts\n([^]*?)```/gm)].map(([, heading, code]) => {
    write(join(project, `examples/${heading}.ts`), code.replace(/^const /gm, 'export const '));
    return heading;
  });
}
