import { describe, expect, test, vi } from 'vitest';
import { clockStep, measureStep } from '../../src/core/clock.ts';
import { seededRandom } from '../../src/core/random.ts';
import { growRun } from '../../src/gpu/grow-run.ts';
import { describeRatio, PairedTiming, SIDES } from '../../src/lab/paired-timing.ts';

vi.mock('../../src/core/clock.ts', { spy: true });

const PLAN = { builds: [6, 12], rounds: 8 };
const RUNS = 1000;

const normal = (random) => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());

/** Each is a made-up device: what a build of a program costs, and what disturbs the nth run. */
const DEVICES = {
  'that drifts, stalls and favours whoever goes first': {
    run: (random, n) =>
      (n % 4 === 0 ? 0.97 : 1) * (1 + n / 200) * (random() < 0.05 ? 3 : 1) * Math.exp(0.02 * normal(random)),
  },
  'whose builds differ by 1.5%': {
    build: (random) => Math.exp(0.015 * normal(random)),
    run: (random) => Math.exp(0.025 * normal(random)),
  },
  'on which one build in ten is 6% slow': {
    build: (random) => (random() < 0.1 ? 1.06 : 1),
    run: (random) => Math.exp(0.01 * normal(random)),
  },
  'whose builds differ by 2%, and one in 25 by a third': {
    build: (random) => Math.exp(0.02 * normal(random)) * (random() < 0.04 ? 1.35 : 1),
    run: (random) => Math.exp(0.025 * normal(random)),
  },
  'that is steady, with a 1 ms clock': { step: 1, run: (random) => Math.exp(0.001 * normal(random)) },
};

async function measure({ build = () => 1, run, step = 0 }, truth, seed) {
  const random = seededRandom(seed);
  const costs = { a: [], b: [] };
  const milliseconds = 40 + 10 * random();
  let runs = 0;
  const time = (side, index) => {
    const exact =
      milliseconds *
      (side === 'a' ? truth : 1) *
      (costs[side][index] ??= build(random)) *
      run(random, runs++);
    return step ? step * Math.floor(exact / step + random()) : exact;
  };
  const timing = new PairedTiming(SIDES, time, { ...PLAN, clockStep: step, seed });
  while (!timing.isDone) await timing.runRound();
  return timing.ratio('a', 'b');
}

describe.each(Object.entries(DEVICES))('on a simulated device %s', (_, device) => {
  test.each([1.005, 1.3])(
    'intervals hold a ratio of %d at least 95 times in 100, and are narrow',
    async (truth) => {
      const ratios = await Promise.all(
        Array.from({ length: RUNS }, (_, seed) => measure(device, truth, seed)),
      );
      const share = (holds) => ratios.filter(holds).length / RUNS;
      expect(share(({ low, high }) => low <= truth && truth <= high)).toBeGreaterThanOrEqual(0.95);
      expect(share(({ ratio, high }) => high > ratio && high <= 1.04 * ratio)).toBeGreaterThanOrEqual(0.9);
    },
  );
});

test('the sentence says whether there is a difference', () => {
  expect(describeRatio({ ratio: 1.3, low: 1.2, high: 1.4 }, 'A', 'B')).toMatch(
    /^A takes 1\.300 times as long as B \(95%/,
  );
  expect(describeRatio({ ratio: 1.01, low: 0.99, high: 1.03 }, 'A', 'B')).toMatch(
    /^No measurable difference/,
  );
});

test('it gives up on a timer that reads nothing', async () => {
  const timing = new PairedTiming(SIDES, () => NaN, PLAN);
  const runForEver = async () => {
    for (;;) await timing.runRound();
  };
  await expect(runForEver()).rejects.toThrow(/no usable readings/);
});

test.each([0.005, 1, 100])('a clock with a step of %d ms is measured', (step) => {
  let time = 0.3;
  expect(measureStep(() => step * Math.floor((time += 1e-3) / step))).toBeCloseTo(step, 9);
});

test('runs are sized for a 1 ms clock', async () => {
  vi.mocked(clockStep).mockReturnValue(1);
  const sizing = growRun(
    { least: 1, most: 1e9 },
    () => 4,
    async (lanes) => ({ wallMilliseconds: Math.floor(lanes / 100) }),
  );
  let sized;
  do sized = await sizing.next();
  while (!sized.done);
  expect(sized.value / 100).toBeGreaterThanOrEqual(40);
  expect(sized.value / 100).toBeLessThan(80);
});
