import { MAGNITUDE_RAMP } from '../../../core/colors.ts';
import { heatmapRows } from '../../../lab/bench/findings.ts';
import type { HeatmapCell } from '../../../lab/bench/alone.ts';
import { holdsOne } from '../../../lab/paired-timing.ts';
import { element } from '../../ui/dom.ts';
import { legendElement, rampColor } from '../../ui/legend.ts';

/** Along the ramp, where black text starts to have more contrast than white. */
const DARK_TEXT_FROM = 0.55;

/** An interval in brackets goes under its value. */
function dataCell(text: string): HTMLTableCellElement {
  const [value, interval] = text.split(/ \((.*)\)$/);
  return element('td', {}, value, ...(interval ? [' ', element('small', {}, interval)] : []));
}

export function tableElement([headings, ...rows]: string[][]): HTMLTableElement {
  const heading = (text: string, scope: string) => (text ? element('th', { scope }, text) : element('td'));
  const row = ([name, ...cells]: string[]) => element('tr', {}, heading(name, 'row'), ...cells.map(dataCell));
  return element(
    'table',
    {},
    element('thead', {}, element('tr', {}, ...headings.map((text) => heading(text, 'col')))),
    element('tbody', {}, ...rows.map(row)),
  );
}

/** Colours the table of `cells`, and returns the legend. The scale takes in 1 to 2, so that noise stays faint. */
export function paintHeatmap(table: HTMLTableElement, cells: HeatmapCell[]): HTMLElement {
  const ratios = cells.map(({ ratio }) => ratio);
  const low = Math.floor(4 * Math.min(1, ...ratios)) / 4;
  const high = Math.ceil(4 * Math.max(2, ...ratios)) / 4;
  const boxes = table.querySelectorAll<HTMLElement>('tbody td');
  for (const [at, cell] of heatmapRows(cells).flat().entries()) {
    const position = (cell.ratio - low) / (high - low);
    boxes[at].style.backgroundColor = rampColor(MAGNITUDE_RAMP, position);
    boxes[at].style.color = position > DARK_TEXT_FROM ? '#000' : '#fff';
    boxes[at].classList.toggle('tie', holdsOne(cell));
  }
  table.className = 'bench-heatmap';
  return legendElement({ ramp: MAGNITUDE_RAMP, low, high, unit: 'Heitz’s time ÷ caps’ time' });
}
