// Measures how often `caplight compare` raises a false alarm, in the image and in the time.
import { join, sep } from 'node:path';
import { Option, program } from 'commander';
import { BACKENDS, withHeadless } from '../../dist/cli/index.js';
import { binomialTail } from './binomial.js';

const PICTURE = { width: 96, height: 64, samples: 256 };

/** Right samplers raise an alarm in 1 of 100 runs. More than this in 100 is a fault in the test. */
const ALLOWED_ALARMS = 0.05;

/** A 95% interval misses 1 this often. */
const MISS_RATE = 0.05;

/** Right intervals fail the calibration of a scene at most this often. */
const SIGNIFICANCE = 0.01;

const options = program
  .name('npm run calibrate --')
  .addOption(new Option('--seeds <n>').argParser(Number).default(100))
  .option('--scene <names...>', 'of tests/reference', ['conductors', 'dielectrics'])
  .option('--a <names...>', 'each is compared with caps', ['heitz'])
  .option('--time', 'instead, count the time intervals of caps against itself that hold 1')
  .addOption(new Option('--backend <name>').choices(BACKENDS).default('auto'))
  .parse()
  .opts();
if (!Number.isInteger(options.seeds) || options.seeds < 1)
  program.error('--seeds must be a whole number above 0');

async function compareSeeds(headless, name, picture, request) {
  const file = join(import.meta.dirname, `../reference/${name}.json`).replaceAll(sep, '/');
  const results = [];
  for (let seed = 0; seed < options.seeds; seed++) {
    results.push(
      await headless.run('compare', {
        scene: { input: { file } },
        options: { ...picture, seed },
        b: 'caps',
        ...request,
      }),
    );
  }
  return results;
}

async function countImageAlarms(headless, name, a) {
  const results = await compareSeeds(headless, name, PICTURE, { a, skipsTiming: true });
  const same = results.filter(({ verdict }) => verdict.sameImage).length;
  const belowHalf = results.filter(({ verdict }) => verdict.pValue < 0.5).length;
  console.log(
    `${name}, ${a} against caps: same for ${same} of ${options.seeds} seeds, p < 0.5 for ${belowHalf}, on ${results[0].device}`,
  );
  if (options.seeds - same > Math.ceil(ALLOWED_ALARMS * options.seeds)) process.exitCode = 1;
}

async function countTimeAlarms(headless, name) {
  const results = await compareSeeds(headless, name, { ...PICTURE, samples: 1 }, { a: 'caps' });
  const holding = results.filter(({ time }) => time.low <= 1 && 1 <= time.high).length;
  const widths = results.map(({ time }) => (time.high - time.low) / 2).sort((a, b) => a - b);
  console.log(
    `${name}, caps against caps: ${holding} of ${options.seeds} intervals hold 1, ` +
      `median ±${(100 * widths[widths.length >> 1]).toFixed(1)}%, ${results[0].timer} timer on ${results[0].device}`,
  );
  const pValue = binomialTail(options.seeds - holding, options.seeds, MISS_RATE);
  if (pValue < SIGNIFICANCE) {
    console.error(`${name}: too few for 95% intervals (p = ${pValue.toPrecision(2)})`);
    process.exitCode = 1;
  }
}

await withHeadless(options.backend, async (headless) => {
  for (const name of options.scene) {
    if (options.time) await countTimeAlarms(headless, name);
    else for (const a of options.a) await countImageAlarms(headless, name, a);
  }
});
