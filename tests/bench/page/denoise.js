// The browser's half of tests/bench/denoise.js. Floats travel as base 64, or in files.
import { Device } from '../../../src/gpu/device.ts';
import { loadBuiltInScene } from '../../../src/loaders/built-in.ts';
import { loadScene } from '../../../src/loaders/load-scene.ts';
import { Denoiser } from '../../../src/render/denoiser.ts';
import { GpuScene } from '../../../src/render/gpu-scene.ts';
import { PathTracer } from '../../../src/render/path-tracer.ts';

const LAYERS = ['sums', 'albedo', 'normal'];

const device = new Device(document.createElement('canvas'));
const denoiser = await Denoiser.create(device);
const files = { read: async (path) => new Uint8Array(await (await fetch(path)).arrayBuffer()) };
const encode = async (parts) => new Uint8Array(await new Blob(parts).arrayBuffer()).toBase64();
let open;

/** The layers of some bands of rows, of a built-in scene or of the file at an address. */
export async function render(name, size, bands, samples, seed) {
  if (open?.name !== name) {
    open?.gpuScene.dispose();
    const scene = await (name.startsWith('/') ? loadScene(name, files) : loadBuiltInScene(name));
    open = { name, gpuScene: await GpuScene.create(device, scene) };
  }
  const tracer = new PathTracer(open.gpuScene, { ...size, height: bands.height, seed, guides: true });
  const layers = LAYERS.map(() => []);
  for (const y of bands.starts) {
    tracer.configure({ tile: { x: 0, y, ...size } });
    await tracer.renderTo(samples);
    LAYERS.forEach((layer, index) => layers[index].push(tracer.target.readFloats(layer)));
  }
  tracer.dispose();
  return encode(layers.flat());
}

/** The denoised sums of the layers at an address. */
export async function denoise(address, { width, height }) {
  const { gl } = device;
  const floats = new Float32Array((await files.read(address)).buffer);
  const noisy = device.createTarget(width, height, 'float', LAYERS);
  LAYERS.forEach((layer, index) => {
    gl.bindTexture(gl.TEXTURE_2D, noisy.textureOf(layer));
    gl.texSubImage2D(
      gl.TEXTURE_2D,
      0,
      0,
      0,
      width,
      height,
      gl.RGBA,
      gl.FLOAT,
      floats,
      4 * width * height * index,
    );
  });
  const start = performance.now();
  const sums = (await denoiser.apply(noisy)).readFloats();
  const milliseconds = performance.now() - start;
  noisy.dispose();
  return { sums: await encode([sums]), milliseconds };
}
