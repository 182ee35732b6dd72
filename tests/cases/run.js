// Renders the small scenes that a folder's expected.json names, and holds each to its known value.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Option, program } from 'commander';
import { BACKENDS, createProgram, toPictureRequest, toSampler, withHeadless } from '../../dist/cli/index.js';
import { decodePfm } from '../support/pfm.js';
import { judge } from './judge.js';

/** The bounds in expected.json assume these. */
const PICTURE_FLAGS = ['--size', '48x32', '--spp', '64'];

const { folder, backend, except } = program
  .name('npm run test:cases --')
  .argument('[words...]', 'only the cases whose paths hold one of these')
  .option('--folder <path>', 'holds expected.json', join(import.meta.dirname, '../../../shared/cases'))
  .option('--except <words...>', 'leave out the cases whose paths hold one of these', [])
  .addOption(new Option('--backend <name>').choices(BACKENDS).default('auto'))
  .parse()
  .opts();

const words = program.args;
const cases = Object.entries(JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'))).filter(
  ([name]) =>
    (words.length === 0 || words.some((word) => name.includes(word))) &&
    !except.some((word) => name.includes(word)),
);

/** The command line's own parser reads the flags, so they mean what they mean to `caplight render`. */
async function requestFor(path, flags) {
  const render = createProgram().commands.find((command) => command.name() === 'render');
  render.action(() => {}).configureOutput({ writeErr() {} });
  const options = render
    .parse([path, '--out', 'unused.pfm', ...PICTURE_FLAGS, ...flags], { from: 'user' })
    .opts();
  const request = await toPictureRequest(path, options);
  request.options.sampler = await toSampler(options.sampler);
  return { ...request, format: 'pfm' };
}

async function check(headless, name, expected) {
  const request = await requestFor(join(folder, name), expected.flags ?? []);
  const { image, warnings } = await headless.run('render', request);
  return judge(decodePfm(headless.take(image)), warnings, expected);
}

let failed = 0;
await withHeadless(backend, async (headless) => {
  for (const [name, expected] of cases) {
    const { holds, figures } = await check(headless, name, expected).catch((error) => ({
      figures: error.message,
    }));
    console.log(`${holds ? 'ok  ' : 'FAIL'} ${name}: ${figures}`);
    if (!holds) failed++;
  }
});
console.log(`${cases.length - failed} passed, ${failed} failed`);
process.exitCode = failed === 0 && cases.length > 0 ? 0 : 1;
