// For a device that had no room for a scene's images. Each gives nothing where shrinking would not help.
import { allocatedTexels, layOutAtlases } from './atlas.ts';
import { packMaterials } from './material-table.ts';
import type { PackedScene, Packers } from './packed-scene.ts';

/** A device that cannot hold so few texels has no room for a picture either. */
const FEWEST_TEXELS = 2 ** 16;

export function withSmallerAtlases(packed: PackedScene, maxSide: number): PackedScene | undefined {
  const texels = allocatedTexels(packed.atlases);
  if (texels <= FEWEST_TEXELS) return undefined;
  const atlases = layOutAtlases(packed.scene.materials, maxSide, undefined, texels / 2);
  if (allocatedTexels(atlases) >= texels) return undefined;
  return { ...packed, atlases, materials: packMaterials(packed.scene.materials, atlases) };
}

export async function withSmallerSky(
  packed: PackedScene,
  packers: Packers,
): Promise<PackedScene | undefined> {
  const { width, height } = packed.sky!.radiance;
  if (width * height <= FEWEST_TEXELS) return undefined;
  const side = Math.ceil(Math.max(width, height) / 2);
  return { ...packed, sky: await packers.sky(packed.scene.environment.image!, side) };
}
