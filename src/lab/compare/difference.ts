import { MAGMA_RAMP, MAGNITUDE_RAMP, paint, SIGNED_RAMP, type Ramp } from '../../core/colors.ts';
import { luminances, type ByteImage, type FloatImage, type Size } from '../../core/image.ts';
import { displayedFlip, type Viewing } from '../flip/displayed-flip.ts';
import type { Comparison, Snapshot } from './comparison.ts';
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

/** The measures that need only one pixel of each picture. */
const PIXEL_DIFFERENCES = {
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

export const DIFFERENCES = {
  ...PIXEL_DIFFERENCES,
  flip: { label: 'FLIP', unit: 'LDR-FLIP, as displayed', isSigned: false, range: 1 },
};

export type DifferenceKind = keyof typeof DIFFERENCES;
export type PixelKind = keyof typeof PIXEL_DIFFERENCES;

export const PAIRINGS = {
  'a-b': { label: 'A − B' },
  'a-reference': { label: 'A − reference' },
  'b-reference': { label: 'B − reference' },
};

export type Pairing = keyof typeof PAIRINGS;

/** One number per pixel, top row first. */
export interface DifferenceMap extends Size {
  kind: DifferenceKind;
  values: Float32Array;
}

/** What a false-colour image's colours stand for. The ramp runs evenly from `low` to `high`. */
export interface Legend {
  ramp: Ramp;
  low: number;
  high: number;
  unit: string;
}

export interface DifferenceRequest {
  kind: DifferenceKind;
  pairing: Pairing;
  /** Takes the place of the comparison's own reference, and counts as free of noise. */
  loaded?: FloatImage;
  viewing: Viewing;
}

/** The latest difference, at once. FLIP is asynchronous, and so comes from `latestDifference`. */
export function differenceMap(
  comparison: Comparison,
  kind: PixelKind,
  pairing: Pairing,
  loaded?: FloatImage,
): DifferenceMap {
  return pixelMaps(comparison, [comparison.latest], kind, pairing, loaded)[0];
}

/** Of any kind, as the comparison stands at the call. A live view waits for one answer before it asks again. */
export async function latestDifference(
  comparison: Comparison,
  request: DifferenceRequest,
): Promise<DifferenceMap> {
  return (await differenceMaps(comparison, [comparison.latest], request))[0];
}

/** A map for each snapshot. The reference and the standard error are the latest ones throughout. */
export async function differenceMaps(
  comparison: Comparison,
  snapshots: Snapshot[],
  { kind, pairing, loaded, viewing }: DifferenceRequest,
): Promise<DifferenceMap[]> {
  if (kind !== 'flip') return pixelMaps(comparison, snapshots, kind, pairing, loaded);
  const { width, height } = comparison.options;
  const { side, truth } = operands(comparison, pairing, loaded);
  const images = snapshots.map((snapshot) => snapshot[side]);
  const maps = await Promise.all(
    truth
      ? [displayedFlip(images, truth, viewing)]
      : snapshots.map(({ a, b }) => displayedFlip([a], b, viewing)),
  );
  return maps.flat().map((values) => ({ kind, width, height, values }));
}

function pixelMaps(
  comparison: Comparison,
  snapshots: Snapshot[],
  kind: PixelKind,
  pairing: Pairing,
  loaded?: FloatImage,
): DifferenceMap[] {
  const { width, height } = comparison.options;
  const { side, truth, variances } = operands(comparison, pairing, loaded);
  const variance = kind === 'standardised' ? variances() : undefined;
  const measure: Measure = PIXEL_DIFFERENCES[kind];
  return snapshots.map((snapshot) => {
    const [x, y] = [snapshot[side], truth ?? snapshot.b].map(luminances);
    const values = x.map((value, pixel) => measure.of(value, y[pixel], variance?.[pixel] ?? 0));
    return { kind, width, height, values };
  });
}

/** `side` is held against `truth`, or against B where there is none. */
function operands({ spreads, reference }: Comparison, pairing: Pairing, loaded?: FloatImage) {
  const side = pairing === 'b-reference' ? 'b' : 'a';
  if (pairing === 'a-b') return { side, variances: () => spreads.difference.variances() } as const;
  const truth = loaded ?? reference?.whole.image;
  if (!truth) throw new Error('This comparison has no reference.');
  const variances = () => {
    const others = loaded ? undefined : reference?.spread.variances();
    return spreads[side].variances().map((own, pixel) => own + (others?.[pixel] ?? 0));
  };
  return { side, truth, variances } as const;
}

export function legendOf(kind: DifferenceKind, gain: number): Legend {
  const { isSigned, range, unit } = DIFFERENCES[kind];
  const high = range / gain;
  if (kind === 'flip') return { ramp: MAGMA_RAMP, low: 0, high: Math.min(high, range), unit };
  return isSigned
    ? { ramp: SIGNED_RAMP, low: -high, high, unit }
    : { ramp: MAGNITUDE_RAMP, low: 0, high, unit };
}

/** As in "A − B: signed". */
export function titleOf(kind: DifferenceKind, pairing: Pairing, joint = ': '): string {
  const { label } = DIFFERENCES[kind];
  return `${PAIRINGS[pairing].label}${joint}${kind === 'flip' ? 'LDR-FLIP' : label.toLowerCase()}`;
}

export function colorDifference({ kind, width, height, values }: DifferenceMap, gain: number): ByteImage {
  const { ramp, low, high } = legendOf(kind, gain);
  const data = new Uint8Array(4 * values.length);
  values.forEach((value, pixel) => paint(data, 4 * pixel, ramp, (value - low) / (high - low)));
  return { width, height, data };
}
