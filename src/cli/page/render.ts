// The jobs of `caplight render`: `openSet` loads a model, and each `shoot` then makes one file of it.
import type { Size } from '../../core/image.ts';
import { adviceOn } from '../../engine/advice.ts';
import { Engine } from '../../engine/engine.ts';
import { Shoot, type ShootRequest } from '../../engine/shoot.ts';
import { isLinear, type ExtraLayer } from '../../export/formats.ts';
import { editScene } from '../../scene/edit.ts';
import { givenOptions, optionsOf, type OptionValues } from '../../scene/options.ts';
import { planShots, type Shot } from '../../scene/shots.ts';
import { variantNames } from '../../scene/variants.ts';
import type { Host } from './host.ts';
import { sceneOf, type SceneRequest } from './scene.ts';

/** Its options hold at least one of `samples`, `seconds` and `noise`. */
export interface RenderRequest {
  scene: SceneRequest;
  options: Size & Partial<OptionValues>;
  format: ShootRequest['format'];
  layers?: ExtraLayer[];
  /** The size in `options` is only a default, and the scene's own comes first. */
  takesOwnSize?: boolean;
}

/** One for all models, so that each shader is compiled once. */
const engine = new Engine();
let open: { set: Shoot; request: ShootRequest; isInStudio?: boolean; since: number } | undefined;

/** Resolves to the model's variants. */
export async function openSet(
  { scene: source, options, format, layers, takesOwnSize }: RenderRequest,
  host: Host,
) {
  const { width, height, samples, seconds, noise, quality, studio } = options;
  const since = performance.now();
  open = undefined;
  // First, so that nothing is loaded in vain, and no file is blamed for a fault of the device.
  await engine.use(async () => {});
  const scene = await sceneOf(source, options, host);
  const picture = {
    scene,
    width,
    height,
    options: optionsOf(options, 'picture'),
    look: givenOptions(options, 'look'),
  };
  const request = {
    ...picture,
    ...(takesOwnSize && scene.size),
    format,
    layers,
    quality,
    limits: { samples, seconds, noise },
  };
  open = { set: new Shoot(engine, request), request, isInStudio: studio, since };
  return variantNames(scene);
}

export async function shoot(shots: Shot[], host: Host) {
  const { set, request, isInStudio, since } = open!;
  const { scene, width, height, format, look } = request;
  const { upload, write } = host.uploadInParts();
  const report = await set.write(shots, { write, onProgress: host.progress });
  const advice = await engine.use(async (session) => {
    if (isInStudio) return [];
    await session.setScene(editScene(scene, shots.at(-1)!.edits));
    return adviceOn(session, {
      width,
      height,
      options: { ...request.options, guides: report.noise !== undefined },
      look: isLinear(format) ? undefined : report.look,
      isMetered: (look.exposure ?? scene.exposure) === 'auto',
    });
  });
  open!.since = performance.now();
  return {
    image: upload,
    width,
    height,
    device: report.device,
    spp: report.samples,
    ...(report.noise !== undefined && { noise: report.noise }),
    bounces: scene.bounces,
    exposure: report.look.exposure,
    loadSeconds: (report.started - since) / 1000,
    renderSeconds: (report.finished - report.started) / 1000,
    warnings: [...report.warnings, ...advice],
  };
}

/** One picture. */
export async function render(request: RenderRequest, host: Host) {
  await openSet(request, host);
  return shoot(planShots({})[0], host);
}
