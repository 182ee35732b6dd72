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
  /** For an app that renders on demand: the view has something new, and wants a call of `render`. */
  requestRender?: () => void;
  /** Hears of each new count of samples per pixel, and of 0 when three takes over. */
  onProgress?: (samples: number, goal: number) => void;
  /** Called once the finished picture has been drawn, while the canvas can still be read. */
  onDone?: () => void;
  /** In place of `console.error`. three goes on drawing. */
  onError?: (error: unknown) => void;
}

export interface CaptureOptions {
  /** In pixels. One that is left out follows from the canvas. The picture keeps the camera's height of view. */
  width?: number;
  height?: number;
  /** Per pixel. As many as the view's unless given. */
  samples?: number;
  signal?: AbortSignal;
  /** From 0 to 1. */
  onProgress?: (fraction: number) => void;
}

export interface LiveView {
  /** Samples per pixel in the picture on screen. 0 while three draws. */
  readonly samples: number;
  /** Whether paths end in the light cache, as they do where it pays. `changes: { cache: false }` forbids it. */
  readonly usesCache: boolean;
  /** The picture on screen has all its samples. */
  readonly isDone: boolean;
  /** What could not be carried over. Each also goes to the console, once. */
  readonly warnings: readonly string[];
  /** In place of `renderer.render`: it draws into the current render target, and notices what has changed. */
  render(): void;
  /** A PNG of the view as it stands, with the renderer's tone mapping. */
  capture(options?: CaptureOptions): Promise<Blob>;
  /** Starts the picture afresh. */
  reset(): void;
  /** Frees the tracer. From then on `render` only draws with three. */
  dispose(): Promise<void>;
}
