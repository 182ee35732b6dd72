// Measures what the denoiser does to relative MSE. docs/figures.md explains the figures.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { Option, program } from 'commander';
import { encode } from 'fast-png';
import { BACKENDS } from '../../dist/cli/index.js';
import { OUTPUT, printRow, SIZE, withServer } from './harness.js';

const RELATIVE_FLOOR = 0.01;
const BAND_ROWS = 4;

const options = program
  .name('npm run bench:denoise --')
  .option('--scene <names...>', 'built-in scenes, or files', ['orb-conductor', 'orb-dielectric'])
  .addOption(new Option('--backend <name>').choices(BACKENDS).default('llvmpipe'))
  .option('--width <n>', 'in pixels', Number, SIZE.width)
  .option('--samples <n>', 'a pixel, in the picture to denoise', Number, 32)
  .option('--reference <n>', 'samples per pixel in each of two references', Number, 128)
  .option('--every <n>', 'measure one band of four rows in so many', Number, 8)
  .option('--reuse', 'keep the renders of an earlier run, and only filter again')
  .parse()
  .opts();
const size = { width: options.width, height: Math.round((options.width * SIZE.height) / SIZE.width) };

const WHOLE = { starts: [0], height: size.height };
const period = BAND_ROWS * options.every;
const MEASURED = {
  starts: Array.from({ length: size.height / period }, (_, band) => band * period + (period - BAND_ROWS) / 2),
  height: BAND_ROWS,
};

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** RGB means, from bytes that start with sums and their counts. */
function meansIn(bytes, height) {
  const sums = new Float32Array(Uint8Array.from(bytes).buffer);
  return Float64Array.from({ length: 3 * size.width * height }, (_, at) => {
    const pixel = 4 * Math.floor(at / 3);
    return sums[pixel + (at % 3)] / sums[pixel + 3];
  });
}

async function pictureOf(call, scene, label, bands, samples, seed) {
  const height = bands.starts.length * bands.height;
  const file = join(OUTPUT, `${label}-${size.width}x${height}-${samples}-${seed}.layers`);
  if (!options.reuse || !existsSync(file)) {
    const layers = await call('denoise', 'render', scene, size, bands, samples, seed);
    writeFileSync(file, Buffer.from(layers, 'base64'));
  }
  const { sums, milliseconds } = await call('denoise', 'denoise', `/@fs${file}`, { ...size, height });
  const [raw, denoised] = [readFileSync(file), Buffer.from(sums, 'base64')].map((own) =>
    meansIn(own, height),
  );
  return { raw, denoised, milliseconds };
}

const measuredIn = (picture) =>
  MEASURED.starts.flatMap((y) => [...picture.subarray(3 * size.width * y, 3 * size.width * (y + BAND_ROWS))]);

/** The references' noise is independent, so it drops out of the product. Only the scale takes them denoised. */
function relativeMse(picture, [a, b]) {
  const scale = (at) => ((a.denoised[at] + b.denoised[at]) / 2) ** 2 + RELATIVE_FLOOR;
  const terms = measuredIn(picture).map(
    (value, at) => ((value - a.raw[at]) * (value - b.raw[at])) / scale(at),
  );
  const value = mean(terms);
  return { value, doubt: Math.sqrt(mean(terms.map((term) => (term - value) ** 2)) / (terms.length / 3)) };
}

/** The denoised picture, under the raw one. */
function writePair(name, { raw, denoised }) {
  const stride = 3 * size.width;
  const bottomUp = [...denoised, ...raw];
  const data = Uint8ClampedArray.from(bottomUp, (_, at) => {
    const value = bottomUp[(2 * size.height - 1 - Math.floor(at / stride)) * stride + (at % stride)];
    return 255 * value ** (1 / 2.2);
  });
  writeFileSync(join(OUTPUT, name), encode({ ...size, height: 2 * size.height, channels: 3, data }));
}

mkdirSync(OUTPUT, { recursive: true });
const folders = options.scene.filter(existsSync).map((file) => dirname(resolve(file)));
await withServer(folders, (inBrowser) =>
  inBrowser(options.backend, async ({ call, device }) => {
    console.log(`${device}: ${size.width}×${size.height}, ${options.samples} samples`);
    printRow('', ['Raw relMSE', 'Denoised', 'Standard error', 'Times lower', 'Mean moves, %', 'Filter, ms']);
    const gains = [];
    for (const name of options.scene) {
      const scene = existsSync(name) ? `/@fs${resolve(name)}` : name;
      const label = basename(name.replace(/.scene\.json$/, ''));
      const references = [];
      for (const seed of [101, 102])
        references.push(await pictureOf(call, scene, label, MEASURED, options.reference, seed));
      const picture = await pictureOf(call, scene, label, WHOLE, options.samples, 1);
      const [raw, denoised] = [picture.raw, picture.denoised].map((own) => relativeMse(own, references));
      const shift = 100 * (mean(picture.denoised) / mean(picture.raw) - 1);
      gains.push(raw.value / denoised.value);
      printRow(label, [
        raw.value,
        denoised.value,
        denoised.doubt,
        gains.at(-1),
        shift.toFixed(3),
        picture.milliseconds,
      ]);
      writePair(`${label}-${options.samples}-denoised.png`, picture);
    }
    printRow('Geometric mean', ['', '', '', Math.exp(mean(gains.map(Math.log)))]);
  }),
);
