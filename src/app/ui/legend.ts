import { cssGradient, type Ramp } from '../../core/colors.ts';
import { element } from './dom.ts';
import './legend.css';

/** What a false-colour image's colours stand for. The ramp runs evenly from `low` to `high`. */
export interface LegendOptions {
  ramp: Ramp;
  low: number;
  high: number;
  unit: string;
}

const formatTick = (value: number) => String(Number(value.toPrecision(3))).replace(/^-/, '−');

export function legendElement({ ramp, low, high, unit }: LegendOptions): HTMLElement {
  const ticks = [low, (low + high) / 2, high].map(formatTick);
  const bar = element('div', { className: 'legend-ramp' });
  bar.style.background = cssGradient(ramp);
  return element(
    'div',
    { className: 'legend', role: 'img', ariaLabel: `Colour scale from ${ticks[0]} to ${ticks[2]} ${unit}` },
    bar,
    element('div', { className: 'legend-ticks' }, ...ticks.map((tick) => element('span', {}, tick))),
    element('div', { className: 'muted' }, unit),
  );
}
