import type { Cell } from '../../core/csv.ts';
import { RIVALS } from '../bench/catalog.ts';
import { TILT_BINS, type Explanation } from './explainer.ts';
import { range } from './numbers.ts';

const components = (name: string) => [...'xyz'].map((axis) => `${name}_${axis}`);

/** A row for each sampler and each dot of the grid. */
export function gridTable(explanation: Explanation): Cell[][] {
  const { alpha, wi, v } = explanation;
  const header = ['sampler', 'alpha_x', 'alpha_y', 'u_x', 'u_y'];
  const rows = RIVALS.flatMap((sampler) =>
    explanation[sampler].dots.map(({ u, drawn, h, wm }) => [
      sampler,
      ...[alpha, u, wi, v, drawn, h, wm].flat(),
    ]),
  );
  return [[...header, ...['wi', 'v', 'drawn', 'h', 'wm'].flatMap(components)], ...rows];
}

/** A row for each bin of tilt, by its centre. */
export function tiltTable({ heitz, caps }: Explanation): Cell[][] {
  const columns = [...heitz.tilts, ...caps.tilts];
  return [
    ['tilt_degrees', 'heitz_share_x', 'heitz_share_y', 'caps_share_x', 'caps_share_y'],
    ...range(TILT_BINS, (bin) => [
      (180 * (bin + 0.5)) / TILT_BINS - 90,
      ...columns.map((shares) => shares[bin]),
    ]),
  ];
}
