import type { FloatImage } from '../../core/image.ts';
import type { TaskOptions } from '../../core/tasks.ts';
import { loadBuiltInScene, loadBuiltInSky } from '../../loaders/built-in.ts';
import type { Scene } from '../../scene/scene.ts';
import type { OpenedFile, OpenedFiles } from './opened-files.ts';

export interface LoadedScene {
  loaded: Scene;
  /** Absent for a built-in scene. `used` are the paths that loading it read. */
  file?: OpenedFile & { used: Set<string> };
}

export interface LoadedSky {
  image: FloatImage;
  warnings: string[];
  /** Absent for a built-in sky. */
  file?: OpenedFile;
}

const worker = () => import('../../worker/in-worker.ts');

export async function loadScene(id: string, opened: OpenedFiles, options: TaskOptions): Promise<LoadedScene> {
  const file = opened.get(id);
  if (!file) return { loaded: await loadBuiltInScene(id) };
  const used = new Set<string>();
  async function read(path: string): Promise<Uint8Array> {
    const bytes = await file!.files.read(path);
    used.add(path);
    return bytes;
  }
  const loaded = await (await worker()).loadSceneInWorker(file.path, { read }, options);
  return { loaded, file: { ...file, used } };
}

export async function loadSky(id: string, opened: OpenedFiles, options: TaskOptions): Promise<LoadedSky> {
  const file = opened.get(id);
  if (!file) return { image: await loadBuiltInSky(id), warnings: [] };
  return { ...(await (await worker()).loadSkyInWorker(file.path, file.files, options)), file };
}
