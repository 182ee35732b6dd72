import { loadImage } from '../../../src/loaders/load-image.ts';
import { loadScene } from '../../../src/loaders/load-scene.ts';
import { GpuScene } from '../../../src/render/gpu-scene.ts';
import { PathTracer } from '../../../src/render/path-tracer.ts';
import { device } from './device.js';

/** Each file is text, or a list of bytes. */
const filesOf = (contents) => ({
  read: async (path) =>
    typeof contents[path] === 'string'
      ? new TextEncoder().encode(contents[path])
      : Uint8Array.from(contents[path]),
});

/** The first and last pixels of a sky. */
export async function skyCorners(name, bytes) {
  const { width, height, data } = await loadImage(name, filesOf({ [name]: bytes }));
  return { width, height, first: [...data.subarray(0, 3)], last: [...data.subarray(-3)] };
}

/** The same for a sky that is too large to read at once: black but for its last rows, written by the browser. */
export async function largeSkyCorners(width, height) {
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d', { alpha: false, willReadFrequently: true });
  context.fillStyle = 'white';
  context.fillRect(0, height - 16, width, 16);
  const blob = await canvas.convertToBlob({ type: 'image/jpeg' });
  return skyCorners('a.jpg', new Uint8Array(await blob.arrayBuffer()));
}

/** Plays a device that gives a texture of over `most` texels no memory, and says so only if `isReported`. */
function limitTextures({ most = Infinity, isReported }) {
  const { gl } = device;
  let hasFailed = false;
  const limit = (name, sides) => {
    gl[name] = (...args) => {
      const isTooLarge = args.slice(3, 3 + sides).reduce((a, b) => a * b) > most;
      hasFailed ||= isTooLarge;
      if (!isTooLarge || isReported) WebGL2RenderingContext.prototype[name].apply(gl, args);
    };
  };
  limit('texImage2D', 2);
  limit('texImage3D', 3);
  gl.getError = () => {
    const error = hasFailed && isReported ? gl.OUT_OF_MEMORY : gl.NO_ERROR;
    hasFailed = false;
    return error;
  };
  return () => ['texImage2D', 'texImage3D', 'getError'].forEach((name) => delete gl[name]);
}

/** The mean colour of `scene.json` and its warnings, or else the error. */
export async function meanOf(contents, limits = {}) {
  const scene = await loadScene('scene.json', filesOf(contents));
  const restore = limitTextures(limits);
  const gpuScene = await GpuScene.create(device, scene).catch((error) => error);
  restore();
  if (gpuScene instanceof Error) return { error: `${gpuScene.name}: ${gpuScene.message}` };
  const tracer = new PathTracer(gpuScene, { width: 2, height: 2 });
  await tracer.renderTo(4);
  const { data } = tracer.read();
  const { warnings } = gpuScene;
  tracer.dispose();
  gpuScene.dispose();
  const mean = [0, 1, 2].map((k) => data.reduce((sum, value, i) => sum + (i % 3 === k) * value, 0) / 4);
  return { mean, warnings };
}
