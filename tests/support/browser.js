import { inject } from 'vitest';
import { launchBrowser } from '../../src/cli/browser/launch.ts';

/** llvmpipe where there is one, so that results do not depend on the graphics card; else whatever exists. */
async function launchForTests(backend = process.env.CAPLIGHT_BACKEND) {
  return backend ? launchBrowser(backend) : launchBrowser('llvmpipe').catch(() => launchBrowser('auto'));
}

function collectErrors(page, origin) {
  const errors = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('request', (request) => {
    const url = new URL(request.url());
    if (url.protocol.startsWith('http') && url.origin !== origin) errors.push(`Third-party request: ${url}`);
  });
  return errors;
}

/**
 * Opens a path of the dev server in a browser of its own. Options are `backend`, `initScript` and those of a
 * Playwright context. `errors` gathers console errors, page errors and third-party requests.
 */
export async function openPage(path = '/', { backend, initScript, ...contextOptions } = {}) {
  const origin = inject('origin');
  const { browser, device } = await launchForTests(backend);
  const close = () => browser.close();
  try {
    const page = await (await browser.newContext(contextOptions)).newPage();
    page.setDefaultTimeout(120_000);
    const errors = collectErrors(page, origin);
    if (initScript) await page.addInitScript(initScript);
    await page.goto(new URL(path, origin).href);

    /** Imports a module in the page and calls one of its exports. */
    const call = async (modulePath, exportName, ...args) => {
      // A string, because Vitest rewrites any import() written as code.
      const exports = await page.evaluateHandle(
        `import(${JSON.stringify(modulePath)}).then((m) => ({ ...m }))`,
      );
      return exports.evaluate((module, [name, values]) => module[name](...values), [exportName, args]);
    };
    return { page, errors, device, call, close };
  } catch (error) {
    await close();
    throw error;
  }
}

export function openBlankPage(options) {
  return openPage('/tests/support/blank.html', options);
}
