import { expect } from 'vitest';
import { gltfFile, lightNode } from '../fixtures/gltf/patches.js';
import { radiance } from '../fixtures/gltf/specification.js';
import { incident, useProbes } from './support.js';

/** Covers the tables of albedos, and the device's decoding of sRGB. */
const TOLERANCE = 0.005;

/** Near the highlight but out of its plane, where every parameter of a lobe shows. */
export const VIEW = incident(20, 30);
export const LIGHT = incident(40, 160);
export const sun = (from = LIGHT) => lightNode({ type: 'directional' }, from);

/** What the specification implies for a surface under `sun()`, seen from `VIEW`. */
export const lit = (surface) => radiance(surface, VIEW, LIGHT);

export const pbr = (pbrMetallicRoughness, own) => ({ pbrMetallicRoughness, ...own });

/** Shows a texture as it is, with no light at all. */
export const glowing = (emissiveTexture, own) => ({ emissiveFactor: [1, 1, 1], emissiveTexture, ...own });

/** Noise may add 4.5 standard errors, which themselves must be small enough to mean something. */
export function expectColor({ mean, standardError }, expected, label = '') {
  const color = Array.isArray(expected) ? expected : [expected, expected, expected];
  color.forEach((value, i) => {
    const message = `${label} got ${mean}, expected ${color}`;
    expect(standardError[i], message).toBeLessThanOrEqual(0.005 * Math.max(...color));
    expect(Math.abs(mean[i] - value), message).toBeLessThanOrEqual(
      TOLERANCE * value + 4.5 * standardError[i] + 1e-4 * Math.max(...color),
    );
  });
}

/** `photograph` renders nodes as a glTF file, once for each look. `check` also holds each look to its `value`. */
export function usePatches() {
  const probe = useProbes();
  const photograph = (nodes, looks, options = {}) =>
    probe('patches', 'lookAt', nodes && gltfFile(nodes), [looks].flat(), options);
  const check = async (nodes, looks, options) => {
    const pictures = await photograph(nodes, looks, options);
    [looks].flat().forEach(({ value, ...look }, i) => expectColor(pictures[i], value, JSON.stringify(look)));
    return pictures;
  };
  return { probe, photograph, check };
}
