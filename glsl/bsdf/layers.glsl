// glTF's material (its specification's appendix B), and how it shares light out among its lobes.
#include "bsdf/fresnel.glsl"

struct Layers {
  vec3 color;
  float metallic;
  vec2 alpha;
  vec2 grain; // The direction of alpha.x, in tangent space.
  vec3 f0;    // What the non-metal reflects head on, and at the horizon.
  float f90;
  float transmission;
  float eta; // The far side's index over the near side's. 1 for a thin wall.
  float clearcoat;
  float coatAlpha;
  mat3 coatFrame; // Within the shading frame.
};

// Schlick 1994: how far reflectance has risen from its value head on to its value at the horizon.
float schlick(float cosine) {
  float x = clamp(1.0 - cosine, 0.0, 1.0);
  return square(x * x) * x;
}

float coatReflectance(float clearcoat, float cosine) { return clearcoat * mix(0.04, 1.0, schlick(cosine)); }

// What one microfacet does with the light that it does not leave to the diffuse base.
struct Facet {
  vec3 reflected;
  vec3 transmitted;
};

Facet facetAt(Layers m, float cosIn) {
  vec3 overBase = mix(m.f0, vec3(m.f90), schlick(cosIn));
  vec3 overGlass = overBase;
#if HAS_VOLUMES
  if (m.eta < 1.0) {
    // From inside, the approximation takes the angle outside.
    float cosOut = refractedCosine(cosIn, m.eta);
    overGlass = cosOut == 0.0 ? vec3(1.0) : mix(m.f0, vec3(m.f90), schlick(cosOut));
  }
#endif
  vec3 metal = mix(m.color, vec3(1.0), schlick(cosIn));
  return Facet(
    mix(mix(overBase, overGlass, m.transmission), metal, m.metallic),
    m.color * ((1.0 - m.metallic) * m.transmission * (1.0 - maxComponent(overGlass))));
}

float reflectionChance(Facet facet) {
  float transmitted = maxComponent(facet.transmitted);
  return transmitted > 0.0 ? 1.0 - transmitted / (transmitted + maxComponent(facet.reflected)) : 1.0;
}

// An upper bound on the mean of `schlick` over the visible normals, fitted by us and held by the furnace test.
float schlickBound(float cosine, vec2 alpha) {
  float tails = min(max(alpha.x, alpha.y) * 10.0, 1.0) * (0.0002 + 0.02 * (1.0 - cosine));
  return min(schlick(cosine) + tails, 1.0 / (1.0 + 14.0 * min(alpha.x, alpha.y)));
}

// The diffuse base gets what the microfacet between the two directions lets through. glTF's formula gains
// energy at grazing angles, so the base also gets no more than the whole specular lobe leaves.
vec3 diffuseAlbedo(Layers m, float cosIn, float cosHalf) {
  float reflected = mix(maxComponent(m.f0), m.f90, max(schlick(cosHalf), schlickBound(cosIn, m.alpha)));
  return m.color * ((1.0 - m.metallic) * (1.0 - m.transmission) * (1.0 - reflected));
}

// The chances of sampling the diffuse base, the GGX lobes and the coat. A faint lobe may mirror a bright
// light, so they follow the roots of the lobes' shares.
vec3 lobeChances(Layers m, float cosIn, float coat) {
  Facet facet = facetAt(m, cosIn);
  float rough = max(m.f90, m.metallic) * schlickBound(cosIn, m.alpha);
  float specular = max(maxComponent(facet.reflected + facet.transmitted), max(rough, m.transmission));
  vec3 shares = sqrt(vec3(vec2(maxComponent(diffuseAlbedo(m, cosIn, 1.0)), specular) * (1.0 - coat), coat));
  return shares / max(shares.x + shares.y + shares.z, TINY);
}
