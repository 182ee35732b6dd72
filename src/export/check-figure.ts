import { painted, pngOf, wrap, type Context2d } from '../core/canvas.ts';
import { cssColor } from '../core/colors.ts';
import type { DensityMap } from '../lab/check/density-maps.ts';

/** In pixels. */
export const FIGURE_MAP_SIZE = 360;
const MARGIN = 30;
const LINE = 24;
const BAR_HEIGHT = 10;
const FONT = '15px sans-serif';

function drawMap(context: Context2d, { title, image, legend }: DensityMap): void {
  const size = FIGURE_MAP_SIZE;
  context.textAlign = 'center';
  context.fillText(title, size / 2, 0);
  context.drawImage(painted(new OffscreenCanvas(1, 1), image), 0, LINE);

  const barTop = size + 1.5 * LINE;
  const labelTop = barTop + 2 * BAR_HEIGHT;
  context.fillText(legend.unit, size / 2, labelTop);
  context.textAlign = 'left';
  context.fillText(`${legend.low}`, 0, labelTop);
  context.textAlign = 'right';
  context.fillText(`${legend.high}`, size, labelTop);
  const gradient = context.createLinearGradient(0, 0, size, 0);
  legend.ramp.forEach((color, i) => gradient.addColorStop(i / (legend.ramp.length - 1), cssColor(color)));
  context.fillStyle = gradient;
  context.fillRect(0, barTop, size, BAR_HEIGHT);
}

/** A PNG of a case's maps side by side, each with its legend, under some lines of text. */
export async function checkFigure(paragraphs: string[], maps: DensityMap[]): Promise<Uint8Array> {
  const width = MARGIN + maps.length * (FIGURE_MAP_SIZE + MARGIN);
  const canvas = new OffscreenCanvas(width, 1);
  const context = Object.assign(canvas.getContext('2d')!, { font: FONT });
  const lines = paragraphs.flatMap((text) => wrap(context, text, width - 2 * MARGIN));
  const mapsTop = MARGIN + (lines.length + 0.5) * LINE;
  canvas.height = mapsTop + FIGURE_MAP_SIZE + 3 * LINE + MARGIN;
  context.fillStyle = '#1c1f26';
  context.fillRect(0, 0, canvas.width, canvas.height);
  Object.assign(context, { fillStyle: '#e8eaed', font: FONT, textBaseline: 'top' });
  lines.forEach((line, i) => context.fillText(line, MARGIN, MARGIN + i * LINE, width - 2 * MARGIN));
  maps.forEach((map, i) => {
    context.save();
    context.translate(MARGIN + i * (FIGURE_MAP_SIZE + MARGIN), mapsTop);
    drawMap(context, map);
    context.restore();
  });
  return pngOf(canvas);
}
