// Renders what train.py learns from. Usage: node scripts/denoiser/render-examples.js FOLDER COUNT
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withServer } from '../../tests/bench/harness.js';

const SIDE = 64;
const SHORT = [1, 1, 2, 4, 8, 16].map((early) => [early, 32]);
const LONG = [4, 32, 64].map((early) => [early, 256]);

const [folder, count] = process.argv.slice(2);
mkdirSync(folder, { recursive: true });
await withServer([], (inBrowser) =>
  inBrowser('auto', async ({ call }) => {
    for (let index = 0; index < Number(count); index++) {
      const file = join(folder, `${index}.bin`);
      if (existsSync(file)) continue;
      const stops = index % 11 === 10 ? LONG : SHORT;
      const floats = await call('../../../scripts/denoiser/example', 'renderExample', index, SIDE, stops);
      writeFileSync(file, Buffer.from(floats, 'base64'));
    }
  }),
);
