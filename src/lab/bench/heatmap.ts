import type { Ratio } from '../paired-timing.ts';
import { pairRivals } from './alone.ts';
import { CALLS_PER_LANE, type LaneRanges } from './catalog.ts';
import type { Bench, Experiment } from './experiment.ts';
import { GpuLanes } from './gpu-lanes.ts';

const ALPHAS = [0.01, 0.1, 0.5, 1];
const INCIDENCES = [0, 30, 60, 75, 89];

export interface HeatmapCell extends Ratio {
  alpha: number;
  /** Degrees from the normal. */
  incidence: number;
}

/** The GPU's ratio at each roughness and incidence. */
export function heatmap(bench: Bench): Experiment<HeatmapCell[]> {
  const rounds = bench.effort.rounds.cell;
  return GpuLanes.use(bench, async function* (lanes) {
    const places = ALPHAS.flatMap((alpha) => INCIDENCES.map((incidence) => ({ alpha, incidence })));
    const timings = places.map(({ alpha, incidence }, seed) => {
      const cosine = Math.cos((incidence * Math.PI) / 180);
      const ranges: LaneRanges = { alpha: [alpha, alpha], cosine: [cosine, cosine] };
      return pairRivals((sampler, round) => lanes.time(sampler, round, CALLS_PER_LANE, ranges), seed);
    });
    // Cells take turns, so that a device that warms up or slows down draws no pattern on the map.
    for (let round = 0; round < rounds; round++) {
      for (const [cell, timing] of timings.entries()) {
        while (timing.rounds <= round) {
          await timing.runRound();
          yield (round + cell / timings.length) / rounds;
        }
      }
    }
    return places.map((place, cell) => ({ ...place, ...timings[cell].ratio! }));
  });
}
