import type { Material } from '../scene/scene.ts';
import type { PackedGeometry } from './geometry.ts';
import { RECORD_WORDS, SURFACE_FLAG, WORD, ownMaterial } from './layout.ts';

const { FLAG_ONE_SIDED, FLAG_CUTOUT } = SURFACE_FLAG;

/** What a ray must know of a material before it stops. */
export function surfaceFlagsOf(material: Material): number {
  if (material.type !== 'layered') return 0;
  const isOneSided = material.backFace === 'hidden' && !material.transmission?.volume;
  return (isOneSided ? FLAG_ONE_SIDED : 0) | (material.opacity ? FLAG_CUTOUT : 0);
}

/** Copies the materials' flags into the records, where the traversal has them for no further fetch. */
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
