import { element } from './dom.ts';

/** Safari reads the blob some time after the click. */
const KEEP_URL_MILLISECONDS = 60_000;

export function download(name: string, bytes: Uint8Array | Blob): void {
  const href = URL.createObjectURL(new Blob([bytes as BlobPart]));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MILLISECONDS);
}
