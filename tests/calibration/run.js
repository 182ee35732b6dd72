// Measures how often `caplight compare` calls two right samplers different. With --time, it runs time.js.
import { existsSync } from 'node:fs';
import { join, sep } from 'node:path';
import { Option, program } from 'commander';
import { BACKENDS, withHeadless } from '../../dist/cli/index.js';
import { countTimeAlarms } from './time.js';

const PICTURE = { width: 96, height: 64, samples: 256 };

/** Right samplers raise an alarm in 1 of 100 runs. More than this in 100 is a fault in the test. */
const ALLOWED_ALARMS = 0.05;

const options = program
  .name('npm run calibrate --')
  .addOption(new Option('--seeds <n>').argParser(Number).default(100))
  .option('--scene <names...>', 'built in, or of tests/reference', ['conductors', 'dielectrics'])
  .option('--a <names...>', 'each is compared with caps', ['heitz'])
  .option('--time', 'instead, count the time intervals that hold the ratio of all the runs together')
  .option('--clock <ms>', 'with --time: hide the timer query, and round the clock to this step', Number)
  .option('--bench', "with --time: run the benchmark's sampler alone, in place of a scene")
  .addOption(new Option('--backend <name>').choices(BACKENDS).default('auto'))
  .parse()
  .opts();
if (!Number.isInteger(options.seeds) || options.seeds < 1)
  program.error('--seeds must be a whole number above 0');

function comparisonOf(name, a, picture) {
  const file = join(import.meta.dirname, `../reference/${name}.json`).replaceAll(sep, '/');
  return {
    scene: { input: existsSync(file) ? { file } : { builtIn: name } },
    options: picture,
    a,
    b: 'caps',
  };
}

async function countImageAlarms(headless, name, a) {
  const results = [];
  for (let seed = 0; seed < options.seeds; seed++)
    results.push(
      await headless.run('compare', { ...comparisonOf(name, a, { ...PICTURE, seed }), skipsTiming: true }),
    );
  const same = results.filter(({ verdict }) => verdict.sameImage).length;
  const belowHalf = results.filter(({ verdict }) => verdict.pValue < 0.5).length;
  console.log(
    `${name}, ${a} against caps: same for ${same} of ${options.seeds} seeds, p < 0.5 for ${belowHalf}, on ${results[0].device}`,
  );
  if (options.seeds - same > Math.ceil(ALLOWED_ALARMS * options.seeds)) process.exitCode = 1;
}

const pairs = options.scene.flatMap((name) => options.a.map((a) => [name, a]));
if (!options.time) {
  await withHeadless(options.backend, async (headless) => {
    for (const [name, a] of pairs) await countImageAlarms(headless, name, a);
  });
} else if (options.bench) {
  await countTimeAlarms('the sampler alone, heitz', options, async (headless) => {
    const { gpu, ...rest } = await headless.run('bench', {
      scene: { input: { builtIn: 'furnace' } },
      only: ['gpu'],
    });
    return { ...rest, time: gpu };
  });
} else {
  for (const [name, a] of pairs) {
    await countTimeAlarms(`${name}, ${a}`, options, (headless, seed) =>
      headless.run('compare', comparisonOf(name, a, { ...PICTURE, samples: 1, seed })),
    );
  }
}
