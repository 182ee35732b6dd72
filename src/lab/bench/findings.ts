import { describeInterval, describeRatio, holdsOne, TIMER_NAMES, type Ratio } from '../paired-timing.ts';
import type { Interval } from '../statistics/signed-rank.ts';
import type { AloneResult, HeatmapCell, ScalingResult } from './alone.ts';
import type { ResultOf } from './benchmark.ts';
import { CALLS_PER_LANE, forRivals, RIVALS, type ExperimentName } from './catalog.ts';
import type { Rank } from './ranking.ts';
import type { MaterialShare, ShareResult } from './share.ts';
import type { VarianceResult } from './variance.ts';

/** A result in words, for the page and the terminal alike. */
export interface Finding {
  verdicts: string[];
  /** The first row names the columns, and the first column the rows. */
  table: string[][];
  note: string;
}

/** Dupuy and Benyoub's figures. They give "39.25% faster", which we read as a ratio of 1.3925. */
export const PAPER = {
  gpu: { 'RTX 2080': 1.39, 'Arc A770': 1.53 },
  cpu: { 'Core i7-13700K': 1.38 },
  share: [
    ['Paper, lte-orb, conductor', '3.71', '1.49', '2.49'],
    ['Paper, lte-orb, dielectric', '1.89', '0.74', '2.55'],
    ['Paper, pbrt-book', '1.34', '0.54', '2.48'],
    ['Paper, sportscar', '0.48', '0.20', '2.40'],
  ],
};

const RATIO_HEADING = 'Heitz ÷ caps';

const PAIRED =
  'A ratio comes from runs taken side by side, which cancels the device’s drift, so it need not be the quotient of its row’s figures.';

const digits = (value: number) => (Math.abs(value) >= 999.5 ? value.toFixed(0) : value.toPrecision(3));
const alphaText = (alpha: number) => `α\u00a0${alpha}`;
const count = (value: number) => value.toLocaleString('en-US');
const headings = (unit: string) => ['', `Heitz, ${unit}`, `Caps, ${unit}`, RATIO_HEADING];

function intervalText({ estimate, low, high }: Interval, scale = 1): string {
  return `${digits(scale * estimate)} (${digits(scale * low)} to ${digits(scale * high)})`;
}

export function ratioText({ ratio, low, high }: Ratio): string {
  return `${ratio.toFixed(2)} (${low.toFixed(2)} to ${high.toFixed(2)})`;
}

export const markedLabel = ({ label, isBiased }: { label: string; isBiased: boolean }) =>
  isBiased ? `${label}, biased` : label;

/** Otherwise the ratio of the two shares is noise. */
export const isMeasurable = ({ share }: MaterialShare) => RIVALS.every((sampler) => share[sampler].low > 0);

function alone(result: AloneResult, paper: Record<string, number>, where: string): Finding {
  const { nanoseconds, lanes, milliseconds } = result;
  return {
    verdicts: [describeRatio(result, 'Heitz', 'caps')],
    table: [
      headings('ns/call'),
      ['This device', digits(nanoseconds.heitz), digits(nanoseconds.caps), ratioText(result)],
      ...Object.entries(paper).map(([device, ratio]) => [`Paper, ${device}`, '', '', `${ratio}`]),
    ],
    note: `All three steps, ${where}: ${count(lanes)} lanes of ${CALLS_PER_LANE} calls, median of ${milliseconds.caps.length} runs. ${PAIRED}`,
  };
}

function scaling(result: ScalingResult): Finding {
  const { curves, lanes } = result;
  const grows = RIVALS.every((sampler) => curves[sampler].slope.low > 0);
  const slopes = forRivals((sampler) => intervalText(curves[sampler].slope, 1e6 / lanes));
  return {
    verdicts: [
      grows
        ? 'Time grows with the number of calls for both samplers, so the calls are really made.'
        : 'No measurable growth with the number of calls, so do not trust the GPU timings of this run.',
    ],
    table: [headings('ns/call'), ['Fitted slope', slopes.heitz, slopes.caps, ratioText(result)]],
    note: `The slope leaves out a run's fixed cost: ${intervalText(curves.heitz.intercept)} ms for Heitz, ${intervalText(curves.caps.intercept)} ms for caps. ${PAIRED}`,
  };
}

/** The cells as rows of equal roughness. */
export function heatmapRows(cells: HeatmapCell[]): HeatmapCell[][] {
  const alphas = new Set(cells.map(({ alpha }) => alpha));
  return [...alphas].map((alpha) => cells.filter((cell) => cell.alpha === alpha));
}

function heatmap(cells: HeatmapCell[]): Finding {
  const rows = heatmapRows(cells);
  const ahead = cells.filter(({ low }) => low > 1).length;
  const behind = cells.filter(({ high }) => high < 1).length;
  const cellText = (cell: HeatmapCell) => `${holdsOne(cell) ? '≈' : ''}${ratioText(cell)}`;
  return {
    verdicts: [
      `Caps is faster in ${ahead} of ${cells.length} cells and slower in ${behind}, with no measurable difference in ${cells.length - ahead - behind}.`,
    ],
    table: [
      ['', ...rows[0].map(({ incidence }) => `${incidence}°`)],
      ...rows.map((row) => [alphaText(row[0].alpha), ...row.map(cellText)]),
    ],
    note: `${RATIO_HEADING} on the GPU, by roughness and angle from the normal; ≈ marks an interval that holds 1. In the paper the gain holds throughout.`,
  };
}

const biasVerdict = ({ label }: { label: string }) =>
  `${label} is biased: its estimates miss the integral, so its variance means little. Check it.`;

function varianceVerdict(found: VarianceResult['overCaps'][number]): string {
  if (found.isBiased) return biasVerdict(found);
  const outcome = holdsOne(found) ? 'ties with' : found.ratio < 1 ? 'is less noisy than' : 'is noisier than';
  return `${found.label} ${outcome} caps: ${found.ratio.toFixed(3)} times its variance across roughness ${describeInterval(found, 3)}.`;
}

function variance({ alphas, curves, overCaps, incidence, samples }: VarianceResult): Finding {
  const cell = ({ estimate, high }: Interval) =>
    `${digits(estimate)} (±${(100 * (high / estimate - 1)).toFixed(1)}%)`;
  return {
    verdicts: overCaps.map(varianceVerdict),
    table: [
      ['', ...curves.map(({ label }) => label)],
      ...alphas.map((alpha, at) => [alphaText(alpha), ...curves.map((curve) => cell(curve.variance[at]))]),
    ],
    note:
      `The variance of one sample of the light that a conductor with F = 1 reflects from a uniform white sky, seen at ${incidence}°, ` +
      `from ${count(samples)} samples each. Heitz and caps draw from one distribution, so only chance can part them. The paper finds that they converge to the same image.`,
  };
}

function ranking(ranks: Rank[]): Finding {
  const right = ranks.filter(({ isBiased }) => !isBiased);
  const leaders = (measure: 'time' | 'variance' | 'cost') => {
    const [best, ...rest] = right.toSorted((a, b) => a[measure].ratio - b[measure].ratio);
    // Whatever lies between two that tie is tied with them, however narrow its own interval.
    const lastTied = rest.findLastIndex((rank) => rank[measure].low <= best[measure].high);
    const tied = rest.slice(0, lastTied + 1).map(({ label }) => label);
    return best.label + (tied.length > 0 ? ` (tied with ${tied.join(' and ')})` : '');
  };
  const overCaps = (ratio: Ratio) => (ratio.low === ratio.high ? '1' : ratioText(ratio));
  return {
    verdicts: [
      `Quickest call: ${leaders('time')}. Least variance: ${leaders('variance')}. Least of their product: ${leaders('cost')}.`,
      ...ranks.filter(({ isBiased }) => isBiased).map(biasVerdict),
    ],
    table: [
      ['', 'ns/call', 'Time ÷ caps', 'Variance ÷ caps', 'Product'],
      ...ranks.map((rank) => [
        markedLabel(rank),
        digits(rank.nanoseconds),
        ...[rank.time, rank.variance, rank.cost].map(overCaps),
      ]),
    ],
    note: `Lower is better. A call draws one normal, without its density. In a frame most of the time goes elsewhere, so there variance counts for more than it does in this product. ${PAIRED}`,
  };
}

function shareVerdict(result: MaterialShare): string {
  const { material, share } = result;
  if (!isMeasurable(result)) {
    return `As ${material}, sampling takes no measurable share of a frame for at least one of the two.`;
  }
  const percent = forRivals((sampler) => `${digits(100 * share[sampler].estimate)}%`);
  const difference = holdsOne(result) ? ', which is no measurable difference' : '';
  return `As ${material}, sampling takes ${percent.heitz} of a frame with Heitz and ${percent.caps} with caps${difference}.`;
}

export function frameShare(...scenes: ShareResult[]): Finding {
  const materials = scenes.flatMap(({ scene, materials }) => materials.map((own) => ({ ...own, scene })));
  const row = (result: (typeof materials)[number]) => [
    `${scenes.length > 1 ? result.scene : 'This device'}, ${result.material}`,
    ...RIVALS.map((sampler) => intervalText(result.share[sampler], 100)),
    isMeasurable(result) ? ratioText(result) : 'unknown',
  ];
  return {
    verdicts: materials.map((own) => (scenes.length > 1 ? `${own.scene}: ` : '') + shareVerdict(own)),
    table: [headings('% of frame'), ...materials.map(row), ...PAPER.share],
    note: `${scenes.map(({ scene }) => scene).join(', ')}, with every material replaced, from the cost of extra calls at each bounce. The paper profiles pbrt-v4. ${PAIRED}`,
  };
}

const FINDINGS: { [Name in ExperimentName]: (result: ResultOf[Name]) => Finding } = {
  gpu: (result) => alone(result, PAPER.gpu, 'in a shader'),
  cpu: (result) => alone(result, PAPER.cpu, 'in JavaScript on one thread'),
  scaling,
  heatmap,
  variance,
  ranking,
  share: frameShare,
};

export function findingOf<Name extends ExperimentName>(name: Name, result: ResultOf[Name]): Finding {
  return FINDINGS[name](result);
}

export function describeTimer(timer: 'gpu' | 'wall', device: string): string {
  return `Timed by the ${TIMER_NAMES[timer]} on ${device}. Ranges are 95% intervals.`;
}
