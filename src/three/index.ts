// The public face of `caplight/three`. Whatever is named here must keep working.
import type { Camera, Object3D, Scene as ThreeScene, WebGLRenderer } from 'three';
import * as z from 'zod/mini';
import { someOf } from '../library/arguments.ts';
import { SceneHandle } from '../library/handles.ts';
import type { Scene } from '../library/types.ts';
import { ThreeLiveView } from './live-view.ts';
import { checkLiveView, checkRenderer } from './options.ts';
import { SceneReader } from './scene-reader.ts';
import type { FromThreeOptions, LiveView, LiveViewOptions } from './types.ts';

export { LiveViewPass } from './live-pass.ts';
export type * from './types.ts';

/** A copy of a three.js scene as it stands, for `createRenderer`. Its `warnings` name what could not be carried over. */
export async function fromThree(
  scene: Object3D,
  camera: Camera,
  options: FromThreeOptions = {},
): Promise<Scene> {
  someOf({ renderer: z.unknown() }, options, 'fromThree');
  if (options.renderer) checkRenderer(options.renderer);
  const conversion = await new SceneReader(options.renderer).read(scene, camera);
  return new SceneHandle(conversion.view());
}

/** three draws while anything moves, and the traced picture fades in at rest, on the same canvas. */
export function createLiveView(
  renderer: WebGLRenderer,
  scene: ThreeScene,
  camera: Camera,
  options: LiveViewOptions = {},
): LiveView {
  checkRenderer(renderer);
  checkLiveView(options);
  return new ThreeLiveView(renderer, scene, camera, options);
}
