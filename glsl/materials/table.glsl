// The table that src/accel/material-table.ts writes.
#include "common/table.glsl"

uniform sampler2D uMaterials;

vec4 materialTableTexel(int texel) { return texelFetch(uMaterials, tableAddress(texel), 0); }

vec4 materialTexel(int material, int texel) { return materialTableTexel(material * MATERIAL_TEXELS + texel); }
