import { packGeometry, triangleCount } from '../accel/geometry.ts';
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
      triangleCount(request.objects) <= SMALL.triangles
        ? packGeometry(request)
        : (await worker()).packGeometryInWorker(request, options),
    sky: async (image, maxSide) =>
      image.width * image.height <= SMALL.skyPixels
        ? packSky(image, maxSide)
        : (await worker()).packSkyInWorker(image, maxSide, options),
    glow: async (image) => (await import('./read-glow.ts')).readGlow(image),
  };
}
