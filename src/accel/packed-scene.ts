import { vec3 } from 'gl-matrix';
import type { FloatImage } from '../core/image.ts';
import type { Scene, Vec3 } from '../scene/scene.ts';
import { packAlbedos, type PackedAlbedos } from './albedo-tables.ts';
import { layOutAtlases, type Atlases } from './atlas.ts';
import { blurSky } from './blurred-sky.ts';
import { emitAlike, packEmitters, type GlowReader, type PackedEmitters } from './emitter-table.ts';
import { originNear, packGeometry, type GeometryRequest, type PackedGeometry } from './geometry.ts';
import { isIndoors } from './indoors.ts';
import { packMaterials, type PackedMaterials } from './material-table.ts';
import { packPunctualLights, type PackedPunctualLights } from './punctual-table.ts';
import { packSky, type PackedSky } from './sky-table.ts';
import { solidsAround } from './solids.ts';
import { markSurfaces } from './surface-flags.ts';
import type { Table } from './table.ts';
import { packAlike, traitsOf } from './traits.ts';

/** A scene as the tables that the shaders read. */
export interface PackedScene {
  scene: Scene;
  geometry: PackedGeometry;
  /** Those that the camera is in. */
  cameraSolids: number[];
  isIndoors: boolean;
  atlases: Atlases;
  materials: PackedMaterials;
  albedos: PackedAlbedos;
  emitters: PackedEmitters;
  punctualLights: PackedPunctualLights;
  sky: PackedSky | undefined;
  /** Only while it is the background. */
  blurredSky?: Table<Float32Array>;
}

/** The two slow steps, which a caller may move to another thread, and the one that needs a browser. */
export interface Packers {
  geometry(request: GeometryRequest): PackedGeometry | Promise<PackedGeometry>;
  sky(image: FloatImage, maxSide: number): PackedSky | Promise<PackedSky>;
  glow?: GlowReader;
}

export interface PackOptions {
  /** The longest side of a texture on the device. */
  maxSide: number;
  /** Every table whose source is unchanged is taken over from this. */
  previous?: PackedScene;
  packers?: Packers;
}

export async function packScene(scene: Scene, options: PackOptions): Promise<PackedScene> {
  const { maxSide, previous } = options;
  const packers: Packers = options.packers ?? { geometry: packGeometry, sky: packSky };
  const { objects, materials, lights, environment, camera } = scene;
  const sameMaterials = previous?.scene.materials === materials;
  const sameObjects =
    previous?.scene.objects === objects &&
    (sameMaterials || packAlike(traitsOf(materials), traitsOf(previous.scene.materials)));
  const sameSky = previous && previous.scene.environment.image === environment.image;

  const [built, sky, albedos] = await Promise.all([
    sameObjects
      ? previous.geometry
      : packers.geometry({
          objects,
          origin: originNear(camera),
          viewDistance: vec3.distance(camera.position, camera.target),
          traits: traitsOf(materials),
        }),
    sameSky ? previous.sky : environment.image && packers.sky(environment.image, maxSide),
    packAlbedos(materials, scene.multipleScattering, previous?.albedos),
  ]);
  const geometry = markSurfaces(built, scene);
  const atlases = sameMaterials ? previous.atlases : layOutAtlases(materials, maxSide, previous?.atlases);
  const eye = vec3.sub([0, 0, 0], camera.position, geometry.origin) as Vec3;
  return {
    scene,
    geometry,
    cameraSolids: solidsAround(eye, geometry.solids, geometry.records.texels),
    isIndoors: isIndoors(eye, geometry.records.texels),
    atlases,
    materials: sameMaterials ? previous.materials : packMaterials(materials, atlases),
    albedos,
    emitters:
      sameObjects && (sameMaterials || emitAlike(materials, previous.scene.materials))
        ? previous.emitters
        : await packEmitters(geometry, materials, packers.glow),
    punctualLights:
      sameObjects && previous.scene.lights === lights
        ? previous.punctualLights
        : packPunctualLights(lights ?? [], geometry.origin),
    sky,
    ...(sky &&
      scene.background === 'blurred' && {
        blurredSky: (sameSky && previous.blurredSky) || blurSky(sky.radiance),
      }),
  };
}
