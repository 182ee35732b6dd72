/** Lets the event loop turn. Browsers slow a chain of timers to 4 ms a link, so a message breaks the chain. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      setTimeout(resolve, 1);
    };
    port2.postMessage(null);
  });
}

/** For long work on a scene. */
export interface TaskOptions {
  signal?: AbortSignal;
  /** `stage` is a few words, such as "Reading fox.glb". A stage of unknown length has no `fraction`. */
  onProgress?: (stage: string, fraction?: number) => void;
}
