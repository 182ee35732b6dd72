import type { FloatImage } from '../core/image.ts';
import { withFloor } from './floor.ts';
import { frameCamera } from './framing.ts';
import { editMaterials, type MaterialEdit, type MaterialOverride } from './material-edit.ts';
import { givenOptions, type SceneOptions } from './options.ts';
import type { Camera, Environment, Scene, Variants, Vec3 } from './scene.ts';
import { compose, placeCamera, placeLight, placementMatrix } from './transform.ts';
import { withVariant } from './variants.ts';

/** The `rotate` that stands up a model whose author took +Z for up, as CAD tools and scanners do. */
export const FROM_Z_UP: Vec3 = [-90, 0, 0];

interface Edits extends SceneOptions {
  /** Comes first, so `materials` index the variant's. */
  variant: string;
  /** For a bare model: turns +Z to +Y, and frames it again. */
  zUp: boolean;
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
  const upright = edits.zUp ? standUpright(varied) : varied;
  const staged = edits.floor ? withFloor(upright) : upright;
  const { materials, warnings } =
    edits.materials || edits.override
      ? editMaterials(staged.materials, edits.materials ?? {}, edits.override)
      : { materials: staged.materials, warnings: [] };
  return {
    ...staged,
    ...givenOptions(edits, 'scene'),
    camera: edits.camera ?? staged.camera,
    environment: editEnvironment(staged.environment, edits),
    materials,
    ...(staged.variants && edits.override && { variants: overrideVariants(staged.variants, edits.override) }),
    warnings: [...staged.warnings, ...(edits.sky?.warnings ?? []), ...warnings],
  };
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

function standUpright(scene: Scene): Scene {
  const turn = placementMatrix({ rotate: FROM_Z_UP });
  const objects = scene.objects.map((object) => {
    if (object.shape !== 'mesh') throw new Error(`A model has no ${object.shape}.`);
    return { ...object, transform: compose(turn, object.transform) };
  });
  return {
    ...scene,
    objects,
    camera: frameCamera(objects),
    cameras: scene.cameras?.map(({ name, camera }) => ({ name, camera: placeCamera(camera, turn) })),
    lights: scene.lights?.map((light) => placeLight(light, turn)),
  };
}
