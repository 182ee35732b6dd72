// Holds a folder of real files against its expected.json, and renders every model in it.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { Option, program } from 'commander';
import { decode } from 'fast-png';
import { BACKENDS, withHeadless } from '../../dist/cli/index.js';
import { decodePfm } from '../support/pfm.js';
import { contactSheet, toByte } from './contact-sheet.js';
import { findFault } from './expectations.js';

const OUTPUT = join(import.meta.dirname, '../output');
const QUICK = { width: 48, height: 36, samples: 2 };
const SHEET_SAMPLES = 16;

const options = program
  .name('npm run test:corpus --')
  .option('--folder <path>', 'holds expected.json', join(import.meta.dirname, '../../../shared/corpus'))
  .option('--only <words...>', 'only the files whose paths hold one of these')
  .option('--no-render', 'load the files, but render none')
  .option('--sheet', 'render larger, into tests/output/corpus.png')
  .option('--studio', 'render in the studio, denoised, as the page does')
  .option('--also <files...>', 'more models for the sheet')
  .option('--size <WxH>', "of the sheet's pictures", '256x192')
  .addOption(new Option('--backend <name>').choices(BACKENDS).default('auto'))
  .parse()
  .opts();

const entries = Object.entries(
  JSON.parse(readFileSync(join(options.folder, 'expected.json'), 'utf8')),
).filter(([name]) => options.only?.some((word) => name.includes(word)) ?? true);
entries.push(...(options.also ?? []).map((file) => [resolve(file), {}]));
const pictures = [];

async function render(headless, input, name) {
  const [width, height] = options.size.split('x').map(Number);
  const size = options.sheet ? { width, height, samples: SHEET_SAMPLES } : QUICK;
  const { studio } = options;
  const request = {
    scene: { input },
    options: { ...size, studio, denoise: studio },
    format: studio ? 'png' : 'pfm',
  };
  const { image, warnings, exposure } = await headless.run('render', request);
  if (studio) {
    const { data, channels } = decode(headless.take(image));
    pictures.push({ name, ...size, data: data.filter((_, at) => at % channels < 3) });
    return { notes: [...warnings, ...(exposure ? [`exposed by ${exposure} stops`] : [])] };
  }
  const picture = decodePfm(headless.take(image));
  pictures.push({ name, ...picture, data: picture.data.map(toByte) });
  if (!picture.data.every(Number.isFinite)) return { fault: 'its picture has pixels that are not finite' };
  if (!picture.data.some((value) => value > 0)) return { fault: 'its picture is black' };
  return { notes: warnings };
}

async function check(headless, name, expected) {
  const input = { file: resolve(options.folder, name).replaceAll(sep, '/') };
  let facts;
  try {
    facts = await headless.run('info', input);
  } catch (error) {
    const isRight = error.name === 'InputError' && (expected.mayRefuse || expected.mustRefuse);
    return isRight ? { notes: [`refused: ${error.message}`] } : { fault: error.message };
  }
  const fault = findFault(facts, expected);
  if (fault || !options.render || !('triangles' in facts)) return { fault, notes: facts.warnings };
  return render(headless, input, name).catch((error) => ({ fault: error.message }));
}

let failed = 0;
await withHeadless(options.backend, async (headless) => {
  for (const [name, expected] of entries) {
    const { fault, notes = [] } = await check(headless, name, expected);
    console.log(fault ? `FAIL ${name}: ${fault}` : `ok   ${name}`);
    for (const note of notes) console.log(`       ${note}`);
    if (fault) failed++;
  }
});
if (options.sheet && pictures.length > 0) {
  mkdirSync(OUTPUT, { recursive: true });
  const { png, rows } = contactSheet(pictures);
  writeFileSync(join(OUTPUT, 'corpus.png'), png);
  console.log(
    `tests/output/corpus.png, row by row:\n${rows.map((names) => `  ${names.join(', ')}`).join('\n')}`,
  );
}
console.log(`${entries.length - failed} passed, ${failed} failed`);
process.exitCode = failed === 0 && entries.length > 0 ? 0 : 1;
