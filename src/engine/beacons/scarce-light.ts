import { traceOnce, type TracerSettings } from '../../render/path-tracer.ts';
import { roomAround } from '../../scene/room.ts';
import type { Session } from '../session.ts';
import type { BeaconTrainer } from './trainer.ts';

/** One path per pixel, the same for every picture of a scene. */
const TRIAL = { width: 48, height: 32, seed: 0, tile: undefined };

/** Light is scarce where more than this share of the paths find none. */
const MOST_DARK = 0.86;

/** Beacons cost about a quarter of a path's time, so only a room gets them, and only if its light is hard to find. */
export async function trainerIfLightIsScarce(
  session: Session,
  tracing: TracerSettings,
): Promise<BeaconTrainer | undefined> {
  const { objects, camera, bounces } = session.gpuScene.scene;
  if (bounces <= 1) return undefined;
  // With the picture's own program, so that any other scene compiles nothing more.
  const { data } = await traceOnce(session.gpuScene, { ...tracing, ...TRIAL }, 1);
  const dark = data.filter((red, at) => at % 3 === 0 && red + data[at + 1] + data[at + 2] === 0).length;
  if (dark <= MOST_DARK * TRIAL.width * TRIAL.height || !roomAround(objects, camera)) return undefined;
  const trainer = session.own(
    new (await import('./trainer.ts')).BeaconTrainer(session.gpuScene, tracing.seed),
  );
  await trainer.prepare();
  return trainer;
}
