/** Means are stated to five digits, and readers of lossy EXR differ in a last bit here and there. */
const MEAN_TOLERANCE = 1e-3;

/** Khronos's ratified material extensions, and diffuse transmission, which is a candidate. */
const MUST_RENDER =
  /KHR_materials_(anisotropy|clearcoat|diffuse_transmission|dispersion|emissive_strength|ior|iridescence|pbrSpecularGlossiness|sheen|specular|transmission|unlit|variants|volume) is not rendered/;

/** How what `caplight info` found differs from an entry of expected.json, if it does. */
export function findFault(facts, expected) {
  if (expected.mustRefuse) return 'it loaded, but should be refused';
  const unrendered = facts.warnings.find((warning) => MUST_RENDER.test(warning));
  if (unrendered) return unrendered;
  const isNear = (value, i) => Math.abs(facts.mean?.[i] - value) <= MEAN_TOLERANCE * Math.abs(value);
  const wrong = ['triangles', 'width', 'height'].find(
    (key) => key in expected && facts[key] !== expected[key],
  );
  const key = wrong ?? (expected.mean && !expected.mean.every(isNear) ? 'mean' : undefined);
  return key && `${key} is ${facts[key]}, expected ${expected[key]}`;
}
