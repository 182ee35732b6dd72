// What the light cache does for rooms. docs/figures.md explains the figures.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Option, program } from 'commander';
import { BACKENDS } from '../../dist/cli/index.js';
import { measureAgreement } from '../reference/agreement.js';
import { decodePfm } from '../support/pfm.js';
import { printRow, withServer } from './harness.js';

const [RACE_SAMPLES, REFERENCE_SAMPLES] = [128, 1024];
const RELATIVE_FLOOR = 0.01;
const BLOCK = 4;

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const percent = (share) => `${(100 * share).toFixed(2)}%`;

/** The mean of `term` over two pictures' values, relative to the square of their blocks' means, which are less noisy. */
function relativeMean([a, b], term) {
  const blockOf = (at) => {
    const pixel = Math.floor(at / 3);
    return (
      3 * (Math.floor(pixel / a.width / BLOCK) * a.width + Math.floor((pixel % a.width) / BLOCK)) + (at % 3)
    );
  };
  const blocks = new Float64Array(a.data.length);
  a.data.forEach((value, at) => (blocks[blockOf(at)] += (value + b.data[at]) / 2 / BLOCK ** 2));
  return mean(
    a.data.map((value, at) => term(value, b.data[at], at) / (blocks[blockOf(at)] ** 2 + RELATIVE_FLOOR)),
  );
}

async function twoSeeds(render, settings, first = 1) {
  return [await render({ ...settings, seed: first }), await render({ ...settings, seed: first + 1 })];
}

async function race(render, isGlossy) {
  const costs = [];
  for (const cache of [false, true]) {
    const pair = await twoSeeds(render, { ...size, cache, isGlossy, limits: { samples: RACE_SAMPLES } });
    costs.push([
      Math.min(...pair.map(({ seconds }) => seconds)),
      relativeMean(pair, (a, b) => (a - b) ** 2 / 2),
    ]);
  }
  const [exact, cached] = costs.map(([seconds, noise]) => seconds * noise);
  return [...costs.flat(), exact / cached];
}

const RACE_HEADINGS = ['Exact, s', 'relMSE', 'Cache, s', 'relMSE', 'Times better'];

const TABLES = {
  race: { headings: () => RACE_HEADINGS, row: (render) => race(render, false) },
  glossy: { headings: () => RACE_HEADINGS, row: (render) => race(render, true) },
  truth: {
    headings: () => ['Exact, 4096', 'Cache, 64', 'Cache, 512', 'Cache, 4096'],
    async row(render, folder) {
      const reference = decodePfm(readFileSync(join(folder, 'scene.pfm')));
      const { width, height } = reference;
      const cells = [];
      for (const [cache, samples] of [
        [false, 4096],
        [true, 64],
        [true, 512],
        [true, 4096],
      ]) {
        const errors = measureAgreement(
          await render({ width, height, cache, limits: { samples } }),
          reference,
        );
        cells.push(`${percent(errors.mean)} ${percent(errors.blockRms)}`);
      }
      return cells;
    },
  },
  denoised: {
    headings: () => times.flatMap((seconds) => [`Exact, ${seconds} s`, 'Cache', 'Times lower']),
    async row(render) {
      const references = await twoSeeds(render, { ...size, limits: { samples: REFERENCE_SAMPLES } }, 101);
      // The references' noise is independent, so it drops out of the product, and a bias stays in.
      const errorOf = ({ data }) => relativeMean(references, (a, b, at) => (data[at] - a) * (data[at] - b));
      const cells = [];
      for (const seconds of times.map(Number)) {
        const errorWith = async (cache) =>
          mean((await twoSeeds(render, { ...size, cache, denoise: true, limits: { seconds } })).map(errorOf));
        const [exact, cached] = [await errorWith(false), await errorWith(true)];
        cells.push(exact, cached, exact / cached);
      }
      return cells;
    },
  },
};

const {
  table: names,
  backend,
  width,
  seconds: times,
} = program
  .name('npm run bench:rooms --')
  .argument('<folder>', 'with a folder for each room, which holds scene.json and a reference, scene.pfm')
  .addOption(new Option('--table <names...>').choices(Object.keys(TABLES)).default(Object.keys(TABLES)))
  .addOption(new Option('--backend <name>').choices(BACKENDS).default('llvmpipe'))
  .option('--width <pixels>', 'of the timed pictures', Number, 192)
  .option('--seconds <times...>', 'for the denoised pictures', [4, 8, 16])
  .parse()
  .opts();
const size = { width, height: Math.round((2 * width) / 3) };
const root = resolve(program.args[0]);
const rooms = readdirSync(root).filter((name) => existsSync(join(root, name, 'scene.json')));

await withServer([root], (inBrowser) =>
  inBrowser(backend, async ({ call, device }) => {
    console.log(device);
    for (const name of names) {
      printRow(name, TABLES[name].headings());
      for (const room of rooms) {
        const render = (settings) =>
          call('rooms', 'render', `/@fs${join(root, room, 'scene.json')}`, settings);
        printRow(room, await TABLES[name].row(render, join(root, room)));
      }
    }
  }),
);
