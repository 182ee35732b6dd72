import { encodeCsv, type Cell } from '../../core/csv.ts';
import type { Ratio } from '../paired-timing.ts';
import type { Interval } from '../statistics/signed-rank.ts';
import type { AloneResult } from './alone.ts';
import type { ResultOf } from './benchmark.ts';
import { RIVALS, type ExperimentName, type Rival } from './catalog.ts';
import { AS_CAPS } from './ranking.ts';
import type { Sweep } from './sweep.ts';

const heading = (name: string) => [name, `${name}_low`, `${name}_high`];
const cells = ({ estimate, low, high }: Interval) => [estimate, low, high];

/** Of the whole experiment, so each of its rows repeats it. */
const ratioCells = ({ ratio, low, high }: Ratio) => [ratio, low, high];

function runs(result: AloneResult): Cell[][] {
  const { milliseconds, lanes } = result;
  return [
    ['run', 'lanes', 'heitz_ms', 'caps_ms', ...heading('ratio')],
    ...milliseconds.heitz.map((time, run) => [
      run + 1,
      lanes,
      time,
      milliseconds.caps[run],
      ...ratioCells(result),
    ]),
  ];
}

function sweepRows({ calls, curves }: Sweep, sampler: Rival): Cell[][] {
  const { times, slope, intercept } = curves[sampler];
  return calls.map((count, at) => [
    sampler,
    count,
    ...cells(times[at]),
    intercept.estimate + slope.estimate * count,
  ]);
}

const ROWS: { [Name in ExperimentName]: (result: ResultOf[Name]) => Cell[][] } = {
  gpu: runs,
  cpu: runs,
  scaling: (sweep) => [
    ['sampler', 'calls', ...heading('ms'), 'fitted_ms', ...heading('ratio')],
    ...RIVALS.flatMap((sampler) => sweepRows(sweep, sampler).map((row) => [...row, ...ratioCells(sweep)])),
  ],
  heatmap: (map) => [
    ['alpha', 'incidence_degrees', ...heading('ratio')],
    ...map.map(({ alpha, incidence, ratio, low, high }) => [alpha, incidence, ratio, low, high]),
  ],
  variance: ({ alphas, curves, overCaps }) => [
    ['sampler', 'alpha', ...heading('variance'), ...heading('albedo'), ...heading('ratio')],
    ...curves.flatMap(({ sampler, variance, albedo }) =>
      alphas.map((alpha, at) => [
        sampler,
        alpha,
        ...cells(variance[at]),
        ...cells(albedo[at]),
        ...ratioCells(overCaps.find((own) => own.sampler === sampler) ?? AS_CAPS),
      ]),
    ),
  ],
  ranking: (ranks) => [
    ['sampler', 'ns_a_call', ...['time', 'variance', 'cost'].flatMap(heading), 'biased'],
    ...ranks.map(({ sampler, nanoseconds, time, variance, cost, isBiased }) => [
      sampler,
      nanoseconds,
      ...[time, variance, cost].flatMap(ratioCells),
      `${isBiased}`,
    ]),
  ],
  share: ({ materials, scene }) => [
    [
      'material',
      'sampler',
      'extra_calls',
      ...heading('ms'),
      'fitted_ms',
      ...heading('share'),
      ...heading('ratio'),
      'scene',
    ],
    ...materials.flatMap((sweep) =>
      RIVALS.flatMap((sampler) =>
        sweepRows(sweep, sampler).map((row) => [
          sweep.material,
          ...row,
          ...cells(sweep.share[sampler]),
          ...ratioCells(sweep),
          scene,
        ]),
      ),
    ),
  ],
};

export const CHART_NAME = 'bench-chart.png';

export function csvName(name: ExperimentName): string {
  return `bench-${name}.csv`;
}

export function csvOf<Name extends ExperimentName>(name: Name, result: ResultOf[Name]): string {
  return encodeCsv(ROWS[name](result));
}
