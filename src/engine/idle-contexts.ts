// Chromium keeps 16 contexts a page, and then takes one away, even from a renderer that is in use. Only losing a
// context frees it, which also blanks its canvas. So the latest are left alone, as is any canvas in a document.
import { nextTask } from '../core/tasks.ts';
import type { Canvas } from './session.ts';

/** Half of Chromium's limit, which leaves the other half for renderers in use. */
const MOST_IDLE = 8;

let idle: WeakRef<WebGL2RenderingContext>[] = [];
const revivers = new WeakMap<Canvas, () => Promise<void>>();

export function releaseContext(gl: WebGL2RenderingContext): void {
  const extension = gl.getExtension('WEBGL_lose_context');
  if (!extension) return;
  // Only a context whose loss was noted, and its default prevented, can be restored.
  const noted = new Promise((done) =>
    gl.canvas.addEventListener('webglcontextlost', (event) => done(event.preventDefault()), { once: true }),
  );
  revivers.set(gl.canvas, () => noted.then(nextTask).then(() => extension.restoreContext()));
  extension.loseContext();
}

/** For the context of a client's canvas, which no engine uses any more. */
export function retireContext(gl: WebGL2RenderingContext): void {
  const alive = [...idle.flatMap((own) => own.deref() ?? []), gl];
  const released = alive.filter(({ canvas }) => !(canvas as Node).isConnected).slice(0, -MOST_IDLE);
  released.forEach(releaseContext);
  idle = alive.filter((own) => !released.includes(own)).map((own) => new WeakRef(own));
}

/** Asks for the canvas's context back, if it was released. */
export function reviveContext(canvas: Canvas): void {
  idle = idle.filter((own) => own.deref()?.canvas !== canvas);
  void revivers.get(canvas)?.();
  revivers.delete(canvas);
}
