import { DeviceError } from '../../core/errors.ts';
import type { FloatImage } from '../../core/image.ts';
import type { Display } from '../../render/display.ts';
import type { Look } from '../../scene/options.ts';
import type { FlipRequest } from './flip-worker.ts';

/** How radiance becomes the pictures on screen. */
export interface Viewing {
  display: Display;
  look: Look;
}

type Measured = WeakMap<FloatImage, Promise<Float32Array>>;

/** By reference, then by picture. Snapshots never change, so a map holds for as long as both live. */
const known = new WeakMap<FloatImage, { lookKey: string; maps: Measured }>();

function inWorker(request: FlipRequest): Promise<Float32Array[]> {
  const worker = new Worker(new URL('./flip-worker.ts', import.meta.url), { type: 'module' });
  return new Promise<Float32Array[]>((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) =>
      reject(new DeviceError(`The worker for FLIP stopped: ${message ?? 'it could not be downloaded'}`));
    worker.postMessage(request);
  }).finally(() => worker.terminate());
}

/**
 * LDR-FLIP of each picture against the reference, all as they are displayed. The display is used at once, and
 * the rest is left to a worker. Each call may start one, so a live view waits for an answer before it asks again.
 */
export async function displayedFlip(
  images: FloatImage[],
  reference: FloatImage,
  { display, look }: Viewing,
): Promise<Float32Array[]> {
  const lookKey = `${look.exposure} ${look.toneMap}`;
  if (known.get(reference)?.lookKey !== lookKey) known.set(reference, { lookKey, maps: new WeakMap() });
  const { maps } = known.get(reference)!;
  const missing = images.filter((image) => !maps.has(image));
  if (missing.length > 0) {
    const shown = (image: FloatImage) => display.toneMap(image, look);
    const answer = inWorker({ images: missing.map(shown), reference: shown(reference) });
    answer.catch(() => known.delete(reference));
    for (const [i, image] of missing.entries()) {
      const map = answer.then((all) => all[i]);
      maps.set(image, map);
    }
  }
  return Promise.all(images.map((image) => maps.get(image)!));
}
