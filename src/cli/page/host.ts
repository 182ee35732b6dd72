import { fromOutcome, type Outcome } from '../../core/outcome.ts';
import type { FilePart } from '../../export/parts.ts';
import type { FileSource } from '../../loaders/files.ts';

const PROGRESS_INTERVAL_MILLISECONDS = 100;

export type Source = { file: string } | { builtIn: string };

/** Names bytes that a job sent to Node, where `Headless.take` hands them over. */
export interface Upload {
  uploadId: string;
}

/** Globals that Node gives the page. */
export interface HostBindings {
  /** Reads a file and returns a URL that serves it once. */
  caplightOpenFile(path: string): Promise<Outcome<string>>;
  caplightProgress(fraction: number): Promise<void>;
}

/** Globals that the page gives Node. */
export interface PageBindings {
  caplightRun(job: string, request: unknown): Promise<Outcome<unknown>>;
}

/** What a job can ask of Node. */
export interface Host {
  files: FileSource;
  progress(fraction: number): void;
  upload(content: Uint8Array | string): Promise<Upload>;
  /** For a file that may be too large to hold. */
  uploadInParts(): { upload: Upload; write(part: FilePart): Promise<void> };
}

async function request(url: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(url, init);
  if (!response.ok) throw new Error(`The command line's own server answered ${response.status}.`);
  return response;
}

function uploadInParts(): ReturnType<Host['uploadInParts']> {
  const uploadId = crypto.randomUUID();
  return {
    upload: { uploadId },
    async write({ position, bytes }) {
      const body = new Blob([bytes as BlobPart]);
      const response = await request(`transfer/${uploadId}/${position}`, { method: 'POST', body });
      fromOutcome((await response.json()) as Outcome<null>);
    },
  };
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
    async upload(content) {
      const { upload, write } = uploadInParts();
      await write({
        position: 0,
        bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
      });
      return upload;
    },
    uploadInParts,
  };
}
