import { clamp } from '../../../core/clamp.ts';
import {
  anglesOf,
  direction,
  scaled,
  semiAxes,
  stretch,
  type Pair,
  type Vector,
} from '../../../lab/explain/geometry.ts';
import { X, Y, Z } from './marks.ts';
import type { Projection } from './projection.ts';
import { RANGES, type ExplainSettings, type Quantity } from './settings.ts';

/** Of the arrows `wi` and `v`, whose tips must clear the widest ellipsoid. */
export const ARROW_LENGTH = 1.5;

const KEY_DEGREES = 3;
const KEY_FACTOR = 1.08;
const KEY_U = 1 / 32;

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

/** A point of a figure that can be dragged, or moved with the arrow keys. */
export interface Handle {
  name: string;
  /** The setting that assistive software takes for its value. */
  quantity: Quantity;
  /** Stands beside it. */
  tag?: string;
  at(settings: ExplainSettings, view: Projection): Vector;
  describe(settings: ExplainSettings): string;
  drag(pixel: Pair, settings: ExplainSettings, view: Projection): Change;
  nudge(right: number, up: number, settings: ExplainSettings): Change;
}

export const alphaOf = ({ alphaX, alphaY }: ExplainSettings): Pair => [alphaX, alphaY];
export const wiOf = ({ incidence, azimuth }: ExplainSettings) => direction(incidence, azimuth);

export const describeIncident = ({ incidence, azimuth }: ExplainSettings) =>
  `incidence ${incidence.toFixed(0)}°, azimuth ${azimuth.toFixed(0)}°`;
export const describeAlpha = ({ alphaX, alphaY }: ExplainSettings) =>
  `α = (${alphaX.toFixed(2)}, ${alphaY.toFixed(2)})`;
export const describeU = ({ uX, uY }: ExplainSettings) => `u = (${uX.toFixed(3)}, ${uY.toFixed(3)})`;

/** The tip of `wi`, in the space that `stretchOf` takes it to. */
function arrowTip(name: string, stretchOf: (settings: ExplainSettings) => Pair): Handle {
  const arrow = (settings: ExplainSettings) => stretch(wiOf(settings), stretchOf(settings));
  return {
    name,
    quantity: 'incidence',
    at: (settings) => scaled(arrow(settings), ARROW_LENGTH),
    describe: describeIncident,
    drag(pixel, settings, view) {
      const [x, y] = stretchOf(settings);
      const pointed = view.directionAt(pixel, ARROW_LENGTH, arrow(settings));
      const [incidence, azimuth] = anglesOf(stretch(pointed, [1 / x, 1 / y]));
      return { incidence, azimuth };
    },
    nudge: (right, up, { incidence, azimuth }) => ({
      incidence: incidence - KEY_DEGREES * up,
      azimuth: azimuth + KEY_DEGREES * right,
    }),
  };
}

export const WI_HANDLE = arrowTip('Incident direction', () => [1, 1]);
export const V_HANDLE = arrowTip('Stretched direction', alphaOf);

/** Both widths times `factor`, as far as their bounds let their ratio stand. */
function roughened(alpha: Pair, factor: number): Change {
  const { min, max } = RANGES.alphaX;
  const allowed = clamp(factor, min / Math.min(...alpha), max / Math.max(...alpha));
  return { alphaX: alpha[0] * allowed, alphaY: alpha[1] * allowed };
}

export const ROUGHNESS_HANDLE: Handle = {
  name: 'Roughness',
  quantity: 'alphaY',
  tag: 'roughness',
  at: (settings) => scaled(Z, semiAxes(alphaOf(settings))[2]),
  describe: describeAlpha,
  drag: (pixel, settings, view) =>
    roughened(alphaOf(settings), view.distanceAt(pixel, Z) / semiAxes(alphaOf(settings))[2]),
  nudge: (right, up, settings) => roughened(alphaOf(settings), KEY_FACTOR ** (right + up)),
};

/** The half axis that points most nearly to the left: it is never seen end on. */
function leftAxis({ right }: Projection): { index: number; axis: Vector } {
  const index = Math.abs(right[0]) > Math.abs(right[1]) ? 0 : 1;
  return { index, axis: scaled([X, Y][index], -Math.sign(right[index])) };
}

export const ANISOTROPY_HANDLE: Handle = {
  name: 'Anisotropy',
  quantity: 'alphaX',
  tag: 'anisotropy',
  at(settings, view) {
    const { index, axis } = leftAxis(view);
    return scaled(axis, semiAxes(alphaOf(settings))[index]);
  },
  describe: describeAlpha,
  drag(pixel, settings, view) {
    const { index, axis } = leftAxis(view);
    const height = semiAxes(alphaOf(settings))[2];
    // The squares of the base's semi-axes add up to 2, and none is shorter than the height, where α = 1.
    const other = (length: number) => Math.sqrt(2 - length * length);
    const length = clamp(view.distanceAt(pixel, axis), height, other(height));
    const widths = [height / length, height / other(length)];
    return { alphaX: widths[index], alphaY: widths[1 - index] };
  },
  nudge: (right, up, { alphaX, alphaY }) => ({
    alphaX: alphaX * KEY_FACTOR ** (right + up),
    alphaY: alphaY / KEY_FACTOR ** (right + up),
  }),
};

/** The unit square, drawn from −1 to 1. */
export const onSquare = ([x, y]: Pair): Vector => [2 * x - 1, 2 * y - 1, 0];

export const U_HANDLE: Handle = {
  name: 'Random numbers',
  quantity: 'uX',
  at: ({ uX, uY }) => onSquare([uX, uY]),
  describe: describeU,
  drag(pixel, _, view) {
    const [x, y] = view.pointAt(pixel);
    return { uX: (x + 1) / 2, uY: (y + 1) / 2 };
  },
  nudge: (right, up, { uX, uY }) => ({ uX: uX + KEY_U * right, uY: uY + KEY_U * up }),
};
