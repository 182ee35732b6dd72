// A picture's side of the light cache: diffuse reflection takes its light from a cell, and goes no further.
#include "cache/cell.glsl"
#include "common/table.glsl"

#if USES_CACHE
uniform sampler2D uCache; // A hash table. Each texel is what a white surface in a cell sends out, and the cell's key.
uniform int uCacheBits;   // Of the table's size. Zero while there is none.

vec4 lookUp(float key) {
  int home = int(uint(int(key)) * uint(CELL_HASH) >> (32 - uCacheBits));
  vec4 found = vec4(NO_CELL);
  for (int probe = 0; probe < CACHE_PROBES && found.w != key; probe++) found = texelFetch(uCache, tableAddress(home + probe), 0);
  return found;
}

void endInCache(inout Path path, inout Vertex at) {
  vec4 diffuse = diffuseLobeOf(at.material);
  float key = cellAt(path, at);
  float u = rayNumbers(path).w, chance = pow(1.0 + float(path.sampleIndex) / float(FADING_SAMPLES), -1.0 / 3.0);
  if (uCacheBits == 0 || diffuse.w == 0.0 || key == NO_CELL || u >= chance) return;
  vec4 cell = lookUp(key);
  if (cell.w != key) return;
  if (HAS_BACKGROUND != 0) endView(path.background, path.radiance);
  path.radiance += path.throughput * diffuse.rgb * cell.rgb;
  leaveOutDiffuse(path, at.material, diffuse.w, reuse(u, chance));
}
#endif
