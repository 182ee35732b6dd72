import type { FloatImage } from '../../core/image.ts';
import type { Target } from '../../gpu/target.ts';
import type { GpuScene } from '../gpu-scene.ts';
import type { TracerOptions, TracerSettings } from '../tracer-settings.ts';

/** A small `PathTracer`, which the picture's own tracer makes to learn about the light. */
export interface SideTracer {
  readonly gpuScene: GpuScene;
  readonly samples: number;
  readonly target: Target;
  configure(changes: Partial<TracerSettings>): void;
  prepare(): Promise<void>;
  step(sampleLimit: number, milliseconds: number): Promise<void>;
  renderTo(samples: number): Promise<void>;
  read(): FloatImage;
  dispose(): void;
}

export type CreateTracer = (options: TracerOptions) => SideTracer;
