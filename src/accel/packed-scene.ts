import { vec3 } from 'gl-matrix';
import type { FloatImage } from '../core/image.ts';
import { hasAlpha } from '../scene/background.ts';
import type { Mesh, Scene, Vec3 } from '../scene/scene.ts';
import { packAlbedos, type PackedAlbedos } from './albedo-tables.ts';
import { layOutAtlases, type Atlases } from './atlas.ts';
import { blurSky } from './blurred-sky.ts';
import { emitAlike, packEmitters, type GlowReader, type PackedEmitters } from './emitter-table.ts';
import { originNear, packGeometry, type GeometryRequest, type PackedGeometry } from './geometry.ts';
import { isIndoors } from './indoors.ts';
import { findInstances } from './instances.ts';
import { buildMeshTrees, type MeshTree } from './mesh-tree.ts';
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
  /** The background's image, where that is not the sky as it is. */
  backdrop?: Table<Float32Array>;
}

/** The slow steps, which a caller may move to another thread, and the one that needs a browser. */
export interface Packers {
  geometry(request: GeometryRequest): PackedGeometry | Promise<PackedGeometry>;
  sky(image: FloatImage, maxSide: number): PackedSky | Promise<PackedSky>;
  trees?(meshes: Mesh[]): MeshTree[] | Promise<MeshTree[]>;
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
    sameObjects ? previous.geometry : packObjects(scene, packers),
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
    backdrop: await packBackdrop(scene, sky, { ...options, packers }),
  };
}

const backdropImageOf = ({ background, backdrop, environment }: Scene) =>
  hasAlpha(background)
    ? undefined
    : (backdrop ?? (background === 'blurred' ? environment : undefined))?.image;

async function packBackdrop(
  scene: Scene,
  sky: PackedSky | undefined,
  options: PackOptions & { packers: Packers },
) {
  const { previous, packers, maxSide } = options;
  const image = backdropImageOf(scene);
  if (!image) return undefined;
  if (previous && image === backdropImageOf(previous.scene) && scene.background === previous.scene.background)
    return previous.backdrop;
  const { radiance } = image === scene.environment.image ? sky! : await packers.sky(image, maxSide);
  return scene.background === 'blurred' ? blurSky(radiance) : radiance;
}

const meshTrees = new WeakMap<Mesh, MeshTree>();

async function packObjects(scene: Scene, packers: Packers): Promise<PackedGeometry> {
  const { objects, materials, camera, keepsMeshTrees } = scene;
  const traits = traitsOf(materials);
  const request = {
    objects,
    traits,
    origin: originNear(camera),
    viewDistance: vec3.distance(camera.position, camera.target),
  };
  if (!keepsMeshTrees) return packers.geometry(request);
  const meshes = [...findInstances(objects, traits, true).keys()];
  const lacking = meshes.filter((mesh) => !meshTrees.has(mesh));
  const built = await (packers.trees ?? buildMeshTrees)(lacking);
  lacking.forEach((mesh, at) => meshTrees.set(mesh, built[at]));
  return packers.geometry({ ...request, trees: new Map(meshes.map((mesh) => [mesh, meshTrees.get(mesh)!])) });
}
