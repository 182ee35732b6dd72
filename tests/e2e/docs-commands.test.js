// Two of the manual's commands. `npm run test:docs` runs them all.
import { expect, test } from 'vitest';
import { faultOfExample } from '../docs/commands.js';
import { COMMAND_EXAMPLES } from '../docs/pages.js';

test.each([
  ["the README's render", ({ page, args }) => page === 'README.md' && args[0] === 'render'],
  ["the render of the manual's scene file", ({ line }) => /^render \S+\.json/.test(line)],
])('%s works', async (_, isWanted) => {
  expect(await faultOfExample(COMMAND_EXAMPLES.find(isWanted).args)).toBeUndefined();
});
