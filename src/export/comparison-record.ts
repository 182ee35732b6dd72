import type { FloatImage } from '../core/image.ts';
import type { Comparison } from '../lab/compare/comparison.ts';
import type { DifferenceKind, Pairing } from '../lab/compare/difference.ts';
import type { Findings } from '../lab/compare/findings.ts';
import type { Viewing } from '../lab/flip/displayed-flip.ts';
import type { GpuScene } from '../render/gpu-scene.ts';

/** A comparison with at least one sample, and all that its files say about it. */
export interface ComparisonRecord extends Viewing {
  comparison: Comparison;
  findings: Findings;
  gpuScene: GpuScene;
  /** Of the difference images. */
  gain: number;
  /** The user's own reference. */
  loaded?: { name: string; image: FloatImage };
  /** What the strip's figure shows above FLIP. Unset, the signed difference of A and B. */
  strip?: { kind: DifferenceKind; pairing: Pairing };
}
