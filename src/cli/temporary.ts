import { rmSync } from 'node:fs';

const paths = new Set<string>();

/** A browser that is being ended may still write into its folder, so a removal is tried again. */
function remove(path: string): void {
  paths.delete(path);
  rmSync(path, { recursive: true, force: true, maxRetries: 5 });
}

/** Removes a file or a folder when the process ends, or sooner, through the function that it returns. */
export function removeAtExit(path: string): () => void {
  paths.add(path);
  return () => remove(path);
}

/** By default a signal ends Node with no `exit` event, and so with nothing cleared up. */
export function clearUpOnExit(): void {
  process.on('exit', () => paths.forEach(remove));
  for (const [signal, number] of Object.entries({ SIGHUP: 1, SIGINT: 2, SIGTERM: 15 }))
    process.on(signal, () => process.exit(128 + number));
}
