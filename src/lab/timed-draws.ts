import type { Size } from '../core/image.ts';
import { nextTask } from '../core/tasks.ts';
import type { Target } from '../gpu/target.ts';
import type { Timer, Timing } from '../gpu/timer.ts';
import type { PathTracer } from '../render/path-tracer.ts';

/** Times what `queue` draws, and nothing that was queued before it for `cleared`. */
export async function timeDraws(timer: Timer, cleared: Target, queue: () => Target): Promise<Timing> {
  await nextTask();
  cleared.finish();
  return timer.time(queue);
}

/** A pass of about `paths` paths: whole samples of `frame`, which shrinks where they would be too many. */
export function passOf(paths: number, frame: Size): Size & { samples: number } {
  const frames = paths / (frame.width * frame.height);
  const samples = Math.max(1, Math.round(frames));
  const scale = Math.min(1, Math.sqrt(frames / samples));
  return { width: Math.ceil(frame.width * scale), height: Math.ceil(frame.height * scale), samples };
}

/** Times one pass of a fresh picture. */
export async function timePass(
  timer: Timer,
  tracer: PathTracer,
  { samples, ...size }: Size & { samples: number },
  seed: number,
): Promise<Timing> {
  tracer.configure({ ...size, seed });
  tracer.restart();
  await tracer.prepare();
  return timeDraws(timer, tracer.target, () => tracer.queuePass(samples));
}
