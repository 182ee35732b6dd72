import { InputError } from '../core/errors.ts';
import { Engine } from '../engine/engine.ts';
import { Picture } from '../engine/picture.ts';
import { pick } from '../render/pick.ts';
import { readLayers } from '../render/read-layers.ts';
import { optionSchemas, stopsOrAuto } from '../scene/option-schemas.ts';
import { optionsOf } from '../scene/options.ts';
import { between } from '../scene/schema-parts.ts';
import { innerOptions, SCHEMAS, SIZE, someOf } from './arguments.ts';
import { materialNames, SceneHandle } from './handles.ts';
import type { Layers, Renderer, RendererSettings, RenderOptions, Scene, TaskOptions } from './types.ts';

const LIMITS = { samples: SCHEMAS.samples, seconds: SCHEMAS.seconds, noise: SCHEMAS.noise };
const SETTINGS = { ...SIZE, ...optionSchemas('picture', 'look'), exposure: stopsOrAuto };

/** An exposure that is given takes the place of the scene's. */
function withExposure<Given>({ exposure, ...rest }: Given & Pick<RendererSettings, 'exposure'>) {
  if (exposure === undefined) return rest;
  const isAuto = exposure === 'auto';
  return { ...rest, exposure: isAuto ? 0 : exposure, sceneExposure: isAuto ? exposure : 0 };
}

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
    ...optionsOf(given, 'picture', 'look'),
    ...withExposure(given),
    width,
    height,
    scene: SceneHandle.dataOf(scene),
  };
  const engine = new Engine(canvas);
  try {
    return rendererOf(engine, await Picture.create(engine, settings, innerOptions({ signal, onProgress })));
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
        ...withExposure(someOf(SETTINGS, settings, 'update')),
        ...(scene && { scene: SceneHandle.dataOf(scene) }),
      };
      await picture.change(changes, innerOptions(options));
    },
    pick: (x, y) =>
      picture.read(async (_, { gpuScene }) => {
        const { width, height, scene } = picture.settings;
        someOf({ x: between(0, width), y: between(0, height) }, { x: x ?? null, y: y ?? null }, 'pick');
        const picked = await pick(gpuScene, x / width, y / height, width / height);
        return picked && { material: materialNames(scene)[picked.material], depth: picked.depth };
      }),
    readPixels: () =>
      picture.readDeveloped((sums, { display }) => {
        const { settings } = picture;
        const { width, height, data } = display.read(sums, settings, settings.scene.background);
        return { width, height, data: new Uint8ClampedArray(data) };
      }),
    readRadiance: () =>
      picture.readDeveloped((sums) => {
        const { width, height, data, alpha } = readLayers(sums, picture.settings.scene.background);
        return { width, height, data, ...(alpha && { alpha }) };
      }),
    readLayers: () =>
      picture.readDeveloped((sums) => readLayers(sums, picture.settings.scene.background) as Layers, true),
    dispose: () => engine.dispose(),
  };
}
