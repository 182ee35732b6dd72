import { InputError } from '../core/errors.ts';
import type { Scene, SceneObject, Variants } from './scene.ts';
import { oneOf } from './schema-parts.ts';

type Parts = Pick<Scene, 'objects' | 'materials' | 'variants'>;

export function variantNames({ variants }: Parts): string[] {
  return [...new Set(variants?.offered.flat())];
}

/** `place` says whose variants `names` are. */
export function checkVariant(name: string, names: string[], place: string): void {
  if (names.includes(name)) return;
  const remedy = names.length > 0 ? `expected ${oneOf(names)}` : 'nor any other';
  throw new InputError(`${place}: it has no variant "${name}", ${remedy}`);
}

/** Every model that has a variant of this name shows it. The others stay as they are, and so do edited materials. */
export function withVariant(scene: Scene, name: string): Scene {
  checkVariant(name, variantNames(scene), scene.name);
  const variants = scene.variants!;
  const materials = [...variants.materials];
  const places = scene.materials.map((material, index) => {
    // A floor's material is not yet among them.
    const place = variants.shown.at(index) ?? materials.length;
    materials[place] = material;
    return place;
  });
  const objects = scene.objects.map((object, index) => ({
    ...object,
    material: places[object.material],
    ...variants.appearances.get(index)?.get(name),
  }));
  return { ...scene, ...withShownMaterials(objects, { ...variants, materials, chosen: name }) };
}

/** For objects that index `variants.materials`. What none of them uses is set aside, so it costs the device nothing. */
export function withShownMaterials(objects: SceneObject[], variants: Omit<Variants, 'shown'>): Parts {
  const used = new Set(objects.map(({ material }) => material));
  const shown = [...variants.materials.keys()].filter(
    (place) => place < variants.namedCount || used.has(place),
  );
  const indices = new Map(shown.map((place, index) => [place, index]));
  return {
    objects: objects.map((object) => ({ ...object, material: indices.get(object.material)! })),
    materials: shown.map((place) => variants.materials[place]),
    variants: { ...variants, shown },
  };
}
