import { inFileOrder } from '../export/parts.ts';
import type { WritePart } from '../export/render-file.ts';

/** Gathers a file as it is written. The browser may keep a Blob on disk, so the file need not fit in memory. */
export class BlobFile {
  readonly #parts: { position: number; blob: Blob }[] = [];

  readonly write: WritePart = ({ position, bytes }) => {
    this.#parts.push({ position, blob: new Blob([bytes as BlobPart]) });
  };

  toBlob(type?: string): Blob {
    const blobs = inFileOrder(this.#parts).map(({ blob }) => blob);
    return new Blob(blobs, { type });
  }
}
