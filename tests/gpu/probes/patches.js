import { repairSky } from '../../../src/loaders/load-image.ts';
import { loadScene } from '../../../src/loaders/load-scene.ts';
import { GpuScene } from '../../../src/render/gpu-scene.ts';
import { PathTracer } from '../../../src/render/path-tracer.ts';
import { TEXTURE_SLOTS, layeredMaterial, textureOf } from '../../../src/scene/layered.ts';
import { IDENTITY } from '../shapes.js';
import { device } from './device.js';

// llvmpipe compiles anew when a texture's side becomes a power of two. This size keeps the atlases from that.
const blank = textureOf(
  { name: 'blank', width: 65, height: 33, pixels: new Uint8Array(4 * 65 * 33) },
  { transform: [-1, 0, 0, 0, 1, 0] },
);
const EVERY_PART = layeredMaterial({
  emission: [1, 1, 1],
  vertexEmission: false,
  backFace: 'hidden',
  opacity: 1,
  anisotropy: 0,
  transmission: 0,
  volume: true,
  clearcoat: 0,
  sheenColor: [0, 0, 0],
  iridescence: 0,
  diffuseTransmission: 0,
  dispersion: 0,
  textures: Object.fromEntries(Object.keys(TEXTURE_SLOTS).map((slot) => [slot, blank])),
});
const EVERY_ATTRIBUTE = {
  indices: new Uint32Array(3),
  ...Object.fromEntries(
    ['positions', 'normals', 'uvs', 'secondUvs', 'colors'].map((name) => [name, new Float32Array(4)]),
  ),
};

/** Adds a triangle of no area that has every feature, and a dark light, so that scenes share a program. */
function withEveryFeature({ materials, objects, lights, ...scene }) {
  const unseen = { shape: 'mesh', mesh: EVERY_ATTRIBUTE, transform: IDENTITY, material: materials.length };
  return {
    ...scene,
    materials: [...materials, EVERY_PART],
    objects: [...objects, unseen],
    lights: lights?.length ? lights : [{ type: 'directional', direction: [0, 0, 1], intensity: [0, 0, 0] }],
  };
}

/** Parallel rays onto a spot `width` across. */
function cameraFor({ at = [0.3, 0.1, 0], from = [0, 0, 1], distance = 4, width = 1e-5 }) {
  return {
    position: at.map((coordinate, axis) => coordinate + distance * from[axis]),
    target: at,
    fov: (360 / Math.PI) * Math.atan(width / 2 / distance),
    orthographic: true,
  };
}

function summarise({ width, height, data }) {
  const channels = [0, 1, 2].map((channel) => [...data.filter((_, i) => i % 3 === channel)]);
  const average = (values) => values.reduce((sum, value) => sum + value) / values.length;
  const mean = channels.map(average);
  const variances = channels.map((values, i) => average(values.map((value) => (value - mean[i]) ** 2)));
  const standardError = variances.map((variance) => Math.sqrt(variance / (width * height - 1)));
  return { mean, standardError, channels };
}

async function photograph(scene, cameras, size, spp) {
  const gpuScene = await GpuScene.create(device, { ...scene, camera: cameras[0] });
  const tracer = new PathTracer(gpuScene, size);
  const pictures = [];
  for (const camera of cameras) {
    await gpuScene.update({ ...scene, camera });
    await tracer.renderTo(spp);
    pictures.push({ ...summarise(tracer.read()), warnings: gpuScene.warnings });
  }
  tracer.dispose();
  gpuScene.dispose();
  return pictures;
}

/** Opens a glTF file by way of a scene file, and gives a picture's summary for each of `looks`. */
export async function lookAt(gltf, looks, options) {
  const { sky = 0, bounces = 1, spp = 1, width = 8, height = 8, ownProgram, multipleScattering } = options;
  const texts = {
    'model.gltf': gltf,
    'scene.json': JSON.stringify({
      environment: { color: [sky, sky, sky] },
      objects: gltf ? [{ file: 'model.gltf' }] : [],
      render: { bounces, multipleScattering },
    }),
  };
  const loaded = await loadScene('scene.json', {
    read: async (path) => new TextEncoder().encode(texts[path]),
  });
  const scene = ownProgram ? loaded : withEveryFeature(loaded);
  return photograph(scene, looks.map(cameraFor), { width, height }, spp);
}

/** A white floor under a sky whose one row repeats `values`. By default the row is too wide for the device. */
export async function floorUnderSky(values, width = device.maxSize + 4) {
  const data = Float32Array.from({ length: 3 * width }, (_, i) => values[Math.floor(i / 3) % values.length]);
  const image = { width, height: 1, data };
  repairSky(image, 'sky');
  const scene = {
    name: 'sky',
    environment: { color: [1, 1, 1], intensity: 1, rotation: 0, image },
    materials: [{ name: 'white', type: 'diffuse', color: [1, 1, 1], emission: [0, 0, 0] }],
    objects: [{ shape: 'quad', corner: [-9, 0, 9], u: [18, 0, 0], v: [0, 0, -18], material: 0 }],
    bounces: 1,
    warnings: [],
  };
  const straightDown = { position: [0, 1, 0], target: [0, 0, 0], fov: 90 };
  return (await photograph(scene, [straightDown], { width: 16, height: 16 }, 512))[0];
}
