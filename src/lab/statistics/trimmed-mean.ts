import { clamp } from '../../core/clamp.ts';
import { mean, sum } from './summary.ts';

export const LEAST_VALUES = 6;

/**
 * Student's t at 97%, for six values kept and more. The two points above 95 pay for stopping once an interval is
 * narrow, and for values that are not normally distributed.
 */
const STUDENT_T = [3, 2.83, 2.71, 2.63];

/**
 * The mean of 6 to 12 values, and how far its 95% interval reaches on each side. From eight values on it leaves out
 * the highest and the lowest, and at twelve two of each (Tukey and McLaughlin 1963).
 */
export function trimmedMean(values: readonly number[]): { center: number; margin: number } {
  const cut = Math.floor(values.length / 4) - 1;
  const kept = values.toSorted((a, b) => a - b).slice(cut, values.length - cut);
  const winsorized = values.map((value) => clamp(value, kept[0], kept.at(-1)!));
  const middle = mean(winsorized);
  const variance = sum(winsorized.map((value) => (value - middle) ** 2)) / (kept.length * (kept.length - 1));
  return { center: mean(kept), margin: STUDENT_T[kept.length - LEAST_VALUES] * Math.sqrt(variance) };
}
