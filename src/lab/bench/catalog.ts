/**
 * In the order they run: the headline results first. The names are in links, flags and `--json`.
 * `weight` is roughly how long each takes beside the others, for the progress bar.
 */
export const EXPERIMENTS = {
  gpu: { label: 'Sampler alone, GPU', shortLabel: 'GPU', weight: 2 },
  cpu: { label: 'Sampler alone, CPU', shortLabel: 'CPU', weight: 2 },
  scaling: { label: 'Time against calls', shortLabel: 'Call count', weight: 2 },
  heatmap: { label: 'Roughness and incidence', shortLabel: 'Heat map', weight: 6 },
  variance: { label: 'Variance', shortLabel: 'Variance', weight: 1 },
  ranking: { label: 'All samplers, ranked', shortLabel: 'Ranking', weight: 4 },
  share: { label: 'Share of a frame', shortLabel: 'Frame share', weight: 7 },
};

export type ExperimentName = keyof typeof EXPERIMENTS;

export const EXPERIMENT_NAMES = Object.keys(EXPERIMENTS) as ExperimentName[];

/** The two samplers that the paper times. Every ratio is the first one's time over the second one's. */
export const RIVALS = ['heitz', 'caps'] as const;

export type Rival = (typeof RIVALS)[number];

export function forRivals<Value>(valueOf: (sampler: Rival) => Value): Record<Rival, Value> {
  return { heitz: valueOf('heitz'), caps: valueOf('caps') };
}

/** As in the paper. */
export const CALLS_PER_LANE = 64;

/** Lanes draw their α and the cosine of their incidence evenly from these. */
export interface LaneRanges {
  alpha: [number, number];
  cosine: [number, number];
}

export const ALL_LANES: LaneRanges = { alpha: [0.01, 1], cosine: [0.01, 1] };

export const nanosecondsPerCall = (milliseconds: number, lanes: number) =>
  (1e6 * milliseconds) / (lanes * CALLS_PER_LANE);
