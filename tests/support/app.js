import { readLink, writeLink } from '../../src/app/link/format.ts';
import { settingsSchema } from '../../src/app/state/settings.ts';
import { openPage } from './browser.js';

/** The fragment of a link to a picture that is quick to finish. */
export function cheapLink(changes = {}) {
  return writeLink(settingsSchema.parse({ scene: 'veach', resolution: 0.1, targetSamples: 1, ...changes }));
}

/** The page, opened from a cheap link, with what the tests of its frame share. */
export async function openApp(changes, options) {
  const opened = await openPage(`/${await cheapLink(changes)}`, {
    viewport: { width: 960, height: 600 },
    ...options,
  });
  const { page } = opened;
  const app = {
    ...opened,
    button: (name) => page.getByRole('button', { name, exact: true }),
    control: (label) => page.locator('#panel').getByLabel(label, { exact: true }),
    async openFolder(hasText) {
      const title = page.locator('.lil-title', { hasText });
      if ((await title.getAttribute('aria-expanded')) === 'false') await title.click();
      // lil-gui shows the controls a frame later.
      await page.locator('.lil-closed > .lil-title', { hasText }).waitFor({ state: 'detached' });
    },
    status: (text) => page.locator('#status', { hasText: text }).waitFor(),
    settled: () => page.locator('#canvas[aria-busy=false]').waitFor(),
    async picture() {
      await app.settled();
      return page.locator('#canvas').evaluate((canvas) => canvas.toDataURL());
    },
    /** Explain draws the figures that are out of sight a moment after the others. */
    async figuresDrawn() {
      await app.status('incidence');
      await page.waitForFunction(() => !document.querySelector('.explain canvas:not([width])'));
    },
    /** What the address bar holds. */
    link: () => readLink(new URL(page.url()).hash),
    /** As if typed into the address bar of the open page. */
    enter: (fragment) => page.evaluate((hash) => void (location.hash = hash), fragment),
  };
  await app.settled();
  return app;
}

/** For `expect.poll`, on a busy machine. */
export const PATIENTLY = { timeout: 60_000 };
