/**
 * What a version 1 link means where it says nothing. NEVER EDIT THIS, even when a default changes:
 * links that people hold would open differently. A setting that is not here is always written out.
 */
export const VERSION_1_BASE: Record<string, unknown> = {
  scene: 'orb-conductor',
  camera: null,
  materials: {},
  override: null,
  floor: false,
  zUp: false,
  sky: { name: null, intensity: 1, rotation: 0 },
  bounces: null,
  view: 'render',
  sampler: 'caps',
  pair: { a: 'heitz', b: 'caps' },
  look: { exposure: 0, toneMap: 'neutral' },
  resolution: 'auto',
  targetSamples: 1024,
  compare: {
    layout: 'side',
    picture: 'a',
    wipe: 0.5,
    tool: 'camera',
    difference: 'standardised',
    pairing: 'a-b',
    gain: 1,
    traceReference: true,
    seed: 0,
  },
  bench: { gpu: true, cpu: true, scaling: true, heatmap: true, variance: true, share: true, quick: false },
  check: { sampler: 'caps', seed: 0, case: null },
  explain: {
    incidence: 70,
    azimuth: 0,
    alphaX: 0.5,
    alphaY: 0.5,
    uX: 0.594,
    uY: 0.219,
    turn: -62,
    elevation: 20,
    points: 'heitz',
  },
};
