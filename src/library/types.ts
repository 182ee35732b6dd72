// Stated apart from the inner types, which are free to change. Only the tables' types are shared.
import type { Sampler } from '../core/samplers.ts';
import type { MaterialChanges } from '../scene/material-parameters.ts';
import type { OptionValues, SceneOptions } from '../scene/options.ts';

export type { MaterialChanges, Sampler };

export interface Progress {
  /** A few words for a reader, such as "Reading fox.glb". */
  stage: string;
  /** From 0 to 1 within the stage, where its length is known. */
  fraction?: number;
}

export interface TaskOptions {
  /** The task rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** A built-in name, a URL, a file, files that belong together, or their contents by path. */
export type Source = string | URL | File | Iterable<File> | Record<string, Blob | ArrayBuffer | Uint8Array>;

export type Vector = readonly [x: number, y: number, z: number];

/** As in a scene file. */
export interface Camera {
  position: Vector;
  target: Vector;
  /** Vertical, in degrees. */
  fov: number;
  /** The width over the height of a frame that stays in view: a narrower picture widens `fov`. */
  aspect?: number;
  up?: Vector;
  lens?: { radius: number; focusDistance?: number };
  orthographic?: boolean;
}

/** From `loadSky`. */
export interface Sky {
  readonly width: number;
  readonly height: number;
  readonly warnings: readonly string[];
}

/** The variant comes first, so `materials` names its own. Every other change overrides its part of the studio. */
export interface SceneChanges extends SceneOptions, Partial<OptionValues<'staging'>> {
  /** One of the scene's `cameras`, by name or number; or keys to change, where the others keep their values. */
  camera?: Partial<Camera> | string | number;
  sky?: Sky;
  /** By name, with a scene file's material keys. Those left out keep their values. */
  materials?: Record<string, MaterialChanges>;
}

/** From `loadScene`. It never changes, so renderers can share it. */
export interface Scene {
  readonly name: string;
  readonly camera: Readonly<Camera>;
  /** The names of its models' own cameras. */
  readonly cameras: readonly string[];
  readonly bounces: number;
  /** The names of its materials. */
  readonly materials: readonly string[];
  /** The names of its models' material variants. */
  readonly variants: readonly string[];
  /** What had to be skipped or repaired, one sentence each. */
  readonly warnings: readonly string[];
  /** A changed scene that shares this one's data. */
  with(changes: SceneChanges): Scene;
}

export interface RendererSettings extends Partial<OptionValues<'picture' | 'look'>> {
  width?: number;
  height?: number;
}

export interface Picked {
  /** One of the scene's `materials`. */
  material: string;
  /** Along the camera's axis: the focus distance that makes the point sharp. */
  depth: number;
}

/** Linear Rec. 709 RGB, top row first. */
export interface Radiance {
  width: number;
  height: number;
  data: Float32Array;
  /** Over a transparent background alone: one float per pixel, by which `data` is premultiplied. */
  alpha?: Float32Array;
}

/** `albedo` and `normal`, which is in world space, have three floats per pixel, and `depth` has one. */
export interface Layers extends Radiance {
  albedo: Float32Array;
  normal: Float32Array;
  depth: Float32Array;
}

/** Tracing stops at the first limit that is reached. */
export interface RenderOptions extends TaskOptions {
  /** Per pixel, in all. */
  samples?: number;
  seconds?: number;
  /** An estimated relative error before any denoising, such as 0.05. */
  noise?: number;
}

/** sRGB RGBA with straight alpha, top row first, as `new ImageData` takes it. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8ClampedArray<ArrayBuffer>;
}

export interface Renderer {
  /** The graphics device's name. */
  readonly device: string;
  /** Samples per pixel so far. */
  readonly samples: number;
  /** The scene's own, and what had to shrink to fit the device. */
  readonly warnings: readonly string[];
  /** Refines the canvas until the picture has `samples` samples per pixel in all. */
  render(samples: number, options?: RenderOptions): Promise<void>;
  render(options: RenderOptions): Promise<void>;
  /** Any change but of exposure, tone map or `denoise` starts the picture afresh. */
  update(changes: RendererSettings & { scene?: Scene }, options?: TaskOptions): Promise<void>;
  /** The surface at a point, in pixels from the top left corner. Nothing where the sky shows. */
  pick(x: number, y: number): Promise<Picked | undefined>;
  readPixels(): Promise<Pixels>;
  readRadiance(): Promise<Radiance>;
  /** The first call may trace the picture's samples again, to gather the layers. */
  readLayers(): Promise<Layers>;
  /** Stops all work and frees all that the renderer holds. The canvas can take another. */
  dispose(): Promise<void>;
}

export interface CompareOptions extends TaskOptions {
  a?: Sampler;
  b?: Sampler;
  /** Options for one side alone. */
  setA?: Partial<OptionValues<'scene' | 'staging'> & { seed: number }>;
  setB?: CompareOptions['setA'];
  width?: number;
  height?: number;
  samples?: number;
  seed?: number;
}

export interface CompareResult {
  sameImage: boolean;
  /** The chance of differences this consistent, if both samplers converge to one image. */
  pValue: number;
  /** False if there were too few samples for any difference to show. */
  conclusive: boolean;
  /** A's time over B's, with its 95% interval. */
  time: { ratio: number; low: number; high: number };
  timer: 'gpu' | 'wall';
  device: string;
  images: { a: Radiance; b: Radiance };
  warnings: readonly string[];
}

export interface DiffResult {
  /** The mean over pixels and channels of (x − r)² / (r² + 0.01). */
  relMse: number;
  /** The mean of `map`. */
  flip: number;
  /** Each pixel's HDR-FLIP, from 0 to 1, top row first. */
  map: Float32Array;
}

export interface CheckOptions extends TaskOptions {
  seed?: number;
}

export interface CheckResult {
  passed: boolean;
  /** The chance of a departure this large in any case, if the sampler is right. */
  pValue: number;
  /** The chief fault. `integral`, `support` and `invalidDensity` are of a stated density, and `lobe` of any other function. */
  fault: 'none' | 'density' | 'nonFinite' | 'stray' | 'integral' | 'support' | 'invalidDensity' | 'lobe';
  /** Every fault found, the chief one first. */
  faults: Exclude<CheckResult['fault'], 'none'>[];
  /** It states a density, and leaves out normals that refraction needs. Plain caps stand in for it on glass. */
  reflectionOnly: boolean;
  /** A stated density's integral, in the case where it lies furthest from 1. */
  integral?: number;
  /** The names of the text's functions that fail, that were tested, and that no tested one calls. */
  failed: string[];
  tested: string[];
  untested: string[];
  /** Of `ggxEval` or `ggxWeight`, if one of them is right. */
  masking?: 'height-correlated' | 'separable';
  /** What `caplight check` prints. */
  summary: string;
  device: string;
}
