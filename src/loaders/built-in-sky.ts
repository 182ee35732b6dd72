import { InputError } from '../core/errors.ts';
import type { FloatImage } from '../core/image.ts';
import { BUILT_IN_SKIES, isSkyName } from '../scene/catalog.ts';
import { oneOf } from '../scene/schema-parts.ts';
import { softboxSky } from '../scene/studio-sky.ts';
import { loadSky } from './load-image.ts';

export async function loadBuiltInSky(name: string): Promise<FloatImage> {
  if (!isSkyName(name))
    throw new InputError(`${name}: no such built-in sky, expected ${oneOf(Object.keys(BUILT_IN_SKIES))}`);
  if (name === 'softbox' || name === 'black-cards') return softboxSky(name === 'black-cards');
  const read = async (path: string) => {
    // Imported here, so that scenes with no built-in sky load even without the Vite plugin.
    const { default: skyUrls } = await import('virtual:skies');
    const response = await fetch(await skyUrls[name]()).catch(() => undefined);
    if (!response?.ok)
      throw new InputError(`${path}: the sky could not be downloaded; check the connection and try again`);
    return new Uint8Array(await response.arrayBuffer());
  };
  return (await loadSky(`${name}.exr`, { read })).image;
}
