import { InputError } from '../../core/errors.ts';
import type { FloatImage, Size } from '../../core/image.ts';
import { displayedFlip, type Viewing } from '../flip/displayed-flip.ts';
import type { Side } from '../paired-timing.ts';
import { mean } from '../statistics/summary.ts';
import type { Comparison } from './comparison.ts';
import { differencesOf } from './sides.ts';
import { relativeError } from './reference.ts';

export interface ErrorCurves {
  /** The settings in which each side differs from the other. */
  settings: Record<Side, string>;
  samples: number[];
  /** Relative mean squared error at each count. Null where noise leaves the estimate at or below zero. */
  errors: Record<Side, (number | null)[]>;
  /** Mean LDR-FLIP of the displayed pictures, the reference's noise included. Only `errorCurvesWithFlip` fills it. */
  flip: Record<Side, (number | null)[]>;
  /** A loaded reference's own error against Caplight's, where curves against it must level off. */
  floor?: number;
}

/** Refuses a picture that cannot serve as the reference of a `width` by `height` comparison. */
export function checkReference(name: string, image: FloatImage, size: Size): void {
  if (image.width !== size.width || image.height !== size.height) {
    throw new InputError(
      `${name}: the reference is ${image.width}x${image.height}, and the comparison ${size.width}x${size.height}`,
    );
  }
  if (!image.data.every(Number.isFinite))
    throw new InputError(`${name}: the reference has infinite or NaN pixels`);
}

/** Error against samples, by `loaded` or else by the comparison's own reference. Nothing until one is ready. */
export function errorCurves(
  { snapshots, reference, options }: Comparison,
  loaded?: FloatImage,
): ErrorCurves | undefined {
  const own = reference?.canMeasure ? reference : undefined;
  // One scale for the curves and their floor, so that they meet.
  const errorOf = loaded
    ? (image: FloatImage) => relativeError(image, loaded, own?.whole.image)
    : own?.errorOf.bind(own);
  if (!errorOf) return undefined;
  const positive = (error: number) => (error > 0 ? error : null);
  const curve = (side: Side) => snapshots.map((snapshot) => positive(errorOf(snapshot[side])));
  return {
    settings: { a: differencesOf(options, 'a'), b: differencesOf(options, 'b') },
    samples: snapshots.map(({ samples }) => samples),
    errors: { a: curve('a'), b: curve('b') },
    flip: { a: snapshots.map(() => null), b: snapshots.map(() => null) },
    floor: (loaded && own && positive(own.errorOf(loaded))) ?? undefined,
  };
}

/**
 * `errorCurves` as the comparison stands at the call, with FLIP from a worker. Every point is measured again when
 * the reference has grown, so a live view asks seldom, such as at each power of two and at the end.
 */
export async function errorCurvesWithFlip(
  comparison: Comparison,
  viewing: Viewing,
  loaded?: FloatImage,
): Promise<ErrorCurves | undefined> {
  const curves = errorCurves(comparison, loaded);
  const truth = loaded ?? comparison.reference?.whole.image;
  if (!curves || !truth) return undefined;
  const { snapshots } = comparison;
  const images = [...snapshots.map(({ a }) => a), ...snapshots.map(({ b }) => b)];
  const means = (await displayedFlip(images, truth, viewing)).map(mean);
  return { ...curves, flip: { a: means.slice(0, snapshots.length), b: means.slice(snapshots.length) } };
}

/** The curves as rows, under a header. Seconds are samples times the side's frame time. */
export function curveTable(curves: ErrorCurves | undefined, frameMilliseconds = { a: NaN, b: NaN }) {
  const header = ['samples', 'a_seconds', 'a_relmse', 'b_seconds', 'b_relmse', 'a_flip', 'b_flip'];
  if (!curves) return [header];
  const { samples, errors, flip, settings } = curves;
  const named = settings.a || settings.b ? { a_settings: settings.a, b_settings: settings.b } : {};
  const rows = samples.map((count, i) => {
    const side = (name: Side) => [(count * frameMilliseconds[name]) / 1000, errors[name][i]];
    return [count, ...side('a'), ...side('b'), flip.a[i], flip.b[i], ...Object.values(named)];
  });
  return [[...header, ...Object.keys(named)], ...rows];
}
