import { MAP_EXPLANATION, type DensityMap } from '../../../lab/check/density-maps.ts';
import { describeCounts, describeResult } from '../../../lab/check/report.ts';
import type { CaseResult } from '../../../lab/check/verdict.ts';
import { element } from '../../ui/dom.ts';
import { legendElement } from '../../ui/legend.ts';

function mapFigure({ title, image, legend }: DensityMap): HTMLElement {
  const { width, height, data } = image;
  const canvas = element('canvas', { width, height, role: 'img', ariaLabel: `${title} density of normals` });
  canvas.getContext('2d')!.putImageData(new ImageData(new Uint8ClampedArray(data), width), 0, 0);
  return element('figure', {}, element('figcaption', {}, title), canvas, legendElement(legend));
}

/** One case: its own verdict and counts, and observed beside expected density. */
export function caseDetail(result: CaseResult, isWorst: boolean, maps: DensityMap[]): HTMLElement[] {
  return [
    element('h3', {}, `${isWorst ? 'Worst case: ' : ''}${describeResult(result)}`),
    element('p', { className: 'muted' }, describeCounts(result.tally)),
    element('div', { className: 'check-maps' }, ...maps.map(mapFigure)),
    element('p', { className: 'muted' }, MAP_EXPLANATION),
  ];
}
