import type { LayeredMaterial } from '../scene/layered.ts';
import type { Material } from '../scene/scene.ts';
import type { PackedGeometry } from './geometry.ts';
import { RECORD_WORDS, SURFACE_FLAG, WORD, ownMaterial } from './layout.ts';

const { FLAG_ONE_SIDED, FLAG_CUTOUT } = SURFACE_FLAG;

/** Without transmission no light gets in, so there is none. */
export function hasVolume({ volume, transmission }: LayeredMaterial): boolean {
  return !!volume && transmission !== undefined;
}

/** What traversal needs in order to tell whether a hit stops the ray. */
export function surfaceFlagsOf(material: Material): number {
  if (material.type !== 'layered') return 0;
  const isOneSided = material.backFace === 'hidden' && !hasVolume(material);
  return (isOneSided ? FLAG_ONE_SIDED : 0) | (material.opacity === undefined ? 0 : FLAG_CUTOUT);
}

/** Copies the materials' flags into the records, so that traversal needs no fetch of the material. */
export function markSurfaces(geometry: PackedGeometry, materials: Material[]): PackedGeometry {
  const surfaceFlags = materials.map(surfaceFlagsOf);
  if (surfaceFlags.every((flags, index) => flags === (geometry.surfaceFlags[index] ?? 0))) return geometry;

  const texels = geometry.records.texels.slice();
  for (let index = 0; (index + 1) * RECORD_WORDS <= texels.length; index++) {
    const material = ownMaterial(texels, index);
    if (material === undefined) continue;
    const at = index * RECORD_WORDS + WORD.flags;
    texels[at] = (texels[at] & ~(FLAG_ONE_SIDED | FLAG_CUTOUT)) | surfaceFlags[material];
  }
  return { ...geometry, records: { ...geometry.records, texels }, surfaceFlags };
}
