import { loadBuiltInScene, loadBuiltInSky } from '../../loaders/built-in.ts';
import type { FileSource } from '../../loaders/files.ts';
import { overrideMaterials } from '../../scene/materials.ts';
import { plainSky, type Scene, type Sequence } from '../../scene/scene.ts';
import { loadSceneInWorker, loadSkyInWorker } from '../../worker/in-worker.ts';

export type Source = { file: string } | { builtIn: string };

/** A scene, and what the flags change in it. */
export interface SceneRequest {
  input: Source;
  env?: Source;
  material?: 'conductor' | 'dielectric';
  bounces?: number;
  sequence?: Sequence;
}

async function withSky(scene: Scene, source: Source, files: FileSource): Promise<Scene> {
  const { image, warnings } =
    'file' in source
      ? await loadSkyInWorker(source.file, files)
      : { image: await loadBuiltInSky(source.builtIn), warnings: [] };
  return { ...scene, environment: plainSky(image), warnings: [...scene.warnings, ...warnings] };
}

export async function loadRequestedScene(request: SceneRequest, files: FileSource): Promise<Scene> {
  const { input, env, material, bounces, sequence } = request;
  const scene = await ('file' in input
    ? loadSceneInWorker(input.file, files)
    : loadBuiltInScene(input.builtIn));
  const lit = env ? await withSky(scene, env, files) : scene;
  return {
    ...(material ? overrideMaterials(lit, material) : lit),
    bounces: bounces ?? scene.bounces,
    sequence: sequence ?? scene.sequence,
  };
}
