import type { Material, Scene } from '../scene/scene.ts';
import type { PackedGeometry } from './geometry.ts';
import { RECORD_WORDS, SURFACE_FLAG, WORD, ownMaterial } from './layout.ts';
import { hasVolume, mediumOf } from '../scene/medium.ts';

const { FLAG_ONE_SIDED, FLAG_CUTOUT, FLAG_GLASS, FLAG_UNSEEN } = SURFACE_FLAG;
const OF_MATERIALS = FLAG_ONE_SIDED | FLAG_CUTOUT | FLAG_GLASS | FLAG_UNSEEN;

/** What traversal needs in order to tell whether a hit stops the ray. Solid glass passes only some lights' shadow rays. */
function flagsOf(material: Material, shadowsPassSolids: boolean): number {
  // The edge of a fog bends no light.
  const passesShadows =
    shadowsPassSolids || (!!mediumOf(material) && 'ior' in material && material.ior === 1);
  if (material.type !== 'layered') return material.type === 'dielectric' && passesShadows ? FLAG_GLASS : 0;
  const isOneSided = material.backFace === 'hidden' && !hasVolume(material);
  const isGlass = material.transmission !== undefined && (passesShadows || !hasVolume(material));
  const isCutout = material.opacity !== undefined;
  return (
    (isOneSided ? FLAG_ONE_SIDED : 0) |
    (isCutout ? FLAG_CUTOUT : 0) |
    (isGlass ? FLAG_GLASS : 0) |
    (material.isUnseen ? FLAG_UNSEEN : 0)
  );
}

/** Copies the materials' flags into the records, so that traversal needs no fetch of the material. */
export function markSurfaces(
  geometry: PackedGeometry,
  { materials, lights, caustics }: Scene,
): PackedGeometry {
  const shadowsPassSolids = !!lights?.length || caustics === false;
  const surfaceFlags = materials.map((material) => flagsOf(material, shadowsPassSolids));
  if (surfaceFlags.every((flags, index) => flags === (geometry.surfaceFlags[index] ?? 0))) return geometry;

  const texels = geometry.records.texels.slice();
  for (let index = 0; (index + 1) * RECORD_WORDS <= texels.length; index++) {
    const material = ownMaterial(texels, index);
    if (material === undefined) continue;
    const at = index * RECORD_WORDS + WORD.flags;
    texels[at] = (texels[at] & ~OF_MATERIALS) | surfaceFlags[material];
  }
  return { ...geometry, records: { ...geometry.records, texels }, surfaceFlags };
}

export function surfaceDefines({ surfaceFlags }: PackedGeometry): Record<string, boolean> {
  const has = (flag: number) => surfaceFlags.some((flags) => flags & flag);
  return {
    HAS_ONE_SIDED: has(FLAG_ONE_SIDED),
    HAS_CLEAR_GLASS: has(FLAG_GLASS),
    HAS_UNSEEN: has(FLAG_UNSEEN),
  };
}
