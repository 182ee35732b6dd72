import type { Size } from '../../../core/image.ts';
import type { Settings } from '../../state/settings.ts';
import { formatSize } from '../../../core/format.ts';
import type { StatusBar } from '../../ui/status-bar.ts';

export interface Progress {
  /** Per pixel. Absent while the preview is on screen. */
  samples?: number;
  size: Size;
  /** Names work that is left besides the samples. */
  pending?: string;
  /** Where something else than the count decides. */
  isDone?: boolean;
  /** Estimated, as a part of the pixels' values. */
  noise?: number;
  secondsLeft?: number;
}

/** Rounded, since an estimate that flickers is not read. */
function formatTimeLeft(seconds: number): string {
  if (seconds < 55) return `${5 * Math.ceil(seconds / 5)} s left`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min left` : `${Math.round(seconds / 3600)} h left`;
}

export function showProgress(status: StatusBar, settings: Settings, progress: Progress): void {
  const { paused, targetSamples } = settings;
  const { samples, size, pending, noise = Infinity, secondsLeft = 0 } = progress;
  const isDone = progress.isDone ?? ((samples ?? 0) >= targetSamples && !pending);
  const parts = [
    samples === undefined
      ? 'Preview'
      : `${samples}${samples > targetSamples ? '' : ` / ${targetSamples}`} samples/px`,
    formatSize(size),
    noise < Infinity && `noise ${Number((100 * noise).toPrecision(2))}%`,
    isDone ? 'done' : paused ? 'paused' : pending,
    !isDone && !paused && !!samples && secondsLeft > 0 && formatTimeLeft(secondsLeft),
  ];
  status.show(parts.filter(Boolean).join(' · '), isDone ? 1 : (samples ?? 0) / targetSamples);
}
