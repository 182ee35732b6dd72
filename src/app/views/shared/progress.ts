import type { Size } from '../../../core/image.ts';
import type { Settings } from '../../state/settings.ts';
import { formatSize } from '../../ui/format.ts';
import type { StatusBar } from '../../ui/status-bar.ts';

/** On a software rasteriser a repaint of the window costs as much as the tracing, so a still picture gets few. */
export const REPAINT_MILLISECONDS = 330;

export interface Progress {
  /** Zero while the preview is on screen. */
  samples: number;
  size: Size;
  /** Names work that is left besides the samples. */
  pending?: string;
}

export function showProgress(
  status: StatusBar,
  settings: Settings,
  { samples, size, pending }: Progress,
): void {
  const { paused, targetSamples } = settings;
  const count = samples > 0 ? `${samples} / ${targetSamples} samples/px` : 'Preview';
  const state = samples >= targetSamples && !pending ? 'done' : paused ? 'paused' : pending;
  status.show([count, formatSize(size), state].filter(Boolean).join(' · '), samples / targetSamples);
}
