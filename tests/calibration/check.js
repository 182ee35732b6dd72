// Measures how often `caplight check` fails a right sampler, and how often it catches a wrong one.
import { Option, program } from 'commander';
import { BACKENDS, SAMPLERS, withHeadless } from '../../dist/cli/index.js';
import { RIGHT_DENSITIES, WRONG_DENSITIES } from '../fixtures/samplers/densities.js';
import { RIGHT_SAMPLERS, WRONG_SAMPLERS } from '../fixtures/samplers/index.js';
import { RIGHT_LOBES } from '../fixtures/samplers/lobes.js';

const WRONG = { ...WRONG_SAMPLERS, ...WRONG_DENSITIES };
const FIXTURES = { ...RIGHT_SAMPLERS, ...RIGHT_DENSITIES, ...RIGHT_LOBES, ...WRONG };

const options = program
  .name('node tests/calibration/check.js')
  .addOption(new Option('--seeds <n>').argParser(Number).default(1))
  .option('--sampler <names...>', 'built in, or of tests/fixtures/samplers', [
    ...Object.keys(SAMPLERS),
    ...Object.keys(FIXTURES),
  ])
  .addOption(new Option('--backend <name>').choices(BACKENDS).default('auto'))
  .parse()
  .opts();

await withHeadless(options.backend, async (headless) => {
  for (const name of options.sampler) {
    const results = [];
    for (let seed = 0; seed < options.seeds; seed++) {
      results.push((await headless.run('check', { sampler: FIXTURES[name] ?? name, seed })).findings);
    }
    const failures = results.filter(({ passed }) => !passed).length;
    console.log(`${name}: failed for ${failures} of ${options.seeds} seeds on ${results[0].device}`);
    if (failures !== (name in WRONG ? options.seeds : 0)) process.exitCode = 1;
  }
});
