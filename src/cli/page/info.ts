import { triangleCount } from '../../accel/geometry.ts';
import type { FloatImage } from '../../core/image.ts';
import type { FileSource } from '../../loaders/files.ts';
import { SCENE_EXTENSIONS } from '../../loaders/formats.ts';
import { IMAGE_FORMATS } from '../../loaders/image-formats.ts';
import { expectExtension } from '../../loaders/read-as.ts';
import { decodeImage, repairSky } from '../../loaders/load-image.ts';
import type { Rgb, Scene } from '../../scene/scene.ts';
import { variantNames } from '../../scene/variants.ts';

export function isImage(path: string): boolean {
  return expectExtension(path, [...SCENE_EXTENSIONS, ...Object.keys(IMAGE_FORMATS)]) in IMAGE_FORMATS;
}

export async function imageFacts(path: string, files: FileSource) {
  const { image, warnings } = await decodeImage(path, files);
  const facts = { width: image.width, height: image.height, mean: finiteMean(image) };
  return { ...facts, warnings: [...warnings, ...repairSky(image, path)] };
}

/** Infinite and NaN values count as 0, since JSON has no words for them. */
function finiteMean({ data }: FloatImage): Rgb {
  const sums = new Float64Array(3);
  for (let i = 0; i < data.length; i++) if (Number.isFinite(data[i])) sums[i % 3] += data[i];
  return [...sums].map((sum) => (3 * sum) / data.length) as Rgb;
}

export function sceneFacts(scene: Scene) {
  const { objects, materials, lights = [], cameras = [], warnings } = scene;
  const textures = materials.flatMap((own) => ('textures' in own ? Object.values(own.textures) : []));
  return {
    triangles: triangleCount(objects),
    objects: objects.length,
    materials: materials.length,
    textures: new Set(textures.flatMap((texture) => texture?.image ?? [])).size,
    lights: lights.length,
    cameras: cameras.length,
    variants: variantNames(scene),
    animations: scene.animations ?? [],
    warnings,
  };
}
