import { InputError } from '../../core/errors.ts';
import type { FloatImage } from '../../core/image.ts';
import type { Side } from '../paired-timing.ts';
import type { Comparison } from './comparison.ts';
import { relativeError } from './reference.ts';

export interface ErrorCurves {
  samples: number[];
  /** Relative mean squared error at each count. Null where noise leaves the estimate at or below zero. */
  errors: Record<Side, (number | null)[]>;
  /** A loaded reference's own error against Caplight's, where curves against it must level off. */
  floor?: number;
}

/** Refuses a picture that cannot serve as the reference of a `width` by `height` comparison. */
export function checkReference(
  name: string,
  image: FloatImage,
  size: { width: number; height: number },
): void {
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
  { snapshots, reference }: Comparison,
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
    samples: snapshots.map(({ samples }) => samples),
    errors: { a: curve('a'), b: curve('b') },
    floor: (loaded && own && positive(own.errorOf(loaded))) ?? undefined,
  };
}

/** The curves as rows, under a header. Seconds are samples times the side's median frame time. */
export function curveTable({ samples, errors }: ErrorCurves, frameMilliseconds: Record<Side, number>) {
  const seconds = (count: number, side: Side) => (count * frameMilliseconds[side]) / 1000;
  return [
    ['samples', 'a_seconds', 'a_relmse', 'b_seconds', 'b_relmse'],
    ...samples.map((count, i) => [count, seconds(count, 'a'), errors.a[i], seconds(count, 'b'), errors.b[i]]),
  ];
}
