import { loadBuiltInScene, loadBuiltInSky } from '../../loaders/built-in.ts';
import type { FileSource } from '../../loaders/files.ts';
import { loadImage } from '../../loaders/load-image.ts';
import { loadScene } from '../../loaders/load-scene.ts';
import { overrideMaterials } from '../../scene/materials.ts';
import type { Environment, Scene } from '../../scene/scene.ts';

export type Source = { file: string } | { builtIn: string };

/** A scene, and what the flags change in it. */
export interface SceneRequest {
  input: Source;
  env?: Source;
  material?: 'conductor' | 'dielectric';
  bounces?: number;
}

async function loadEnvironment(source: Source, files: FileSource): Promise<Environment> {
  const image = await ('file' in source ? loadImage(source.file, files) : loadBuiltInSky(source.builtIn));
  return { image, color: [1, 1, 1], intensity: 1, rotation: 0 };
}

export async function loadRequestedScene(request: SceneRequest, files: FileSource): Promise<Scene> {
  const { input, env, material, bounces } = request;
  const scene = await ('file' in input ? loadScene(input.file, files) : loadBuiltInScene(input.builtIn));
  return {
    ...(material ? overrideMaterials(scene, material) : scene),
    environment: env ? await loadEnvironment(env, files) : scene.environment,
    bounces: bounces ?? scene.bounces,
  };
}
