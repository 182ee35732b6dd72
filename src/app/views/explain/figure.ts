import { vec2 } from 'gl-matrix';
import type { Explanation } from '../../../lab/explain/explainer.ts';
import type { Pair } from '../../../lab/explain/geometry.ts';
import type { Store } from '../../state/store.ts';
import { element } from '../../ui/dom.ts';
import { tidy, type Change, type Handle } from './handles.ts';
import { listenForArrows, listenForDrags } from './input.ts';
import { Pen } from './pen.ts';
import { Projection } from './projection.ts';
import { RANGES, type ExplainSettings } from './settings.ts';

const TURN_DEGREES_PER_PIXEL = 0.5;
const TURN_PIXELS_PER_KEY = 10;
const PICK_PIXELS = 20;

export interface Drawing {
  name: string;
  caption: string;
  /** How far it reaches from zero, in its own units. */
  reach: { side: number; up: number; down: number };
  /** The eye's angle to z and its azimuth. Without it the reader turns the figure. */
  from?(explanation: Explanation): Pair;
  handles?: Handle[];
  /** A tap anywhere moves the first handle there. Otherwise it picks the nearest dot. */
  tapMovesHandle?: boolean;
  draw(pen: Pen, explanation: Explanation, settings: ExplainSettings): void;
}

function announce(knob: HTMLElement, handle: Handle, settings: ExplainSettings): void {
  knob.ariaValueNow = String(settings[handle.quantity]);
  knob.ariaValueText = handle.describe(settings);
}

/** A drawing on a canvas of its own, with its handles and its caption. */
export class Figure {
  readonly element: HTMLElement;
  readonly #drawing: Drawing;
  readonly #store: Store;
  readonly #canvas: HTMLCanvasElement;
  readonly #knobs: [Handle, HTMLElement][];
  #pen?: Pen;

  constructor(drawing: Drawing, store: Store) {
    const { name, caption, reach, from, handles = [] } = drawing;
    this.#drawing = drawing;
    this.#store = store;
    const ariaLabel = from ? name : `${name}. Arrow keys turn it.`;
    this.#canvas = element('canvas', { role: 'img', ariaLabel });
    this.#knobs = handles.map((handle) => [handle, this.#createKnob(handle)]);
    const plate = element(
      'div',
      { className: 'plate' },
      this.#canvas,
      ...this.#knobs.map(([, knob]) => knob),
    );
    plate.style.aspectRatio = `${2 * reach.side} / ${reach.up + reach.down}`;
    this.element = element('figure', {}, plate, element('figcaption', {}, caption));
    this.#listenOnCanvas();
  }

  show(explanation: Explanation, settings: ExplainSettings): void {
    const { reach, from, draw } = this.#drawing;
    const box = this.#canvas.getBoundingClientRect();
    const [width, height] = [box.width, box.height].map((side) => Math.round(side * devicePixelRatio));
    if (width === 0) return;
    Object.assign(this.#canvas, { width, height }); // Also wipes it.
    // Keeps the canvas on the CPU, which draws many small paths well even where there is no graphics card.
    const context = this.#canvas.getContext('2d', { willReadFrequently: true })!;
    context.scale(width / box.width, height / box.height);
    const scale = box.width / (2 * reach.side);
    const eye = from?.(explanation) ?? [90 - settings.elevation, settings.turn];
    const view = new Projection(eye, [box.width / 2, reach.up * scale], scale);
    this.#pen = new Pen(context, view);
    draw(this.#pen, explanation, settings);
    for (const [handle, knob] of this.#knobs) {
      const [x, y] = view.pixelOf(handle.at(settings, view));
      knob.style.translate = `${x}px ${y}px`;
      announce(knob, handle, settings);
    }
  }

  get #settings(): ExplainSettings {
    return this.#store.settings.explain;
  }

  #apply(change: Change): void {
    this.#store.setIn('explain', tidy(change));
  }

  #createKnob(handle: Handle): HTMLElement {
    const knob = element('div', { className: 'knob', role: 'slider', ariaLabel: handle.name });
    const { min, max } = RANGES[handle.quantity];
    Object.assign(knob, { ariaValueMin: min, ariaValueMax: max });
    announce(knob, handle, this.#settings);
    if (handle.tag) knob.append(element('span', {}, handle.tag));
    listenForArrows(knob, (right, up) => this.#apply(handle.nudge(right, up, this.#settings)));
    listenForDrags(knob, () => {
      const { view } = this.#pen!;
      const [x, y] = view.pixelOf(handle.at(this.#settings, view));
      return { move: ([dx, dy]) => this.#apply(handle.drag([x + dx, y + dy], this.#settings, view)) };
    });
    return knob;
  }

  #listenOnCanvas(): void {
    const canTurn = !this.#drawing.from;
    const turnBy = ({ turn, elevation }: ExplainSettings, [dx, dy]: Pair) =>
      this.#apply({
        turn: turn - TURN_DEGREES_PER_PIXEL * dx,
        elevation: elevation + TURN_DEGREES_PER_PIXEL * dy,
      });
    if (canTurn) {
      listenForArrows(this.#canvas, (right, up) =>
        turnBy(this.#settings, [TURN_PIXELS_PER_KEY * right, -TURN_PIXELS_PER_KEY * up]),
      );
    }
    listenForDrags(this.#canvas, ({ offsetX, offsetY }) => {
      const before = this.#settings;
      return {
        move: ([dx, dy]) => (canTurn ? turnBy(before, [dx, dy]) : this.#pick([offsetX + dx, offsetY + dy])),
        tap: () => this.#pick([offsetX, offsetY]),
      };
    });
  }

  #pick(pixel: Pair): void {
    if (!this.#pen) return;
    const { view, targets } = this.#pen;
    if (this.#drawing.tapMovesHandle) return this.#apply(this.#knobs[0][0].drag(pixel, this.#settings, view));
    const gap = (target: { pixel: Pair }) => vec2.distance(target.pixel, pixel);
    const [nearest] = targets.filter((target) => gap(target) < PICK_PIXELS).sort((a, b) => gap(a) - gap(b));
    if (nearest) this.#apply({ uX: nearest.u[0], uY: nearest.u[1] });
  }
}
