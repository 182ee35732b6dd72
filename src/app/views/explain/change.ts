import { clamp } from '../../../core/clamp.ts';
import { RANGES, type ExplainSettings, type Quantity } from './settings.ts';

export type Change = Partial<Record<Quantity, number>>;

/** Within the settings' bounds, and rounded so that a link stays short. Full turns wrap. */
export function tidy(change: Change): Partial<ExplainSettings> {
  const entries = Object.entries(change).map(([name, value]) => {
    const { min, max, step } = RANGES[name as Quantity];
    const inside = max - min === 360 ? value - 360 * Math.round(value / 360) : clamp(value, min, max);
    return [name, Math.round(inside / step) / Math.round(1 / step)];
  });
  return Object.fromEntries(entries);
}
