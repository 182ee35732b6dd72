#include "geometry/hit.glsl"
#include "textures/atlas.glsl"

// The chance that a material with FLAG_CUTOUT is there at this point.
float cutoutOpacity(int material, TexturePoint point) {
  vec2 opacityCutoff = materialTexel(material, MATERIAL_OPACITY_CUTOFF_LIGHT_BACK).xy;
  float opacity = opacityCutoff.x * point.color.a;
#if HAS_COLOR_TEXTURE
  opacity *= colorTexture(material, SLOT_COLOR, point).a;
#endif
#if HAS_OPACITY_TEXTURE
  vec4 grey = dataTexture(material, SLOT_OPACITY, point);
  opacity *= grey.r * grey.a;
#endif
  // Interpolating an alpha of 1 can round below a cutoff of 1.
  return opacityCutoff.y < 0.0 ? opacity : step(opacityCutoff.y, opacity * 1.000001);
}

float opacityAt(Hit hit) {
  Record record = loadRecord(hit.primitive);
  if (!hasFlag(ownerOf(hit, record), FLAG_CUTOUT)) return 1.0;
  return cutoutOpacity(materialAt(hit, record), texturePointAt(record, hit.coordinates));
}
