#include "textures/atlas.glsl"

// The chance that a material with FLAG_CUTOUT is there at this point.
float cutoutOpacity(int material, TexturePoint point) {
  float opacity = materialFloat(material, AT_OPACITY) * point.color.a;
#if HAS_COLOR_TEXTURE
  opacity *= colorTexture(material, SLOT_COLOR, point).a;
#endif
#if HAS_OPACITY_TEXTURE
  opacity *= opacityTexture(material, SLOT_OPACITY, point);
#endif
  float mask = materialFloat(material, AT_MASK); // 0 blends, 1 cuts off, and 2 cuts off and blends what is left.
  if (mask == 0.0) return opacity;
  // Interpolating an alpha of 1 can round below a cutoff of 1.
  return step(materialFloat(material, AT_MASK_CUTOFF), opacity * 1.000001) * (mask == 2.0 ? opacity : 1.0);
}
