/**
 * What a version 1 link means where it says nothing. NEVER EDIT THIS, even when a default changes:
 * links that people hold would open differently. A setting that is not here is always written out.
 */
export const VERSION_1_BASE: Record<string, unknown> = {
  scene: 'orb-conductor',
  camera: null,
  materials: {},
  sky: { name: null, intensity: 1, rotation: 0 },
  bounces: null,
  view: 'render',
  sampler: 'caps',
  pair: { a: 'heitz', b: 'caps' },
  look: { exposure: 0, toneMap: 'neutral' },
  resolution: 'auto',
  targetSamples: 1024,
};
