import { MAGNITUDE_RAMP, paint, SIGNED_RAMP, type Ramp } from '../../core/colors.ts';
import { luminances, type ByteImage, type FloatImage } from '../../core/image.ts';
import type { Comparison } from './comparison.ts';
import { RELATIVE_FLOOR } from './reference.ts';

interface Measure {
  label: string;
  unit: string;
  isSigned: boolean;
  /** The value at full colour, with a gain of 1. */
  range: number;
  /** From two luminances, and the variance of their difference. */
  of(first: number, second: number, variance: number): number;
}

/** Pixels without noise still differ by rounding, which must not look significant. */
const ROUNDING = 1e-5;

export const DIFFERENCES = {
  signed: { label: 'Signed', unit: 'linear luminance', isSigned: true, range: 0.25, of: (x, y) => x - y },
  absolute: {
    label: 'Absolute',
    unit: 'linear luminance',
    isSigned: false,
    range: 0.25,
    of: (x, y) => Math.abs(x - y),
  },
  relative: {
    label: 'Relative squared',
    unit: `difference² / (second² + ${RELATIVE_FLOOR})`,
    isSigned: false,
    range: 0.1,
    of: (x, y) => (x - y) ** 2 / (y * y + RELATIVE_FLOOR),
  },
  standardised: {
    label: 'Over standard error',
    unit: 'standard errors',
    isSigned: true,
    range: 4,
    of: (x, y, variance) => (x - y) / Math.sqrt(variance + (ROUNDING * (x + y)) ** 2) || 0,
  },
} satisfies Record<string, Measure>;

export type DifferenceKind = keyof typeof DIFFERENCES;

export const PAIRINGS = {
  'a-b': { label: 'A − B' },
  'a-reference': { label: 'A − reference' },
  'b-reference': { label: 'B − reference' },
};

export type Pairing = keyof typeof PAIRINGS;

/** One number a pixel, top row first. */
export interface DifferenceMap {
  kind: DifferenceKind;
  width: number;
  height: number;
  values: Float32Array;
}

/** What a map's colours stand for. */
export interface Legend {
  ramp: Ramp;
  low: number;
  high: number;
  unit: string;
}

/** `loaded` takes the place of the comparison's own reference, and counts as free of noise. */
export function differenceMap(
  comparison: Comparison,
  kind: DifferenceKind,
  pairing: Pairing,
  loaded?: FloatImage,
): DifferenceMap {
  const { first, second, variances } = operands(comparison, pairing, loaded);
  const [x, y] = [first, second].map(luminances);
  const variance = kind === 'standardised' ? variances() : undefined;
  const measure: Measure = DIFFERENCES[kind];
  const values = x.map((value, pixel) => measure.of(value, y[pixel], variance?.[pixel] ?? 0));
  return { kind, width: first.width, height: first.height, values };
}

function operands({ latest, spreads, reference }: Comparison, pairing: Pairing, loaded?: FloatImage) {
  if (pairing === 'a-b') {
    return { first: latest.a, second: latest.b, variances: () => spreads.difference.variances() };
  }
  const side = pairing === 'a-reference' ? 'a' : 'b';
  const second = loaded ?? reference?.whole.image;
  if (!second) throw new Error('This comparison has no reference.');
  const variances = () => {
    const others = loaded ? undefined : reference?.spread.variances();
    return spreads[side].variances().map((own, pixel) => own + (others?.[pixel] ?? 0));
  };
  return { first: latest[side], second, variances };
}

export function legendOf(kind: DifferenceKind, gain: number): Legend {
  const { isSigned, range, unit } = DIFFERENCES[kind];
  const high = range / gain;
  return isSigned
    ? { ramp: SIGNED_RAMP, low: -high, high, unit }
    : { ramp: MAGNITUDE_RAMP, low: 0, high, unit };
}

export function colorDifference({ kind, width, height, values }: DifferenceMap, gain: number): ByteImage {
  const { ramp, low, high } = legendOf(kind, gain);
  const data = new Uint8Array(4 * values.length);
  values.forEach((value, pixel) => paint(data, 4 * pixel, ramp, (value - low) / (high - low)));
  return { width, height, data };
}
