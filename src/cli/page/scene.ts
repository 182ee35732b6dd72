import { openScene, openSky } from '../../engine/sources.ts';
import { editScene } from '../../scene/edit.ts';
import { givenOptions, type OptionValues } from '../../scene/options.ts';
import type { Host, Source } from './host.ts';

export interface SceneRequest {
  input: Source;
  env?: Source;
}

export async function sceneOf({ input, env }: SceneRequest, options: Partial<OptionValues>, { files }: Host) {
  const located = (source: Source) => ('file' in source ? { path: source.file, files } : source.builtIn);
  return editScene(await openScene(located(input)), {
    ...givenOptions(options, 'scene', 'staging'),
    ownCamera: options.camera,
    sky: env && (await openSky(located(env))),
  });
}
