import { openScene, openSky } from '../../engine/sources.ts';
import { editScene } from '../../scene/edit.ts';
import { givenOptions, type OptionValues } from '../../scene/options.ts';
import type { Host, Source } from './host.ts';

export interface SceneRequest {
  input: Source;
  env?: Source;
}

type Options = Partial<OptionValues<'scene' | 'staging'>> & { camera?: string | number };

/** Opens the input once, and resolves to a function that stages it. */
export async function stagerOf({ input, env }: SceneRequest, { files }: Host) {
  const located = (source: Source) => ('file' in source ? { path: source.file, files } : source.builtIn);
  const scene = await openScene(located(input));
  const sky = env && (await openSky(located(env)));
  return async (options: Options, otherSky?: Source) =>
    editScene(scene, {
      ...givenOptions(options, 'scene', 'staging'),
      ownCamera: options.camera,
      sky: otherSky ? await openSky(located(otherSky)) : sky,
    });
}

export async function sceneOf(request: SceneRequest, options: Options, host: Host) {
  return (await stagerOf(request, host))(options);
}
