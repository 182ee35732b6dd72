// How much light a lobe sends on if it scatters once, from the tables of scripts/albedo/write-tables.js.
#include "bsdf/fresnel.glsl"
#include "bsdf/microfacet.glsl"
#include "common/table.glsl"

uniform sampler2D uAlbedos;

// A stack of sheets, each a grid over the view and the roughness. Axes of one node come last.
struct AlbedoTable {
  int start;
  ivec2 sheet;
  ivec3 stack;
};

const AlbedoTable MIRROR = AlbedoTable(MIRROR_START, ivec2(MIRROR_VIEWS, MIRROR_ROUGHNESSES), ivec3(1));
const AlbedoTable SHEEN = AlbedoTable(SHEEN_START, ivec2(SHEEN_VIEWS, SHEEN_ROUGHNESSES), ivec3(1));
const AlbedoTable GLASS = AlbedoTable(GLASS_START, ivec2(GLASS_VIEWS, GLASS_ROUGHNESSES), ivec3(GLASS_CONTRASTS, 1, 1));
const AlbedoTable BRUSHED_MIRROR = AlbedoTable(
  BRUSHED_MIRROR_START,
  ivec2(BRUSHED_MIRROR_VIEWS, BRUSHED_MIRROR_ROUGHNESSES),
  ivec3(BRUSHED_MIRROR_ASPECTS, BRUSHED_MIRROR_AZIMUTHS, 1));
const AlbedoTable BRUSHED_GLASS = AlbedoTable(
  BRUSHED_GLASS_START,
  ivec2(BRUSHED_GLASS_VIEWS, BRUSHED_GLASS_ROUGHNESSES),
  ivec3(BRUSHED_GLASS_CONTRASTS, BRUSHED_GLASS_ASPECTS, BRUSHED_GLASS_AZIMUTHS));

vec3 albedoTexel(int texel) { return texelFetch(uAlbedos, tableAddress(texel), 0).xyz; }

// Linear along every axis. Coordinates run from 0 to 1.
vec3 readAlbedo(AlbedoTable table, vec2 onSheet, vec3 inStack) {
  vec2 at = clamp(onSheet, 0.0, 1.0) * vec2(table.sheet - 1);
  ivec2 cell = min(ivec2(at), table.sheet - 2);
  vec2 blend = at - vec2(cell);
  vec3 depth = clamp(inStack, 0.0, 1.0) * vec3(table.stack - 1);
  ivec3 firstSheet = max(min(ivec3(depth), table.stack - 2), 0);
  ivec3 spans = min(table.stack, 2);
  int corners = spans.x * spans.y * spans.z;

  vec3 sum = vec3(0.0);
  for (int corner = 0; corner < 8 && corner < corners; corner++) {
    ivec3 sheet = firstSheet + (ivec3(corner, corner >> 1, corner >> 2) & 1);
    vec3 weights = 1.0 - abs(depth - vec3(sheet));
    int row = cell.y + table.sheet.y * (sheet.x + table.stack.x * (sheet.y + table.stack.y * sheet.z));
    int low = table.start + cell.x + table.sheet.x * row, high = low + table.sheet.x;
    sum += weights.x * weights.y * weights.z * mix(
      mix(albedoTexel(low), albedoTexel(low + 1), blend.x),
      mix(albedoTexel(high), albedoTexel(high + 1), blend.x),
      blend.y);
  }
  return sum;
}

// A narrow lobe's albedo changes within about α of the horizon. This spreads that band over many nodes.
float stretchedCosine(vec3 wi, vec2 alpha) { return wi.z / max(stretchedLength(wi, alpha), TINY); }

bool isBrushed(vec2 alpha) { return HAS_BRUSHED_ALBEDOS != 0 && alpha.x != alpha.y; }

// The narrower α over the wider, and the cosine of the view's angle to the wider.
vec2 aspectAndAzimuth(vec3 wi, vec2 alpha) {
  if (!isBrushed(alpha)) return vec2(0.0);
  vec2 view = abs(alpha.x > alpha.y ? wi.xy : wi.yx);
  return vec2(min(alpha.x, alpha.y) / max(alpha.x, alpha.y), safeNormalize(vec3(view, 0.0)).x);
}

// GGX's reflection. With a Fresnel term F its albedo is `kept`·F(`cosine`), which is exact for Schlick's.
struct MirrorAlbedo {
  float kept;
  float cosine; // Between `wi` and a typical microfacet.
};

MirrorAlbedo mirrorAlbedo(vec3 wi, vec2 alpha) {
  if (isSmooth(alpha)) return MirrorAlbedo(1.0, wi.z);
  AlbedoTable table = MIRROR;
  if (isBrushed(alpha)) table = BRUSHED_MIRROR;
  float view = (sqrt(wi.z) + stretchedCosine(wi, alpha)) / 2.0;
  vec2 lossAndExcess = readAlbedo(table, vec2(view, sqrt(max(alpha.x, alpha.y))), vec3(aspectAndAzimuth(wi, alpha), 0.0)).xy;

  // Some microfacets are always oblique, though the table may round their share to nothing.
  const float LEAST_SCHLICK = 5e-5;
  float meanSchlick = clamp(schlick(wi.z) + lossAndExcess.y, LEAST_SCHLICK, 1.0);
  return MirrorAlbedo(1.0 - lossAndExcess.x, 1.0 - pow(meanSchlick, 0.2));
}

// Nodes crowd where glass loses light: by the horizon, the nearer the closer the indices are, and from inside within
// about α of the critical angle.
float glassView(vec3 wi, vec2 alpha, float eta) {
  float critical = sqrt(max(1.0 - square(min(eta, 1.0 / eta)), 0.0));
  // The tables were integrated on this very spacing, so a change here needs new tables.
  float width = 0.01 + 0.5 * length(alpha * safeNormalize(vec3(wi.xy, 0.0)).xy);
  vec3 offsets = vec3(0.0, wi.z, 1.0) - (eta < 1.0 ? critical : 0.0);
  vec3 steps = offsets / (abs(offsets) + width);
  return (sqrt(wi.z) + stretchedCosine(wi, critical * alpha) + (steps.y - steps.x) / (steps.z - steps.x)) / 3.0;
}

// What rough glass reflects and refracts in all, where its Fresnel term is 0, Schlick's term, or exact.
vec3 glassAlbedos(vec3 wi, vec2 alpha, float eta) {
  if (isSmooth(alpha)) return vec3(1.0);
  AlbedoTable table = GLASS;
  if (isBrushed(alpha)) table = BRUSHED_GLASS;

  // The axis ends at a ratio of 4.6 either way, which is past any clear material's.
  const float MOST_CONTRAST = 0.8;
  float contrast = 0.5 + 0.5 * sign(eta - 1.0) * sqrt(abs(eta - 1.0) / (eta + 1.0)) / MOST_CONTRAST;
  return 1.0 - readAlbedo(table, vec2(glassView(wi, alpha, eta), sqrt(max(alpha.x, alpha.y))), vec3(contrast, aspectAndAzimuth(wi, alpha)));
}

// Of white sheen. Near the horizon it passes 1.
float sheenAlbedo(float cosine, float roughness) {
  float squashed = readAlbedo(SHEEN, sqrt(vec2(sqrt(cosine), roughness)), vec3(0.0)).x;
  return squashed / (1.0 - squashed);
}

// Turquin 2019, "Practical Multiple Scattering Compensation for Microfacet Models": the light that masking took
// leaves in the same lobe, tinted by one more reflection. The sampler's density stays as it is.
vec3 reflectionGain(float kept, vec3 reflectance) { return 1.0 + reflectance * (1.0 / kept - 1.0); }
