import { InputError } from '../core/errors.ts';
import type { FloatImage } from '../core/image.ts';
import { withFloor } from './floor.ts';
import { frameCamera } from './framing.ts';
import { editMaterials, type MaterialEdit, type MaterialOverride } from './material-edit.ts';
import { givenOptions, type OptionValues, type SceneOptions } from './options.ts';
import type { Camera, Environment, Scene, SceneObject, Variants, Vec3 } from './scene.ts';
import { inStudio } from './studio.ts';
import { standsOnZ } from './studio-up.ts';
import { compose, placeCamera, placeLight, placementMatrix, placePoint } from './transform.ts';
import { cameraOfView } from './views.ts';
import { withVariant } from './variants.ts';

/** The `rotate` that stands up a model whose author took +Z for up, as CAD tools and scanners do. */
export const FROM_Z_UP: Vec3 = [-90, 0, 0];

/**
 * The studio and the view go by the model without its variant, so that all its variants share them. `materials` index
 * the variant's own. Every other edit overrides its part of the studio.
 */
interface Edits extends SceneOptions, OptionValues<'staging'> {
  /** One of `Scene.cameras`, by name or else by number. */
  ownCamera: string | number;
  floor: boolean;
  camera: Camera;
  /** Takes the place of the environment, untinted and unturned. */
  sky: { image: FloatImage; warnings: readonly string[] };
  /** The views that share `view`'s scale. */
  viewsOfSet: string[];
  /** By index. */
  materials: Record<string, MaterialEdit>;
  /** The paper's set-up: one edit for every material that emits nothing. */
  override: MaterialOverride;
}

/** What is null or left out stays as the scene has it. */
export type SceneEdits = { [Name in keyof Edits]?: Edits[Name] | null };

/** The one way that any client changes a scene. Parts that no edit touches keep their identity. */
export function editScene(scene: Scene, edits: SceneEdits): Scene {
  const own = edits.modelLights === false ? withoutModelLights(scene) : scene;
  const upright = withAxisUp(own, edits.up ?? (edits.studio && standsOnZ(own) ? 'z' : undefined));
  const choice = edits.ownCamera ?? undefined;
  const chosen = choice === undefined ? undefined : ownCamera(upright, choice);
  const lit = edits.studio ? inStudio(upright, chosen) : upright;
  const viewed =
    typeof edits.view === 'string'
      ? cameraOfView(lit.objects, edits.view, edits.viewsOfSet ?? [])
      : undefined;
  const moved = edits.camera ?? viewed;
  const varied = typeof edits.variant === 'string' ? withVariant(lit, edits.variant) : lit;
  const staged = edits.floor ? withFloor(varied) : varied;
  const override = edits.override ?? (edits.material ? { type: edits.material } : undefined);
  const camera = chosen ?? staged.camera;
  const { sky, skyIntensity, skyRotation } = edits;
  const environment: Environment = sky
    ? { image: sky.image, color: [1, 1, 1], intensity: 1, rotation: 0 }
    : staged.environment;
  const isRelit = environment !== scene.environment || camera !== scene.camera || !!edits.camera;
  const isMeteredBefore = !!viewed || (skyIntensity ?? skyRotation ?? undefined) !== undefined;
  const { materials, warnings } =
    edits.materials || override
      ? editMaterials(staged.materials, edits.materials ?? {}, override)
      : { materials: staged.materials, warnings: [] };
  return {
    ...staged,
    ...givenOptions(edits, 'scene'),
    camera: moved ?? camera,
    homeCamera: (camera === scene.camera && scene.homeCamera) || (moved ? camera : undefined),
    environment: changedSky(environment, skyIntensity ?? 1, skyRotation ?? 0),
    meteredAs: (!isRelit && scene.meteredAs) || (isMeteredBefore ? { camera, environment } : undefined),
    ...(staged.backgroundSky && (edits.sky || edits.studio) && { backgroundSky: undefined }),
    materials,
    ...(staged.variants && override && { variants: overrideVariants(staged.variants, override) }),
    warnings: [...staged.warnings, ...(edits.sky?.warnings ?? []), ...warnings],
  };
}

function ownCamera({ name, cameras = [] }: Scene, choice: string | number): Camera {
  const found =
    cameras.find((own) => own.name === choice) ?? cameras.find((_, at) => `${at}` === `${choice}`);
  if (found) return found.camera;
  const list = cameras.map((own, index) => `${index} ("${own.name}")`).join(', ');
  throw new InputError(
    `${name}: it has no camera "${choice}", ${list ? `expected one of ${list}` : 'nor any other'}`,
  );
}

/** So that the override still holds when another variant is chosen. */
function overrideVariants(variants: Variants, override: MaterialOverride): Variants {
  return { ...variants, materials: editMaterials(variants.materials, {}, override).materials };
}

function changedSky(sky: Environment, intensity: number, rotation: number): Environment {
  if (intensity === 1 && rotation === 0) return sky;
  return { ...sky, intensity: sky.intensity * intensity, rotation: sky.rotation + rotation };
}

function withoutModelLights(scene: Scene): Scene {
  const lights = scene.lights?.slice(0, scene.stated?.lights ?? 0);
  return { ...scene, lights: lights?.length ? lights : undefined };
}

/** Turns the scene, unless that axis is up already, and frames it again. Once it is stated, the studio guesses no more. */
function withAxisUp(scene: Scene, up?: Scene['up']): Scene {
  if (!up) return scene;
  if (up === (scene.up ?? 'y')) return scene.isZUp ? { ...scene, isZUp: false } : scene;
  const turn = placementMatrix({
    rotate: up === 'z' ? FROM_Z_UP : (FROM_Z_UP.map((angle) => -angle) as Vec3),
  });
  const objects = scene.objects.map((object): SceneObject => {
    if (object.shape === 'mesh') return { ...object, transform: compose(turn, object.transform) };
    if (object.shape === 'sphere') return { ...object, center: placePoint(object.center, turn) };
    const [corner, u, v] = [object.corner, object.u, object.v].map((own) => placePoint(own, turn));
    return { ...object, corner, u, v };
  });
  const turned = {
    ...scene,
    objects,
    up,
    isZUp: false,
    camera: frameCamera(objects),
    stated: scene.stated && { ...scene.stated, camera: false },
    cameras: scene.cameras?.map(({ name, camera }) => ({ name, camera: placeCamera(camera, turn) })),
    lights: scene.lights?.map((light) => placeLight(light, turn)),
  };
  if (!scene.isInTheOpen) return turned;
  const { camera, groundHeight } = inStudio({ ...turned, groundHeight: undefined });
  return { ...turned, camera, groundHeight };
}
