import type { WebGLRenderer } from 'three';
import type { Sampler, SceneChanges } from '../library/types.ts';

export interface FromThreeOptions {
  /** Gives the clear colour, and reads what only the GPU holds: compressed textures, and render targets such as PMREM's. */
  renderer?: WebGLRenderer;
}

export interface LiveViewOptions {
  /** Samples per pixel at which tracing stops. 1024 unless given. */
  samples?: number;
  /** The traced picture's size, as a share of the canvas's. 1 unless given. */
  scale?: number;
  /** On unless given. */
  denoise?: boolean;
  sampler?: Sampler;
  /** As for `Scene.with`, such as `{ bounces: 8, ground: 'shadow' }`. */
  changes?: SceneChanges;
  /** In place of `console.error`. three goes on drawing. */
  onError?: (error: unknown) => void;
}

export interface LiveView {
  /** Samples per pixel in the picture on screen. 0 while three draws. */
  readonly samples: number;
  /** Whether paths end in the light cache, as they do where it pays. `changes: { cache: false }` forbids it. */
  readonly usesCache: boolean;
  /** What could not be carried over. Each also goes to the console, once. */
  readonly warnings: readonly string[];
  /** Call it at every frame, in place of `renderer.render`. It notices what has changed. */
  render(): void;
  /** Starts the picture afresh. */
  reset(): void;
  /** Frees the tracer. From then on `render` only draws with three. */
  dispose(): Promise<void>;
}
