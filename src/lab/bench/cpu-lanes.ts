import { DeviceError } from '../../core/errors.ts';
import type { CpuAnswer, CpuRun } from './cpu-worker.ts';

/** Runs the sampler alone in a worker, which works only while it is asked and keeps its own time. */
export class CpuLanes {
  readonly #worker = new Worker(new URL('./cpu-worker.ts', import.meta.url), { type: 'module' });

  /** One run at a time. */
  run(request: CpuRun): Promise<CpuAnswer> {
    return new Promise((resolve, reject) => {
      this.#worker.onmessage = ({ data }: MessageEvent<CpuAnswer>) => resolve(data);
      this.#worker.onerror = () =>
        reject(new DeviceError('The worker for the CPU benchmark did not run. Reload, and try again.'));
      this.#worker.postMessage(request);
    });
  }

  dispose(): void {
    this.#worker.terminate();
  }
}
