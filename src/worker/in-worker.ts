import { proxy, releaseProxy, wrap, type Remote } from 'comlink';
import type { GeometryRequest, PackedGeometry } from '../accel/geometry.ts';
import type { MeshTree } from '../accel/mesh-tree.ts';
import type { PackedSky } from '../accel/sky-table.ts';
import { DeviceError } from '../core/errors.ts';
import type { FloatImage } from '../core/image.ts';
import { fromOutcome, toOutcome, type Outcome } from '../core/outcome.ts';
import type { TaskOptions } from '../core/tasks.ts';
import { baseName, type FileSource } from '../loaders/files.ts';
import type { Mesh, Scene } from '../scene/scene.ts';
import type { Jobs } from './jobs.ts';
import { startWorker } from './start-worker.ts';

/** Each job has a worker of its own. Ending the worker cancels the job at once, and frees all its memory. */
async function run<Result>(
  job: (jobs: Remote<Jobs>) => Promise<Outcome<Result>>,
  signal?: AbortSignal,
): Promise<Result> {
  signal?.throwIfAborted();
  const worker = startWorker();
  const jobs = wrap<Jobs>(worker);
  const listening = new AbortController();
  const interruption = new Promise<never>((_, reject) => {
    signal?.addEventListener('abort', () => reject(signal.reason), { signal: listening.signal });
    worker.onerror = ({ message }) =>
      reject(
        new DeviceError(`The worker that loads scenes stopped: ${message ?? 'it could not be downloaded'}`),
      );
  });
  try {
    return fromOutcome(await Promise.race([job(jobs), interruption]));
  } finally {
    listening.abort();
    jobs[releaseProxy]();
    worker.terminate();
  }
}

function reader(files: FileSource, { onProgress }: TaskOptions) {
  return proxy((path: string) => {
    onProgress?.(`Reading ${baseName(path)}`);
    return toOutcome(() => files.read(path));
  });
}

export function loadSceneInWorker(
  path: string,
  files: FileSource,
  options: TaskOptions = {},
): Promise<Scene> {
  return run((jobs) => jobs.loadScene(path, reader(files, options)), options.signal);
}

export function loadSkyInWorker(
  path: string,
  files: FileSource,
  options: TaskOptions = {},
): Promise<{ image: FloatImage; warnings: string[] }> {
  return run((jobs) => jobs.loadSky(path, reader(files, options)), options.signal);
}

export function packGeometryInWorker(
  request: GeometryRequest,
  options: TaskOptions,
): Promise<PackedGeometry> {
  const report = (fraction: number) => options.onProgress?.('Building the BVH', fraction);
  report(0);
  return run((jobs) => jobs.packGeometry(request, proxy(report)), options.signal);
}

export function buildMeshTreesInWorker(meshes: Mesh[], options: TaskOptions): Promise<MeshTree[]> {
  options.onProgress?.('Building the BVH');
  return run((jobs) => jobs.buildMeshTrees(meshes), options.signal);
}

export function packSkyInWorker(
  image: FloatImage,
  maxSide: number,
  options: TaskOptions,
): Promise<PackedSky> {
  options.onProgress?.('Preparing the sky');
  return run((jobs) => jobs.packSky(image, maxSide), options.signal);
}
