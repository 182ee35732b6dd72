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

// ((n − 1) / (n + 1))² for the coat's index of 1.5.
const float COAT_F0 = 0.04;

float coatReflectance(float clearcoat, float cosine) { return clearcoat * mix(COAT_F0, 1.0, schlick(cosine)); }

// What one microfacet reflects and transmits. The rest of the light reaches the diffuse base.
struct Facet {
  vec3 reflected;
  vec3 transmitted;
};

Facet facetAt(Layers m, float cosIn) {
  vec3 overBase = mix(m.f0, vec3(m.f90), schlick(cosIn));
  vec3 overGlass = overBase;
#if HAS_VOLUMES
  if (m.eta < 1.0) {
    // Schlick's formula needs the angle on the side of the lower index, which is the refracted ray's here.
    float cosOut = refractedCosine(cosIn, m.eta);
    overGlass = cosOut == 0.0 ? vec3(1.0) : mix(m.f0, vec3(m.f90), schlick(cosOut));
  }
#endif
  vec3 metal = mix(m.color, vec3(1.0), schlick(cosIn));
  return Facet(
    mix(mix(overBase, overGlass, m.transmission), metal, m.metallic),
    m.color * ((1.0 - m.metallic) * m.transmission * (1.0 - maxComponent(overGlass))));
}

vec3 straightTransmittance(Layers m, vec3 wi) {
  m.eta = max(m.eta, 1.0 / m.eta);
  return facetAt(m, wi.z).transmitted * (1.0 - coatReflectance(m.clearcoat, (wi * m.coatFrame).z));
}

float reflectionChance(Facet facet) {
  float transmitted = maxComponent(facet.transmitted);
  return transmitted > 0.0 ? 1.0 - transmitted / (transmitted + maxComponent(facet.reflected)) : 1.0;
}

// Bounds the integral of `schlick` over the GGX lobe: the mean of schlick(wi·wm)·G2 / G1 over visible normals.
// The constants are our envelope of that integral, taken numerically for isotropic α from 0.003 to 1. Across a
// strong grain at the horizon the integral can pass it by a third.
float schlickBound(float cosine, vec2 alpha) {
  // GGX's tails hold facets that are more oblique than the surface, so the integral can pass schlick(cosine).
  const float TAIL_HEAD_ON = 0.0002; // Head on it reaches 0.00005.
  const float TAIL_SLOPE = 0.02;     // Where the cosine is 0.7 it passes by up to 0.0023.
  const float TAIL_ONSET = 10.0;     // The excess vanishes with α, and is allowed in full from α = 0.1.
  float tails = min(max(alpha.x, alpha.y) * TAIL_ONSET, 1.0) * (TAIL_HEAD_ON + TAIL_SLOPE * (1.0 - cosine));

  // The integral is greatest at the horizon, where it falls with α: 0.67 at 0.03, 0.39 at 0.1, and 1 / 21 at 1.
  const float HORIZON_FALL = 14.0;
  return min(schlick(cosine) + tails, 1.0 / (1.0 + HORIZON_FALL * min(alpha.x, alpha.y)));
}

// The diffuse base gets what the microfacet between the two directions lets through. glTF's formula gains
// energy at grazing angles, so the base also gets no more than the whole specular lobe leaves.
vec3 diffuseAlbedo(Layers m, float cosIn, float cosHalf) {
  float reflected = mix(maxComponent(m.f0), m.f90, max(schlick(cosHalf), schlickBound(cosIn, m.alpha)));
  return m.color * ((1.0 - m.metallic) * (1.0 - m.transmission) * (1.0 - reflected));
}

// What every lobe needs to know of the direction `wi`.
struct Lobes {
  vec3 wiCoat; // In the coat's frame.
  float coat;  // What the coat reflects. The other lobes share the rest.
  float diffuseChance, specularChance, coatChance;
};

// A faint lobe may mirror a bright light, so the chances of being sampled follow the roots of the lobes' shares.
Lobes lobesFor(Layers m, vec3 wi) {
  vec3 wiCoat = wi * m.coatFrame;
  wiCoat.z = max(wiCoat.z, 0.0);
  float coat = coatReflectance(m.clearcoat, wiCoat.z);

  Facet facet = facetAt(m, wi.z);
  float rough = max(m.f90, m.metallic) * schlickBound(wi.z, m.alpha);
  float specular = max(maxComponent(facet.reflected + facet.transmitted), max(rough, m.transmission));
  vec3 roots = sqrt(vec3(vec2(maxComponent(diffuseAlbedo(m, wi.z, 1.0)), specular) * (1.0 - coat), coat));
  vec3 chances = roots / max(roots.x + roots.y + roots.z, TINY);
  return Lobes(wiCoat, coat, chances.x, chances.y, chances.z);
}
