import { expect, test } from 'vitest';
import { seededRandom } from '../../src/core/random.ts';
import { FULL_EFFORT, sizeRun } from '../../src/lab/bench/experiment.ts';
import { findingOf } from '../../src/lab/bench/findings.ts';
import { sharesOf } from '../../src/lab/bench/share.ts';
import { summariseSweep, timeSweep } from '../../src/lab/bench/sweep.ts';

const CALLS = [0, 32, 64, 96];

const timing = (milliseconds) => ({ milliseconds, wallMilliseconds: milliseconds });

async function finish(experiment) {
  for (;;) {
    const { done, value } = await experiment.next();
    if (done) return value;
  }
}

/** A made-up device whose frames take 20 ms, give or take a tenth, and a share more for each call. */
function sweep(shares, seed) {
  const random = seededRandom(seed);
  const run = (sampler, calls) => timing(20 * (1 + shares[sampler] * calls) * (0.9 + 0.2 * random()));
  return finish(timeSweep(CALLS, 16, run));
}

test('the intervals of a sweep hold the true share and ratio about 95 times in 100', async () => {
  const holds = ({ low, high }, truth) => Number(low <= truth && truth <= high);
  const held = { share: 0, ratio: 0 };
  for (let seed = 0; seed < 400; seed++) {
    const rounds = await sweep({ heitz: 0.02, caps: 0.01 }, seed);
    held.share += holds(sharesOf(CALLS, rounds).caps, 0.01);
    held.ratio += holds(summariseSweep(CALLS, rounds), 2);
  }
  // 380 are expected, with a standard deviation of 4.4.
  for (const count of Object.values(held)) expect(Math.abs(count - 380)).toBeLessThan(15);
});

test('calls that cost nothing are reported as such', async () => {
  const rounds = await finish(timeSweep(CALLS, 6, () => timing(20)));
  const flat = summariseSweep(CALLS, rounds);
  expect(findingOf('scaling', { ...flat, lanes: 1 }).verdicts[0]).toMatch(/^No measurable growth/);
  const materials = [{ ...flat, material: 'conductor', share: sharesOf(CALLS, rounds) }];
  expect(findingOf('share', { scene: 'flat', materials }).verdicts[0]).toContain('no measurable share');
});

test('a sweep gives up on a timer that never reads', async () => {
  await expect(finish(timeSweep(CALLS, 6, () => timing(NaN)))).rejects.toThrow(/no usable readings/);
});

test.each([1e-5, 1e-3, 1])(
  'a run is sized to last 16 to 40 ms at %f ms a lane, by a coarse clock',
  async (cost) => {
    const run = (lanes) => timing(Math.floor(lanes * cost));
    const lanes = await finish(sizeRun(FULL_EFFORT, { least: 1, most: 1e9 }, run));
    expect(lanes * cost).toBeGreaterThanOrEqual(16);
    expect(lanes * cost).toBeLessThan(40);
  },
);

test('the heat map counts and marks the cells whose interval holds 1', () => {
  const cells = [1.5, 1.05, 0.5].map((ratio, incidence) => ({
    alpha: 1,
    incidence,
    ratio,
    low: ratio - 0.1,
    high: ratio + 0.1,
  }));
  const { verdicts, table } = findingOf('heatmap', cells);
  expect(verdicts).toEqual([
    'Caps is faster in 1 of 3 cells and slower in 1, with no measurable difference in 1.',
  ]);
  expect(table[1].slice(1).map((cell) => cell.startsWith('≈'))).toEqual([false, true, false]);
});
