import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer } from 'vite';
import { ensureBrowser } from '../../src/cli/browser/install.ts';

/** Starts the one dev server that all browser tests share. */
export default async function setup(project) {
  await ensureBrowser();
  // A stale cache would skip the scan for dependencies, and a late discovery reloads the page.
  const cacheDir = await mkdtemp(join(tmpdir(), 'caplight-vite-'));
  const server = await createServer({
    root: project.config.root,
    cacheDir,
    logLevel: 'warn',
    server: { host: '127.0.0.1', port: 0, hmr: false, watch: null, forwardConsole: false },
  });
  await server.listen();
  project.provide('origin', `http://127.0.0.1:${server.httpServer.address().port}`);
  return async () => {
    await server.close();
    await rm(cacheDir, { recursive: true, force: true });
  };
}
