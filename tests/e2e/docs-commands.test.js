// Two of the manual's commands. `npm run test:docs` runs them all.
import { expect, test } from 'vitest';
import { faultOfExample } from '../docs/commands.js';
import { COMMAND_EXAMPLES } from '../docs/pages.js';

test.each([
  ['the product shot', ({ page }) => page === 'docs/product-shot.md'],
  ["the render of the manual's scene file", ({ line }) => /^render \S+\.json/.test(line)],
])('%s works', async (_, isWanted) => {
  expect(await faultOfExample(COMMAND_EXAMPLES.find(isWanted).args)).toBeUndefined();
});
