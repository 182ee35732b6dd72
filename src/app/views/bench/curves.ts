import { ACCENTS, cssColor } from '../../../core/colors.ts';
import type { BenchResults } from '../../../lab/bench/benchmark.ts';
import { RIVALS, type ExperimentName } from '../../../lab/bench/catalog.ts';
import type { Sweep } from '../../../lab/bench/sweep.ts';
import type { VarianceResult } from '../../../lab/bench/variance.ts';
import type { Interval } from '../../../lab/statistics/signed-rank.ts';
import { samplerLabel } from '../../../core/samplers.ts';
import { Plot, type PlotOptions, type Series } from '../../ui/plot.ts';

/** In the order of the samplers' list. Those after the two accents differ in lightness as well as hue. */
const COLORS = [
  cssColor(ACCENTS.a),
  cssColor(ACCENTS.b),
  '#e8eaed',
  '#c2579a',
  '#009e73',
  '#f0e442',
  '#8d7bf0',
];

/** Variances this close cannot be told apart on the plot. */
const OVERLAP = 0.05;

function measured(label: string, index: number, xs: number[], ys: Interval[]): Series {
  return {
    label,
    color: COLORS[index % COLORS.length],
    points: xs.map((x, at) => [x, ys[at].estimate]),
    band: ys.map(({ low, high }) => [low, high]),
  };
}

function plotOf(options: PlotOptions, series: Series[]): Plot {
  const plot = new Plot(options);
  plot.show(series);
  return plot;
}

function sweepPlot({ calls, curves }: Sweep, xLabel: string): Plot {
  const series = RIVALS.flatMap((sampler, index): Series[] => {
    const { times, slope, intercept } = curves[sampler];
    const line = measured(samplerLabel(sampler), index, calls, times);
    const points = [0, ...calls].map((x): [number, number] => [x, intercept.estimate + slope.estimate * x]);
    return [line, { label: 'fit', color: line.color, dashed: true, points }];
  });
  return plotOf({ x: { label: xLabel }, y: { label: 'ms a run' }, label: `Time against ${xLabel}` }, series);
}

function variancePlot({ alphas, curves, overCaps }: VarianceResult): Plot {
  // The intervals are thinner than the lines. Curves that lie on that of caps are drawn last, and dashed.
  const series = curves.map(({ sampler, label, variance }, index) => ({
    ...measured(label, index, alphas, variance),
    band: undefined,
    dashed: overCaps.some((own) => own.sampler === sampler && Math.abs(own.ratio - 1) < OVERLAP),
  }));
  return plotOf(
    { x: { label: 'roughness α' }, y: { label: 'variance', log: true }, label: 'Variance against roughness' },
    series.sort((a, b) => Number(a.dashed) - Number(b.dashed)),
  );
}

export function plotsOf(name: ExperimentName, { scaling, variance, share }: BenchResults): Plot[] {
  if (name === 'scaling' && scaling) return [sweepPlot(scaling, 'calls a lane')];
  if (name === 'variance' && variance) return [variancePlot(variance)];
  if (name !== 'share' || !share) return [];
  return share.materials.map((sweep) => sweepPlot(sweep, `extra calls a bounce, as ${sweep.material}`));
}
