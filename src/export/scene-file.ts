import { UniqueNames } from '../core/names.ts';
import { rotationOf } from '../scene/framing.ts';
import { entryOf, hasTextures } from '../scene/materials.ts';
import type { MaterialEntry } from '../scene/schema-materials.ts';
import { placedInFile } from '../scene/option-schemas.ts';
import { givenOptions } from '../scene/options.ts';
import type { Material, Scene } from '../scene/scene.ts';
import type { EnvironmentEntry, SceneFile } from '../scene/schema.ts';

export interface EditedScene {
  /** The scene file that gave `original`. */
  source: SceneFile;
  original: Scene;
  /** May have another camera, materials, environment and bounces, and more quads, each with a new material. */
  scene: Scene;
  /** Where the image of the scene's sky comes from, if it has one. */
  sky: Pick<EnvironmentEntry, 'file' | 'sky'>;
}

/** A layered material is given only the numbers that were edited, so the rest go on following the model. */
function overrideOf(material: Material, loaded: Material, earlier?: MaterialEntry): MaterialEntry {
  const entry = entryOf(material);
  if (entry.type !== 'layered' || loaded.type !== 'layered') return entry;
  const before: Record<string, unknown> = entryOf(loaded);
  const edited = Object.entries(entry).filter(([key, value]) => String(value) !== String(before[key]));
  return { type: 'layered', ...earlier, ...Object.fromEntries(edited) };
}

/** `source`, changed so that it opens as `scene`. It names the same model files, and copies nothing from them. */
export function editSceneFile({ source, original, scene, sky }: EditedScene): SceneFile {
  const named = Object.entries(source.materials ?? {});
  const overrides = new Map(Object.entries(source.overrides ?? {}));
  original.materials.forEach((loaded, index) => {
    const material = scene.materials[index];
    if (material === loaded) return;
    // A scene has its file's named materials first, then those that its objects bring.
    if (index < named.length)
      named[index] = [
        loaded.name,
        { ...entryOf(material), ...(hasTextures(material) && { textures: named[index][1].textures }) },
      ];
    else overrides.set(loaded.name, overrideOf(material, loaded, overrides.get(loaded.name)));
  });

  const names = new UniqueNames(named.map(([name]) => name));
  const { chosen, offered } = scene.variants ?? {};
  const objects = source.objects.map((entry, index) =>
    chosen !== undefined && offered?.[index].includes(chosen) ? { ...entry, variant: chosen } : entry,
  );
  for (const added of scene.objects.slice(original.objects.length)) {
    if (added.shape !== 'quad') throw new Error(`An added ${added.shape} cannot be saved.`);
    const material = names.take(scene.materials[added.material].name);
    named.push([material, entryOf(scene.materials[added.material])]);
    objects.push({ ...added, material });
  }

  const options = placedInFile(givenOptions(scene, 'scene'));
  const { color, intensity, image } = scene.environment;
  const rotation = rotationOf(scene.environment, scene.camera);
  return {
    version: 1,
    name: scene.name,
    ...source,
    camera: scene.camera,
    // With no colour and no file, an image is the one that a model brings.
    environment: { ...sky, ...(!(image && !sky.file && !sky.sky) && { color }), intensity, rotation },
    materials: Object.fromEntries(named),
    overrides: overrides.size > 0 ? Object.fromEntries(overrides) : undefined,
    objects,
    ...options.top,
    render: options.render,
  };
}

/** Indented, with each list of numbers on one line. */
export function formatSceneFile(file: SceneFile): string {
  // A line break cannot be inside a JSON string, so names are left alone.
  const numberList = /\[\n[-+\d.e,\s]+\]/g;
  const onOneLine = (list: string) => `[${(JSON.parse(list) as number[]).join(', ')}]`;
  return `${JSON.stringify(file, null, 2).replace(numberList, onOneLine)}\n`;
}
