import * as z from 'zod/mini';
import { InputError } from '../core/errors.ts';
import { DEFAULT_LOOK } from '../render/look.ts';
import { DEFAULT_SAMPLER } from '../core/samplers.ts';
import { validate } from '../scene/validate.ts';
import { count, given, innerOptions, SETTINGS, someOf } from './arguments.ts';
import { SceneHandle } from './handles.ts';
import { PictureKeeper } from './picture-keeper.ts';
import { Picture } from './picture.ts';
import type { Renderer, RendererSettings, Scene, TaskOptions } from './types.ts';

/** Resolves once the scene is on the device and its shader is compiled. The size defaults to the canvas's. */
export async function createRenderer(
  canvas: HTMLCanvasElement | OffscreenCanvas,
  scene: Scene,
  options: RendererSettings & TaskOptions = {},
): Promise<Renderer> {
  const { signal, onProgress, ...settings } = options;
  if (!canvas?.getContext) throw new InputError('canvas: expected a canvas or an OffscreenCanvas');
  const { width, height } = canvas;
  const state = {
    ...{ ...DEFAULT_LOOK, width, height, sampler: DEFAULT_SAMPLER, seed: 0 },
    ...given(validate(someOf(SETTINGS), settings, 'createRenderer')),
    scene: SceneHandle.dataOf(scene),
  };
  const picture = await Picture.create(canvas, state, innerOptions({ signal, onProgress }));
  return rendererOf(new PictureKeeper(canvas, picture));
}

function rendererOf(keeper: PictureKeeper): Renderer {
  /** The samples that the canvas last showed, which a read traces again if the context was lost since. */
  let samples = 0;

  const read = <Result>(take: (picture: Picture) => Result) =>
    keeper.use(async (picture, signal) => {
      await picture.tracer.renderTo(samples, { signal });
      picture.show();
      return take(picture);
    });

  return {
    device: keeper.picture.device.name,
    get samples() {
      return samples;
    },
    get warnings() {
      return keeper.picture.tracer.gpuScene.warnings;
    },

    async render(goal, { signal, onProgress } = {}) {
      validate(z.object({ samples: count }), { samples: goal }, 'render');
      // A slice a turn, so that an update need not wait for the end.
      const slice = async (picture: Picture) => {
        await picture.tracer.step(goal);
        if (picture.tracer.samples >= goal) await picture.tracer.renderTo(goal); // Mends paths cut short.
        picture.show();
        return (samples = picture.tracer.samples);
      };
      for (let reached = 0; reached < goal;) {
        reached = await keeper.use(slice, signal);
        onProgress?.({ stage: 'Rendering', fraction: Math.min(1, reached / goal) });
      }
    },

    async update({ scene, ...settings }, options = {}) {
      const changes = {
        ...given(validate(someOf(SETTINGS), settings, 'update')),
        ...(scene && { scene: SceneHandle.dataOf(scene) }),
      };
      await keeper.use(async (picture, signal) => {
        await picture.change({ ...picture.state, ...changes }, innerOptions({ ...options, signal }));
        samples = picture.tracer.samples;
      }, options.signal);
    },

    readPixels: () =>
      read(({ display, tracer, state }) => {
        const { width, height, data } = display.read(tracer.target, state);
        return { width, height, data: new Uint8ClampedArray(data) };
      }),
    readRadiance: () => read(({ tracer }) => tracer.read()),
    dispose: () => keeper.dispose(),
  };
}
