// The table that src/accel/material-table.ts writes.
#include "common/table.glsl"

uniform sampler2D uMaterials;

vec4 materialTableTexel(int texel) { return texelFetch(uMaterials, tableAddress(texel), 0); }

vec4 materialTexel(int material, int texel) { return materialTableTexel(material * MATERIAL_TEXELS + texel); }

// A layered material's values, by their AT_ addresses. Those are constants, so values in one texel share a fetch.
float materialFloat(int material, int at) { return materialTexel(material, at / 4)[at % 4]; }
vec2 materialVec2(int material, int at) { return vec2(materialFloat(material, at), materialFloat(material, at + 1)); }
vec3 materialVec3(int material, int at) { return at % 4 == 0 ? materialTexel(material, at / 4).xyz : materialTexel(material, at / 4).yzw; }
