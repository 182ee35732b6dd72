// Whether a scene's light is so hard to find that beacons are worth their cost: about a quarter of the time a path.
import type { Scene } from '../../scene/scene.ts';
import type { GpuScene } from '../gpu-scene.ts';
import type { CreateTracer } from './side-tracer.ts';

/** One path a pixel, the same for every picture of a scene. */
const TRIAL = { width: 48, height: 32, seed: 0, scatterSeed: undefined, tile: undefined, beacons: false };

/** Light is scarce where more than this share of the paths find none. */
const MOST_DARK = 0.86;

const verdicts = new WeakMap<Scene, boolean>();

/** Unknown for a room until `tryLight` has run. */
export function isLightScarce({ scene, isIndoors }: GpuScene): boolean | undefined {
  return isIndoors && scene.bounces > 1 && verdicts.get(scene);
}

/** With the picture's own program, so that a well-lit room compiles nothing more. */
export async function tryLight(createTracer: CreateTracer): Promise<void> {
  const tracer = createTracer(TRIAL);
  const { scene } = tracer.gpuScene;
  try {
    await tracer.renderTo(1);
    if (tracer.gpuScene.scene !== scene) return;
    const { data } = tracer.read();
    const dark = data.filter((red, at) => at % 3 === 0 && red + data[at + 1] + data[at + 2] === 0).length;
    verdicts.set(scene, dark > MOST_DARK * TRIAL.width * TRIAL.height);
  } finally {
    tracer.dispose();
  }
}
