import { samplerLabel, type Sampler } from '../../core/samplers.ts';
import { optionsIn, type OptionValues } from '../../scene/options.ts';
import type { Scene } from '../../scene/scene.ts';
import type { Side } from '../paired-timing.ts';

/** The options that one side of a comparison has for itself. `env` names a sky. */
export type SideSettings = Partial<
  OptionValues<'scene' | 'staging'> & { seed: number; camera: string | number; env: string }
>;

export interface Pair extends Record<Side, Sampler> {
  /** `scene` has the `settings` applied. Left out, they are applied to the comparison's scene. */
  own?: Partial<Record<Side, { settings: SideSettings; scene?: Scene }>>;
}

/** What `side` sets and the other does not, as the flags write it: "bounces=2, cache=true". */
export function differencesOf({ own }: Pair, side: Side): string {
  const other: Record<string, unknown> = own?.[side === 'a' ? 'b' : 'a']?.settings ?? {};
  const differing = Object.entries(own?.[side]?.settings ?? {}).filter(
    ([key, value]) => value !== other[key],
  );
  return differing.map((entry) => entry.join('=')).join(', ');
}

export function labelsOf(pair: Pair): Record<Side, string> {
  const labelOf = (side: Side) =>
    [samplerLabel(pair[side]), differencesOf(pair, side)].filter(Boolean).join(' with ');
  return { a: labelOf('a'), b: labelOf('b') };
}

/** The lab sees the sky alone, unless a side sets the background or the ground. */
export function showsBackground(...sides: (SideSettings | undefined)[]): boolean {
  return optionsIn('scene').some(
    ([name, { isTopLevel }]) => isTopLevel && sides.some((side) => side && name in side),
  );
}
