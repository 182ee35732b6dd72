// Races Caplight against three-gpu-pathtracer on the same scenes. docs/figures.md explains the figures.
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { Option, program } from 'commander';
import { encode } from 'fast-png';
import { BACKENDS } from '../../dist/cli/index.js';
import { OUTPUT, printRow, SIZE, withServer } from './harness.js';

const SCENES = ['knot-conductor', 'knot-dielectric', 'orb-conductor', 'textured-knot'];

const {
  scene: scenes,
  backend: backends,
  alone,
  ...work
} = program
  .name('npm run bench --')
  .option('--scene <names...>', 'these scenes, or model files', SCENES)
  .addOption(new Option('--backend <names...>').choices(BACKENDS).default(['llvmpipe', 'swiftshader']))
  .option('--samples <n>', 'a pixel, in each render', Number, 16)
  .option('--rounds <n>', 'renders by each tracer, two or more', Number, 4)
  .option('--alone', 'leave the peer out')
  .parse()
  .opts();

const COLUMNS = {
  'Paths/s': ({ seconds }) => (SIZE.width * SIZE.height * work.samples) / seconds,
  'First sample, s': ({ firstSample }) => firstSample,
  relMSE: ({ relMse }) => relMse,
  'Seconds × relMSE': ({ seconds, relMse }) => seconds * relMse,
  'Mean radiance': ({ meanRadiance }) => meanRadiance,
};

function report(scene, backend, results) {
  printRow(scene, Object.keys(COLUMNS));
  const rows = results.map((result) => Object.values(COLUMNS).map((column) => column(result)));
  results.forEach(({ name, picture }, index) => {
    printRow(`  ${name}`, rows[index]);
    const png = encode({ ...SIZE, channels: 3, data: Uint8Array.from(picture) });
    writeFileSync(join(OUTPUT, `${scene}-${backend}-${name}.png`), png);
  });
  if (alone) return;
  const [ours, theirs] = rows;
  const leads = [ours[0] / theirs[0], ...[1, 2, 3].map((column) => theirs[column] / ours[column])];
  printRow('  times better', leads);
}

mkdirSync(OUTPUT, { recursive: true });
const folders = scenes.filter((name) => !SCENES.includes(name)).map((file) => dirname(resolve(file)));
await withServer(folders, async (inBrowser) => {
  for (const backend of backends) {
    for (const scene of scenes) {
      await inBrowser(backend, async ({ call, device }) => {
        if (scene === scenes[0])
          console.log(`\n${device}: ${SIZE.width}×${SIZE.height}, ${work.samples} samples`);
        const address = SCENES.includes(scene) ? scene : `/@fs${resolve(scene)}`;
        const tracers = alone ? ['caplight'] : ['caplight', 'peer'];
        report(basename(scene), backend, await call('race', 'race', address, tracers, { ...SIZE, ...work }));
      });
    }
  }
});
