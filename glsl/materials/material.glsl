// A material as it is at one point, seen from one side.
#include "materials/load-layers.glsl"

struct Material {
  int type;
  vec3 color; // Diffuse
  vec3 eta;   // Conductor. For whatever refracts, x is the far side's index over the near side's.
  vec3 k;     // Conductor
  vec2 alpha;
#if USES_PLAIN_COMPENSATION
  vec3 gain; // Makes up for what a conductor or a dielectric loses by scattering once.
#endif
#if HAS_LAYERED
  Layers layers;
  Lobes lobes;
#endif
};

Material loadMaterial(int index, bool fromFront, float outerIndex, Spectrum spectrum, TexturePoint point) {
  vec4 tintAlphaX = materialTexel(index, MATERIAL_TINT_ALPHA_X);
  vec4 kAlphaY = materialTexel(index, MATERIAL_K_ALPHA_Y);
  Material m;
  m.type = int(materialTexel(index, MATERIAL_EMISSION_TYPE).a);
  m.color = m.eta = tintAlphaX.rgb;
  m.k = kAlphaY.rgb;
  m.alpha = vec2(tintAlphaX.a, kAlphaY.a);
#if HAS_NESTED_SOLIDS
  if (m.type == DIELECTRIC) m.eta.x /= outerIndex;
  if (m.type == DIELECTRIC && m.eta.x == 1.0) m.alpha = vec2(MIN_ALPHA); // Between equal indices nothing scatters.
#endif
  if (m.type == DIELECTRIC && !fromFront) m.eta.x = 1.0 / m.eta.x;
#if USES_PLAIN_COMPENSATION
  m.gain = vec3(1.0);
#endif
#if HAS_LAYERED
  m.layers = loadLayers(index, m.color, fromFront, outerIndex, spectrum, point);
  m.lobes = NO_LOBES;
  if (m.type == LAYERED) {
    m.eta.x = m.layers.eta;
    m.alpha = m.layers.alpha;
  }
#endif
  return m;
}
