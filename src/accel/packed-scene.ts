import { vec3 } from 'gl-matrix';
import type { FloatImage } from '../core/image.ts';
import { partsAfter, type Derived } from '../core/same.ts';
import { hasAlpha } from '../scene/background.ts';
import type { Mesh, Scene, Vec3 } from '../scene/scene.ts';
import { packAlbedos, type PackedAlbedos } from './albedo-tables.ts';
import { layOutAtlases, type Atlases } from './atlas.ts';
import { blurSky } from './blurred-sky.ts';
import { glowOf, packEmitters, type GlowReader, type PackedEmitters } from './emitter-table.ts';
import { packGeometry, type GeometryRequest, type PackedGeometry } from './geometry.ts';
import { findInstances } from './instances.ts';
import { buildMeshTrees, type MeshTree } from './mesh-tree.ts';
import { packMaterials, type PackedMaterials } from './material-table.ts';
import { packPunctualLights, type PackedPunctualLights } from './punctual-table.ts';
import { packSky, type PackedSky } from './sky-table.ts';
import { solidsAround } from './solids.ts';
import { markSurfaces } from './surface-flags.ts';
import type { Table } from './table.ts';
import { kindOf, traitsOf } from './traits.ts';
import { viewpointOf, type Viewpoint } from './viewpoint.ts';

/** A scene as the tables that the shaders read. */
export interface PackedScene extends Derived {
  scene: Scene;
  geometry: PackedGeometry;
  /** Those that the camera is in. */
  cameraSolids: number[];
  atlases: Atlases;
  materials: PackedMaterials;
  albedos: PackedAlbedos;
  emitters: PackedEmitters;
  punctualLights: PackedPunctualLights;
  sky: PackedSky | undefined;
  /** The background's image, where that is not the sky as it is. */
  backgroundSky?: Table<Float32Array>;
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
  const { inputs, part } = partsAfter(previous);
  const viewpoint = viewpointOf(scene);
  const shape = [objects, materials.map(kindOf), viewpoint, scene.keepsMeshTrees];

  const [built, sky, albedos] = await Promise.all([
    part('geometry', shape, () => packObjects(scene, viewpoint, packers)),
    part('sky', environment.image, () => environment.image && packers.sky(environment.image, maxSide)),
    packAlbedos(materials, scene.multipleScattering, previous?.albedos),
  ]);
  const geometry = markSurfaces(built, scene);
  const atlases = part('atlases', materials, () => layOutAtlases(materials, maxSide, previous?.atlases));
  const eye = vec3.sub([0, 0, 0], camera.position, geometry.origin) as Vec3;
  const background = backgroundImageOf(scene);
  return {
    scene,
    inputs,
    geometry,
    cameraSolids: solidsAround(eye, geometry.solids, geometry.records.texels),
    atlases,
    materials: part('materials', materials, () => packMaterials(materials, atlases)),
    albedos,
    emitters: await part('emitters', [shape, materials.map(glowOf)], () =>
      packEmitters(geometry, materials, packers.glow),
    ),
    punctualLights: part('punctualLights', [lights, geometry.origin], () =>
      packPunctualLights(lights ?? [], geometry.origin),
    ),
    sky,
    backgroundSky: await part('backgroundSky', [background, scene.background], async () => {
      if (!background) return undefined;
      const { radiance } = background === environment.image ? sky! : await packers.sky(background, maxSide);
      return scene.background === 'blurred' ? blurSky(radiance) : radiance;
    }),
  };
}

const backgroundImageOf = ({ background, backgroundSky, environment }: Scene) =>
  hasAlpha(background)
    ? undefined
    : (backgroundSky ?? (background === 'blurred' ? environment : undefined))?.image;

const meshTrees = new WeakMap<Mesh, MeshTree>();

async function packObjects(scene: Scene, viewpoint: Viewpoint, packers: Packers): Promise<PackedGeometry> {
  const { objects, materials, keepsMeshTrees } = scene;
  const traits = traitsOf(materials);
  const request = { objects, traits, ...viewpoint };
  if (!keepsMeshTrees) return packers.geometry(request);
  const meshes = [...findInstances(objects, traits, true).keys()];
  const lacking = meshes.filter((mesh) => !meshTrees.has(mesh));
  const built = await (packers.trees ?? buildMeshTrees)(lacking);
  lacking.forEach((mesh, at) => meshTrees.set(mesh, built[at]));
  return packers.geometry({ ...request, trees: new Map(meshes.map((mesh) => [mesh, meshTrees.get(mesh)!])) });
}
