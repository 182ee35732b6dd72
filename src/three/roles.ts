// Which objects are traced, and which three draws over the traced picture.
import * as THREE from 'three';

/** What three draws. Only a mesh is sure to have all these keys. */
export type Drawable = THREE.Mesh;

type Flags = Record<string, unknown>;

export const isDrawable = (object: THREE.Object3D | Flags): object is Drawable => {
  const { isMesh, isLine, isPoints, isSprite } = object as Flags;
  return !!(isMesh || isLine || isPoints || isSprite);
};

export const materialsOf = ({ material }: Drawable) => (Array.isArray(material) ? material : [material]);

export const isLit = (material: THREE.Material | Flags) => {
  const { isMeshStandardMaterial, isMeshLambertMaterial, isMeshPhongMaterial, isMeshToonMaterial } =
    material as Flags;
  return !!(isMeshStandardMaterial || isMeshLambertMaterial || isMeshPhongMaterial || isMeshToonMaterial);
};

/** Why neither the object nor its descendants are traced, if that is so. */
export function whyBranchIsUntraced(object: THREE.Object3D): string | undefined {
  if (object.userData.pathTrace === false) return 'its userData.pathTrace is false, so it was left out.';
  if (object.type.endsWith('Helper') || 'isTransformControlsRoot' in object)
    return 'it is a helper, and was left out. Hide it for a picture.';
}

/** `mapsTones` tells whether three will tone map the picture, in which a blended surface cannot then be excepted. */
export function whyUntraced(object: Drawable, mapsTones: boolean): string | undefined {
  if (!object.isMesh || 'isLineSegments2' in object)
    return 'it has no surface, and was left out. Build it from meshes.';
  if ('isInstancedBufferGeometry' in object.geometry)
    return 'only a shader knows where its copies are, so it was left out. Use an InstancedMesh.';
  for (const material of materialsOf(object)) {
    const why = material?.visible && whyMaterialIsUntraced(material, mapsTones);
    if (why) return why;
  }
}

function whyMaterialIsUntraced(material: THREE.Material, mapsTones: boolean): string | undefined {
  const isBasic = 'isMeshBasicMaterial' in material;
  if (!isBasic && !isLit(material) && !('isShadowMaterial' in material))
    return 'its material has a shader of its own, so it was left out. Use MeshStandardMaterial or MeshPhysicalMaterial.';
  if (material.blending > THREE.NormalBlending)
    return 'light does not blend as its material does, so it was left out. Use emissive, opacity or transmission.';
  if (!material.depthTest) return 'its depthTest is off, so it was left out.';
  if ((material as THREE.MeshBasicMaterial).wireframe)
    return 'it is a wireframe, and was left out. Build its edges from tubes.';
  // Such a shell outlines what is in it, and would keep all light from that.
  if (isBasic && material.side === THREE.BackSide) return 'it is an unlit shell, and was left out.';
  if (mapsTones && material.transparent && !material.toneMapped) return 'it is not tone mapped.';
}
