import { Timer } from '../../../src/gpu/timer.ts';
import { Benchmark } from '../../../src/lab/bench/benchmark.ts';
import { CpuLanes } from '../../../src/lab/bench/alone.ts';
import { samplerProgram } from '../../../src/render/sampler-program.ts';
import { device } from './device.js';
import LOOP from './bench.glsl?raw';

function draw(program, uniforms, side) {
  const [previous, target] = [0, 1].map(() => device.createTarget(side, side));
  device.draw(program, { ...uniforms, uPrevious_sums: previous.texture }, target);
  const floats = [...target.readFloats()];
  previous.dispose();
  target.dispose();
  return Array.from({ length: side * side }, (_, lane) => floats.slice(4 * lane, 4 * lane + 3));
}

/** The timed loop's sum for each of the given lanes. */
export async function loopSums(sampler, lanes, uCalls) {
  const program = await samplerProgram(device, 'probe', sampler, { includes: { probe: LOOP } });
  return lanes.map(({ u, wi, alpha }) => draw(program, { uU: u, uWi: wi, uAlpha: alpha, uCalls }, 1)[0]);
}

/** Four lanes of the benchmark's own pass, after each count of calls from 0 to `most`. */
export async function passSums(sampler, most, uAlphaRange, uCosineRange) {
  const program = await samplerProgram(device, 'passes/bench-sampler.glsl', sampler);
  const sumsAfter = (uCalls) => draw(program, { uCalls, uSeed: 1, uAlphaRange, uCosineRange }, 2);
  return Array.from({ length: most + 1 }, (_, calls) => sumsAfter(calls));
}

export async function workerChecksums(runs) {
  const cpu = new CpuLanes();
  const checksums = [];
  for (const run of runs) checksums.push((await cpu.run(run)).checksum);
  cpu.dispose();
  return checksums;
}

/** Runs one experiment, after interrupting its first `interrupted` steps. */
export async function run(name, interrupted = 0) {
  const timer = Timer.wallClock(device);
  const time = timer.time.bind(timer);
  let step = 0;
  let spoiledRuns = 0;
  const benchmark = new Benchmark({ device, timer, only: [name], quick: true });
  timer.time = async (work) => {
    await time(work);
    // A made-up clock: runs are long enough at once, and a spoiled one reads wildly wrong.
    const isSpoiled = step % 2 === 1 && spoiledRuns < interrupted;
    if (isSpoiled) benchmark.interrupt();
    spoiledRuns += Number(isSpoiled);
    return { milliseconds: isSpoiled ? 1000 : 10, wallMilliseconds: 10 };
  };
  for (; benchmark.current; step++) await benchmark.step();
  return { result: benchmark.results[name], spoiledRuns, progress: benchmark.progress };
}
