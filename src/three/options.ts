import type { WebGLRenderer } from 'three';
import * as z from 'zod/mini';
import { InputError } from '../core/errors.ts';
import { SCHEMAS, SIZE, someOf } from '../library/arguments.ts';
import { between } from '../scene/schema-parts.ts';
import type { CaptureOptions, LiveViewOptions } from './types.ts';

const unchecked = (...names: string[]) => Object.fromEntries(names.map((name) => [name, z.unknown()]));

export function checkRenderer(renderer: WebGLRenderer): void {
  if (renderer && 'isWebGPURenderer' in renderer)
    throw new InputError(
      'renderer: expected a WebGLRenderer. With a WebGPURenderer, call fromThree(scene, camera), and trace on a canvas of its own.',
    );
  if (!renderer?.readRenderTargetPixels) throw new InputError('renderer: expected a WebGLRenderer');
}

export function checkLiveView(options: LiveViewOptions): void {
  const { samples, denoise, sampler } = SCHEMAS;
  const others = unchecked('changes', 'requestRender', 'onProgress', 'onDone', 'onError');
  someOf({ samples, denoise, sampler, scale: between(0.01, 4), ...others }, options, 'createLiveView');
}

export function checkCapture(options: CaptureOptions): void {
  someOf({ samples: SCHEMAS.samples, ...SIZE, ...unchecked('signal', 'onProgress') }, options, 'capture');
}
