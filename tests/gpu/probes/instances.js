import { mat4 } from 'gl-matrix';
import { packGeometry } from '../../../src/accel/geometry.ts';
import { GpuScene } from '../../../src/render/gpu-scene.ts';
import { PathTracer } from '../../../src/render/path-tracer.ts';
import { pick } from '../../../src/render/pick.ts';
import { layeredMaterial, textureOf } from '../../../src/scene/layered.ts';
import { latheOutlines, revolvedMesh } from '../../../src/scene/shapes/lathe.ts';
import { seededRandom } from '../../support/random.js';
import { device } from './device.js';

const tilt = { name: 'tilt', width: 1, height: 1, pixels: Uint8Array.of(170, 190, 230, 255) };
const holes = {
  name: 'holes',
  width: 2,
  height: 1,
  pixels: Uint8Array.of(255, 255, 255, 255, 255, 255, 255, 0),
};
const materialsWith = (mask) => [
  layeredMaterial({ color: [0.8, 0.2, 0.2], backFace: 'hidden', textures: { normal: textureOf(tilt) } }),
  layeredMaterial({ color: [0.2, 0.8, 0.2], opacity: 0.75, mask, textures: { color: textureOf(holes) } }),
  { name: 'glass', type: 'dielectric', ior: 1.5, alpha: [0.1, 0.4], emission: [0, 0, 0] },
];

/** Thirty overlapping cones, turned, stretched and mirrored, around the point `(far, far, far)`. */
function cones(sharesMesh, far, mask) {
  const random = seededRandom(1);
  const profile = [
    [0, 0],
    [0.6, 0],
    [0, 1],
  ];
  const mesh = revolvedMesh(latheOutlines({ profile, bevel: 0.1 }), 64);
  mesh.uvs = Float32Array.from(
    { length: (2 * mesh.positions.length) / 3 },
    (_, i) => mesh.positions[3 * (i >> 1) + (i % 2)],
  );
  const objects = Array.from({ length: 30 }, (_, i) => {
    const transform = mat4.fromTranslation(
      [],
      [0, 0, 0].map(() => far + 3 * random() - 1.5),
    );
    mat4.rotate(transform, transform, 6 * random(), [random(), random(), random()]);
    mat4.scale(transform, transform, [i % 2 ? -1 : 1, 0.5 + random(), 0.5 + random()]);
    return { shape: 'mesh', mesh: sharesMesh ? mesh : { ...mesh }, transform, material: i % 3 };
  });
  return {
    name: 'cones',
    camera: { position: [far, far, far + 7], target: [far, far, far], fov: 35 },
    environment: { color: [0.2, 0.2, 0.2], intensity: 1, rotation: 0 },
    lights: [{ type: 'directional', direction: [-1, -1, -1], intensity: [2, 2, 2] }],
    materials: materialsWith(mask),
    objects,
    bounces: 4,
    warnings: [],
  };
}

export async function renderCones(sharesMesh, far, { mask = true, samples = 16 } = {}) {
  const scene = cones(sharesMesh, far, mask);
  const { records } = packGeometry({
    objects: scene.objects,
    origin: [0, 0, 0],
    viewDistance: 7,
    traits: [],
  });
  const gpuScene = await GpuScene.create(device, scene);
  const tracer = new PathTracer(gpuScene, { width: 32, height: 32 });
  await tracer.renderTo(samples);
  const picks = [];
  for (const x of [0.01, 0.35, 0.45, 0.55, 0.65]) picks.push(await pick(gpuScene, x, 0.5, 1));
  const result = {
    pixels: [...tracer.read().data],
    words: records.texels.findLastIndex((word) => word !== 0),
    picks,
  };
  tracer.dispose();
  gpuScene.dispose();
  return result;
}
