import type { Scene } from '../scene/scene.ts';
import { packEmitters, type PackedEmitters } from './emitter-table.ts';
import { originNear, packGeometry, type PackedGeometry } from './geometry.ts';
import { packMaterials, type PackedMaterials } from './material-table.ts';
import { packSky, type PackedSky } from './sky-table.ts';

/** A scene as the tables that the shaders read. */
export interface PackedScene {
  scene: Scene;
  geometry: PackedGeometry;
  materials: PackedMaterials;
  emitters: PackedEmitters;
  sky: PackedSky | undefined;
}

/** Takes over from `previous` every table whose source is unchanged. */
export async function packScene(scene: Scene, previous?: PackedScene): Promise<PackedScene> {
  const { objects, materials, environment } = scene;
  const sameObjects = previous?.scene.objects === objects;
  const sameMaterials = previous?.scene.materials === materials;
  const sameSky = previous && previous.scene.environment.image === environment.image;

  const geometry = sameObjects ? previous.geometry : packGeometry(objects, originNear(scene.camera));
  return {
    scene,
    geometry,
    materials: sameMaterials ? previous.materials : packMaterials(materials),
    emitters:
      sameObjects && sameMaterials ? previous.emitters : packEmitters(geometry.records.texels, materials),
    sky: sameSky ? previous.sky : environment.image && packSky(environment.image),
  };
}
