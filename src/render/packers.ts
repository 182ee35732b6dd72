import { packGeometry, triangleCount } from '../accel/geometry.ts';
import { buildMeshTrees } from '../accel/mesh-tree.ts';
import type { Packers } from '../accel/packed-scene.ts';
import { packSky } from '../accel/sky-table.ts';
import type { TaskOptions } from '../core/tasks.ts';

/** Up to these sizes the work takes no longer than starting a worker. */
const SMALL = { triangles: 20_000, skyPixels: 512 * 256 };

const worker = () => import('../worker/in-worker.ts');

/** Packs what is large in a worker, so that the page stays alive. */
export function backgroundPackers(options: TaskOptions): Packers {
  return {
    geometry: async (request) =>
      triangleCount(request.objects.filter((own) => !('mesh' in own && request.trees?.has(own.mesh)))) <=
      SMALL.triangles
        ? packGeometry(request)
        : (await worker()).packGeometryInWorker(request, options),
    sky: async (image, maxSide) =>
      image.width * image.height <= SMALL.skyPixels
        ? packSky(image, maxSide)
        : (await worker()).packSkyInWorker(image, maxSide, options),
    trees: async (meshes) =>
      meshes.reduce((sum, { indices }) => sum + indices.length / 3, 0) <= SMALL.triangles
        ? buildMeshTrees(meshes)
        : (await worker()).buildMeshTreesInWorker(meshes, options),
    glow: async (image) => (await import('./read-glow.ts')).readGlow(image),
  };
}
