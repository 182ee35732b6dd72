// What a triangle's corners carry besides position. src/accel/attributes.ts writes the table.
#include "common/math.glsl"
#include "geometry/record.glsl"

uniform usampler2D uAttributes;

vec3 cornerWeights(vec2 coordinates) { return vec3(1.0 - coordinates.x - coordinates.y, coordinates); }

uvec4 attributeTexel(Record record, int texel) {
  return texelFetch(uAttributes, tableAddress(int(record.b.w) * ATTRIBUTE_TEXELS + texel), 0);
}

// A direction stored on the unfolded octahedron (Cigolle et al. 2014).
vec3 unpackDirection(uint word) {
  vec2 flat2 = unpackSnorm2x16(word);
  float z = 1.0 - abs(flat2.x) - abs(flat2.y);
  return normalize(vec3(flat2 + sign(flat2) * min(z, 0.0), z));
}

mat3 unpackDirections(uvec3 corners) {
  return mat3(unpackDirection(corners.x), unpackDirection(corners.y), unpackDirection(corners.z));
}
