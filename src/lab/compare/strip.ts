import type { ByteImage } from '../../core/image.ts';
import type { Comparison, Snapshot } from './comparison.ts';
import {
  colorDifference,
  differenceMaps,
  legendOf,
  type DifferenceKind,
  type Legend,
  type DifferenceRequest,
} from './difference.ts';

export interface StripFrame {
  samples: number;
  image: ByteImage;
}

/** At 1, 4, 16, 64… samples. Noise halves from each to the next, and a bias stays. */
export function stripSnapshots({ snapshots }: Comparison): Snapshot[] {
  return snapshots.filter(({ samples }) => Math.log2(samples) % 2 === 0);
}

/** One scale serves the whole strip, so its standard error is that of the latest pictures. */
export function stripLegend(kind: DifferenceKind, gain: number): Legend {
  const legend = legendOf(kind, gain);
  return kind === 'standardised' ? { ...legend, unit: 'standard errors at the full count' } : legend;
}

/** The difference at 1, 4, 16, 64… samples, in the colours of `stripLegend`. Only FLIP waits for a worker. */
export async function convergenceStrip(
  comparison: Comparison,
  request: DifferenceRequest,
  gain: number,
): Promise<StripFrame[]> {
  const snapshots = stripSnapshots(comparison);
  const maps = await differenceMaps(comparison, snapshots, request);
  return maps.map((map, i) => ({ samples: snapshots[i].samples, image: colorDifference(map, gain) }));
}
