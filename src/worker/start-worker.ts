/** A file of its own, since the library's build puts another in its place. */
export function startWorker(): Worker {
  return new Worker(new URL('./jobs.ts', import.meta.url), { type: 'module' });
}
