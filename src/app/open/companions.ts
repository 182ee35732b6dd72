import { imageDimensionsFromData } from 'image-dimensions';
import type { FileSet } from '../../loaders/file-set.ts';

const COMPANION = /\.(bin|mtl|png|jpe?g|webp|avif|ktx2|tga|bmp|gif)$/i;
/** A panorama is twice as wide as it is high, give or take a crop. */
const LEAST_PANORAMA_ASPECT = 1.75;

/** Whether `files` are textures or buffers for the model that came with `earlier`, and nothing to open by themselves. */
export async function areCompanions(files: FileSet, earlier: FileSet): Promise<boolean> {
  const companions = files.paths.filter((path) => COMPANION.test(path));
  const [sky] = files.skies;
  if (files.scenes.length > 0 || companions.length === 0) return false;
  if (sky && !companions.includes(sky)) return false;
  if (companions.some((path) => earlier.wasAskedFor(path) || !files.skies.includes(path))) return true;
  // A model that lacks its MTL file has not asked for its textures yet.
  const size = imageDimensionsFromData(await files.read(sky));
  return !!size && size.width < LEAST_PANORAMA_ASPECT * size.height;
}
