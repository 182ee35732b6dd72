// Measures how often a time interval holds the long-run ratio, and how wide it is. Each run has a browser of its own.
import { launchBrowser, withHeadlessPage } from '../../dist/cli/index.js';
import { binomialTail } from './binomial.js';

/** A 95% interval misses this often. */
const MISS_RATE = 0.05;

/** Right intervals fail the calibration at most this often. */
const SIGNIFICANCE = 0.01;

/** Runs in the page, and makes it like Firefox's or Safari's. */
function coarsen(step) {
  const now = performance.now.bind(performance);
  performance.now = () => step * Math.floor(now() / step);
  const { prototype } = WebGL2RenderingContext;
  const { getExtension } = prototype;
  prototype.getExtension = function (name) {
    return name.includes('timer_query') ? null : getExtension.call(this, name);
  };
}

async function inNewBrowser({ backend, clock }, work) {
  const { browser, page } = await launchBrowser(backend);
  try {
    if (clock) await page.addInitScript(coarsen, clock);
    return await withHeadlessPage(page, work);
  } finally {
    await browser.close();
  }
}

export async function countTimeAlarms(label, options, run) {
  const results = [];
  for (let seed = 0; seed < options.seeds; seed++) {
    results.push(await inNewBrowser(options, (headless) => run(headless, seed)));
    const { low, high } = results.at(-1).time;
    console.error(`  ${low.toFixed(3)} to ${high.toFixed(3)}`);
  }
  const times = results.map(({ time }) => time);
  const longRun = Math.exp(times.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / times.length);
  const holding = times.filter(({ low, high }) => low <= longRun && longRun <= high).length;
  const widths = times.map(({ ratio, high }) => 100 * (high / ratio - 1)).sort((a, b) => a - b);
  console.log(
    `${label} against caps: ${holding} of ${times.length} intervals hold ${longRun.toFixed(3)}, ` +
      `median ±${widths[widths.length >> 1].toFixed(1)}%, widest ±${widths.at(-1).toFixed(1)}%, ` +
      `${results[0].timer} timer on ${results[0].device}`,
  );
  const pValue = binomialTail(times.length - holding, times.length, MISS_RATE);
  if (pValue < SIGNIFICANCE) {
    console.error(`${label}: too few for 95% intervals (p = ${pValue.toPrecision(2)})`);
    process.exitCode = 1;
  }
}
