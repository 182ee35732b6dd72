import type { FloatImage } from '../core/image.ts';
import type { TaskOptions } from '../core/tasks.ts';
import { loadBuiltInScene, loadBuiltInSky } from '../loaders/built-in.ts';
import type { FileSource } from '../loaders/files.ts';
import type { Scene } from '../scene/scene.ts';

/** A built-in name, or a file among those that came with it. */
export type Located = string | { path: string; files: FileSource };

export interface LoadedSky {
  image: FloatImage;
  warnings: string[];
}

const worker = () => import('../worker/in-worker.ts');

export async function openScene(source: Located, task: TaskOptions = {}): Promise<Scene> {
  if (typeof source !== 'string') return (await worker()).loadSceneInWorker(source.path, source.files, task);
  return loadBuiltInScene(source).finally(() => task.signal?.throwIfAborted());
}

export async function openSky(source: Located, task: TaskOptions = {}): Promise<LoadedSky> {
  if (typeof source !== 'string') return (await worker()).loadSkyInWorker(source.path, source.files, task);
  return { image: await loadBuiltInSky(source).finally(() => task.signal?.throwIfAborted()), warnings: [] };
}
