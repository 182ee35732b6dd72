import type { Settings } from './settings.ts';

/** `scene` takes in materials, sky and bounces; `picture` is the look, the resolution and the sample count. */
export type Need = 'scene' | 'picture';

/** A view that is not listed needs everything. */
const NEEDS: Record<string, Need[] | undefined> = { bench: ['scene'], check: [], explain: [] };

/** Whether a group of the shared settings has any effect on a view. */
export function viewNeeds(view: string, need: Need): boolean {
  return NEEDS[view]?.includes(need) ?? true;
}

/** Compare then takes the camera's keys for its own zoom and cursor. */
export const isInspecting = (settings: Settings) =>
  settings.view === 'compare' && settings.compare.tool === 'pixels';
