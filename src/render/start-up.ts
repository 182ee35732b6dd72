// Traces one ray with a known answer, so that a faulty device never shows a wrong picture in silence.
import { ShaderError } from '../gpu/link.ts';
import { DEFAULT_MATERIAL } from '../scene/materials.ts';
import { OPTIONS } from '../scene/options.ts';
import { EMPTY_SCENE, type Quad, type Scene } from '../scene/scene.ts';
import type { Device } from '../gpu/device.ts';
import { GpuScene, type DeviceFaults } from './gpu-scene.ts';
import { samplerProgram } from './sampler-program.ts';

/** Floats of 16 bits lie 0.5 apart here, so they can tell neither wall from 1000. */
const WALLS = [1000.11, 1000.1];
/** A fifth of the gap between the walls, and some thirty steps of a 32-bit float. */
const TOLERANCE = 0.002;

const EVERY_CELL = 0xffff;

const wallAt = (distance: number): Quad => ({
  shape: 'quad',
  corner: [-1, -1, 1 - distance],
  u: [3, 0, 0],
  v: [0, 3, 0],
  material: 0,
});

const SCENE: Scene = { ...EMPTY_SCENE, materials: [DEFAULT_MATERIAL], objects: WALLS.map(wallAt) };

export async function findFaults(device: Device): Promise<DeviceFaults> {
  const gpuScene = await GpuScene.create(device, SCENE);
  try {
    const [distance, cells] = await answers(gpuScene, true).catch((error) => {
      if (error instanceof ShaderError) return answers(gpuScene, false);
      throw error;
    });
    return { precision: !(Math.abs(distance - Math.min(...WALLS)) < TOLERANCE), sobol: cells !== EVERY_CELL };
  } finally {
    gpuScene.dispose();
  }
}

async function answers(gpuScene: GpuScene, USES_SOBOL: boolean): Promise<Float32Array> {
  const { device } = gpuScene;
  const defines = { ...gpuScene.defines, USES_SOBOL };
  const program = await samplerProgram(device, 'passes/start-up.glsl', OPTIONS.sampler.default, { defines });
  const target = device.createTarget(1, 1);
  try {
    device.draw(program, { ...gpuScene.uniforms(1, 1), uSeed: 1, uCount: 16 }, target);
    await device.idle();
    return target.readFloats();
  } finally {
    target.dispose();
  }
}
