import { fromOutcome } from '../../core/outcome.ts';
import type { FileSource } from '../../loaders/files.ts';
import type { HostBindings, Upload } from './protocol.ts';

const PROGRESS_INTERVAL_MILLISECONDS = 100;

/** What a job can ask of Node. */
export interface Host {
  files: FileSource;
  progress(fraction: number): void;
  upload(bytes: Uint8Array): Promise<Upload>;
}

async function request(url: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(url, init);
  if (!response.ok) throw new Error(`The command line's own server answered ${response.status}.`);
  return response;
}

/** Bytes go by HTTP, because the browser's control channel would carry them as base64 text. */
export function createHost(bindings: HostBindings): Host {
  let lastProgress = -Infinity;
  return {
    files: {
      async read(path) {
        const response = await request(fromOutcome(await bindings.caplightOpenFile(path)));
        return new Uint8Array(await response.arrayBuffer());
      },
    },
    progress(fraction) {
      if (fraction < 1 && performance.now() - lastProgress < PROGRESS_INTERVAL_MILLISECONDS) return;
      lastProgress = performance.now();
      void bindings.caplightProgress(fraction);
    },
    async upload(bytes) {
      const body = new Blob([bytes as Uint8Array<ArrayBuffer>]);
      const response = await request('transfer/', { method: 'POST', body });
      return { uploadId: await response.text() };
    },
  };
}
