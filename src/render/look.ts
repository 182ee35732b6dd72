export const TONE_MAPS = {
  agx: { label: 'AgX' },
  neutral: { label: 'Khronos PBR Neutral' },
  none: { label: 'None' },
} as const;

export type ToneMap = keyof typeof TONE_MAPS;

/** How radiance becomes pixels on a screen. */
export interface Look {
  /** In stops. */
  exposure: number;
  toneMap: ToneMap;
}

export const DEFAULT_LOOK: Readonly<Look> = { exposure: 0, toneMap: 'neutral' };
