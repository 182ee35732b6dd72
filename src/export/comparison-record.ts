import type { FloatImage } from '../core/image.ts';
import type { Timer } from '../gpu/timer.ts';
import type { Comparison } from '../lab/compare/comparison.ts';
import type { DifferenceKind, Pairing } from '../lab/compare/difference.ts';
import type { FrameTiming } from '../lab/compare/frame-timing.ts';
import type { Viewing } from '../lab/flip/displayed-flip.ts';
import type { GpuScene } from '../render/gpu-scene.ts';

/** A comparison with at least one sample, and all that its files say about it. */
export interface ComparisonRecord extends Viewing {
  comparison: Comparison;
  timing: FrameTiming;
  timer: Timer['kind'];
  gpuScene: GpuScene;
  /** Of the difference images. */
  gain: number;
  /** The user's own reference. */
  loaded?: { name: string; image: FloatImage };
  /** What the strip's figure shows above FLIP. Unset, the signed difference of A and B. */
  strip?: { kind: DifferenceKind; pairing: Pairing };
}
