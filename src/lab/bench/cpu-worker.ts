import { seededRandom } from '../../core/random.ts';
import { sum } from '../statistics/summary.ts';
import { ALL_LANES, CALLS_PER_LANE, type Rival } from './catalog.ts';
import { CPU_LOOPS, Lane } from './cpu-samplers.ts';

export interface CpuRun {
  sampler: Rival;
  lanes: number;
  seed: number;
}

export interface CpuAnswer {
  milliseconds: number;
  /** Of every normal drawn. It leaves the worker, so the engine cannot drop the work. */
  checksum: number;
}

/** A run goes round this many lanes, which stay in the cache. Each goes on from where it stopped. */
const DISTINCT_LANES = 64;

function createLanes(seed: number): Lane[] {
  const random = seededRandom(seed);
  const within = ([low, high]: [number, number]) => low + (high - low) * random();
  return Array.from({ length: DISTINCT_LANES }, () => {
    const [alpha, cosine] = [within(ALL_LANES.alpha), within(ALL_LANES.cosine)];
    return new Lane([random(), random()], [Math.sqrt(1 - cosine ** 2), 0, cosine], [alpha, alpha]);
  });
}

self.onmessage = ({ data: { sampler, lanes: count, seed } }: MessageEvent<CpuRun>) => {
  const lanes = createLanes(seed);
  const loop = CPU_LOOPS[sampler];
  const start = performance.now();
  for (let lane = 0; lane < count; lane++) loop(lanes[lane % DISTINCT_LANES], CALLS_PER_LANE);
  const milliseconds = performance.now() - start;
  const checksum = sum(lanes.map(({ sumX, sumY, sumZ }) => sumX + sumY + sumZ));
  self.postMessage({ milliseconds, checksum } satisfies CpuAnswer);
};
