// glTF's material (its specification's appendix B and its extensions), and what one of its microfacets does.
#include "bsdf/thin-film.glsl"

struct Layers {
  vec3 color;
  float metallic;
  vec2 alpha;
  vec3 normal, coatNormal; // As their maps give them, in tangent space.
  vec2 grain; // The direction of alpha.x, in tangent space.
  vec3 f0;    // What the non-metal reflects head on, and at the horizon.
  float f90;
  float transmission;
  float eta; // The far side's index over the near side's. 1 for a thin wall.
  float clearcoat;
  float coatAlpha;
  mat3 coatFrame; // Within the shading frame.
#if HAS_SHEEN
  vec3 sheenColor;
  float sheenRoughness;
#endif
#if HAS_IRIDESCENCE
  float iridescence, filmIndex, filmThickness;
#endif
#if HAS_DIFFUSE_TRANSMISSION
  float diffuseTransmission;
  vec3 diffuseTransmissionColor;
#endif
};

// A thin wall transmits a reflection, turned over. Only a volume refracts.
bool refracts(Layers m) { return m.eta != 1.0; }

// ((n − 1) / (n + 1))² for the coat's index of 1.5.
const float COAT_F0 = 0.04;

float coatReflectance(float clearcoat, float cosine) { return clearcoat * mix(COAT_F0, 1.0, schlick(cosine)); }

// A colour for each of the three surfaces that the material blends: metal, the gloss on its diffuse base, and glass.
struct Blend {
  vec3 metal, gloss, glass;
};

// The Fresnel terms of a microfacet.
Blend reflectancesAt(Layers m, float cosIn) {
  // Schlick's formula needs the angle on the side of the lower index, which from inside is the refracted ray's.
  bool isInside = HAS_VOLUMES != 0 && m.eta < 1.0;
  float cosOutside = isInside ? refractedCosine(cosIn, m.eta) : cosIn;
  Blend f = Blend(
    mix(m.color, vec3(1.0), schlick(cosIn)),
    mix(m.f0, vec3(m.f90), schlick(cosIn)),
    mix(m.f0, vec3(m.f90), schlick(cosOutside)));
#if HAS_IRIDESCENCE
  if (m.iridescence > 0.0) {
    Film film = filmAt(m.filmIndex, m.filmThickness, cosOutside);
    f.glass = mix(f.glass, fresnelFilm(film, m.f0), m.iridescence);
    // The film lies outside, so from inside only glass shows it.
    if (!isInside) f = Blend(mix(f.metal, fresnelFilm(film, m.color), m.iridescence), f.glass, f.glass);
  }
#endif
  if (isInside && cosOutside == 0.0) f.glass = vec3(1.0);
  return f;
}

// What one microfacet reflects and transmits, with the three surfaces mixed by `weights`.
struct Facet {
  vec3 reflected;
  vec3 transmitted;
};

Facet facetOf(Layers m, Blend weights, Blend f) {
  return Facet(
    weights.metal * f.metal + weights.gloss * f.gloss + weights.glass * f.glass,
    weights.glass * m.color * max(1.0 - maxComponent(f.glass), 0.0));
}

float reflectionChance(Facet facet) {
  float transmitted = maxComponent(facet.transmitted);
  return transmitted > 0.0 ? 1.0 - transmitted / (transmitted + maxComponent(facet.reflected)) : 1.0;
}
