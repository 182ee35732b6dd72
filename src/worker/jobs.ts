// The worker's entry point.
import { expose, transfer } from 'comlink';
import { packGeometry, type GeometryRequest } from '../accel/geometry.ts';
import { buildMeshTrees } from '../accel/mesh-tree.ts';
import { packSky } from '../accel/sky-table.ts';
import type { FloatImage } from '../core/image.ts';
import { fromOutcome, toOutcome, type Outcome } from '../core/outcome.ts';
import type { FileSource } from '../loaders/files.ts';
import type { Mesh } from '../scene/scene.ts';

type Read = (path: string) => Promise<Outcome<Uint8Array>>;

const filesOf = (read: Read): FileSource => ({ read: async (path) => fromOutcome(await read(path)) });

function collectBuffers(value: unknown, seen: Set<object>, buffers: Set<ArrayBuffer>): Set<ArrayBuffer> {
  if (typeof value !== 'object' || value === null || seen.has(value)) return buffers;
  seen.add(value);
  if (ArrayBuffer.isView(value)) return buffers.add(value.buffer as ArrayBuffer);
  for (const part of Object.values(value)) collectBuffers(part, seen, buffers);
  return buffers;
}

/** The result's arrays move to the other thread without a copy. */
async function answer<Result>(work: () => Result | Promise<Result>): Promise<Outcome<Result>> {
  const outcome = await toOutcome(work);
  return transfer(outcome, [...collectBuffers(outcome, new Set(), new Set())]);
}

const JOBS = {
  loadScene: (path: string, read: Read) =>
    answer(async () => (await import('../loaders/load-scene.ts')).loadScene(path, filesOf(read))),
  loadSky: (path: string, read: Read) =>
    answer(async () => (await import('../loaders/load-image.ts')).loadSky(path, filesOf(read))),
  packGeometry: (request: GeometryRequest, onProgress: (fraction: number) => void) =>
    answer(() => packGeometry(request, onProgress)),
  buildMeshTrees: (meshes: Mesh[]) => answer(() => buildMeshTrees(meshes)),
  packSky: (image: FloatImage, maxSide: number) => answer(() => packSky(image, maxSide)),
};

export type Jobs = typeof JOBS;

expose(JOBS);
