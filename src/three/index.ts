// The public face of `caplight/three`. Whatever is named here must keep working.
import type { Camera, Object3D, Scene as ThreeScene, WebGLRenderer } from 'three';
import * as z from 'zod/mini';
import { InputError } from '../core/errors.ts';
import { SCHEMAS, someOf } from '../library/arguments.ts';
import { SceneHandle } from '../library/handles.ts';
import type { Scene } from '../library/types.ts';
import { between } from '../scene/schema-parts.ts';
import { ThreeLiveView } from './live-view.ts';
import { SceneReader } from './scene-reader.ts';
import type { FromThreeOptions, LiveView, LiveViewOptions } from './types.ts';

export type * from './types.ts';

const LIVE_OPTIONS = {
  samples: SCHEMAS.samples,
  denoise: SCHEMAS.denoise,
  sampler: SCHEMAS.sampler,
  scale: between(0.01, 4),
  changes: z.unknown(),
  onError: z.unknown(),
};

function checkRenderer(renderer: WebGLRenderer): void {
  if (!renderer?.readRenderTargetPixels) throw new InputError('renderer: expected a WebGLRenderer');
}

/** A copy of a three.js scene as it stands, for `createRenderer`. Its `warnings` name what could not be carried over. */
export async function fromThree(
  scene: Object3D,
  camera: Camera,
  options: FromThreeOptions = {},
): Promise<Scene> {
  someOf({ renderer: z.unknown() }, options, 'fromThree');
  if (options.renderer) checkRenderer(options.renderer);
  return new SceneHandle(await new SceneReader(options.renderer).read(scene, camera));
}

/** three draws while anything moves, and the traced picture fades in at rest, on the same canvas. */
export function createLiveView(
  renderer: WebGLRenderer,
  scene: ThreeScene,
  camera: Camera,
  options: LiveViewOptions = {},
): LiveView {
  checkRenderer(renderer);
  someOf(LIVE_OPTIONS, options, 'createLiveView');
  return new ThreeLiveView(renderer, scene, camera, options);
}
