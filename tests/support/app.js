import { readFile } from 'node:fs/promises';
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
    notices: () => page.locator('.notice span').allInnerTexts(),
    /** Opens files, given as contents by name. */
    openFiles: (files) =>
      page.setInputFiles(
        '#pick-files',
        Object.entries(files).map(([name, content]) => ({
          name,
          mimeType: '',
          buffer: Buffer.from(content),
        })),
      ),
    /** Waits for the picture that `action` leads to. */
    async redraw(action) {
      await page.locator('#status').evaluate((node) => (node.textContent = ''));
      await action();
      // The old picture may say 'done' once more, in the step that was under way.
      await page.waitForFunction(
        () =>
          document.querySelector('#canvas').ariaBusy === 'false' &&
          document.querySelector('#status').textContent.includes('done'),
      );
      return app.picture();
    },
    /** The file that a button downloads. */
    async download(button = 'Save') {
      const [file] = await Promise.all([page.waitForEvent('download'), app.button(button).click()]);
      return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
    },
    /** Saves one of the Export dialog's contents, and closes it. */
    async exported(label) {
      await app.button('Export').click();
      await page.getByLabel('Content', { exact: true }).selectOption({ label });
      const file = await app.download();
      await app.button('Close').click();
      return file;
    },
    openView: (name) => page.getByRole('navigation').getByRole('button', { name }).click(),
    /** Opens the sampler's editor, and puts `glsl` in place of its text. */
    async typeGlsl(glsl) {
      await app.button('Edit your sampler').click();
      await page.getByLabel('GLSL source').press('ControlOrMeta+a');
      await page.keyboard.insertText(glsl);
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
