import { InputError } from '../core/errors.ts';
import { once } from '../core/once.ts';
import { DEFAULT_SKY } from '../scene/catalog.ts';
import { frameCamera } from '../scene/framing.ts';
import { isLamp, materialOf } from '../scene/materials.ts';
import { TEXTURE_SLOTS, textureOf, type LayeredMaterial, type TextureSlot } from '../scene/layered.ts';
import type { Environment, Material, Scene } from '../scene/scene.ts';
import { givenOptions, OPTIONS } from '../scene/options.ts';
import { oneOf } from '../scene/schema-parts.ts';
import type { EnvironmentEntry, SceneFile } from '../scene/schema.ts';
import { checkVariant, withShownMaterials } from '../scene/variants.ts';
import { checkShapes, ObjectList } from './object-list.ts';
import { loadBuiltInSky } from './built-in-sky.ts';
import { resolvePath, stemOf, type FileSource } from './files.ts';
import { MODEL_FORMATS } from './formats.ts';
import { readAs } from './read-as.ts';
import type { Model } from './model.ts';
import { loadSky } from './load-image.ts';
import { readTextureImage } from './texture-image.ts';
import { addTangents } from './tangent-space.ts';

const MOST_NAMES_SHOWN = 20;

/** Turns a checked scene file into a Scene, reading the files that it names. */
export async function buildScene(file: SceneFile, path: string, files: FileSource): Promise<Scene> {
  checkShapes(file.objects, path);
  const named = await readMaterials(file.materials, path, 'materials', files);
  const list = new ObjectList(named.map(([, make]) => make()));
  const readModel = once((modelPath: string) => readAs(MODEL_FORMATS, modelPath, files));
  for (const [i, entry] of file.objects.entries()) {
    if ('file' in entry) {
      const model = await atKey(path, `objects[${i}].file`, readModel(resolvePath(path, entry.file)));
      if (entry.variant !== undefined)
        checkVariant(entry.variant, model.variants ?? [], `${path}: objects[${i}].variant: ${entry.file}`);
      list.addModel(model, entry);
    } else list.addShape(entry);
  }
  return finishScene(list, file, path, files);
}

/** For each name, what makes its material, out of an earlier one if there is any. */
async function readMaterials(
  entries: SceneFile['materials'] = {},
  path: string,
  key: string,
  files: FileSource,
) {
  const readImage = once(async (own: string) => readTextureImage(await files.read(own), own));
  const makers: [string, (base?: Material) => Material][] = [];
  for (const [name, entry] of Object.entries(entries)) {
    const textures: LayeredMaterial['textures'] = {};
    for (const slot of Object.keys(TEXTURE_SLOTS) as TextureSlot[]) {
      const given = entry.textures?.[slot];
      if (!given) continue;
      const { file, repeat: [u, v] = [1, 1], scale } = typeof given === 'string' ? { file: given } : given;
      const image = await atKey(path, `${key}.${name}.textures.${slot}`, readImage(resolvePath(path, file)));
      textures[slot] = textureOf(image, {
        transform: [u, 0, 0, 0, v, 0],
        scale,
        unit: scale === undefined ? 'texel' : 'scene',
      });
    }
    const make = (base?: Material): Material => {
      const own = materialOf(name, entry, base);
      if (own.type !== 'layered' || !entry.textures) return own;
      return { ...(textures.opacity && { opacity: 1 }), ...own, textures: { ...own.textures, ...textures } };
    };
    makers.push([name, make]);
  }
  return makers;
}

async function applyOverrides(list: ObjectList, file: Partial<SceneFile>, path: string, files: FileSource) {
  for (const [name, make] of await readMaterials(file.overrides, path, 'overrides', files)) {
    if (list.override(name, make)) continue;
    const names = list.broughtNames;
    const expected = names.length > 0 ? oneOf(names.slice(0, MOST_NAMES_SHOWN)) : 'a model with materials';
    const more = names.length > MOST_NAMES_SHOWN ? ', …' : '';
    throw new InputError(
      `${path}: overrides.${name}: no object brings this material, expected ${expected}${more}`,
    );
  }
}

export async function buildModelScene(model: Model, path: string, files: FileSource): Promise<Scene> {
  const list = new ObjectList([]);
  list.addModel(model, {});
  if (model.setting)
    return {
      ...(await finishScene(list, {}, path, files)),
      ...model.setting,
      stated: { camera: true, environment: true, lights: 0 },
    };
  const scene = await finishScene(list, { environment: { sky: DEFAULT_SKY } }, path, files);
  return { ...scene, stated: undefined, isBareModel: true, ...(model.isZUp && { isZUp: model.isZUp }) };
}

async function finishScene(
  list: ObjectList,
  file: Partial<SceneFile>,
  path: string,
  files: FileSource,
): Promise<Scene> {
  const parts = await finishObjects(list, file, path, files);
  const { materials, objects } = parts;
  const { cameras } = list;
  const lights = [...(file.lights ?? []), ...list.lights];
  // A scene with lamps is lit as its author meant; one without would be black.
  const hasLamp = lights.length > 0 || objects.some(({ material }) => isLamp(materials[material]));
  const entry =
    file.environment ?? (list.environment ? {} : hasLamp ? { color: [0, 0, 0] } : { sky: DEFAULT_SKY });
  const { environment, warnings } = await loadEnvironment(entry, list.environment, path, files);
  return {
    name: file.name || stemOf(path),
    camera: frameCamera(objects, file.camera),
    ...(cameras.length > 0 && { cameras }),
    ...(list.animations.length > 0 && { animations: list.animations }),
    environment,
    stated: {
      camera: !!(file.camera?.position ?? file.camera?.target),
      environment: !!file.environment,
      lights: file.lights?.length ?? 0,
    },
    ...parts,
    ...(lights.length > 0 && { lights }),
    bounces: OPTIONS.bounces.default,
    ...givenOptions({ ...file, ...file.render }, 'scene'),
    ...(file.groundHeight !== undefined && { groundHeight: file.groundHeight }),
    ...(file.exposure !== undefined && { exposure: file.exposure }),
    ...(file.toneMap && { toneMap: file.toneMap }),
    warnings: [...list.warnings, ...warnings],
  };
}

async function finishObjects(list: ObjectList, file: Partial<SceneFile>, path: string, files: FileSource) {
  const { objects, materials } = list;
  const variants = list.addVariants();
  await applyOverrides(list, file, path, files);
  const alternatives = [...new Set(variants?.appearances.values())].flatMap((byName) => [...byName.values()]);
  await addTangents([...objects.filter((object) => object.shape === 'mesh'), ...alternatives], materials);
  return variants ? withShownMaterials(objects, variants) : { objects, materials };
}

async function loadEnvironment(
  { color, intensity = 1, rotation = 0, file, sky }: EnvironmentEntry,
  ofModel: Environment | undefined,
  path: string,
  files: FileSource,
): Promise<{ environment: Environment; warnings: string[] }> {
  if (ofModel && !color && !file && !sky)
    return { environment: { ...ofModel, intensity, rotation }, warnings: [] };
  const environment: Environment = { color: color ?? [1, 1, 1], intensity, rotation };
  if (sky) return { environment: { ...environment, image: await loadBuiltInSky(sky) }, warnings: [] };
  if (!file) return { environment, warnings: [] };
  const { image, warnings } = await atKey(path, 'environment.file', loadSky(resolvePath(path, file), files));
  return { environment: { ...environment, image }, warnings };
}

/** Adds to a fault in another file the place where the scene file names it. */
async function atKey<Result>(path: string, key: string, loading: Promise<Result>): Promise<Result> {
  try {
    return await loading;
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${path}: ${key}: ${error.message}`, { cause: error })
      : error;
  }
}
