import { painted, pngOf, wrap, type Context2d } from '../core/canvas.ts';
import { cssColor } from '../core/colors.ts';
import type { ByteImage, Size } from '../core/image.ts';
import type { Legend } from '../lab/compare/difference.ts';
import type { Box } from '../lab/compare/insets.ts';

export interface GridRow {
  /** A heading, and a line under it. */
  label: string[];
  cells: { image: ByteImage; caption: string }[];
  legend?: Legend;
}

/** Pictures of one size in rows and columns, each with the same boxes enlarged beside it. */
export interface Grid {
  columns: string[];
  rows: GridRow[];
  boxes: Box[];
  /** Paragraphs at the foot. */
  notes: string[];
}

type Layout = ReturnType<typeof layoutOf>;

/** They stand out from the ramps, and colour-blind readers can tell them apart. */
const BOX_COLORS = ['#e0102a', '#00dcb4'];

/** In the figure's pixels. Four columns across a page of 7 inches put the text near 6 points. */
const FONT = 34;
const LINE = 44;
const MARGIN = 24;
const GAP = 6;
const COLUMN_GAP = 20;
const STROKE = 3;
const BAR_WIDTH = 22;
const LABEL_WIDTH = 2 * LINE + GAP;
const LEGEND_WIDTH = 216;
/** A picture is brought near this size. */
const PICTURE = { width: 432, height: 288 };
/** Room for a caption, and for a row's label. */
const LEAST_CELL = { width: 500, height: 246 };
const INSET_ZOOM = 3;

function layoutOf({ width, height }: Size) {
  const fit = Math.min(PICTURE.width / width, PICTURE.height / height);
  // A whole number of times, so that every pixel stays the same size.
  const scale = fit > 0.75 ? Math.round(fit) : fit;
  const picture = { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
  const cellHeight = Math.max(picture.height, LEAST_CELL.height);
  const inset = Math.floor((cellHeight - GAP) / BOX_COLORS.length);
  const cell = { width: Math.max(picture.width + GAP + inset, LEAST_CELL.width), height: cellHeight };
  return { scale, picture, inset, cell };
}

/** The side of the boxes for pictures of this size. An inset never shrinks its pixels. */
export function insetSide(size: Size): number {
  const { scale, inset } = layoutOf(size);
  return Math.min(Math.ceil(inset / Math.max(INSET_ZOOM * scale, 1)), size.width, size.height);
}

function setFont(context: Context2d, weight = 'normal'): void {
  context.font = `${weight} ${FONT}px Helvetica, Arial, sans-serif`;
}

/** Centred on x and y. Text too long for `room` is squeezed up to 1.3 times (by eye), and then loses its start. */
function write(context: Context2d, text: string, x: number, y: number, room: number): void {
  let shown = text;
  for (let cut = 1; context.measureText(shown).width > 1.3 * room; cut++) shown = `…${text.slice(cut)}`;
  context.fillText(shown, x, y, room);
}

function writeUpwards(context: Context2d, text: string, x: number, y: number, room: number): void {
  context.save();
  context.translate(x, y);
  context.rotate(-Math.PI / 2);
  write(context, text, 0, 0, room);
  context.restore();
}

function drawCell(context: Context2d, image: ByteImage, boxes: Box[], layout: Layout): void {
  const { scale, picture, inset, cell } = layout;
  const source = painted(new OffscreenCanvas(1, 1), image);
  const left = (cell.width - picture.width - GAP - inset) >> 1;
  const top = (cell.height - picture.height) >> 1;
  Object.assign(context, { imageSmoothingEnabled: scale < 1, imageSmoothingQuality: 'high' });
  context.drawImage(source, left, top, picture.width, picture.height);
  Object.assign(context, { imageSmoothingEnabled: false, lineWidth: STROKE });
  boxes.forEach(({ x, y, side }, i) => {
    const [insetX, insetY] = [left + picture.width + GAP, i * (cell.height - inset)];
    context.drawImage(source, x, y, side, side, insetX, insetY, inset, inset);
    context.strokeStyle = BOX_COLORS[i];
    context.strokeRect(insetX + STROKE / 2, insetY + STROKE / 2, inset - STROKE, inset - STROKE);
    context.strokeRect(left + x * scale, top + y * scale, side * scale, side * scale);
  });
}

function drawLegend(context: Context2d, { ramp, low, high, unit }: Legend, height: number): void {
  context.save();
  const words = wrap(context, unit, height);
  const textX = BAR_WIDTH + 2 * GAP;
  const ticks = [high, (low + high) / 2, low].map((tick) =>
    `${Number(tick.toPrecision(2))}`.replace('-', '−'),
  );
  const unitX = LEGEND_WIDTH - FONT * (words.length - 0.5);
  words.forEach((line, i) => writeUpwards(context, line, unitX + i * FONT, height / 2, height));
  context.textAlign = 'left';
  ticks.forEach((tick, i) =>
    context.fillText(tick, textX, FONT / 2 + (i * (height - FONT)) / 2, unitX - FONT / 2 - GAP - textX),
  );
  const gradient = context.createLinearGradient(0, height, 0, 0);
  ramp.forEach((color, i) => gradient.addColorStop(i / (ramp.length - 1), cssColor(color)));
  context.fillStyle = gradient;
  context.fillRect(0, 0, BAR_WIDTH, height);
  context.restore();
}

function drawRow(context: Context2d, { label, cells, legend }: GridRow, boxes: Box[], layout: Layout): void {
  const { width, height } = layout.cell;
  label.forEach((line, i) => {
    setFont(context, i === 0 ? 'bold' : 'normal');
    writeUpwards(context, line, (i + 0.5) * LINE, height / 2, height);
  });
  setFont(context);
  context.translate(LABEL_WIDTH, 0);
  for (const { image, caption } of cells) {
    drawCell(context, image, boxes, layout);
    write(context, caption, width / 2, height + GAP + LINE / 2, width);
    context.translate(width + COLUMN_GAP, 0);
  }
  if (legend) drawLegend(context, legend, height);
}

/** A PNG, black on white. */
export async function drawGrid({ columns, rows, boxes, notes }: Grid): Promise<Uint8Array> {
  const layout = layoutOf(rows[0].cells[0].image);
  const [columnStep, rowStep] = [layout.cell.width + COLUMN_GAP, layout.cell.height + LINE + 3 * GAP];
  const width = 2 * MARGIN + LABEL_WIDTH + columns.length * columnStep + LEGEND_WIDTH;
  const rowsTop = MARGIN + LINE + GAP;
  const notesTop = rowsTop + rows.length * rowStep + GAP;
  const canvas = new OffscreenCanvas(width, 1);
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  setFont(context);
  const room = width - 2 * MARGIN - LABEL_WIDTH;
  const lines = notes.flatMap((note) => wrap(context, note, room));

  canvas.height = notesTop + lines.length * LINE + MARGIN;
  context.fillStyle = '#fff';
  context.fillRect(0, 0, width, canvas.height);
  Object.assign(context, { fillStyle: '#000', textAlign: 'center', textBaseline: 'middle' });
  setFont(context, 'bold');
  const left = MARGIN + LABEL_WIDTH;
  columns.forEach((title, i) =>
    write(context, title, left + i * columnStep + layout.cell.width / 2, MARGIN + LINE / 2, columnStep),
  );
  rows.forEach((row, i) => {
    context.save();
    context.translate(MARGIN, rowsTop + i * rowStep);
    drawRow(context, row, boxes, layout);
    context.restore();
  });
  setFont(context);
  context.textAlign = 'left';
  lines.forEach((line, i) => context.fillText(line, left, notesTop + (i + 0.5) * LINE, room));
  return pngOf(canvas);
}
