import { vec2 } from 'gl-matrix';
import { clamp } from '../../../core/clamp.ts';
import type { Pair, Vector } from '../../../lab/explain/geometry.ts';
import type { Projection } from './projection.ts';

export const INK = { text: '#e8eaed', muted: '#a0a7b2', faint: '#4a5160', paper: '#111317' };

export const SYMBOL_FONT = 'italic 600 15px';

/** Of a mark that lies behind a surface. */
export const HIDDEN_OPACITY = 0.22;

export interface Style {
  color: string;
  width?: number;
  opacity?: number;
  dashed?: boolean;
}

/** Draws points of space on a 2D canvas. Widths and offsets are CSS pixels. */
export class Pen {
  readonly context: CanvasRenderingContext2D;
  readonly view: Projection;
  /** The dots drawn in full view, for a click to choose from. */
  readonly targets: { pixel: Pair; u: Pair }[] = [];

  constructor(context: CanvasRenderingContext2D, view: Projection) {
    this.context = context;
    this.view = view;
    context.lineCap = context.lineJoin = 'round';
    context.textAlign = 'center';
    context.textBaseline = 'middle';
  }

  lines(lines: Vector[][], { color, width = 1, opacity = 1, dashed }: Style): void {
    Object.assign(this.context, { strokeStyle: color, lineWidth: width, globalAlpha: opacity });
    this.context.setLineDash(dashed ? [3, 3 + width] : []);
    this.#trace(lines);
    this.context.stroke();
  }

  line(points: Vector[], style: Style): void {
    this.lines([points], style);
  }

  fill(points: Vector[], color: string | CanvasGradient, opacity = 1): void {
    Object.assign(this.context, { fillStyle: color, globalAlpha: opacity });
    this.#trace([points]);
    this.context.fill();
  }

  dot(point: Vector, radius: number, color: string, opacity = 1): void {
    Object.assign(this.context, { fillStyle: color, globalAlpha: opacity });
    this.context.beginPath();
    this.context.arc(...this.view.pixelOf(point), radius, 0, 2 * Math.PI);
    this.context.fill();
  }

  /** Its `name` stands `gap` pixels beyond the tip. */
  arrow(from: Vector, to: Vector, color: string, name = '', gap = 13): void {
    const { context, view } = this;
    const [tail, tip] = [view.pixelOf(from), view.pixelOf(to)];
    const [x, y] = vec2.normalize([0, 0], vec2.subtract([0, 0], tip, tail));
    this.line([from, to], { color: INK.paper, width: 4.5, opacity: 0.6 });
    this.line([from, to], { color, width: 2 });
    context.fillStyle = color;
    context.beginPath();
    context.moveTo(tip[0] + 3 * x, tip[1] + 3 * y);
    for (const side of [-4.5, 4.5]) context.lineTo(tip[0] - 8 * x + side * y, tip[1] - 8 * y - side * x);
    context.fill();
    this.label(to, name, color, [gap * x, gap * y], SYMBOL_FONT);
  }

  /** Kept inside the canvas. */
  label(point: Vector, text: string, color: string, offset: Pair = [0, 0], font = '12px'): void {
    const { context } = this;
    Object.assign(context, { font: `${font} system-ui, sans-serif`, globalAlpha: 1, lineWidth: 3 });
    Object.assign(context, { fillStyle: color, strokeStyle: INK.paper });
    const [x, y] = vec2.add([0, 0], this.view.pixelOf(point), offset);
    const margin = context.measureText(text).width / 2 + 3;
    const at: Pair = [clamp(x, margin, context.canvas.clientWidth - margin), Math.max(y, 9)];
    context.setLineDash([]);
    context.strokeText(text, ...at);
    context.fillText(text, ...at);
  }

  #trace(lines: Vector[][]): void {
    this.context.beginPath();
    for (const line of lines) {
      line.forEach((point, index) => this.context[index ? 'lineTo' : 'moveTo'](...this.view.pixelOf(point)));
    }
  }
}
