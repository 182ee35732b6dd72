import { afterAll, beforeAll, expect } from 'vitest';
import { openBlankPage } from '../support/browser.js';

/** Opens a page for the calling test file, and returns a function that calls an export of `probes/NAME.js`. */
export function useProbes(options) {
  let session;
  beforeAll(async () => (session = await openBlankPage(options)) && undefined);
  afterAll(async () => {
    await session.close();
    expect(session.errors).toEqual([]);
  });
  return (name, exportName, ...args) => session.call(`/tests/gpu/probes/${name}.js`, exportName, ...args);
}

/** A direction from its angle to the normal and its azimuth, in degrees. */
export function incident(theta, phi = 35) {
  const [t, p] = [theta, phi].map((degrees) => (degrees * Math.PI) / 180);
  return [Math.sin(t) * Math.cos(p), Math.sin(t) * Math.sin(p), Math.cos(t)];
}

export const diffuse = (value, emission = [0, 0, 0]) => ({
  type: 'diffuse',
  color: [value, value, value],
  emission,
});
export const gold = (alpha) => ({
  type: 'conductor',
  eta: [0.143, 0.375, 1.442],
  k: [3.983, 2.386, 1.603],
  alpha,
});
export const glass = (alpha, ior = 1.5) => ({ type: 'dielectric', ior, alpha });

/** With eta = 0 the Fresnel term is 1, so only masking loses energy. */
export const whiteMetal = (alpha) => ({ type: 'conductor', eta: [0, 0, 0], k: [1, 1, 1], alpha });

/** A user's spherical-cap sampler over z > -depth, which is right when `depth` is 'v.z'. */
export const capSampler = (depth) => ({
  name: 'mine.glsl',
  glsl: `vec3 sampleVisibleHemisphere(vec2 u, vec3 v) {
  float z = mix(1.0, -(${depth}), u.y);
  return v + vec3(sqrt(max(0.0, 1.0 - z * z)) * vec2(cos(2.0 * PI * u.x), sin(2.0 * PI * u.x)), z);
}
`,
});
