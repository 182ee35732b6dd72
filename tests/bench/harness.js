import { join } from 'node:path';
import { createServer } from 'vite';
import { launchBrowser } from '../../dist/cli/index.js';

// A cache of compiled shaders would hide the cost of a first visit.
Object.assign(process.env, { MESA_SHADER_CACHE_DISABLE: 'true', __GL_SHADER_DISK_CACHE: '0' });

const ROOT = join(import.meta.dirname, '../..');

export const OUTPUT = join(ROOT, 'tests/output/bench');
export const SIZE = { width: 384, height: 256 };

export function printRow(label, cells) {
  const texts = cells.map((cell) => cell.toLocaleString('en', { maximumSignificantDigits: 3 }));
  console.log(label.padEnd(22) + texts.map((text) => text.padStart(18)).join(''));
}

/** Serves the checkout and `folders` while `use` runs. It gets a function that works in a new browser each time. */
export async function withServer(folders, use) {
  const server = await createServer({
    root: ROOT,
    cacheDir: join(ROOT, 'node_modules/.vite-bench'),
    logLevel: 'error',
    optimizeDeps: { entries: ['tests/bench/page/*.js'] },
    server: { host: '127.0.0.1', port: 0, hmr: false, watch: null, fs: { allow: [ROOT, ...folders] } },
  });
  await server.listen();

  async function inBrowser(backend, work) {
    const { browser, page, device } = await launchBrowser(backend);
    const call = (module, name, ...args) =>
      page.evaluate(
        async ([path, name, args]) => (await import(path))[name](...args),
        [`/tests/bench/page/${module}.js`, name, args],
      );
    try {
      await page.goto(`http://127.0.0.1:${server.httpServer.address().port}/tests/support/blank.html`);
      return await work({ call, device, browser });
    } finally {
      await browser.close();
    }
  }
  try {
    return await use(inBrowser);
  } finally {
    await server.close();
  }
}
