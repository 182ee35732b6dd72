import { cssColor, cssGradient, paint, type Ramp } from '../../core/colors.ts';
import type { Legend } from '../../lab/compare/difference.ts';
import { element } from './dom.ts';
import './legend.css';

const formatTick = (value: number) => String(Number(value.toPrecision(3))).replace(/^-/, '−');

/** As CSS, for a `position` from 0 to 1. */
export function rampColor(ramp: Ramp, position: number): string {
  const pixel = new Uint8Array(4);
  paint(pixel, 0, ramp, position);
  return cssColor([pixel[0], pixel[1], pixel[2]]);
}

export function legendElement({ ramp, low, high, unit }: Legend): HTMLElement {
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
