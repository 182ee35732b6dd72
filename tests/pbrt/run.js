// Renders the pbrt scenes that a folder's expected.json names, and compares each with pbrt-v4's own picture.
// Those here are from its commit 5f7a606, at 1,024 samples. pbrt is spectral, so only luminance counts.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { program } from 'commander';
import { decodePfm } from '../support/pfm.js';

const [SAMPLES, BLOCK] = [512, 8];
const ROOT = join(import.meta.dirname, '../..');
const OUTPUT = join(ROOT, 'tests/output/pbrt');

const { folder } = program
  .name('npm run test:pbrt --')
  .argument('[words...]', 'only the scenes whose paths hold one of these')
  .option('--folder <path>', 'holds expected.json and pictures', import.meta.dirname)
  .parse()
  .opts();
const scenes = Object.entries(JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'))).filter(
  ([path]) => program.args.length === 0 || program.args.some((word) => path.includes(word)),
);

const meanOf = (values) => values.reduce((sum, value) => sum + value) / values.length;

function blocksOf(path) {
  const { width, data } = decodePfm(readFileSync(path));
  const blocks = Array(data.length / 3 / BLOCK ** 2).fill(0);
  data.forEach((value, at) => {
    const [x, y] = [Math.floor(at / 3) % width, Math.floor(at / 3 / width)].map((own) =>
      Math.floor(own / BLOCK),
    );
    blocks[(y * width) / BLOCK + x] += ([0.2126, 0.7152, 0.0722][at % 3] * value) / BLOCK ** 2;
  });
  return blocks;
}

/** Blocks are capped, so that a lamp in view does not outweigh the rest. */
function errorsOf(picture, reference) {
  const cap = 4 * meanOf(reference);
  const [ours, theirs] = [picture, reference].map((blocks) => blocks.map((value) => Math.min(value, cap)));
  const level = meanOf(theirs);
  const squares = ours.map((value, at) => ((value - theirs[at]) / (theirs[at] + 0.1 * level)) ** 2);
  return { mean: meanOf(ours) / level - 1, blockRms: Math.sqrt(meanOf(squares)) };
}

const inputs = scenes.map(([path]) => join(folder, path));
const flags = ['--spp', `${SAMPLES}`, '--out', join(OUTPUT, '{name}.pfm'), '--json'];
const run = spawnSync(process.execPath, [join(ROOT, 'bin/caplight.js'), 'render', ...inputs, ...flags], {
  encoding: 'utf8',
});
console.log(run.stderr.replace(/^Rendering.*\n/gm, ''));

let failed = Number(run.status !== 0);
for (const [path, limits] of scenes) {
  const name = `${basename(path, '.pbrt')}.pfm`;
  if (!existsSync(join(OUTPUT, name))) continue;
  const errors = Object.entries(
    errorsOf(blocksOf(join(OUTPUT, name)), blocksOf(join(folder, 'pictures', name))),
  );
  const holds = errors.every(([key, error]) => Math.abs(error) <= limits[key]);
  const figures = errors.map(
    ([key, error]) => `${key} ${(100 * error).toFixed(1)}% of ${(100 * limits[key]).toFixed(1)}%`,
  );
  console.log(`${holds ? 'ok  ' : 'FAIL'} ${path}: ${figures.join(', ')}`);
  if (!holds) failed++;
}
process.exitCode = failed === 0 && scenes.length > 0 ? 0 : 1;
