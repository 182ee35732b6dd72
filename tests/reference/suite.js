// Renders the scenes in this folder, in whatever browser, and holds each against pbrt-v4's image of it.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { Option, program } from 'commander';
import { SAMPLERS } from '../../dist/cli/index.js';
import { decodePfm } from '../support/pfm.js';
import { LIMITS, measureAgreement } from './agreement.js';

const SPP = 2048;
const FOLDER = import.meta.dirname;
const SCENES = readdirSync(FOLDER)
  .filter((name) => name.endsWith('.json'))
  .map((name) => basename(name, '.json'));

const filter = (flags, names) => new Option(flags).choices(names).default(names, 'all');

/** A command with the flags that pick scenes and samplers. */
export const suiteCommand = (script) =>
  program
    .name(`npm run ${script} --`)
    .addOption(filter('--scene <names...>', SCENES))
    .addOption(filter('--sampler <names...>', Object.keys(SAMPLERS)));

const percentages = (errors) => Object.keys(LIMITS).map((name) => `${(100 * errors[name]).toFixed(2)}%`);
const printRow = (scene, sampler, ...cells) =>
  console.log(scene.padEnd(18) + sampler.padEnd(9) + cells.map((cell) => cell.padStart(13)).join(''));

async function check(headless, name, sampler, output) {
  const reference = decodePfm(readFileSync(join(FOLDER, `${name}.pfm`)));
  const { image, device, renderSeconds } = await headless.run('render', {
    scene: { input: { file: join(FOLDER, `${name}.json`).replaceAll(sep, '/') } },
    options: { width: reference.width, height: reference.height, samples: SPP, sampler },
    format: 'pfm',
  });
  const bytes = headless.take(image);
  writeFileSync(join(output, `${name}-${sampler}.pfm`), bytes);
  const result = measureAgreement(decodePfm(bytes), reference);
  printRow(
    name,
    sampler,
    ...percentages(result),
    `${renderSeconds.toFixed(1)} s`,
    result.agrees ? 'agrees' : 'DIFFERS',
  );
  return { agrees: result.agrees, device };
}

/** Prints a table, leaves the pictures in `tests/output/FOLDER`, and sets the exit status. */
export async function runSuite(headless, options, folder) {
  const output = join(FOLDER, '../output', folder);
  mkdirSync(output, { recursive: true });
  printRow('Scene', 'Sampler', 'Mean', 'Block RMS', 'Worst block', 'Time');
  printRow('Limit', '', ...percentages(LIMITS));
  const results = [];
  for (const name of options.scene) {
    for (const sampler of options.sampler) results.push(await check(headless, name, sampler, output));
  }
  const passed = results.filter(({ agrees }) => agrees).length;
  console.log(
    `${passed} of ${results.length} agree with pbrt-v4 at ${SPP} samples per pixel on ${results[0].device}`,
  );
  process.exitCode = passed === results.length ? 0 : 1;
}
