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
import { withVariant } from './variants.ts';

/** The `rotate` that stands up a model whose author took +Z for up, as CAD tools and scanners do. */
export const FROM_Z_UP: Vec3 = [-90, 0, 0];

/** The variant comes first, so `materials` index its own. Every other edit overrides its part of the studio. */
interface Edits extends SceneOptions, OptionValues<'staging'> {
  /** One of `Scene.cameras`, by name or else by number. */
  ownCamera: string | number;
  floor: boolean;
  camera: Camera;
  /** Takes the place of the environment, untinted and unturned. */
  sky: { image: FloatImage; warnings: readonly string[] };
  /** Multiplies the sky's intensity, and adds degrees to its rotation. */
  skyChange: Pick<Environment, 'intensity' | 'rotation'>;
  /** By index. */
  materials: Record<string, MaterialEdit>;
  /** The paper's set-up: one edit for every material that emits nothing. */
  override: MaterialOverride;
}

/** What is null or left out stays as the scene has it. */
export type SceneEdits = { [Name in keyof Edits]?: Edits[Name] | null };

/** The one way that any client changes a scene. Parts that no edit touches keep their identity. */
export function editScene(scene: Scene, edits: SceneEdits): Scene {
  const varied = typeof edits.variant === 'string' ? withVariant(scene, edits.variant) : scene;
  const upright = withAxisUp(varied, edits.up ?? (edits.studio && standsOnZ(varied) ? 'z' : undefined));
  const choice = edits.ownCamera ?? undefined;
  const chosen = choice === undefined ? undefined : ownCamera(upright, choice);
  const lit = edits.studio ? inStudio(upright, chosen) : upright;
  const staged = edits.floor ? withFloor(lit) : lit;
  const override = edits.override ?? (edits.material ? { type: edits.material } : undefined);
  const camera = chosen ?? staged.camera;
  const { materials, warnings } =
    edits.materials || override
      ? editMaterials(staged.materials, edits.materials ?? {}, override)
      : { materials: staged.materials, warnings: [] };
  return {
    ...staged,
    ...givenOptions(edits, 'scene'),
    camera: edits.camera ?? camera,
    homeCamera: (camera === scene.camera && scene.homeCamera) || (edits.camera ? camera : undefined),
    environment: editEnvironment(staged.environment, edits),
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

function editEnvironment(own: Environment, { sky, skyChange }: SceneEdits): Environment {
  const base: Environment = sky ? { image: sky.image, color: [1, 1, 1], intensity: 1, rotation: 0 } : own;
  if (!skyChange) return base;
  const { intensity, rotation } = skyChange;
  return { ...base, intensity: base.intensity * intensity, rotation: base.rotation + rotation };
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
    cameras: scene.cameras?.map(({ name, camera }) => ({ name, camera: placeCamera(camera, turn) })),
    lights: scene.lights?.map((light) => placeLight(light, turn)),
  };
  if (!scene.isInTheOpen) return turned;
  const { camera, groundHeight } = inStudio({ ...turned, groundHeight: undefined });
  return { ...turned, camera, groundHeight };
}
