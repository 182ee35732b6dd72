import type { TaskOptions } from '../core/tasks.ts';
import { Benchmark, type BenchmarkOptions } from '../lab/bench/benchmark.ts';
import type { Session } from './session.ts';

/** Only the shape counts: the benchmark sizes its frames to the device. */
const ASPECT = 16 / 9;

/** Runs a benchmark to its end. */
export async function runBenchmark(
  session: Session,
  options: Omit<BenchmarkOptions, 'device' | 'timer' | 'aspect'>,
  { signal, onProgress }: TaskOptions,
) {
  await session.calibrateTimer();
  const { device, timer } = session;
  const benchmark = session.own(new Benchmark({ ...options, device, timer, aspect: ASPECT }));
  while (benchmark.current) {
    signal?.throwIfAborted();
    await benchmark.step();
    onProgress?.('Timing the samplers', benchmark.progress);
  }
  return benchmark.results;
}
