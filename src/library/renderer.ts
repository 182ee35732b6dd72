import { InputError } from '../core/errors.ts';
import { Engine } from '../engine/engine.ts';
import { Picture } from '../engine/picture.ts';
import { pick } from '../render/pick.ts';
import { optionSchemas } from '../scene/option-schemas.ts';
import { optionsOf } from '../scene/options.ts';
import { between } from '../scene/schema-parts.ts';
import { innerOptions, SCHEMAS, SIZE, someOf } from './arguments.ts';
import { materialNames } from '../scene/material-edit.ts';
import { SceneHandle } from './handles.ts';
import type { Layers, Renderer, RendererSettings, RenderOptions, Scene, TaskOptions } from './types.ts';

const LIMITS = { samples: SCHEMAS.samples, seconds: SCHEMAS.seconds, noise: SCHEMAS.noise };
const SETTINGS = { ...SIZE, ...optionSchemas('picture', 'look') };

/** Resolves once the scene is on the device and its shader is compiled. The size defaults to the canvas's. */
export async function createRenderer(
  canvas: HTMLCanvasElement | OffscreenCanvas,
  scene: Scene,
  options: RendererSettings & TaskOptions = {},
): Promise<Renderer> {
  const { signal, onProgress, ...rest } = options;
  if (!canvas?.getContext) throw new InputError('canvas: expected a canvas or an OffscreenCanvas');
  const { width = canvas.width, height = canvas.height, ...given } = someOf(SETTINGS, rest, 'createRenderer');
  const settings = {
    ...given,
    ...optionsOf(given, 'picture'),
    width,
    height,
    scene: SceneHandle.dataOf(scene),
  };
  // A context that comes back is blank, and a change of nothing traces the picture again.
  const engine = new Engine(canvas, ({ type }) => {
    if (type === 'webglcontextrestored') picture.change({}).catch(() => {});
  });
  const picture: Picture = new Picture(engine, settings, (frame) => frame.draw());
  try {
    await picture.change({}, innerOptions({ signal, onProgress }));
    return rendererOf(engine, picture);
  } catch (error) {
    await engine.dispose();
    throw error;
  }
}

function rendererOf(engine: Engine, picture: Picture): Renderer {
  return {
    device: engine.session!.device.name,
    get samples() {
      return picture.samples;
    },
    get warnings() {
      return picture.warnings;
    },
    async render(first: number | RenderOptions | undefined, second: RenderOptions = {}) {
      const options = typeof first === 'object' && first ? first : { samples: first, ...second };
      const { seconds, noise } = options;
      // With no other limit, a missing count is an error.
      const samples = options.samples ?? ((seconds ?? noise) === undefined ? null : undefined);
      await picture.render(someOf(LIMITS, { samples, seconds, noise }, 'render'), innerOptions(options));
    },
    async update({ scene, ...settings }, options = {}) {
      const changes = {
        ...someOf(SETTINGS, settings, 'update'),
        ...(scene && { scene: SceneHandle.dataOf(scene) }),
      };
      await picture.change(changes, innerOptions(options));
    },
    pick: (x, y) =>
      picture.read(async ({ width, height }) => {
        someOf({ x: between(0, width), y: between(0, height) }, { x: x ?? null, y: y ?? null }, 'pick');
        const picked = await pick(engine.session!.gpuScene, x / width, y / height, width / height);
        return (
          picked && { material: materialNames(picture.settings.scene)[picked.material], depth: picked.depth }
        );
      }),
    async readPixels() {
      const { width, height, data } = await picture.read((frame) => frame.displayed());
      return { width, height, data: new Uint8ClampedArray(data) };
    },
    async readRadiance() {
      const { width, height, data, alpha } = await picture.read((frame) => frame.linear());
      return { width, height, data, ...(alpha && { alpha }) };
    },
    readLayers() {
      picture.configure({ guides: true });
      return picture.read((frame) => frame.linear() as Promise<Layers>);
    },
    dispose: () => engine.dispose(),
  };
}
