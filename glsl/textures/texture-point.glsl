// What a material needs to know of the point that it colours.
#include "geometry/attributes.glsl"

struct TexturePoint {
  vec4 uvs; // Both sets.
  vec4 color;
};

vec2 interpolateUv(Record record, int texel, vec3 weights) {
  return weights * mat2x3(uintBitsToFloat(attributeTexel(record, texel).xyz), uintBitsToFloat(attributeTexel(record, texel + 1).xyz));
}

vec2 interpolateFractions(uvec4 corners, vec3 weights) {
  return mat3x2(unpackUnorm2x16(corners.x), unpackUnorm2x16(corners.y), unpackUnorm2x16(corners.z)) * weights;
}

TexturePoint texturePointAt(Record record, vec2 coordinates) {
  // A quad shows an image upright, from its corner.
  TexturePoint point = TexturePoint(vec2(coordinates.x, 1.0 - coordinates.y).xyxy, vec4(1.0));
  if (recordKind(record) != TRIANGLE) return point;

  vec3 weights = cornerWeights(coordinates);
  point.uvs = vec4(0.0);
#ifdef ATTRIBUTE_UVS
  point.uvs.xy = interpolateUv(record, ATTRIBUTE_UVS, weights);
#endif
#ifdef ATTRIBUTE_SECOND_UVS
  point.uvs.zw = interpolateUv(record, ATTRIBUTE_SECOND_UVS, weights);
#endif
#ifdef ATTRIBUTE_COLORS
  if (hasFlag(record, FLAG_COLORS)) {
    point.color.rg = interpolateFractions(attributeTexel(record, ATTRIBUTE_COLORS), weights);
    point.color.ba = interpolateFractions(attributeTexel(record, ATTRIBUTE_COLORS + 1), weights);
    point.color = clamp(point.color, 0.0, 1.0);
  }
#endif
  return point;
}
