import { openApp } from './app.js';

/** Runs in the page before its scripts, and gives it `watch`. The URL's `lacks` matches what to withhold. */
function installWatch() {
  const gl = WebGL2RenderingContext.prototype;
  const alive = {};
  const watch = (window.watch = {
    calls: {},
    /** By the name of a method: runs once, just before the next call, and gets its arguments. */
    before: {},
    census: () => Object.fromEntries(Object.entries(alive).map(([kind, objects]) => [kind, objects.size])),
    setHidden(hidden) {
      Object.defineProperty(document, 'hidden', { value: hidden, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    },
  });

  function spy(owner, name, after) {
    const original = owner[name];
    owner[name] = function (...args) {
      watch.calls[name] = (watch.calls[name] ?? 0) + 1;
      const hook = watch.before[name];
      delete watch.before[name];
      hook?.(...args);
      const result = original.apply(this, args);
      after?.(result, args, this);
      return result;
    };
  }

  for (const kind of 'Buffer Framebuffer Program Query Renderbuffer Sampler Shader Sync Texture VertexArray'.split(
    ' ',
  )) {
    const objects = (alive[kind] = new Set());
    spy(gl, kind === 'Sync' ? 'fenceSync' : `create${kind}`, (object) => objects.add(object));
    spy(gl, `delete${kind}`, (_, [object]) => objects.delete(object));
  }
  for (const name of ['drawArrays', 'enable', 'linkProgram', 'readPixels', 'texSubImage3D']) spy(gl, name);

  alive.Worker = new Set();
  spy(Worker.prototype, 'postMessage');
  spy(Worker.prototype, 'terminate', (_, __, worker) => alive.Worker.delete(worker));
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      alive.Worker.add(this);
    }
  };

  const lacks = new RegExp(new URLSearchParams(location.search).get('lacks') ?? '^$');
  for (const [owner, name] of [
    [gl, 'getExtension'],
    [HTMLCanvasElement.prototype, 'getContext'],
  ]) {
    const original = owner[name];
    owner[name] = function (wanted, ...rest) {
      return lacks.test(wanted) ? null : original.call(this, wanted, ...rest);
    };
  }
}

/** As `openApp`, with the page's use of WebGL and of workers laid open. */
export async function openWatchedApp(changes) {
  const app = await openApp(changes, { initScript: installWatch, viewport: { width: 800, height: 500 } });
  const { page } = app;
  return {
    ...app,
    calls: (name) => page.evaluate((key) => window.watch.calls[key] ?? 0, name),
  };
}

/** A square whose material is the MTL text `statements`. */
export function squareModel(statements) {
  return {
    'square.obj':
      'mtllib square.mtl\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nusemtl paint\nf 1/1 2/2 3/3 4/4',
    'square.mtl': `newmtl paint\n${statements}`,
  };
}
