import type { FloatImage } from '../../../core/image.ts';
import { expectExtension, IMAGE_FORMATS, SCENE_EXTENSIONS } from '../../../loaders/formats.ts';
import { decodeImage, repairSky } from '../../../loaders/load-image.ts';
import type { Rgb, Scene } from '../../../scene/scene.ts';
import type { Host } from '../host.ts';
import { loadRequestedScene, type Source } from '../scene-request.ts';

export async function info(input: Source, { files }: Host) {
  if ('file' in input && isImage(input.file)) {
    const { image, warnings } = await decodeImage(input.file, files);
    const facts = { width: image.width, height: image.height, mean: finiteMean(image) };
    return { ...facts, warnings: [...warnings, ...repairSky(image, input.file)] };
  }
  return sceneFacts(await loadRequestedScene({ input }, files));
}

function isImage(path: string): boolean {
  return expectExtension(path, [...SCENE_EXTENSIONS, ...Object.keys(IMAGE_FORMATS)]) in IMAGE_FORMATS;
}

/** Infinite and NaN values count as 0, since JSON has no words for them. */
function finiteMean({ data }: FloatImage): Rgb {
  const sums = new Float64Array(3);
  for (let i = 0; i < data.length; i++) if (Number.isFinite(data[i])) sums[i % 3] += data[i];
  return [...sums].map((sum) => (3 * sum) / data.length) as Rgb;
}

function sceneFacts({ objects, materials, lights = [], cameras = [], warnings }: Scene) {
  const textures = materials.flatMap((material) =>
    'textures' in material ? Object.values(material.textures) : [],
  );
  return {
    triangles: objects.reduce(
      (sum, object) => sum + ('mesh' in object ? object.mesh.indices.length / 3 : 0),
      0,
    ),
    objects: objects.length,
    materials: materials.length,
    textures: new Set(textures.flatMap((texture) => texture?.image ?? [])).size,
    lights: lights.length,
    cameras: cameras.length,
    warnings,
  };
}
