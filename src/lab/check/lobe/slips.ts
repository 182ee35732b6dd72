// Holds a function's values against the true ones, and looks for the slip that would explain a difference.
import { median } from '../../statistics/summary.ts';
import type { Alpha, Case } from '../cases.ts';
import { facing, smithG1, smithG2, type Point } from './ggx.ts';

export type Formula = (point: Point) => number;

/** A function's values in one case. `share` is how much a point counts. */
export interface Readings {
  case: Case;
  points: (Point & { value: number; share: number })[];
}

/** Float32 stays within a tenth of this, even in the form of D that cancels, and so does a π of four digits. */
const TOLERANCE = 0.003;

/** Below this cosine the tolerance grows, since a guard against division by zero weighs more there. */
const GRAZING = 0.1;

/** The mean relative error. Infinite where a value is NaN. */
function errorOf({ points }: Readings, formula: Formula): number {
  let [error, total] = [0, 0];
  for (const point of points) {
    error += point.share * Math.abs(point.value / formula(point) - 1);
    total += point.share;
  }
  return Number.isNaN(error) ? Infinity : error / (total || 1);
}

const toleranceOf = ({ theta }: Case) => TOLERANCE * Math.max(1, GRAZING / Math.cos((theta * Math.PI) / 180));

export const agrees = (all: Readings[], formula: Formula) =>
  all.every((own) => errorOf(own, formula) <= toleranceOf(own.case));

export function worstCase(all: Readings[], formula: Formula): { case: Case; error: number } {
  const errors = all.map((own) => ({ case: own.case, error: errorOf(own, formula) }));
  return errors.reduce((a, b) => (b.error / toleranceOf(b.case) > a.error / toleranceOf(a.case) ? b : a));
}

const WIDTHS: Record<string, (alpha: Alpha) => Alpha> = {
  'squares α, as if it were a perceptual roughness': ([x, y]) => [x * x, y * y],
  'has α where α² belongs': ([x, y]) => [Math.sqrt(x), Math.sqrt(y)],
  'has its axes swapped, and takes αx for αy': ([x, y]) => [y, x],
  'uses αx for both axes (an isotropic function takes `float alpha`)': ([x]) => [x, x],
};

const FACTORS: Record<string, Formula> = {
  'the cosine wo.z': ({ wo }) => wo[2],
  'the cosine wi.z': ({ wi }) => wi[2],
  'the cosine wm.z': ({ wm }) => wm[2],
  'the cosine dot(wi, wm)': facing,
  'the cosines wi.z·wo.z': ({ wi, wo }) => wi[2] * wo[2],
  'G1(wi)': ({ wi, alpha }) => smithG1(wi, alpha),
  'G1(wo)': ({ wo, alpha }) => smithG1(wo, alpha),
  'G2(wi, wo)': (point) => smithG2(point, 'height-correlated'),
};

const CONSTANTS = { π: Math.PI, '4': 4, '2': 2, '4π': 4 * Math.PI, '2π': 2 * Math.PI };

function describeScale(scale: number): string[] {
  const factor = Math.max(scale, 1 / scale);
  if (factor - 1 <= TOLERANCE) return [];
  const [name] =
    Object.entries(CONSTANTS).find(([, value]) => Math.abs(factor / value - 1) <= TOLERANCE) ?? [];
  if (name) return [scale > 1 ? `lacks a division by ${name}` : `is divided by ${name} once too often`];
  return [`is ${Number(factor.toPrecision(3))} times too ${scale > 1 ? 'large' : 'small'}`];
}

/** Each is what a function does wrong, besides a constant factor, and what it then computes. */
function slipsOf(truth: Formula): [said: string[], wrong: Formula][] {
  const overVisible: Formula = (point) =>
    (point.wm[2] * point.wi[2]) / (facing(point) * smithG1(point.wi, point.alpha));
  return [
    [[], truth],
    ...Object.entries(WIDTHS).map(([said, change]): [string[], Formula] => [
      [said],
      (point) => truth({ ...point, alpha: change(point.alpha) }),
    ]),
    ...Object.entries(FACTORS).flatMap(([name, factor]): [string[], Formula][] => [
      [[`lacks a factor of ${name}`], (point) => truth(point) / factor(point)],
      [
        [`is multiplied by ${name} once too often, or lacks a division by it`],
        (point) => truth(point) * factor(point),
      ],
    ]),
    [["has plain NDF sampling's density, D·wm.z"], (point) => truth({ ...point, bias: overVisible(point) })],
  ];
}

/** What the function does wrong, if one slip and a constant factor make it agree with one of `truths`. */
export function findSlip(all: Readings[], truths: Formula[]): string | undefined {
  for (const [said, wrong] of truths.flatMap(slipsOf)) {
    const scale = median(all[0].points.map((point) => point.value / wrong(point)));
    if (agrees(all, (point) => scale * wrong(point)))
      return [...said, ...describeScale(scale)].join(', and ') || undefined;
  }
  return undefined;
}
