import { expect, onTestFinished, test } from 'vitest';
import LINKS from '../released/links.json';
import { exportRender, MOST_CHANGED, shareChanged, storedPicture } from '../released/support.js';
import { openPage } from '../support/browser.js';
import { decodePfm } from '../support/pfm.js';

test.each(['edits', 'override', 'staged'])(
  'the released link "%s" draws the picture that it did',
  async (name) => {
    const { link, opens } = LINKS[name];
    const { page, errors, close } = await openPage(`/${link}`, { viewport: { width: 960, height: 600 } });
    onTestFinished(close);
    if (opens.glsl) {
      await page.getByRole('button', { name: 'Run this GLSL' }).click();
      await page.getByRole('dialog').waitFor({ state: 'hidden' });
    }
    await page.locator('#status', { hasText: 'done' }).waitFor();
    const picture = decodePfm(await exportRender(page, { format: 'pfm', width: 24, height: 16, samples: 4 }));
    expect(shareChanged(picture, storedPicture(`link-${name}`))).toBeLessThan(MOST_CHANGED);
    expect(errors).toEqual([]);
  },
);
