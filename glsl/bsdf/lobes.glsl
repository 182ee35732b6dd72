// How a layered material shares the light from one direction out among its lobes. Each layer gets what those above
// it do not send back, by their albedos, so a white material sends on all of it and no more.
#include "bsdf/albedo.glsl"
#include "bsdf/layers.glsl"
#include "bsdf/sheen.glsl"

// What multiplies each lobe, and its chance of being sampled. A path works this out once at each vertex.
struct Lobes {
  vec3 wiCoat; // In the coat's frame.
  float coat;
  vec3 sheen;
  Blend specular;
  vec3 diffuse, diffuseTransmission;
  float glossAlbedo; // What the gloss keeps from those two.
  float coatChance, specularChance, sheenChance, diffuseChance, diffuseTransmissionChance;
};

const Lobes NO_LOBES =
  Lobes(vec3(0.0), 0.0, vec3(0.0), Blend(vec3(0.0), vec3(0.0), vec3(0.0)), vec3(0.0), vec3(0.0), 0.0, 0.0, 0.0, 0.0, 0.0, 0.0);

// The layers above the blend, from the top down.
struct Cover {
  vec3 wiCoat;
  float coat;      // What the coat reflects.
  vec3 sheen;      // What the sheen reflects,
  float sheenGain; // and its lobe's factor over that.
  float passed;
};

Cover coverOf(Layers m, vec3 wi) {
  vec3 wiCoat = wi * m.coatFrame;
  wiCoat.z = max(wiCoat.z, 0.0);
  float coat = coatReflectance(m.clearcoat, wiCoat.z);
  Cover cover = Cover(wiCoat, coat, vec3(0.0), 0.0, 1.0 - coat);
#if HAS_SHEEN
  if (maxComponent(m.sheenColor) > 0.0) {
    // The floor is the table's rounding. Where the paper's lobe reflects more than arrives, it is scaled down.
    float albedo = max(sheenAlbedo(max(wi.z, LEAST_SHEEN_COSINE), m.sheenRoughness), 1e-4);
    cover.sheen = m.sheenColor * (cover.passed * min(albedo, 1.0));
    cover.sheenGain = 1.0 / albedo;
    cover.passed -= maxComponent(cover.sheen);
  }
#endif
  return cover;
}

// The share of light that the glass passes if it is taken as smooth, under all that covers it. `wi` counts as lying
// on the side of the lower index, so nothing is totally reflected, and radiance is not scaled by eta².
vec3 straightTransmittance(Layers m, vec3 wi) {
  m.eta = 1.0;
  float glass = coverOf(m, wi).passed * (1.0 - m.metallic) * m.transmission;
  return facetOf(m, Blend(vec3(0.0), vec3(0.0), vec3(glass)), reflectancesAt(m, wi.z)).transmitted;
}

// What rough glass reflects and transmits in all, if it scatters once.
float glassAlbedo(Layers m, vec3 wi, MirrorAlbedo mirror, Blend typical) {
  if (HAS_TRANSMISSION == 0 || m.transmission == 0.0 || !refracts(m)) return mirror.kept;
  float f0 = maxComponent(m.f0), f90 = m.f90;
#if HAS_IRIDESCENCE
  // A film counts as the Schlick's curve that meets it at the typical microfacet.
  float rise = schlick(m.eta < 1.0 ? refractedCosine(mirror.cosine, m.eta) : mirror.cosine);
  f90 = mix(f90, 1.0, m.iridescence);
  if (m.iridescence > 0.0 && rise < 0.5) f0 = clamp((maxComponent(typical.glass) - f90 * rise) / (1.0 - rise), 0.0, f90);
#endif
  // The albedo is linear in F, which is f0 parts of 1, f90 − f0 of Schlick's term, and 1 − f90 of nothing.
  vec3 albedos = glassAlbedos(wi, m.alpha, m.eta);
  return f0 * mirror.kept + (f90 - f0) * albedos.y + (1.0 - f90) * albedos.x;
}

// `mirror` is the albedo of the material's own GGX lobe.
Lobes lobesFor(Layers m, vec3 wi, MirrorAlbedo mirror) {
  Cover cover = coverOf(m, wi);
  Blend typical = reflectancesAt(m, mirror.cosine);
  Blend gains = Blend(vec3(1.0), vec3(1.0), vec3(1.0));
  float coatGain = 1.0;
#if USES_LAYERED_COMPENSATION
  gains.metal = reflectionGain(mirror.kept, typical.metal);
  gains.gloss = reflectionGain(mirror.kept, typical.gloss);
  gains.glass = vec3(1.0 / glassAlbedo(m, wi, mirror, typical));
#if HAS_CLEARCOAT
  coatGain = 1.0 / mirrorAlbedo(cover.wiCoat, vec2(m.coatAlpha)).kept;
#endif
#endif

  float metal = cover.passed * m.metallic, nonMetal = cover.passed - metal;
  float glass = nonMetal * m.transmission, base = nonMetal - glass;
  Lobes lobes = NO_LOBES;
  lobes.wiCoat = cover.wiCoat;
  lobes.coat = cover.coat * coatGain;
  lobes.sheen = cover.sheen * cover.sheenGain;
  lobes.specular = Blend(metal * gains.metal, base * gains.gloss, glass * gains.glass);
  lobes.glossAlbedo = min(mirror.kept * maxComponent(gains.gloss * typical.gloss), 1.0);
  lobes.diffuse = base * m.color;
#if HAS_DIFFUSE_TRANSMISSION
  lobes.diffuse *= 1.0 - m.diffuseTransmission;
  lobes.diffuseTransmission = base * m.diffuseTransmission * m.diffuseTransmissionColor;
#endif

  // A faint lobe may mirror a bright light, so the chances of being sampled follow the roots of the lobes' shares.
  // Even black glass may reflect everything off microfacets that are not typical.
  Facet facet = facetOf(m, lobes.specular, typical);
  float specular = max(mirror.kept * maxComponent(facet.reflected + facet.transmitted), glass);
  vec3 glossy = sqrt(vec3(cover.coat, specular, maxComponent(cover.sheen)));
  vec2 diffuse = sqrt((1.0 - lobes.glossAlbedo) * vec2(maxComponent(lobes.diffuse), maxComponent(lobes.diffuseTransmission)));
  float total = max(glossy.x + glossy.y + glossy.z + diffuse.x + diffuse.y, TINY);
  lobes.coatChance = glossy.x / total;
  lobes.specularChance = glossy.y / total;
  lobes.sheenChance = glossy.z / total;
  lobes.diffuseChance = diffuse.x / total;
  lobes.diffuseTransmissionChance = diffuse.y / total;
  return lobes;
}
